package jsonio

import (
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

const sample = `{"a": [1, -2.5E+3, true, null, [], {}], "b\n": {"c": [["\u00e9\""]], "d": false}}`

func TestSkipAcceptsWhatTheStandardLibraryDoes(t *testing.T) {
	const alphabet = "[]{},:\" \\\n1e-t"
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		at, insert := random.IntN(len(sample)-2), random.IntN(len(alphabet))
		text := sample[:at] + alphabet[insert:insert+random.IntN(2)] + sample[at+random.IntN(3):]
		r := NewReader(iotest.OneByteReader(strings.NewReader(text)), "f")
		r.Skip()
		if accepted := r.Peek() == End && r.Err() == nil; accepted != json.Valid([]byte(text)) {
			t.Fatalf("%s: accepted = %v, %v", text, accepted, r.Err())
		}
	}
}

func TestDepthIsLimitedOnlyByMaxDepth(t *testing.T) {
	const depth = 1_000_000
	for _, limit := range []int{depth - 1, depth} {
		r := NewReader(strings.NewReader(strings.Repeat("[", depth)+"1"+strings.Repeat("]", depth)), "f")
		r.MaxDepth = limit
		r.Skip()
		if (r.Err() == nil) != (limit == depth) {
			t.Errorf("limit %d: %v", limit, r.Err())
		}
	}
}

func TestErrorsGiveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		`{"é": [1, 2.5]}`:                   `f:1:11: expected a whole number`,
		"{\"a\":\n [1 2]}":                  `f:2:5: expected "," or "]", found "2"`,
		`{"a": [1,`:                         `f:1:10: expected a whole number, but the file ends here`,
		`[]`:                                `f:1:1: expected an object, found "["`,
		strings.Repeat("\n", 50_000) + "{1": `f:50001:2: expected a string`,
	} {
		r := NewReader(strings.NewReader(text), "f")
		for range r.Object() {
			for range r.Array() {
				r.Int()
			}
		}
		if r.Err() == nil || !strings.HasPrefix(r.Err().Error(), want) {
			t.Errorf("got %v, want %s", r.Err(), want)
		}
	}
}

func TestStringsRoundTrip(t *testing.T) {
	for _, s := range []string{"", "plain", "\"\\\n\t\x00\x7f", "β😀\u2028\ufeff", strings.Repeat("long\"", 20_000)} {
		var text strings.Builder
		w := NewWriter(&text)
		w.String(s)
		var standard string
		if err := errors.Join(w.Flush(), json.Unmarshal([]byte(text.String()), &standard)); err != nil {
			t.Fatal(err)
		}
		ours := NewReader(strings.NewReader(text.String()), "f").String()
		if standard != s || string(ours) != s || strings.ContainsAny(text.String(), "\x7f\u2028\ufeff") {
			t.Errorf("%.20q became %.40q", s, text.String())
		}
	}
}

func TestErrorsOfTheStreamAreKept(t *testing.T) {
	r := NewReader(iotest.ErrReader(io.ErrClosedPipe), "f")
	r.Skip()
	if r.Err() == nil || !strings.Contains(r.Err().Error(), io.ErrClosedPipe.Error()) {
		t.Errorf("reading: %v", r.Err())
	}
	end, start := io.Pipe()
	end.Close()
	w := NewWriter(start)
	w.String(strings.Repeat("x", 1<<17))
	if err := w.Flush(); err != io.ErrClosedPipe {
		t.Errorf("writing: %v", err)
	}
}

func BenchmarkSkip(b *testing.B) {
	text := "[" + strings.Repeat(sample+",", 10_000) + "0]"
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		NewReader(strings.NewReader(text), "f").Skip()
	}
}
