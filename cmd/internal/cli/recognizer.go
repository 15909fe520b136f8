package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/cmd/internal/process"
	"github.com/nestpoint/nestpoint/fuzz"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// recognizer is a user's program for --against, which answers line by line.
type recognizer struct {
	ctx      context.Context
	program  string
	timeout  time.Duration
	cmd      *exec.Cmd
	stdin    io.WriteCloser
	answers  chan string // closed when its output ends
	done     chan struct{}
	answered bool
}

var errCannotStart = errors.New("the program cannot be started")

// smallInputs are those that a program gets before the generated ones, which can miss a mistake that shows on only a
// few of them. They are some thousands.
func smallInputs(claim fuzz.Claim) fuzz.Options {
	if claim.Graph != nil {
		return fuzz.Options{Exhaustive: true, MaxSize: 7}
	}
	return fuzz.Options{Exhaustive: true, MaxSize: 4}
}

func startRecognizer(ctx context.Context, program string, timeout time.Duration) (*recognizer, error) {
	r := &recognizer{ctx: ctx, program: program, timeout: cmp.Or(timeout, 24*time.Hour),
		cmd: process.ShellCommand(program), answers: make(chan string), done: make(chan struct{})}
	r.cmd.Stderr = os.Stderr
	stdin, err1 := r.cmd.StdinPipe()
	stdout, err2 := r.cmd.StdoutPipe()
	if err := cmp.Or(err1, err2, r.cmd.Start()); err != nil {
		return nil, fmt.Errorf("%w: %v", errCannotStart, err)
	}
	r.stdin = stdin
	go func() {
		defer close(r.answers)
		for lines := bufio.NewReader(stdout); ; {
			line, _, err := lines.ReadLine() // unlike ReadString, this returns a part of an endless line
			if err != nil {
				return
			}
			select {
			case r.answers <- strings.TrimSpace(string(line)):
			case <-r.done:
				return
			}
		}
	}()
	return r, nil
}

// stop ends the program, and returns how it ended if it did so by itself.
func (r *recognizer) stop() *os.ProcessState {
	select {
	case <-r.done:
	default:
		close(r.done)
		r.stdin.Close()
		timer := time.AfterFunc(100*time.Millisecond, func() { process.KillGroup(r.cmd) })
		_ = r.cmd.Wait() // the caller reads ProcessState
		timer.Stop()
		process.KillGroup(r.cmd)
	}
	return r.cmd.ProcessState
}

// misbehaviour is a failure other than a wrong answer.
type misbehaviour string

func (m misbehaviour) Error() string { return string(m) }
func (m misbehaviour) Unwrap() error { return fuzz.ErrUnshrinkable }

// ask compares the program's answer on one line with ours.
func (r *recognizer) ask(line string, want bool) error {
	on := fmt.Sprintf("on the input %s the program ", line)
	go io.WriteString(r.stdin, line+"\n") // a program that does not read shows as silence
	timer := time.NewTimer(r.timeout)
	defer timer.Stop()
	select {
	case answer, open := <-r.answers:
		right, word := map[bool]string{true: "yes", false: "no"}[want], strings.ToLower(answer)
		switch {
		case !open && !r.answered && slices.Contains([]int{126, 127}, r.stop().ExitCode()):
			return errors.Join(errCannotStart, misbehaviour(r.program+": "+r.stop().String()))
		case !open:
			return misbehaviour(on + "ended without an answer (" + r.stop().String() + ")")
		case word != "yes" && word != "no":
			return misbehaviour(on + "wrote " + textio.Excerpt(answer) + ", which is neither yes nor no")
		case word != right:
			r.answered = true
			return errors.New(on + "answered " + word + ", but the answer is " + right)
		}
		r.answered = true
		return nil
	case <-timer.C:
		return misbehaviour(fmt.Sprintf("%sgave no answer within %v; does it flush its output after each line, "+
			"or need a longer --timeout?", on, r.timeout))
	case <-r.ctx.Done():
		return errors.Join(r.ctx.Err(), fuzz.ErrUnshrinkable)
	}
}

// confirm asks a fresh run of the program about the counterexample, so that one
// which is out of step is not blamed for an answer to another input.
func (t *trial) confirm() {
	fresh, err := startRecognizer(t.recognizer.ctx, t.recognizer.program, t.recognizer.timeout)
	if err != nil {
		return
	}
	defer fresh.stop()
	if h := t.Counterexample.Hypergraph; h != nil {
		err = fresh.trial(true).Hypergraph(h)
	} else {
		err = fresh.trial(false).Graph(t.Counterexample.Graph)
	}
	if err == nil {
		t.Smallest, t.Reason = false, fmt.Errorf("%w; asked alone it is right, "+
			"so does it write two lines for one input, or keep state?", t.Reason)
	}
}

func oneLine(d *format.Document, f format.Format) (string, error) {
	var text strings.Builder
	_, err := format.Write(&text, d, f)
	return strings.ReplaceAll(text.String(), "\n", ""), err
}

// trial leaves out empty inputs and empty edges, which few parsers take.
func (r *recognizer) trial(asHypergraph bool) *trial {
	t := newTrial(fuzz.Claim{Name: r.program}, "--against", r.program)
	t.recognizer, t.External = r, true
	if asHypergraph {
		t.Hypergraph = func(h *hypergraph.Hypergraph) error {
			edges := slices.DeleteFunc(rows.Identity(h.NumEdges()), func(e int32) bool { return len(h.Edge(e)) == 0 })
			line, err := oneLine(&format.Document{Hypergraph: h.KeepEdges(edges)}, format.HyperBench)
			if err != nil || len(edges) == 0 {
				return fuzz.ErrVacuous
			}
			return r.ask(line, belim.Check(h).Holds)
		}
		return t
	}
	t.Graph = func(g *incidence.Graph) error {
		line, err := oneLine(&format.Document{Graph: g}, format.Graph6)
		if err != nil || g.NumVertices() == 0 {
			return fuzz.ErrVacuous
		}
		return r.ask(line, belim.CheckGraph(g).Holds)
	}
	return t
}
