package csvcell

import "testing"

func TestGuard(t *testing.T) {
	for _, cell := range []string{"=1+1", "+a", "-a", "@a", "\ta", "\ra", "-1-1", "'=a", "''-1"} {
		if got := Guard(cell); got != "'"+cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
	for _, cell := range []string{"", "a=b", "'", "'tis", "-12", "+3"} {
		if got := Guard(cell); got != cell {
			t.Errorf("the harmless %q became %q", cell, got)
		}
	}
}
