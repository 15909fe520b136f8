package listing

import (
	"cmp"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/internal/heap"
)

// A Walker searches a tree for one worker. A path is the steps from the root to
// a subtree, and means the same to every walker of a listing.
type Walker interface {
	// Walk emits the solutions of a subtree, until its emitter stops it.
	Walk(path []int32)
	// Split returns steps that divide a subtree into disjoint parts, or nil.
	Split(path []int32) []int32
	// Weight guesses the logarithm of the size of a subtree.
	Weight(path []int32) int
}

// partsEach is how many subtrees a plan has for each shard or worker. Their
// sizes are skewed and only guessed, so it takes many to even them out.
const partsEach = 512

// mostWeighed bounds how many siblings are weighed. A tree that branches wider
// is too large to finish, so balance is moot.
const mostWeighed = 2048

// endless is the weight beyond which a subtree is not expected ever to finish.
const endless = 128

type task struct {
	above  []int32 // shared among siblings
	step   int32
	weight int32 // negative if it is not to be split
	serial int32
	isRoot bool
}

func (t *task) path(buffer []int32) []int32 {
	if t.isRoot {
		return buffer[:0]
	}
	return append(append(buffer[:0], t.above...), t.step)
}

func heavierFirst(a, b task) int {
	return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.serial, b.serial))
}

// refine splits the heaviest task until there are enough for the given number
// of takers. The result is sorted, heaviest first, and depends on nothing else.
func refine(w Walker, tasks []task, takers int, stopped func() bool) []task {
	want := min(takers, 1<<13) * partsEach
	open := heap.New(func(a, b task) bool { return heavierFirst(a, b) < 0 })
	serial := int32(0)
	for _, t := range tasks {
		serial = max(serial, t.serial)
		open.Push(t)
	}
	for open.Len() > 0 && open.Len() < want && open.Items[0].weight >= 0 && !stopped() {
		if open.Items[0].weight > endless && open.Len() >= want/16 {
			break
		}
		heaviest := open.Pop()
		path := heaviest.path(nil)
		steps := w.Split(path)
		if len(steps) == 0 {
			heaviest.weight = -1
			open.Push(heaviest)
		}
		for _, step := range steps {
			serial++
			t := task{above: path, step: step, weight: -1, serial: serial}
			if len(steps) <= mostWeighed && !stopped() {
				t.weight = int32(w.Weight(t.path(nil)))
			}
			open.Push(t)
		}
	}
	slices.SortFunc(open.Items, heavierFirst)
	return open.Items
}

// plan returns the subtrees of one shard, divided for the given number of
// workers. The shard is cut first, so the number of workers cannot change it.
func plan(w Walker, shard, shards, jobs int, stopped func() bool) []task {
	tasks := []task{{isRoot: true}}
	if shards > 1 {
		all := refine(w, tasks, shards, stopped)
		tasks = nil
		for i, t := range all {
			// Deal to and fro, so that no shard gets the heavier task of every round.
			seat := i % shards
			if i/shards%2 == 1 {
				seat = shards - 1 - seat
			}
			if seat == shard {
				tasks = append(tasks, t)
			}
		}
	}
	if jobs > 1 {
		tasks = refine(w, tasks, jobs, stopped)
	}
	return tasks
}
