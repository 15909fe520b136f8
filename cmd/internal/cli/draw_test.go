package cli_test

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/internal/testenv"
)

var hostileNames = []string{`<script>document.title="run"</script>`, `a&amp;b`, `q"'\`, "two\nlines", `]]><b>`, `名前 --> x`}

// hostile writes a triangle, or a path, with those names.
func hostile(t *testing.T, edges int) string {
	var text []string
	for i := range edges {
		text = append(text, fmt.Sprintf("%q(%q,%q)", hostileNames[i], hostileNames[3+i], hostileNames[3+(i+1)%3]))
	}
	path := filepath.Join(t.TempDir(), "<a>&.hg")
	os.WriteFile(path, []byte(strings.Join(text, ",")+"."), 0o666)
	return path
}

// hostileFork writes a schema with one fork, whose target has a script for a name.
func hostileFork(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "fork.sql")
	os.WriteFile(path, fmt.Appendf(nil, `CREATE TABLE %s (id int PRIMARY KEY);
CREATE TABLE site (id int PRIMARY KEY, firm int REFERENCES %[1]s);
CREATE TABLE clerk (id int PRIMARY KEY, "]]><b>" int REFERENCES %[1]s);
CREATE TABLE sale (id int PRIMARY KEY, site int REFERENCES site, clerk int REFERENCES clerk);`,
		`"</script><script>document.title='run'</script>"`), 0o666)
	return path
}

func TestThePageListsAForkAtEachOfItsTables(t *testing.T) {
	t.Parallel()
	page := picture(t, "html", "--timeout", "1m", hostileFork(t))
	for text, want := range map[string]int{
		`"fork","to":[0]}`: 1, `"fork","from":[0]}`: 1, `"fork","other":[0]}`: 3, // site, clerk and the whole
		`"cut"`: 0, "<script>": 1, "]]><b>": 0, "<span>fork.sql:2</span>": 2,
	} {
		if got := strings.Count(page, text); got != want {
			t.Errorf("%d of %s, want %d", got, text, want)
		}
	}
	if page := picture(t, "html", "--timeout", "1ns", hostileFork(t)); !strings.Contains(page, `"fork","cut":true`) {
		t.Error("a search that was stopped counts as whole")
	}
}

func picture(t *testing.T, kind string, input ...string) string {
	t.Helper()
	out, status := run(t, append([]string{"draw", "--timeout", "0.3", "--to", kind}, input...)...)
	if status != 0 || strings.Contains(out, "%!") {
		t.Fatalf("%v: exit status %d, or a misformatted number", input, status)
	}
	return out
}

// requireText requires well-formed SVG that shows each name as text.
func requireText(t *testing.T, svg string, edges int) {
	t.Helper()
	var text strings.Builder
	for d := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := d.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		} else if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		}
	}
	for _, name := range append(hostileNames[:edges:edges], `"two\nlines"`, hostileNames[4], hostileNames[5]) {
		if !strings.Contains(text.String(), name) {
			t.Errorf("%s is not shown", name)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	t.Parallel()
	for _, edges := range []int{2, 3} {
		input := hostile(t, edges)
		requireText(t, picture(t, "svg", input), edges)
		if page := picture(t, "html", input); strings.Count(page, "<script>") != 1 || strings.Contains(page, "]]><b>") {
			t.Error("a name became markup")
		}
		mermaid := regexp.MustCompile(`^  (n\d+|caption)\(?\["([\pL\d ]|#\d+;)+"\]\)?(:::\w+)?\n|^  n\d+ (---|===) n\d+\n`)
		for _, line := range strings.SplitAfter(picture(t, "mmd", input), "\n")[3:] {
			if line != "" && !mermaid.MatchString(line) {
				t.Errorf("in Mermaid: %q", line)
			}
		}
		if _, err := exec.LookPath("dot"); err != nil {
			t.Log("Graphviz is not installed")
			continue
		}
		dot := exec.Command("dot", "-Tsvg")
		dot.Stdin = strings.NewReader(picture(t, "dot", input))
		svg, err := dot.Output()
		if err != nil {
			t.Fatal(err)
		}
		requireText(t, string(svg), edges)
	}
}

func generated(t *testing.T, family ...string) string {
	path := filepath.Join(t.TempDir(), "input.hg")
	run(t, append([]string{"generate", "-o", path}, family...)...)
	return path
}

func TestLargeInputsAreCutAndSaySo(t *testing.T) {
	t.Parallel()
	for _, family := range []string{"cycle", "interval"} {
		input := generated(t, family, "5000")
		for _, kind := range []string{"svg", "html", "dot", "mmd"} {
			if out := picture(t, kind, input); len(out) > 300_000 || !strings.Contains(strings.ToLower(out), "cut to") && !strings.Contains(out, "Cut</text>") {
				t.Errorf("%s as %s: %d bytes, and no word of a cut", family, kind, len(out))
			}
		}
	}
}

// TestInBrowser opens each page at the widths of a phone and a desktop, works
// the slider or picks a table, and measures that no label overlaps another or leaves its picture.
func TestInBrowser(t *testing.T) {
	t.Parallel()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not installed")
	}
	examples := filepath.Join(testenv.Root(), "examples")
	inputs := [][]string{{hostile(t, 2)}, {hostile(t, 3)}, {examples + "/shop.sql"}, {"--merge", examples + "/shop.sql", examples + "/migrations"}, {generated(t, "interval", "200")}}
	inputs = append(inputs, []string{hostileFork(t)})
	for _, n := range []int{4, 5, 10, 300} {
		var ddl, edges strings.Builder
		for i := range n {
			fmt.Fprintf(&ddl, "CREATE TABLE a_long_name_%d (id int PRIMARY KEY, next int REFERENCES a_long_name_%d);\n", i, (i+1)%n)
		}
		path := filepath.Join(t.TempDir(), "ring.sql")
		os.WriteFile(path, []byte(ddl.String()), 0o666)
		odd := filepath.Join(t.TempDir(), "ring.edgelist")
		for i := range n + 1 {
			fmt.Fprintf(&edges, "v%d v%d\n", i, (i+1)%(n+1))
		}
		os.WriteFile(odd, []byte(edges.String()), 0o666)
		inputs = append(inputs, []string{path}, []string{odd})
	}
	t.Run("find the public inputs", func(t *testing.T) { // which is skipped without them
		inputs = append(inputs, [][]string{
			{testenv.Data(t, "schemas/sakila/sqlite-sakila-schema.sql")},
			{"--merge", testenv.Data(t, "schemas/musicbrainz")},
			{testenv.Data(t, "graphs/edgelist/karate_club.edgelist")},
		}...)
	})
	browse(t, chromium, inputs)
}

func browse(t *testing.T, chromium string, inputs [][]string) {
	script, err := os.ReadFile("testdata/inspect.js")
	if err != nil {
		t.Fatal(err)
	}
	dir, harness := t.TempDir(), "<!DOCTYPE html><meta charset=utf-8><pre id=result></pre>"
	for _, input := range inputs {
		svg, page := html.EscapeString(picture(t, "svg", input...)), html.EscapeString(picture(t, "html", input...))
		harness += fmt.Sprintf(`<iframe title=%q width=1600 srcdoc="%s"></iframe><iframe title=%[1]q width=360 srcdoc="%[3]s"></iframe><iframe title=%[1]q width=1200 srcdoc="%[3]s"></iframe>`,
			html.EscapeString(filepath.Base(input[len(input)-1])), svg, page)
	}
	os.WriteFile(filepath.Join(dir, "harness.html"), []byte(harness+"<script>"+string(script)+"</script>"), 0o666)
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--disable-extensions", "--disable-default-apps",
		"--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom", "file://" + filepath.Join(dir, "harness.html")}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	dom, err := exec.Command(chromium, args...).Output()
	match := regexp.MustCompile(`(?s)<pre id="result">(.*?)</pre>`).FindSubmatch(dom)
	if err != nil || match == nil {
		t.Fatalf("no result: %v", err)
	}
	var result struct {
		Frames, Sliders, Catalogs, Labels int
		Problems                          []string
	}
	if err := json.Unmarshal([]byte(html.UnescapeString(string(match[1]))), &result); err != nil {
		t.Fatal(err)
	}
	if result.Frames != 3*len(inputs) || result.Sliders+result.Catalogs != 2*len(inputs) || result.Labels == 0 {
		t.Errorf("looked at %+v", result)
	}
	for _, problem := range result.Problems[:min(len(result.Problems), 20)] {
		t.Error(problem)
	}
}
