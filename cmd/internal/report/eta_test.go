package report

import (
	"context"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/ecb/branch"
)

// estimateOf reads "low value high", or one exact count.
func estimateOf(text string) *branch.Estimate {
	var n []*big.Float
	for word := range strings.FieldsSeq(text) {
		x, _ := new(big.Float).SetPrec(200).SetString(word)
		n = append(n, x)
	}
	switch len(n) {
	case 0:
		return nil
	case 1:
		return &branch.Estimate{Value: n[0], Low: n[0], High: n[0], Exact: true}
	}
	return &branch.Estimate{Low: n[0], Value: n[1], High: n[2]}
}

func TestOnlySupportedDigitsArePrinted(t *testing.T) {
	for estimate, want := range map[string]string{
		"2.13e36 2.41e36 2.68e36":             "about 2.4e36 (95% interval 2.1e36 to 2.7e36)",
		"9.9412e5000 9.9996e5000 1.0061e5001": "about 1.00e5001 (95% interval 9.94e5000 to 1.01e5001)",
		"1.9e9 4.4e9 9.2e9":                   "about 4e9 (95% interval 1e9 to 1e10)",
		"141 141 141":                         "about 141 (95% interval 141 to 141)",
		"1 1 1":                               "about 1 (95% interval 1 to 1)",
		"0 0 0":                               "about 0 (95% interval 0 to 0)",
		"0 0 3.2e50":                          "between 0 and 4e50 (95% interval; a longer --timeout may narrow it)",
		"123456789012345678901234567890":      "123456789012345678901234567890 (exact)",
	} {
		if got := allFigures(t.Context(), []branch.Estimate{*estimateOf(estimate)})[0].sentence(); got != want {
			t.Errorf("%s: %q, want %q", estimate, got, want)
		}
	}
}

func TestTheProgressLineIsTrueOfItsRun(t *testing.T) {
	const plain, huge = "1,000 solutions, 100 a second", "2.3e20 2.4e20 2.5e20"
	for _, c := range []struct {
		ETA
		estimate, line, note string
	}{
		{ETA{}, "", plain, ""},
		{ETA{}, "4000", "1,000 of 4,000 solutions, 25%, about 30 s left", ""},
		{ETA{}, "1e6 1.1e6 1.2e6", "1,000 of about 1.1e6 solutions, <1%, about 3 h left", ""},
		{ETA{}, "800 900 1100", plain, ""},
		{ETA{}, "0 0 1e40", plain, ""},
		{ETA{}, huge, "1,000 of about 2.4e20 solutions, <1%, about 7e10 years left", "take about 7e10"},
		{ETA{}, "2.5e900 1e950 1e999", "1,000 of at least 2e900 solutions, at least 7e890 years left",
			"at least 7e890"},
		{ETA{Timeout: time.Minute}, huge, "1,000 of about 2.4e20 solutions, <1%, until --timeout", ""},
		{ETA{Limit: 2000}, huge, "1,000 of 2,000 solutions, 50%, about 10 s left", ""},
		{ETA{Limit: 1e15}, "4000", "1,000 of 4,000 solutions, 25%, about 30 s left", ""},
		{ETA{Limit: 2000}, "", "1,000 of at most 2,000 solutions, at most 10 s left", ""},
		{ETA{Limit: 2000, Endless: true}, "", "1,000 of 2,000 solutions, 50%, about 10 s left", ""},
		{ETA{Shards: 4}, huge, plain + "; about 2.4e20 in all shards", "all shards together"},
		{ETA{Shards: 4, Limit: 2000}, huge, "1,000 of at most 2,000 solutions, at most 10 s left", ""},
	} {
		c.Noun = "solution"
		line, note := c.Line(1000, 10*time.Second, estimateOf(c.estimate))
		if line != c.line || !strings.Contains(note, c.note) || (note == "") != (c.note == "") {
			t.Errorf("%+v:\n%s\n%s", c, line, note)
		}
		for _, name := range []string{"--maximal", "--max-size", "--sample", "count"} {
			if note != "" && !strings.Contains(note, name) {
				t.Errorf("%q does not name %s", note, name)
			}
		}
		if _, again := c.Line(1100, 11*time.Second, estimateOf(c.estimate)); again != "" {
			t.Errorf("%+v: a second note", c)
		}
	}
}

func TestLongNumbersAreNotWrittenOutPastTheTimeout(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	never := func() ([]string, error) {
		<-t.Context().Done()
		return nil, nil
	}
	if _, err := process.InTime(ctx, DecimalsGrace, never); err != context.Canceled {
		t.Error(err)
	}
	n := new(big.Float).SetInt(new(big.Int).Lsh(big.NewInt(1), 1<<20))
	got := figuresOf(branch.Estimate{Value: n, Low: n, High: n, Exact: true}).sentence()
	if want := "about 6.74114e315652 (95% interval 6.74114e315652 to 6.74115e315652)"; got != want {
		t.Errorf("%.100q, want %q", got, want)
	}
}
