// Package beside runs one piece of work beside another, on a second core. A panic
// in either reaches the caller, and only once both have ended.
package beside

// Worthwhile is the number of simple steps from which a second goroutine pays.
const Worthwhile = 1 << 17

// Task is work in the background, one piece at a time. The zero value is idle.
type Task struct {
	ended chan any // yields what the work panicked with, or nil
}

// Start waits for the last piece of work and begins the next. The caller must see
// to it that Wait follows, also after a panic.
func (t *Task) Start(work func()) {
	t.Wait()
	ended := make(chan any, 1)
	t.ended = ended
	go func() {
		defer func() { ended <- recover() }()
		work()
	}()
}

// Wait returns once t is idle. If the work panicked, so does Wait.
func (t *Task) Wait() {
	if t.ended == nil {
		return
	}
	failure := <-t.ended
	t.ended = nil
	if failure != nil {
		panic(failure)
	}
}

// Both runs first on this goroutine and second beside it.
func Both(first, second func()) {
	var t Task
	t.Start(second)
	defer t.Wait()
	first()
}
