// Package workers runs goroutines that never outlive the call that began them.
package workers

import (
	"runtime"
	"sync"
)

// Run calls work(0) … work(n-1) at the same time, the first on the calling
// goroutine, and returns when all have ended.
//
// If one of them panics or calls runtime.Goexit, Run calls stop, which must make
// the others return soon. It waits for them, and then ends the calling goroutine
// in the same way, so that the caller can recover as if there were one worker.
func Run(n int, stop func(), work func(worker int)) {
	var (
		others    sync.WaitGroup
		failOnce  sync.Once
		passItOn  func()
		firstDone bool
	)
	for worker := 1; worker < n; worker++ {
		others.Go(func() {
			done := false
			defer func() {
				if !done {
					again := repeat(recover())
					failOnce.Do(func() { passItOn = again })
					stop()
				}
			}()
			work(worker)
			done = true
		})
	}
	defer func() {
		if !firstDone {
			stop()
			others.Wait()
		}
	}()
	work(0)
	firstDone = true
	others.Wait()
	if passItOn != nil {
		passItOn()
	}
}

// repeat returns a function that ends a goroutine as another one ended, given
// what recover returned there.
func repeat(recovered any) func() {
	if recovered == nil {
		return runtime.Goexit
	}
	return func() { panic(recovered) }
}
