package certificate_test

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestStretchesLeaveTheTextAsItIs(t *testing.T) {
	testenv.Check(t, 300, func(t *rapid.T) {
		h, stretch := fuzz.MixedHypergraphs(12).Draw(t, "h"), rapid.IntRange(1, 4).Draw(t, "stretch")
		for level := range hierarchy.Cyclic {
			var want, got strings.Builder
			c := hierarchy.Check(h, level)
			if err := errors.Join(c.Write(&want, "h", h), c.WriteInStretches(&got, "h", h, stretch)); err != nil {
				t.Fatal(err)
			}
			if got.String() != want.String() {
				t.Fatalf("got %s want %s", &got, &want)
			}
		}
	})
}
