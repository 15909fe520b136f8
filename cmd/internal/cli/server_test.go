package cli

// To start the command takes longer than most of its runs in these tests. So they send their runs to a few servers:
// processes that call Main again and again, each time with another folder and other streams. A test of signals or
// pipes starts "nestpoint" itself.

import (
	"cmp"
	"encoding/gob"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime/debug"
)

// A Run is a command line. Dir is its working folder, and Stdin the path of a file; both may be empty.
type Run struct {
	Args       []string
	Dir, Stdin string
}

// An Outcome is what a run printed, and its exit status.
type Outcome struct {
	Stdout, Stderr string
	Status         int
}

type server struct {
	runs     *gob.Encoder
	outcomes *gob.Decoder
}

var idleServers = make(chan server, 64)

// Do hands the run to an idle server, or to a new one.
func (r Run) Do() (o Outcome, err error) {
	var s server
	select {
	case s = <-idleServers:
	default:
		if s, err = startServer(); err != nil {
			return o, err
		}
	}
	if err := cmp.Or(s.runs.Encode(r), s.outcomes.Decode(&o)); err != nil {
		return o, fmt.Errorf("the process ended during %q: %w", r.Args, err)
	}
	select {
	case idleServers <- s:
	default: // it idles until the tests end
	}
	return o, nil
}

func startServer() (server, error) {
	cmd := exec.Command("nestpoint-server")
	cmd.Stderr = os.Stderr // for a panic
	stdin, err1 := cmd.StdinPipe()
	stdout, err2 := cmd.StdoutPipe()
	return server{gob.NewEncoder(stdin), gob.NewDecoder(stdout)}, cmp.Or(err1, err2, cmd.Start())
}

// Serve is the program nestpoint-server. It ends with its input, and so with the tests.
func Serve() {
	runs, outcomes := gob.NewDecoder(os.Stdin), gob.NewEncoder(os.Stdout)
	for {
		var r Run
		if runs.Decode(&r) != nil {
			return
		}
		o, err := r.callMain()
		if err := cmp.Or(err, outcomes.Encode(o)); err != nil {
			log.Fatal(err)
		}
	}
}

func (r Run) callMain() (o Outcome, err error) {
	var errs [4]error
	os.Stdin, errs[0] = os.Open(cmp.Or(r.Stdin, os.DevNull))
	os.Stdout, errs[1] = os.CreateTemp("", "stdout")
	os.Stderr, errs[2] = os.CreateTemp("", "stderr")
	errs[3] = os.Chdir(cmp.Or(r.Dir, os.TempDir()))
	if err := cmp.Or(errs[:]...); err != nil {
		return o, err
	}
	defer os.Stdin.Close()
	debug.SetMemoryLimit(math.MaxInt64) // an earlier run may have set one
	o.Status = Main(r.Args)
	o.Stdout, errs[0] = drain(os.Stdout)
	o.Stderr, errs[1] = drain(os.Stderr)
	errs[2] = os.Chdir(os.TempDir()) // Windows cannot remove a folder that is in use
	return o, cmp.Or(errs[:]...)
}

// drain returns the text of a temporary file, and removes that.
func drain(f *os.File) (string, error) {
	text, err := os.ReadFile(f.Name())
	return string(text), cmp.Or(err, f.Close(), os.Remove(f.Name()))
}
