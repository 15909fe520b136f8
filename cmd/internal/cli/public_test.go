package cli_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

type verdict struct {
	Input, Class, Format string
	Vertices, Edges      int
	Holds                bool
}

func runJSON(t *testing.T, args ...string) (all []verdict) {
	t.Helper()
	out, status := run(t, args...)
	if status > 1 {
		t.Errorf("%v: exit status %d", args[:3], status)
	}
	for line := range strings.Lines(out) {
		var v verdict
		if err := json.Unmarshal([]byte(line), &v); err != nil {
			t.Fatal(err)
		}
		all = append(all, v)
	}
	return all
}

func filesOf(t *testing.T, rows []map[string]string) (paths []string) {
	for _, row := range rows {
		paths = append(paths, testenv.Data(t, row["file"]))
	}
	return paths
}

func TestPublicInputsHaveTheirKnownAnswers(t *testing.T) {
	t.Parallel()
	for table, command := range map[string]string{"hypergraphs.tsv": "classify", "graphs.tsv": "check"} {
		rows := testenv.Expected(t, table)
		got := runJSON(t, append([]string{command, "--json"}, filesOf(t, rows)...)...)
		formats := runJSON(t, append([]string{"stats", "--json"}, filesOf(t, rows)...)...)
		if len(got) != len(rows) {
			t.Fatalf("%d results for %d inputs", len(got), len(rows))
		}
		for i, row := range rows {
			if v := got[i]; fmt.Sprint(v.Vertices, v.Edges) != row["vertices"]+" "+row["edges"] || v.Class != row["class"] ||
				v.Holds != (row["chordal_bipartite"] == "yes") || formats[i].Format != row["format"] {
				t.Errorf("got %+v as %s, want %v", v, formats[i].Format, row)
			}
		}
	}
}

func TestPublicInputsAreProvedAtEveryLevel(t *testing.T) {
	t.Parallel()
	files, proof := filesOf(t, testenv.Expected(t, "hypergraphs.tsv")), filepath.Join(t.TempDir(), "proof.json")
	files = slices.DeleteFunc(files, func(path string) bool { // each is read eight times
		info, err := os.Stat(path)
		return err == nil && info.Size() > 200_000
	})
	for _, level := range []string{"berge", "gamma", "beta", "alpha"} {
		out, _ := run(t, append([]string{"check", "--json", "--level", level}, files...)...)
		os.WriteFile(proof, []byte(out), 0o666)
		if out, status := run(t, append(append([]string{"verify"}, files...), proof)...); status != 0 || strings.Count(out, "accepted") != len(files) {
			t.Errorf("%s: exit status %d", level, status)
		}
	}
}

// OEIS A371867, the chordal bipartite graphs on n unlabelled vertices.
func TestNautyPipe(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("nauty-geng"); err != nil {
		t.Skip("nauty-geng is not installed")
	}
	for i, want := range []int{1, 2, 3, 7, 13, 34, 84, 270, 912, 3755, 17169} {
		// The header sends the smaller ones down the general path as well.
		flags := "-bq"
		if i < 8 && i%2 == 1 {
			flags = "-qh"
		}
		out, err := exec.Command("sh", "-c", fmt.Sprintf("nauty-geng %s %d | nestpoint check --select yes", flags, i+1)).Output()
		if got := bytes.Count(out, []byte("\n")); got != want || err != nil {
			t.Errorf("n = %d: %d, want %d; %v", i+1, got, want, err)
		}
	}
	// nauty must read our sparse6 as the same graphs, padding and all.
	if out, err := exec.Command("bash", "-c", "for n in 2 4 7; do nauty-geng -q $n | nestpoint convert --to sparse6 | nauty-copyg -gq | cmp - <(nauty-geng -q $n) || exit; done").CombinedOutput(); err != nil {
		t.Errorf("%s: %v", out, err)
	}
}

func schemaArguments(t *testing.T, row map[string]string) []string {
	args := []string{"--merge"}
	for name := range strings.FieldsSeq(row["files"]) {
		args = append(args, testenv.Data(t, name))
	}
	return args
}

func TestPublicSchemasAndQueries(t *testing.T) {
	t.Parallel()
	for _, row := range testenv.Expected(t, "schemas.tsv") {
		got := runJSON(t, append([]string{"classify", "--json"}, schemaArguments(t, row)...)...)
		if len(got) != 1 || got[0].Class != row["class"] || row["tables"] != "" && fmt.Sprint(got[0].Edges) != row["tables"] {
			t.Errorf("got %+v, want %v", got, row)
		}
	}
	for set, want := range map[string]int{"job": 113, "tpch": 23, "tpcds": 51, "lsqb": 9} {
		got := runJSON(t, "classify", "--json", "--schema", testenv.Data(t, "schemas/"+strings.Replace(set, "job", "imdb-job", 1)), testenv.Data(t, "queries/"+set))
		if len(got) != want {
			t.Errorf("%s: %d statements, want %d", set, len(got), want)
		}
		for _, v := range got {
			if set == "job" && v.Class != "berge" || set == "tpch" && v.Class == "cyclic" != strings.HasSuffix(v.Input, "q5.sql") {
				t.Errorf("%+v", v)
			}
		}
	}
}

func TestPublicWorkloads(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{
		"lines/spider-dev.sql": 1034, "lines/bird-dev.sql": 1534, "lines/stats-ceb.sql": 146,
		"lines/stats-ceb-subqueries.sql": 2603, "dbt-jinja": 37,
	} {
		rows, refused := 0, 0
		for _, err := range input.Read(t.Context(), input.Options{}, testenv.Data(t, "queries/"+name)) {
			rows++
			if err != nil && !strings.Contains(err.Error(), "`Options.Schema`") {
				refused++
			}
		}
		if rows != want || refused > want/100 {
			t.Errorf("%s: %d rows, want %d; %d were refused, and not for want of a schema", name, rows, want, refused)
		}
	}
}

func TestPublicQueriesOfAllDialects(t *testing.T) {
	t.Parallel()
	for _, row := range testenv.Expected(t, "queries.tsv") {
		for in, err := range input.Read(t.Context(), input.Options{}, testenv.Data(t, row["file"])) {
			if err != nil {
				t.Error(err)
			} else if got := hierarchy.Classify(in.Hypergraph).String(); row["class"] != "" && got != row["class"] {
				t.Errorf("%s: got %s, want %s", in.Name, got, row["class"])
			}
		}
	}
}

func TestPublicBenchmarksApart(t *testing.T) {
	t.Parallel()
	for set, want := range map[string]string{
		"job": "map[berge:113]", "lsqb": "map[berge:5 cyclic:4]", "tpch": "map[berge:21 cyclic:1 gamma:1]",
		"tpcds": "map[berge:39 cyclic:3 gamma:9]",
	} {
		classes := map[string]int{}
		for _, v := range runJSON(t, "classify", "--json", "--blocks", "apart", testenv.Data(t, "queries/"+set),
			"--schema", testenv.Data(t, "schemas/"+strings.Replace(set, "job", "imdb-job", 1))) {
			classes[v.Class]++
		}
		if got := fmt.Sprint(classes); got != want {
			t.Errorf("%s: got %s, want %s", set, got, want)
		}
	}
}

// TestPublicCounts calls the library, as it takes longer to start a process than to count most of these.
func TestPublicCounts(t *testing.T) {
	t.Parallel()
	for table, column := range map[string]string{
		"graphs.tsv": "induced_solutions", "hypergraphs.tsv": "acyclic_edge_subsets", "schemas.tsv": "acyclic_table_subsets",
	} {
		triedCommand := false
		for _, row := range testenv.Expected(t, table) {
			if row[column] == "" {
				continue
			}
			args := []string{testenv.Data(t, row["file"])}
			if table == "schemas.tsv" {
				args = schemaArguments(t, row)
			}
			if got := libraryCount(t, args); got != row[column] {
				t.Errorf("%v: got %s, want %s", args, got, row[column])
			}
			if !triedCommand {
				triedCommand = true
				if out, _ := run(t, append([]string{"count"}, args...)...); out != row[column]+"\n" {
					t.Errorf("count %v: got %q, want %s", args, out, row[column])
				}
			}
		}
	}
}

// libraryCount counts the one input at the paths, which may follow --merge.
func libraryCount(t *testing.T, args []string) (count string) {
	options := input.Options{Merge: args[0] == "--merge"}
	if options.Merge {
		args = args[1:]
	}
	for in, err := range input.Read(t.Context(), options, args...) {
		if err != nil {
			t.Fatal(err)
		}
		var p *ecb.Problem
		if in.Graph != nil {
			p = ecb.OverGraph(in.Graph)
		} else {
			p = ecb.OverEdges(in.Hypergraph)
		}
		n, err := branch.Count(t.Context(), p, branch.Options{})
		if err != nil {
			t.Fatal(err)
		}
		count += n.String()
	}
	return count
}
