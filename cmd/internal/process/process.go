// Package process is the command's dealings with the operating system: signals and
// closed pipes, the garbage collector, the terminal, and programs that it starts.
// It knows nothing of flags or hypergraphs.
package process

import (
	"context"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/nestpoint/nestpoint/cmd/internal/outfile"
)

// StatusInterrupted is the exit status after SIGINT or SIGTERM.
const StatusInterrupted = 130

// Process is the running command. Its methods may be used by several goroutines.
type Process struct {
	Started time.Time
	collector

	cleanUp func()
	signals chan os.Signal
	// onInterrupt, once set, takes the next SIGINT or SIGTERM in place of an exit.
	onInterrupt                   atomic.Pointer[context.CancelFunc]
	takesTerm, mayBlock, sawCtrlC atomic.Bool
}

// Start takes over the signals and the garbage collector. cleanUp runs before a signal or a closed pipe ends the
// process.
func Start(cleanUp func()) *Process {
	p := &Process{Started: time.Now(), cleanUp: cleanUp}
	p.watchSignals()
	p.tune()
	return p
}

// TakeTerm lets SIGTERM end long work in good order, as Ctrl-C does. It is for work that has something to save or to
// stop, and that never passes for finished when it was cut short. SIGTERM ends all other work at once, since only
// Ctrl-C asks for the best answer so far.
func (p *Process) TakeTerm() { p.takesTerm.Store(true) }

// MayBlock says whether ending in good order waits for the reader of a pipe. If so, it gets only two seconds.
func (p *Process) MayBlock(may bool) { p.mayBlock.Store(may) }

// watchSignals sees to it that no signal but SIGKILL leaves a temporary file.
func (p *Process) watchSignals() {
	p.signals = make(chan os.Signal, 2)
	signal.Notify(p.signals, os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(p.signals, syscall.SIGHUP)
	}
	go func() {
		for received := range p.signals {
			switch {
			case received == os.Interrupt:
				p.sawCtrlC.Store(true)
				p.interrupt()
			case received == syscall.SIGTERM && p.takesTerm.Load():
				p.interrupt()
			case received == syscall.SIGTERM:
				p.die(StatusInterrupted)
			default:
				p.die(statusOf(received.(syscall.Signal)))
			}
		}
	}()
}

// interrupt asks long work to end in good order, and else ends the process.
func (p *Process) interrupt() {
	cancel := p.onInterrupt.Swap(nil)
	if cancel == nil {
		p.die(StatusInterrupted)
		return
	}
	(*cancel)()
	if p.mayBlock.Load() { // the reader of a full pipe may never come back
		time.AfterFunc(2*time.Second, func() { p.die(StatusInterrupted) })
	}
}

// statusOf returns what a shell reports of a process that the signal has ended.
func statusOf(s syscall.Signal) int { return 128 + int(s) }

func (p *Process) die(status int) {
	p.cleanUp()
	if p.sawCtrlC.Load() {
		passOnInterrupt()
	}
	os.Exit(status)
}

// SurviveClosedPipes makes a write to a closed pipe an error. Go would otherwise end
// the process at once, even over a warning, with no chance to write a file or remove a
// temporary one.
func SurviveClosedPipes() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }

// Stdout returns a standard output that ends the run quietly when its reader has gone, also where no signal
// does so: on Windows, and after SurviveClosedPipes.
func (p *Process) Stdout() io.Writer { return standardOutput{p} }

type standardOutput struct{ *Process }

func (o standardOutput) Write(p []byte) (int, error) {
	n, err := os.Stdout.Write(p)
	if outfile.ClosedPipe(err) {
		o.die(statusOf(syscall.SIGPIPE))
	}
	return n, err
}

// Close stops handling signals. If Ctrl-C left the run without an answer, it may end the process by SIGINT, so that a
// shell stops its loop too. A run that printed its best answer so far is not interrupted, and keeps its status.
func (p *Process) Close(interrupted bool) {
	signal.Stop(p.signals)
	close(p.signals)
	if interrupted && p.sawCtrlC.Load() {
		passOnInterrupt()
	}
}

// LongWork returns the context for work that ends in good order at the first
// interrupt, or when the timeout, if not zero, has passed since the start.
func (p *Process) LongWork(timeout time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.Background())
	if timeout > 0 {
		cancel()
		ctx, cancel = context.WithDeadline(context.Background(), p.Started.Add(timeout))
	}
	p.onInterrupt.Store(&cancel)
	return ctx, cancel
}

// InTime waits for work that cannot be cut short, until the grace has passed after the end of ctx. Then it fails with
// the error of ctx, and leaves the work running.
func InTime[T any](ctx context.Context, grace time.Duration, work func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return result, err
	case <-time.After(grace):
		return none, ctx.Err()
	}
}
