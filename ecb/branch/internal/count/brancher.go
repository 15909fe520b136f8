// This file counts by branch and reduce. The solutions of a live component, or piece, are those without its busiest
// vertex and those with it. Either way the rest is reduced, and falls into free elements and smaller pieces. No hole
// spans two of those, so their counts multiply. Counts are cached by piece. The time is exponential at worst; it does
// well where holes abound, since each decision then rules out much.

package count

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/ground"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/work"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// brancher counts a part by branch and reduce.
type brancher struct {
	*work.Meter
	tally.Scale
	state *ground.State

	// A piece is a live component, encoded as each vertex and whether it is included.
	cache       map[string]*big.Int
	used, limit int64
	pending     int64 // the pieces on the way down
	overflows   int

	word   word.Graph
	loaded bool   // whether the word holds the whole part, for good
	inWord string // else the piece that it holds
	plain  wordCounter[uint64]
	bySize wordCounter[*big.Int]
}

// BranchAndReduce is the method that branches, splits into components and caches their counts.
func BranchAndReduce(g *ground.Graph, m *work.Meter, setup tally.Setup) tally.Method {
	s := setup.Scale
	b := &brancher{Meter: m, Scale: s, state: ground.NewState(g), cache: map[string]*big.Int{}, limit: setup.Limit}
	b.plain = wordCounter[uint64]{algebra: plainAlgebra, Graph: &b.word, owner: b}
	b.bySize = wordCounter[*big.Int]{algebra: algebraOf(s), Graph: &b.word, owner: b}
	b.loaded = int(g.Adjacent.Len()) <= g.WordSize
	if b.loaded {
		b.word.Load(b.state, rows.Identity(g.Adjacent.Len()))
	}
	return b
}

// maxOverflows is how often the cache may fill up and be emptied before the
// count is given up as one that needs more memory.
const maxOverflows = 16

func (b *brancher) reserve(bytes int64) {
	if b.used+b.pending+bytes > b.limit {
		b.overflows++
		if b.overflows > maxOverflows || b.pending+bytes > b.limit {
			work.Abort(work.ErrMemory)
		}
		b.plain.forget()
		b.bySize.forget()
		b.cache, b.used = map[string]*big.Int{}, 0
	}
	b.used += bytes
}

func (b *brancher) Memory() int64 { return b.used }

// Solve counts the whole part. What it has cached outlasts an abort.
func (b *brancher) Solve() *tally.Product {
	s := b.state
	s.Undo(ground.Checkpoint{})
	b.pending = 0
	vertices := rows.Identity(s.Adjacent.Len())
	for _, v := range vertices {
		s.Set(v, s.Initial[v])
	}
	for _, v := range vertices {
		if s.Status[v] == ground.Undecided && s.OnHole(v, ground.Included) {
			s.Remove(v)
		}
		b.spendWork()
	}
	return b.product(b.split(vertices))
}

func (b *brancher) spendWork() { b.Spend(1 + b.state.TakeWork()) }

// split reduces the state, and empties it into free elements and pieces.
func (b *brancher) split(vertices []int32) (free []int32, pieces []string) {
	s := b.state
	s.Reduce()
	var piece []byte
	for _, component := range s.Components(vertices) {
		piece = piece[:0]
		for _, v := range component {
			piece = binary.AppendUvarint(piece, encode(v, s.Status[v]))
		}
		pieces = append(pieces, string(piece))
	}
	free = append(free, s.Free...)
	s.Undo(ground.Checkpoint{})
	b.Spend(1 + s.TakeWork() + 20*len(vertices))
	return free, pieces
}

// encode packs a live vertex and its status into one number, and decode undoes that.
func encode(v int32, status ground.Status) uint64 {
	return uint64(v)<<1 | uint64(status-ground.Undecided)
}

func decode(x uint64) (int32, ground.Status) {
	return int32(x >> 1), ground.Undecided + ground.Status(x&1)
}

// load brings a piece into the empty state.
func (b *brancher) load(piece string) (vertices []int32) {
	for rest := []byte(piece); len(rest) > 0; {
		x, n := binary.Uvarint(rest)
		v, status := decode(x)
		rest, vertices = rest[n:], append(vertices, v)
		b.state.Set(v, status)
	}
	return vertices
}

// decide settles the busiest vertex of a piece one way.
func (b *brancher) decide(piece string, take bool) (v int32, free []int32, pieces []string) {
	s, vertices := b.state, b.load(piece)
	v = s.Busiest(vertices)
	if take {
		s.Set(v, ground.Included)
		for _, closer := range s.Closers(v) {
			s.Remove(closer)
		}
	} else {
		s.Remove(v)
	}
	free, pieces = b.split(vertices)
	return v, free, pieces
}

// A branching is a piece that is being counted, first without its busiest vertex and then with it.
type branching struct {
	piece   string
	without *big.Int // nil while that side is being counted
	product *big.Int // of the side at hand, so far
	waiting []string // the pieces of that side that are not yet in the product
}

func (r *branching) bytes() int64 { return 6 * int64(len(r.piece)+100) }

// count returns the count of a piece. The branchings on the way down may be as many as its vertices.
func (b *brancher) count(piece string) *big.Int {
	if count := b.countAtOnce(piece); count != nil {
		return count
	}
	stack := []*branching{b.beginBranching(piece)}
	for {
		top := stack[len(stack)-1]
		switch {
		case len(top.waiting) > 0:
			next := top.waiting[0]
			top.waiting = top.waiting[1:]
			if count := b.countAtOnce(next); count != nil {
				top.product = times(top.product, count)
			} else {
				stack = append(stack, b.beginBranching(next))
			}
		case top.without == nil:
			top.without = top.product
			b.beginSide(top, true)
		default:
			b.pending -= top.bytes()
			count := b.Either(top.without, top.product)
			b.remember(top.piece, count)
			stack = slices.Delete(stack, len(stack)-1, len(stack))
			if len(stack) == 0 {
				return count
			}
			parent := stack[len(stack)-1]
			parent.product = times(parent.product, count)
		}
	}
}

func (b *brancher) beginBranching(piece string) *branching {
	r := &branching{piece: piece}
	b.pending += r.bytes()
	b.reserve(0)
	b.beginSide(r, false)
	return r
}

func (b *brancher) beginSide(r *branching, take bool) {
	_, free, pieces := b.decide(r.piece, take)
	r.product, r.waiting = b.WithFree(tally.One, len(free)), pieces
}

// countAtOnce returns the count of a piece that is cached or fits a word, or else nil.
func (b *brancher) countAtOnce(piece string) *big.Int {
	if count, ok := b.cache[piece]; ok {
		return count
	}
	count := b.countInWord(piece)
	if count != nil {
		b.remember(piece, count)
	}
	return count
}

func (b *brancher) remember(piece string, count *big.Int) {
	b.reserve(entryBytes + int64(len(piece)) + tally.Bytes(count))
	b.cache[piece] = count
}

// countInWord returns nil if the piece does not fit.
func (b *brancher) countInWord(piece string) *big.Int {
	if len(piece) > binary.MaxVarintLen32*b.state.WordSize {
		return nil
	}
	s, vertices := b.state, b.load(piece)
	var in, open uint64
	switch {
	case b.loaded:
		for _, v := range vertices {
			if s.Status[v] == ground.Included {
				in |= 1 << v
			} else {
				open |= 1 << v
			}
		}
	case len(vertices) <= b.state.WordSize:
		if piece != b.inWord { // an attempt that was cut short goes on with its cache
			b.inWord = piece
			b.plain.forget()
			b.bySize.forget()
		}
		in, open = b.word.Load(s, vertices)
	}
	s.Undo(ground.Checkpoint{})
	switch {
	case len(vertices) > b.state.WordSize:
		return nil
	case b.BySize():
		return b.bySize.count(in, open)
	}
	count := new(big.Int).SetUint64(b.plain.count(in, open))
	if count.Sign() == 0 { // the empty set is always a solution, so this is 2⁶⁴, overflowed
		count.Lsh(tally.One, 64)
	}
	return count
}

func (b *brancher) product(free []int32, pieces []string) *tally.Product {
	choices := make([]*tally.Choice, len(pieces))
	for i, piece := range pieces {
		choices[i] = &tally.Choice{Count: b.count(piece), Unfold: func() (int32, *tally.Product, *tally.Product) {
			b.overflows = 0
			v, free, pieces := b.decide(piece, false)
			without := b.product(free, pieces)
			_, free, pieces = b.decide(piece, true)
			return b.state.Element[v], without, b.product(free, pieces)
		}}
	}
	return b.Product(free, choices...)
}
