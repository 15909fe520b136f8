package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// parsed is a flag with its own syntax.
type parsed[T any] struct {
	value *T
	text  string
	parse func(string) (T, error)
}

func (p *parsed[T]) String() string { return p.text }
func (p *parsed[T]) Type() string   { return "value" }

func (p *parsed[T]) Set(text string) (err error) {
	p.text = text
	*p.value, err = p.parse(text)
	return err
}

// parsedFlag declares a flag. An empty initial text leaves it zero.
func parsedFlag[T any](fs *pflag.FlagSet, name, initial, usage string, parse func(string) (T, error)) *T {
	value := new(T)
	parsedVar(fs, value, name, initial, usage, parse)
	return value
}

// parsedVar is parsedFlag for a variable that exists.
func parsedVar[T any](fs *pflag.FlagSet, value *T, name, initial, usage string, parse func(string) (T, error)) {
	if initial != "" {
		*value, _ = parse(initial)
	}
	fs.Var(&parsed[T]{value, initial, parse}, name, usage)
}

// choicesKey is the annotation that has the words of a choiceFlag, for the completions.
const choicesKey = "choices"

// choiceFlag declares a flag that takes one of a few words, and adds them to its usage.
func choiceFlag[W ~string](fs *pflag.FlagSet, name, initial, usage string, choices ...W) *string {
	return choiceFunc(fs, name, initial, usage, func(W) {}, choices...)
}

// choiceFunc is choiceFlag, and hands the word that is chosen to set.
func choiceFunc[W ~string](fs *pflag.FlagSet, name, initial, usage string, set func(W), choices ...W) *string {
	var words []string
	for _, word := range choices {
		words = append(words, string(word))
	}
	chosen := parsedFlag(fs, name, initial, usage+": "+strings.Join(words, ", "), func(word string) (string, error) {
		if !slices.Contains(words, word) {
			return "", errors.New("it is not among the choices" + suggest(word, words))
		}
		set(W(word))
		return word, nil
	})
	fs.Lookup(name).Annotations = map[string][]string{choicesKey: words}
	return chosen
}

// parseCount reads a whole number that is not negative, such as 1000, 1_000 or 1e9.
func parseCount(text string) (int, error) {
	text = strings.ReplaceAll(text, "_", "")
	if n, err := strconv.Atoi(text); err == nil && n >= 0 {
		return n, nil
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil && f >= 0 && f < math.MaxInt64/2 && f == math.Floor(f) {
		return int(f), nil
	}
	return 0, errors.New("expected a whole number, 0 or more")
}

// parseDuration reads 90s, 5m or 1h30m, or a bare number of seconds.
func parseDuration(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return 0, errors.New("expected a time such as 30s, 5m or 2h")
	}
	return d, nil
}

// parseBytes reads 1000, 64K, 512MB or 2GiB. The units are powers of 1024.
func parseBytes(text string) (int64, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	scale := 1.0
	for i, unit := range []string{"K", "M", "G", "T"} {
		if before, ok := strings.CutSuffix(number, unit); ok {
			number, scale = before, math.Pow(1024, float64(i+1))
			break
		}
	}
	f, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(f*scale >= 1 && f*scale < math.MaxInt64/2) {
		return 0, errors.New("expected a size such as 512M or 4G")
	}
	return int64(f * scale), nil
}

func jobsFlag(fs *pflag.FlagSet) *int {
	return parsedFlag(fs, "jobs", "", "use `N` workers (default: all cores)", func(text string) (int, error) {
		n, err := parseCount(text)
		if n > 4096 {
			return 0, fmt.Errorf("expected at most 4096")
		}
		return n, err
	})
}

// conflict returns an error if the first flag was given with any of the others.
func conflict(fs *pflag.FlagSet, name string, others ...string) error {
	for _, other := range others {
		if fs.Changed(name) && fs.Changed(other) {
			return usagef("--%s and --%s cannot be used together", name, other)
		}
	}
	return nil
}
