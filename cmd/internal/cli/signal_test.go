//go:build unix

package cli_test

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

var awayFromTerminal = &syscall.SysProcAttr{Setsid: true}

func endlessInput(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "grid.edgelist")
	run(t, "generate", "grid", "8", "-o", path)
	return path
}

func TestInterruptLeavesWholeLinesInAValidArchive(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	cmd := exec.Command("nestpoint", "enumerate", endlessInput(t), "-o", filepath.Join(dir, "out.gz"))
	cmd.SysProcAttr = awayFromTerminal
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer cmd.Process.Kill()
	awaitFile(t, dir, 1000)
	cmd.Process.Signal(os.Interrupt)
	if cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Errorf("exit status %d", cmd.ProcessState.ExitCode())
	}
	packed, _ := os.ReadFile(filepath.Join(dir, "out.gz"))
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	if text, err := io.ReadAll(r); err != nil || !bytes.HasSuffix(text, []byte("\n")) {
		t.Errorf("%d bytes, %v", len(text), err)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	t.Parallel()
	var stderr bytes.Buffer
	cmd := exec.Command("nestpoint", "enumerate", endlessInput(t))
	cmd.Stderr = &stderr
	pipe, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	bufio.NewReader(pipe).ReadString('\n')
	pipe.Close()
	if cmd.Wait(); stderr.Len() > 0 {
		t.Errorf("it said %q", &stderr)
	}
}

func TestSignalsLeaveTheOldFileAndNoOther(t *testing.T) {
	t.Parallel()
	input := endlessInput(t)
	for _, c := range []struct {
		name, before string
		signals      []os.Signal
		status       int
		files        int
	}{
		{"hangup", "", []os.Signal{syscall.SIGHUP}, 129, 1},
		{"quit", "", []os.Signal{syscall.SIGQUIT}, 131, 1},
		{"nohup", "trap '' HUP;", []os.Signal{syscall.SIGHUP, syscall.SIGTERM}, 130, 2}, // and out.gz.partial
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.name == "hangup" && signal.Ignored(syscall.SIGHUP) {
				t.Skip("the tests run under nohup")
			}
			script := c.before + `echo old > out.gz; exec nestpoint enumerate "$0" -o out.gz`
			cmd := exec.Command("sh", "-c", script, input)
			cmd.Dir = t.TempDir()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			defer cmd.Process.Kill()
			awaitFile(t, cmd.Dir, 1000)
			for _, s := range c.signals {
				cmd.Process.Signal(s)
			}
			cmd.Wait()
			entries, _ := os.ReadDir(cmd.Dir)
			old, _ := os.ReadFile(filepath.Join(cmd.Dir, "out.gz"))
			if cmd.ProcessState.ExitCode() != c.status || len(entries) != c.files || string(old) != "old\n" {
				t.Errorf("%v, %v, %.20q", cmd.ProcessState, entries, old)
			}
		})
	}
}

// busyFile, in the environment of the command, names a file that it makes once it has computed for a while. Unlike the
// time on the clock, that shows on any machine, however loaded, that it has read its input and is searching.
const busyFile = "NESTPOINT_TEST_BUSY_FILE"

func init() {
	path := os.Getenv(busyFile)
	if path == "" {
		return
	}
	userTime := func() time.Duration {
		var usage syscall.Rusage
		syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
		return time.Duration(usage.Utime.Nano())
	}
	go func() {
		for start := userTime(); userTime()-start < 200*time.Millisecond; {
			time.Sleep(10 * time.Millisecond)
		}
		os.WriteFile(path, nil, 0o666)
	}()
}

// startSearch starts a command on an input that it cannot finish, and returns when the search is under way.
func startSearch(t *testing.T, cmd *exec.Cmd) (input string) {
	signs := t.TempDir()
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), busyFile+"="+filepath.Join(signs, "busy"))
	input = filepath.Join(cmd.Dir, "x.hg")
	var edges []string
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 300 {
		vertices := strings.ReplaceAll(strings.Trim(fmt.Sprint(random.Perm(600)[:30]), "[]"), " ", ",")
		edges = append(edges, fmt.Sprintf("e%d(%s)", i, vertices))
	}
	if err := cmp.Or(os.WriteFile(input, []byte(strings.Join(edges, ",\n")+".\n"), 0o666), cmd.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { cmd.Process.Kill() })
	awaitFile(t, signs, 0)
	return input
}

func TestSIGTERMAsksForNoAnswer(t *testing.T) {
	t.Parallel()
	for _, line := range []string{"repair -o x.hg", "count --estimate", "core --width", "loops --limit 100000000"} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			var stdout bytes.Buffer
			cmd := exec.Command("nestpoint", strings.Fields(line+" x.hg --timeout 1m")...)
			cmd.Stdout = &stdout
			input := startSearch(t, cmd)
			cmd.Process.Signal(syscall.SIGTERM)
			cmd.Wait()
			text, _ := os.ReadFile(input)
			edges := bytes.Count(text, []byte("("))
			if cmd.ProcessState.ExitCode() != 130 || stdout.Len() > 0 || edges != 300 {
				t.Errorf("%v, %d edges, %.200q", cmd.ProcessState, edges, &stdout)
			}
		})
	}
}

func TestFilesAreWrittenThoughNobodyReadsTheReport(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	var triangles strings.Builder // enough for a report that fills its buffer
	for i := range 1000 {
		name := strings.Repeat("x", 100) + strconv.Itoa(i)
		triangles.WriteString(strings.ReplaceAll("R#(a#,b#), S#(b#,c#), T#(c#,a#),\n", "#", name))
	}
	os.WriteFile(filepath.Join(dir, "big.hg"), []byte(triangles.String()+"U(u).\n"), 0o666)
	for _, line := range []string{"repair big.hg", "core big.hg --full"} {
		reader, writer, _ := os.Pipe()
		reader.Close()
		cmd := exec.Command("nestpoint", strings.Fields(line+" -o out.hg")...)
		cmd.Dir, cmd.Stdout, cmd.Stderr = dir, writer, writer
		cmd.Run()
		writer.Close()
		if err := os.Remove(filepath.Join(dir, "out.hg")); err != nil {
			t.Errorf("%s: %v", line, err)
		}
	}
}

// A limit on the size of files stands in for the full disk.
func TestFullDiskKeepsWhatFits(t *testing.T) {
	t.Parallel()
	input := endlessInput(t)
	whole, _ := run(t, "enumerate", input, "--jobs", "1", "--limit", "300000")
	for _, name := range []string{"out", "out.gz", "out.zst"} {
		for _, flags := range []string{"", "--limit 20000"} { // a short list fails only as it is closed
			script := `ulimit -f 21; exec nestpoint enumerate "$0" --jobs 1 -o ` + name + " " + flags
			cmd := exec.Command("sh", "-c", script, input)
			cmd.Dir = t.TempDir()
			said, _ := cmd.CombinedOutput()
			entries, _ := os.ReadDir(cmd.Dir)
			kept, _ := os.ReadFile(filepath.Join(cmd.Dir, name+".partial"))
			told := bytes.Contains(said, []byte("cannot write "+name)) && bytes.Contains(said, []byte(name+".partial"))
			if cmd.ProcessState.ExitCode() != 2 || len(entries) != 1 || len(kept) < 10000 || !told {
				t.Fatalf("%s: %v, %v, %d bytes\n%s", cmd, cmd.ProcessState, entries, len(kept), said)
			}
			if name == "out" && (!strings.HasPrefix(whole, string(kept)) || !bytes.HasSuffix(kept, []byte("\n"))) {
				t.Errorf("%s: the list ends in %q", cmd, kept[len(kept)-50:])
			}
		}
	}
}

// awaitFile returns once the folder has a file of at least that size.
func awaitFile(t *testing.T, dir string, size int64) {
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(5 * time.Millisecond) {
		entries, _ := os.ReadDir(dir)
		for _, e := range entries {
			if info, err := e.Info(); err == nil && info.Size() >= size {
				return
			}
		}
	}
	t.Fatal("the command has not come to its work in a minute")
}
