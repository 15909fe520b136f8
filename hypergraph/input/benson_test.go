package input_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/input"
)

func TestFolderYieldsBensonPairOnce(t *testing.T) {
	dir := t.TempDir()
	files := map[string]string{"nverts": "2\n2\n", "simplices": "1\n2\n2\n3\n", "times": "5\n6\n", "node-labels": "1 a\n"}
	for role, text := range files {
		if err := os.WriteFile(filepath.Join(dir, "x-"+role+".txt"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	count := 0
	for in, err := range input.Read(t.Context(), input.Options{}, dir) {
		if err != nil || in.Hypergraph.NumEdges() != 2 || len(in.Source.Files()) != 2 {
			t.Fatalf("got %+v, %v", in, err)
		}
		count++
	}
	if count != 1 {
		t.Errorf("got %d inputs, want 1", count)
	}
}
