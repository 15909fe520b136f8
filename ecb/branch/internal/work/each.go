package work

import (
	"sync/atomic"

	"github.com/nestpoint/nestpoint/ecb/internal/workers"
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
	startNoMore := func() { started.Store(int64(n)) }
	workers.Run(min(jobs, n), startNoMore, func(int) {
		for i := started.Add(1) - 1; i < int64(n); i = started.Add(1) - 1 {
			task(int(i))
		}
	})
}
