package cli

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// interrupts is how a run meets signals.
type interrupts struct {
	signals chan os.Signal
	// onInterrupt, once set, takes the next interrupt in place of an exit.
	onInterrupt atomic.Pointer[context.CancelFunc]
	temporary   atomic.Pointer[string] // a file to remove on such an exit
	mayBlock    atomic.Bool            // whether ending in good order waits for the reader of a pipe
}

func (p *process) watchSignals() {
	p.signals = make(chan os.Signal, 2)
	signal.Notify(p.signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for range p.signals {
			if cancel := p.onInterrupt.Swap(nil); cancel != nil {
				if (*cancel)(); p.mayBlock.Load() {
					time.AfterFunc(2*time.Second, func() { os.Exit(statusInterrupted) })
				}
				continue
			}
			if path := p.temporary.Load(); path != nil {
				os.Remove(*path)
			}
			os.Exit(statusInterrupted)
		}
	}()
}

func (p *process) close() {
	signal.Stop(p.signals)
	close(p.signals)
}

// longWork returns the context for work that ends in good order at the first
// interrupt, or when the timeout, if not zero, has passed since the start.
func (p *process) longWork(timeout time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.Background())
	if timeout > 0 {
		cancel()
		ctx, cancel = context.WithDeadline(context.Background(), p.started.Add(timeout))
	}
	p.onInterrupt.Store(&cancel)
	return ctx, cancel
}
