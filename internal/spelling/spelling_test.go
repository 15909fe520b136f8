package spelling

import "testing"

func TestNearest(t *testing.T) {
	known := []string{"check", "classify", "enumerate", "--json", "--jobs", "Orders"}
	for word, want := range map[string]string{
		"chekc": "check", "chck": "check", "cheeck": "check", "CHECK": "check", "enum": "enumerate",
		"--jsno": "--json", "order": "Orders", "en": "", "--x": "", "repair": "", "": "",
	} {
		if got := Nearest(word, known); got != want {
			t.Errorf("%q: got %q, want %q", word, got, want)
		}
	}
}
