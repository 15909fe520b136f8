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

// How many subtrees a plan has for each shard. Their sizes are skewed and only
// guessed, so it takes many to even them out.
const (
	minPartsEach = 32
	maxPartsEach = 512
)

// partsEach returns how many subtrees a shard gets. Finding one costs more in a graph of more edges.
func partsEach(edges int) int {
	const effort = 1 << 17
	return min(max(effort/max(edges, 1), minPartsEach), maxPartsEach)
}

// maxWeighed bounds how many siblings are weighed. A tree that branches wider
// is too large to finish, so balance is moot.
const maxWeighed = 2048

// endlessWeight is the weight beyond which a subtree is not expected ever to finish.
const endlessWeight = 128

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

// split returns the parts of a task, numbered on from *serial, or the task itself, marked as not to be split. It
// weighs the parts until told to stop, and takes the others to be nearly as heavy as the whole.
func (t task) split(w Walker, serial *int32, stop func() bool) []task {
	path := t.path(nil)
	steps := w.Split(path)
	if len(steps) == 0 {
		t.weight = -1
		return []task{t}
	}
	parts := make([]task, len(steps))
	for i, step := range steps {
		*serial++
		part := &parts[i]
		*part = task{above: path, step: step, weight: max(t.weight-1, 0), serial: *serial}
		if len(steps) > maxWeighed {
			part.weight = -1
		} else if len(steps) == 2 || !stop() {
			part.weight = int32(w.Weight(part.path(nil)))
		}
	}
	return parts
}

// refine splits the heaviest task until each shard has the given number. The result is sorted, heaviest first, and
// depends on nothing else.
func refine(w Walker, shards, each int, stopped func() bool) []task {
	shards = min(shards, 1<<13)
	open := heap.New(func(a, b task) bool { return heavierFirst(a, b) < 0 })
	open.Push(task{isRoot: true})
	serial := int32(0)
	for open.Len() < shards*each && open.Items[0].weight >= 0 && !stopped() {
		if open.Items[0].weight > endlessWeight && open.Len() >= shards*minPartsEach {
			break
		}
		for _, part := range open.Pop().split(w, &serial, stopped) {
			open.Push(part)
		}
	}
	slices.SortFunc(open.Items, heavierFirst)
	return open.Items
}

// plan returns the subtrees of one shard, heaviest first. They depend on nothing but the tree and the numbers.
func plan(w Walker, shard, shards, each int, stopped func() bool) (tasks []task) {
	if shards <= 1 {
		return []task{{isRoot: true}}
	}
	for i, t := range refine(w, shards, each, stopped) {
		// Deal in snake order (0, 1, …, 1, 0), so that no shard gets the heavier task of every round.
		owner := i % shards
		if i/shards%2 == 1 {
			owner = shards - 1 - owner
		}
		if owner == shard {
			tasks = append(tasks, t)
		}
	}
	return tasks
}
