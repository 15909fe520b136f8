package belimtest

import "testing"

// Times compare across shapes only while the sizes do.
func TestShapesAreOfOneSize(t *testing.T) {
	for name, h := range All(t) {
		if n := h.NumIncidences(); n < 290_000 || n > 310_000 {
			t.Errorf("%s has %d incidences", name, n)
		}
	}
}
