package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/cmd/internal/columns"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	door "github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

// replay returns the command that finds the same counterexample again.
func (f *fuzzFlags) replay(t *trial, options fuzz.Options) string {
	words := append([]string{"nestpoint", "fuzz"}, t.selector...)
	switch {
	case *f.from != "":
		words = append(words, "--from", dburl.Shown(*f.from))
	case options.Exhaustive:
		words = append(words, "--exhaustive", strconv.Itoa(options.MaxSize))
	default:
		words = append(words, "--seed", fmt.Sprint(options.Seed), "--cases", strconv.Itoa(t.Cases), "--max-size",
			strconv.Itoa(options.MaxSize))
	}
	for _, name := range []string{"format", "as", "timeout"} {
		if f.fs.Changed(name) {
			words = append(words, "--"+name, f.fs.Lookup(name).Value.String())
		}
	}
	for i, word := range words {
		if word == "" || strings.Trim(strings.ToLower(word), "abcdefghijklmnopqrstuvwxyz0123456789-_./") != "" {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	if *f.from == "-" && t.Input != nil && t.Input.Text != "" { // graph6 has no quotes
		words = append([]string{"printf", `'%s\n'`, "'" + t.Input.Text + "'", "|"}, words...)
	}
	return strings.Join(words, " ")
}

type trialJSON struct {
	Version        int    `json:"version"`
	Claim          string `json:"claim"`
	Outcome        string `json:"outcome"`
	Cases          int    `json:"cases"`
	Relevant       int    `json:"relevant"`
	Reason         string `json:"reason,omitempty"`
	Counterexample string `json:"counterexample,omitempty"`
	Smallest       bool   `json:"smallest,omitempty"`
	Replay         string `json:"replay,omitempty"`
}

func (trialJSON) isResult() {}

// write shows a failure as a file that the other commands read, with all else in comments.
func (t *trial) write(w io.Writer, replay string, asJSON bool) error {
	r := trialJSON{Version: 1, Claim: t.Name, Outcome: t.outcome(), Cases: t.Cases, Relevant: t.Relevant}
	if t.Counterexample != nil {
		var text strings.Builder
		if _, err := format.Write(&text, t.Counterexample, t.Format()); err != nil {
			return err
		}
		r.Reason, r.Counterexample, r.Smallest, r.Replay = t.Reason.Error(), text.String(), t.Smallest, replay
	}
	switch {
	case asJSON:
		return writeJSON(w, r)
	case t.Counterexample == nil:
		_, err := fmt.Fprintf(w, "%-10s %s %9s of %s met the hypothesis\n", r.Outcome, columns.Pad(t.Name, 20),
			english.Thousands(strconv.Itoa(t.Relevant)), english.Plural(t.Cases, "case"))
		return err
	}
	comment := func(line string) { fmt.Fprintln(w, "%", names.Printable(line)) }
	if t.rival != nil {
		comment("wrong: " + t.Name)
	} else if comment("false: " + t.Name); t.Statement != t.Name {
		comment(t.Statement)
	}
	n, m := (&input{&door.Input{Document: t.Counterexample}}).sizes()
	article := "A"
	if t.Smallest {
		article = "A smallest"
	}
	comment(fmt.Sprintf("%s counterexample, of %s and %s: %s",
		article, english.Plural(n, "vertex"), english.Plural(m, "edge"), r.Reason))
	if t.origin != "" {
		comment(strings.TrimSpace("shrunk from " + t.origin + " " + t.Input.Text))
	}
	comment("replay: " + replay)
	_, err := fmt.Fprintln(w, r.Counterexample)
	return err
}
