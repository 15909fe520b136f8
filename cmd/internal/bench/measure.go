package main

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// bench runs commands and collects one table.
type bench struct {
	dir, binary string
	table       bytes.Buffer
}

type sample struct {
	seconds   float64
	megabytes float64 // peak resident memory
	output    string
	status    int
}

// must ends the benchmark after an error.
func (b *bench) must(err error) {
	if err != nil {
		os.RemoveAll(b.dir)
		log.Fatal(err)
	}
}

func (b *bench) require(ok bool, problem string) {
	if !ok {
		b.must(errors.New(problem))
	}
}

// once runs a command, which must not fail.
func (b *bench) once(args ...string) sample {
	s, err := b.try(args...)
	b.must(err)
	return s
}

// try runs a command. The arguments "<" and ">" redirect as in a shell. Only nestpoint, also in a shell, may have
// another status than 0, and not 2, which is its status for an error.
func (b *bench) try(args ...string) (s sample, err error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(args[0])
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	for i := 1; i < len(args); i++ {
		var f *os.File
		switch args[i] {
		case "<":
			f, err = os.Open(args[i+1])
			cmd.Stdin = f
		case ">":
			f, err = os.Create(args[i+1])
			cmd.Stdout = f
		default:
			cmd.Args = append(cmd.Args, args[i])
			continue
		}
		if err != nil {
			return s, err
		}
		defer f.Close()
		i++
	}
	start := time.Now()
	err = cmd.Run()
	s = sample{seconds: time.Since(start).Seconds(), status: cmd.ProcessState.ExitCode()}
	isVerdict := (args[0] == b.binary || args[0] == "sh") && cmd.ProcessState != nil && s.status != 2
	if err != nil && !isVerdict {
		return s, fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	s.megabytes, s.output = peakMegabytes(cmd.ProcessState), strings.TrimSpace(stdout.String())
	return s, nil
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

// file writes an input and returns its path.
func (b *bench) file(name string, text []byte) string {
	path := filepath.Join(b.dir, name)
	b.must(os.WriteFile(path, text, 0o666))
	return path
}

// sizeOf returns the megabytes of a file.
func (b *bench) sizeOf(path string) float64 {
	info, err := os.Stat(path)
	b.must(err)
	return float64(info.Size()) / 1e6
}

// compile builds a C program that enumeration is measured against.
func (b *bench) compile(name string) string {
	binary := filepath.Join(b.dir, name)
	b.once("cc", "-O3", "-march=native", "-o", binary, public("baseline/"+name+".c"))
	return binary
}

// public returns the path of a file under -shared.
func public(name string) string { return filepath.Join(*shared, name) }

// isAbsent reports whether a file is missing, and if so says that it is left out.
func isAbsent(path string) bool {
	_, err := os.Stat(path)
	if err != nil {
		log.Printf("leaving out %s, which is absent", path)
	}
	return err != nil
}

// An input has a row of a table.
type input struct{ name, path string }

func present(inputs []input) []input {
	return slices.DeleteFunc(inputs, func(in input) bool { return isAbsent(in.path) })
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

// number returns the output, which is a count.
func (s sample) number() float64 {
	n, _ := strconv.ParseFloat(s.output, 64)
	return n
}

func (s sample) memory() string { return fmt.Sprintf("%.0f MB", s.megabytes) }

func ratio(a, b sample) string { return fmt.Sprintf("%.2f×", a.seconds/b.seconds) }

// hardRows returns the cells of each hard hypergraph: its file, its edges, its count, and a removal and a bound.
func (b *bench) hardRows() (rows [][]string) {
	text, err := os.ReadFile(public("data/expected/hard.tsv"))
	b.must(err)
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}
