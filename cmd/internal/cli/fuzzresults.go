package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/english"
)

// finish writes the first counterexample and the reports, and says why any claim is unfinished.
func (f *fuzzFlags) finish(s *session, trials []*trial, options fuzz.Options) (err error) {
	// The file comes first, as a closed pipe ends the process when the report is printed.
	if i := slices.IndexFunc(trials, func(t *trial) bool { return t.Counterexample != nil }); i >= 0 && *f.path != "" {
		t := trials[i]
		s.showError(s.writeDocument(*f.path, t.Counterexample, cmp.Or(format.ByExtension(*f.path), t.Format())))
	}
	printer := report.Printer{W: s.stdout, JSON: *f.asJSON}
	var all []*report.Trial
	for _, t := range trials {
		all = append(all, &t.Trial)
		err = cmp.Or(err, t.Err)
		if t.Counterexample != nil {
			s.raise(statusNo)
		}
		if err := printer.Trial(&t.Trial, f.replay(t)); err != nil {
			return err
		}
		if t.TooLarge > 0 {
			s.say(fmt.Sprintf("nestpoint: note: %s passed over %s %s",
				t.Name, english.Plural(t.TooLarge, "input"), f.whyTooLarge(t, options)))
		}
	}
	printer.TrialTotals(all)
	if errors.Is(err, context.DeadlineExceeded) {
		return statusError{errors.New("--time ran out before all inputs were tried"), statusUnfinished}
	}
	return stoppedEarly(err, "before all inputs were tried")
}

func (f *fuzzFlags) whyTooLarge(t *trial, options fuzz.Options) string {
	const costly = "with too many subsets, cliques or neighbourhoods to try"
	if *f.from == "" && !options.Exhaustive { // generated inputs stay within the size
		return costly
	}
	return fmt.Sprintf("above size %d, or %s", t.Largest, costly)
}

// replay returns the command that finds the same counterexample again.
func (f *fuzzFlags) replay(t *trial) string {
	options, words := t.options, append([]string{"nestpoint", "fuzz"}, t.selector...)
	switch {
	case *f.from != "":
		words = append(words, "--from", dburl.Shown(*f.from))
	case options.Exhaustive:
		words = append(words, "--exhaustive", strconv.Itoa(options.MaxSize))
	default:
		words = append(words, "--seed", fmt.Sprint(options.Seed), "--cases", strconv.Itoa(t.Cases), "--max-size",
			strconv.Itoa(options.MaxSize))
	}
	for _, flag := range f.inputs.declared {
		words = append(words, givenWords(f.fs.Lookup(flag.name))...)
	}
	words = append(words, givenWords(f.fs.Lookup("timeout"))...)
	for i, word := range words {
		if word == "" || strings.Trim(strings.ToLower(word), "abcdefghijklmnopqrstuvwxyz0123456789-_./=") != "" {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	if *f.from == "-" && t.Input != nil && t.Input.Text != "" { // graph6 has no quotes
		words = append([]string{"printf", `'%s\n'`, "'" + t.Input.Text + "'", "|"}, words...)
	}
	return strings.Join(words, " ")
}

// givenWords returns a flag as it could be typed again, or nothing if it was not given.
func givenWords(flag *pflag.Flag) (words []string) {
	if !flag.Changed {
		return nil
	}
	values := []string{flag.Value.String()}
	if list, ok := flag.Value.(pflag.SliceValue); ok {
		values = list.GetSlice()
	}
	if flag.NoOptDefVal != "" { // a switch takes its value only in this form
		return []string{"--" + flag.Name + "=" + values[0]}
	}
	for _, value := range values {
		words = append(words, "--"+flag.Name, dburl.Shown(value))
	}
	return words
}
