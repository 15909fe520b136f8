package format_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/internal/benson"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func readPath(t *testing.T, path string) (*format.Document, error) {
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var options format.Options
	partner, err := benson.OpenPartner(path)
	if err != nil {
		t.Fatal(err)
	}
	if partner != nil {
		defer partner.Close()
		options.Partner = partner
	}
	return readFrom(f, path, options)
}

func sizesOf(d *format.Document) string {
	if d.Graph != nil {
		return fmt.Sprint(d.Graph.NumVertices(), d.Graph.NumEdges())
	}
	return fmt.Sprint(d.Hypergraph.NumVertices(), d.Hypergraph.NumEdges())
}

func classOf(d *format.Document) string {
	if d.Graph != nil {
		return hierarchy.ClassifyGraph(d.Graph).String()
	}
	return hierarchy.Classify(d.Hypergraph).String()
}

func isAcyclic(d *format.Document) bool {
	if d.Graph != nil {
		return belim.CheckGraph(d.Graph).Holds
	}
	return belim.Check(d.Hypergraph).Holds
}

func namesAnotherReading(d *format.Document) bool {
	return slices.ContainsFunc(d.Warnings, func(w *format.Error) bool { return strings.Contains(w.Cause, "Options.") })
}

// Each row of files.tsv gives the answers that are acceptable: a class, "warned" or "refused".
func TestEachKindOfFile(t *testing.T) {
	table, err := os.ReadFile("testdata/files.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range slices.Collect(strings.Lines(string(table)))[1:] {
		row := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		answers, sizes := strings.Split(row[1], "|"), row[2]
		d, err := readPath(t, filepath.Join("testdata", row[0]))
		switch {
		case err != nil:
			if !slices.Contains(answers, "refused") {
				t.Error(err)
			}
		case len(d.Warnings) > 0 && slices.Contains(answers, "warned"):
		case !slices.Contains(answers, classOf(d)) || sizes != "" && sizes != sizesOf(d):
			t.Errorf("%s: got %s %s, want %s %s", row[0], classOf(d), sizesOf(d), row[1], sizes)
		}
	}
}

func TestPublicDownloads(t *testing.T) {
	for _, row := range testenv.Expected(t, "downloads.tsv") {
		if row["file"] == "downloads/test1.hgf" {
			row["edges"] = "4" // as its header says; the table leaves out the last edge, which is empty
		}
		d, err := readPath(t, testenv.Data(t, row["file"]))
		switch {
		case err != nil:
			if row["must"] != "read or refuse" {
				t.Error(err)
			}
		case row["must"] == "read or warn" && namesAnotherReading(d):
		case sizesOf(d) != row["vertices"]+" "+row["edges"] || isAcyclic(d) != (row["acyclic"] == "yes"):
			t.Errorf("%s: got %s, acyclic %t; want %v", row["file"], sizesOf(d), isAcyclic(d), row)
		}
	}
}
