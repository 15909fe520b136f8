package lazy

import "testing"

func TestRegexpIsCompiledOnceAndNotBeforeItsUse(t *testing.T) {
	Regexp(`(`) // compiling this would panic
	digits := Regexp(`^\d+$`)
	if first := digits(); first != digits() || !first.MatchString("12") || first.MatchString("a") {
		t.Error("the pattern is wrong, or was compiled twice")
	}
}
