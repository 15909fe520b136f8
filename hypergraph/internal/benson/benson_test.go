package benson

import (
	"os"
	"path/filepath"
	"testing"
)

func TestFilesOfADataSetFindEachOther(t *testing.T) {
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, name) }
	for _, name := range []string{"a-nverts.txt", "a-simplices.txt.gz", "a-times.txt", "lone-nverts.txt", "notes.txt"} {
		if err := os.WriteFile(at(name), nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]struct {
		partner         string
		exists, covered bool
	}{
		"a-nverts.txt":       {at("a-simplices.txt.gz"), true, true},
		"a-simplices.txt.gz": {at("a-nverts.txt"), true, false},
		"a-times.txt":        {"", false, true},
		"lone-nverts.txt":    {at("lone-simplices.txt"), false, false},
		"notes.txt":          {"", false, false},
	} {
		partner, exists := Partner(at(name))
		if covered := IsCovered(at(name)); partner != want.partner || exists != want.exists || covered != want.covered {
			t.Errorf("%s: got %q, %v, %v, want %+v", name, partner, exists, covered, want)
		}
	}
}
