package cli_test

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/cmd/internal/cli"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

var update = flag.Bool("update", false, "write the output of the commands into the docs")

const module = "github.com/nestpoint/nestpoint"

func readDoc(t *testing.T, name string) string {
	text, err := os.ReadFile(filepath.Join(testenv.Root(), name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func pages() []string {
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*", "*.md"))
	for i, path := range paths {
		paths[i] = "docs/" + filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path)
	}
	return append(paths, "README.md", "CONTRIBUTING.md")
}

func withExamples(t *testing.T) (dir string) {
	dir = t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(testenv.Root(), "examples"))); err != nil {
		t.Fatal(err)
	}
	return dir
}

func compareOrUpdate(t *testing.T, name, got string) {
	if *update {
		os.WriteFile(filepath.Join(testenv.Root(), name), []byte(got), 0o666)
		return
	}
	want := strings.Split(readDoc(t, name), "\n")
	for i, line := range strings.Split(got, "\n") {
		if i >= len(want) || line != want[i] {
			t.Fatalf("%s:%d is stale, and should be %q; -update rewrites it", name, i+1, line)
		}
	}
}

// shellIn prepares a command that has dir as its working folder and its home.
func shellIn(dir, command string) *exec.Cmd {
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "HOME="+dir)
	return cmd
}

// probes has, for each word that marks a console block as using another program, a command that finds that program.
var probes = map[string]string{
	"nauty-geng":    "command -v nauty-geng",
	"shards.sbatch": "command -v parallel && command -v zstd",
	"gzip":          "command -v gzip",
	"python3":       "python3 -c 'import networkx'",
}

// TestDocs runs each "$ command" of a console block, and compares what it prints.
func TestDocs(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	block := regexp.MustCompile("(?s)```console\n.*?```")
	for _, page := range pages() {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			dir := withExamples(t)
			compareOrUpdate(t, page, block.ReplaceAllStringFunc(readDoc(t, page), func(old string) string {
				for word, probe := range probes {
					if strings.Contains(old, word) && shellIn(dir, probe).Run() != nil {
						t.Logf("a block was passed over, as %q failed", probe)
						return old
					}
				}
				fresh := "```console\n"
				for line := range strings.Lines(old) {
					if command, ok := strings.CutPrefix(line, "$ "); ok {
						cmd := shellIn(dir, command)
						out, _ := cmd.CombinedOutput()
						if status := cmd.ProcessState.ExitCode(); status > 1 {
							t.Errorf("%sexit status %d: %s", line, status, out)
						}
						fresh += line + regexp.MustCompile(`(?m)^ +(\d+)$`).ReplaceAllString(string(out), "$1") // as wc pads on some systems
					}
				}
				return fresh + "```"
			}))
			if svg, err := os.ReadFile(filepath.Join(dir, "fork.svg")); err == nil {
				compareOrUpdate(t, "docs/fork.svg", string(svg))
			}
		})
	}
}

// Commands that need the reader's own files or servers must at least parse.
func TestOtherCommandsInDocsAndHelpParse(t *testing.T) {
	t.Parallel()
	var help strings.Builder
	cli.WriteAllHelp(&help)
	text := help.String()
	for _, page := range pages() {
		text += readDoc(t, page)
	}
	text = regexp.MustCompile(`<\(.*?\)`).ReplaceAllString(text, "FILE") // sh has no process substitution
	commands := regexp.MustCompile(`(?m)^  +(?:.*[ /(])?nestpoint ([a-z]+ (?:'[^'\n]*'|[^|>#)\n])*)`).FindAllStringSubmatch(text, -1)
	// The shell splits the words, and prints those of each command on a line.
	script := `words() { printf '%s\t' "$@"; echo; }`
	for _, match := range commands {
		if !strings.HasPrefix(match[1], "into ") {
			script += "\nwords " + match[1]
		}
	}
	out, err := exec.Command("sh", "-fc", script).CombinedOutput()
	if err != nil || bytes.Count(out, []byte("\n")) < 30 {
		t.Fatalf("%v\n%s", err, out)
	}
	for line := range strings.Lines(string(out)) {
		args := strings.Split(strings.TrimSpace(line), "\t")
		if err := cli.Parse(args); err != nil {
			t.Errorf("%q: %v", args, err)
		}
	}
}

func TestDocsCoverEveryFormatAndClaim(t *testing.T) {
	formats, theory := readDoc(t, "docs/reference/formats.md"), readDoc(t, "docs/reference/theory.md")
	for _, f := range format.Formats() {
		example := regexp.MustCompile("### `" + string(f) + "`\n\n((?:    .*\n)+)").FindStringSubmatch(formats)
		if example == nil {
			t.Fatalf("%s has no example", f)
		}
		options := format.Options{Format: f, Partner: strings.NewReader("2\n2\n")} // only benson has a partner
		for d, err := range format.Read(strings.NewReader(example[1]), "example-simplices", options) {
			if err == nil && d.Graph != nil {
				d.Hypergraph = d.Graph.EdgeHypergraph()
			}
			if err != nil || d.Hypergraph.NumVertices() != 3 || d.Hypergraph.NumEdges() != 2 || d.Hypergraph.NumIncidences() != 4 {
				t.Errorf("%s: want the path a–b–c, of 3 vertices, 2 edges and 4 incidences; got %+v, %v", f, d, err)
			}
		}
	}
	for _, claim := range slices.Concat(fuzz.Theorems(), fuzz.Errata()) {
		if !strings.Contains(theory, "`"+claim.Name+"`") {
			t.Errorf("the claim %s is not in docs/reference/theory.md", claim.Name)
		}
	}
}

func goTool(t *testing.T, dir string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %v: %v\n%s", args, err, &stderr)
	}
	return string(out)
}

func TestReadmeProgramRunsInAnotherModule(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.go": regexp.MustCompile("(?s)```go\n(.*?)```").FindStringSubmatch(readDoc(t, "README.md"))[1],
		"go.mod":  strings.Replace(readDoc(t, "go.mod"), module, "example", 1), "go.sum": readDoc(t, "go.sum"),
	} {
		os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666)
	}
	goTool(t, dir, "mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+testenv.Root())
	examples := filepath.Join(testenv.Root(), "examples")
	out := goTool(t, dir, "run", ".", filepath.Join(examples, "shop.sql"), filepath.Join(examples, "triangle.hg"))
	if !strings.Contains(out, "shop.sql is β-acyclic: true\nlisted 64 ") ||
		!strings.HasSuffix(out, "on the cycle: contracts\nlisted 14 acyclic sets of edges\n") {
		t.Errorf("got %q", out)
	}
}
