package fuzz

import (
	"math/bits"
	"strconv"
	"strings"
)

// set is a set of ids below 64.
type set uint64

func only(i int) set            { return 1 << i }
func upTo(n int) set            { return 1<<n - 1 }
func (s set) has(i int) bool    { return s>>i&1 == 1 }
func (s set) size() int         { return bits.OnesCount64(uint64(s)) }
func (s set) within(t set) bool { return s&^t == 0 }

// all yields the members in increasing order.
func (s set) all(yield func(int) bool) {
	for s != 0 && yield(s.least()) {
		s = s.withoutLeast()
	}
}

func (s set) least() int        { return bits.TrailingZeros64(uint64(s)) }
func (s set) withoutLeast() set { return s & (s - 1) }

// subsets yields every subset.
func (s set) subsets(yield func(set) bool) {
	for t := set(0); yield(t) && t != s; {
		t = ((t | ^s) + 1) & s // adds 1, with the carry passing over the ids that s lacks
	}
}

func (s set) ids() []int32 {
	ids := make([]int32, 0, s.size())
	for i := range s.all {
		ids = append(ids, int32(i))
	}
	return ids
}

func setOf(ids []int32) set {
	var s set
	for _, id := range ids {
		s |= only(int(id))
	}
	return s
}

func nested(a, b set) bool { return a.within(b) || b.within(a) }

func filter(s set, keep func(int) bool) set {
	for i := range s.all {
		if !keep(i) {
			s &^= only(i)
		}
	}
	return s
}

// some stops at the first member of which the test holds.
func (s set) some(holds func(int) bool) bool {
	for i := range s.all {
		if holds(i) {
			return true
		}
	}
	return false
}

// every stops at the first member of which the test fails.
func (s set) every(holds func(int) bool) bool { return !s.some(func(i int) bool { return !holds(i) }) }

// largest returns the largest member, or -1.
func (s set) largest() int { return bits.Len64(uint64(s)) - 1 }

// String spells a set of vertices with the names that [incidence.New] gives.
func (s set) String() string {
	var names []string
	for v := range s.all {
		names = append(names, "v"+strconv.Itoa(v+1))
	}
	return "{" + strings.Join(names, ", ") + "}"
}
