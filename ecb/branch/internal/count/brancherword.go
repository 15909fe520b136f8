package count

import (
	"math/big"

	"github.com/nestpoint/nestpoint/ecb/branch/internal/tally"
	"github.com/nestpoint/nestpoint/ecb/branch/internal/word"
)

// algebra is the arithmetic of counts: in a word for a plain count, which is
// below 2⁶⁴ wherever there is a hole, or of a scale.
type algebra[V uint64 | *big.Int] struct {
	one      V
	either   func(without, with V) V
	times    func(a, b V) V
	withFree func(count V, n int) V
	bytes    func(V) int64
}

var plainAlgebra = algebra[uint64]{
	one:      1,
	either:   func(without, with uint64) uint64 { return without + with },
	times:    func(a, b uint64) uint64 { return a * b },
	withFree: func(count uint64, n int) uint64 { return count << n },
	bytes:    func(uint64) int64 { return 0 },
}

func algebraOf(s tally.Scale) algebra[*big.Int] {
	return algebra[*big.Int]{one: tally.One, either: s.Either, times: times, withFree: s.WithFree, bytes: tally.Bytes}
}

func times(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

// wordCounter counts by branch and reduce within a word, splitting into components and remembering their counts. Each
// level of its recursion decides one of 64 vertices.
type wordCounter[V uint64 | *big.Int] struct {
	algebra[V]
	*word.Graph
	owner *brancher
	cache map[[2]uint64]V
	bytes int64
}

// entryBytes is what a map takes for an entry, when it has just grown.
const entryBytes = 64

// minCached is the fewest undecided vertices for which a count is remembered.
const minCached = 5

func (c *wordCounter[V]) forget() {
	c.owner.used -= c.bytes
	c.cache, c.bytes = nil, 0
}

func (c *wordCounter[V]) count(in, open uint64) V {
	if word.AtMostOne(open) {
		return c.withFree(c.one, word.Size(open))
	}
	c.owner.Spend(8 + word.Size(in|open))
	live, v := c.Reduce(in|open, open)
	total := c.withFree(c.one, word.Size(open&^live))
	for whole := live; live&open != 0; {
		part := c.Component(live, word.OnlyLowest(live&open))
		live &^= part
		if part != whole {
			_, v = c.Reduce(part, open)
		}
		total = c.times(total, c.branch(in&part, open&part, v))
	}
	return total
}

func (c *wordCounter[V]) branch(in, open uint64, v int) V {
	key, cached := [2]uint64{in, open}, word.Size(open) >= minCached
	if cached {
		if count, ok := c.cache[key]; ok {
			return count
		}
	}
	open &^= 1 << v
	count := c.either(c.count(in, open), c.count(in|1<<v, open&^c.Closers(in, v, open)))
	if cached {
		bytes := entryBytes + c.algebra.bytes(count)
		c.owner.Spend(10 + int(bytes)/8)
		c.owner.reserve(bytes)
		if c.cache == nil {
			c.cache = map[[2]uint64]V{}
		}
		c.cache[key], c.bytes = count, c.bytes+bytes
	}
	return count
}
