package workers

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

func TestEveryWorkerRunsOnce(t *testing.T) {
	var calls [5]int
	Run(len(calls), func() { t.Error("stopped") }, func(worker int) { calls[worker]++ })
	if calls != [5]int{1, 1, 1, 1, 1} {
		t.Errorf("calls by worker: %v", calls)
	}
}

func TestAFailingWorkerStopsTheOthersAndReachesTheCaller(t *testing.T) {
	for culprit := range 3 {
		for want, fail := range map[any]func(){"boom": func() { panic("boom") }, nil: runtime.Goexit} {
			stopped, outcome := make(chan struct{}), make(chan any)
			var ended atomic.Int32
			go func() {
				defer func() { outcome <- recover() }()
				Run(3, sync.OnceFunc(func() { close(stopped) }), func(worker int) {
					if worker == culprit {
						fail()
					}
					<-stopped
					ended.Add(1)
				})
				t.Error("Run returned")
			}()
			if got := <-outcome; got != want || ended.Load() != 2 {
				t.Errorf("worker %d: recovered %v after %d others ended, want %v after 2", culprit, got, ended.Load(), want)
			}
		}
	}
}
