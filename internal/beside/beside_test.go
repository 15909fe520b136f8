package beside

import (
	"slices"
	"testing"
)

func TestBothRunAtOnce(t *testing.T) {
	c, got := make(chan int), 0
	Both(func() { c <- 7 }, func() { got = <-c })
	if got != 7 {
		t.Errorf("got %d", got)
	}
}

func TestPiecesOfATaskRunInOrder(t *testing.T) {
	var task Task
	var got []int
	for i := range 4 {
		task.Start(func() { got = append(got, i) })
	}
	task.Wait()
	if !slices.Equal(got, []int{0, 1, 2, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestAPanicArrivesOnceBothHaveEnded(t *testing.T) {
	for failing := range 2 {
		panicking, ended := make(chan struct{}), false
		work := [2]func(){}
		work[failing] = func() { defer close(panicking); panic("broken") }
		work[1-failing] = func() { <-panicking; ended = true }
		func() {
			defer func() {
				if r := recover(); r != "broken" || !ended {
					t.Errorf("side %d: recovered %v, and the other side has ended: %t", failing, r, ended)
				}
			}()
			Both(work[0], work[1])
		}()
	}
}
