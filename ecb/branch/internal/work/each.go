package work

import (
	"sync"
	"sync/atomic"
)

// Each runs the tasks 0 … n-1, starting them in that order, on up to jobs goroutines. With one job they run on the
// calling goroutine. No goroutine outlives the call: if a task panics, no further one starts, and the panic goes on
// in the caller when those under way have ended.
func Each(jobs, n int, task func(i int)) {
	if min(jobs, n) <= 1 {
		for i := range n {
			task(i)
		}
		return
	}
	var started atomic.Int64
	var failure atomic.Pointer[panicked]
	var workers sync.WaitGroup
	for range min(jobs, n) {
		workers.Go(func() {
			defer func() {
				if value := recover(); value != nil {
					failure.CompareAndSwap(nil, &panicked{value})
				}
			}()
			for failure.Load() == nil {
				i := int(started.Add(1)) - 1
				if i >= n {
					return
				}
				task(i)
			}
		})
	}
	workers.Wait()
	if p := failure.Load(); p != nil {
		panic(p.value)
	}
}

type panicked struct{ value any }
