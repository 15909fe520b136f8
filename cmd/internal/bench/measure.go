package main

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// bench runs commands and collects one table. After an error it runs no more.
type bench struct {
	dir, binary string
	table       bytes.Buffer
	err         error
}

type sample struct {
	seconds   float64
	megabytes float64 // peak resident memory
	output    string
	status    int
}

// once runs a command. The arguments "<" and ">" redirect as in a shell.
// Status 2, which is nestpoint's for an error, ends the run.
func (b *bench) once(args ...string) sample {
	if b.err != nil {
		return sample{}
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(args[0])
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	for i := 1; i < len(args); i++ {
		if args[i] != "<" && args[i] != ">" {
			cmd.Args = append(cmd.Args, args[i])
			continue
		}
		var f *os.File
		i++
		if args[i-1] == "<" {
			f, b.err = os.Open(args[i])
			cmd.Stdin = f
		} else {
			f, b.err = os.Create(args[i])
			cmd.Stdout = f
		}
		if b.err != nil {
			return sample{}
		}
		defer f.Close()
	}
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	exit, exited := errors.AsType[*exec.ExitError](err)
	if err != nil && (!exited || exit.ExitCode() == 2 || args[0] != b.binary && args[0] != "sh") {
		b.err = fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, &stderr)
		return sample{}
	}
	return sample{elapsed.Seconds(), peakMegabytes(cmd.ProcessState), strings.TrimSpace(stdout.String()),
		cmd.ProcessState.ExitCode()}
}

// sideBySide runs the commands in turn, several times over, so that noise hits
// all alike, and returns the fastest run of each.
func (b *bench) sideBySide(commands ...[]string) []sample {
	best := make([]sample, len(commands))
	for round := range *repeats {
		for i, args := range commands {
			if s := b.once(args...); round == 0 || s.seconds < best[i].seconds {
				best[i] = s
			}
		}
	}
	return best
}

// nestpoint returns a command line of the built command. Only words is split.
func (b *bench) nestpoint(words string, args ...string) []string {
	return append(append([]string{b.binary}, strings.Fields(words)...), args...)
}

// generate writes a generated input and returns its path.
func (b *bench) generate(name, family string) string {
	path := filepath.Join(b.dir, name)
	b.once(b.nestpoint("generate "+family, "-o", path)...)
	return path
}

// public returns the path of a file under -shared, or "" if it is absent.
func public(name string) string {
	path := filepath.Join(*shared, name)
	if _, err := os.Stat(path); err != nil {
		log.Printf("bench: leaving out %s, which is absent", path)
		return ""
	}
	return path
}

func (b *bench) require(ok bool, problem string) {
	if !ok && b.err == nil {
		b.err = errors.New(problem)
	}
}

func (b *bench) header(cells ...string) {
	b.row(cells...)
	b.table.WriteString("|---" + strings.Repeat("|--:", len(cells)-1) + "|\n")
}

func (b *bench) row(cells ...string) { b.table.WriteString("| " + strings.Join(cells, " | ") + " |\n") }

func (s sample) time() string {
	switch {
	case s.seconds < 0.0995:
		return fmt.Sprintf("%.0f ms", 1000*s.seconds)
	case s.seconds < 9.995:
		return fmt.Sprintf("%.2f s", s.seconds)
	}
	return fmt.Sprintf("%.1f s", s.seconds)
}

func (s sample) memory() string { return fmt.Sprintf("%.0f MB", s.megabytes) }

func ratio(a, b sample) string { return fmt.Sprintf("%.2f×", a.seconds/b.seconds) }

// hardRows returns the cells of each hard hypergraph: its file, its edges, its count, and a removal and a bound.
func (b *bench) hardRows() (rows [][]string) {
	path := public("data/expected/hard.tsv")
	if path == "" {
		return nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		b.err = err
		return nil
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}
