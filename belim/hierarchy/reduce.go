package hierarchy

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/internal/leaves"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/store"
)

// This file decides γ-acyclicity. It deletes leaves, which have one neighbour or
// none, and twins, which have the same neighbours as another node. Leaves alone
// empty a forest. Both together empty the incidence graph exactly when the
// hypergraph is γ-acyclic (Fagin 1983), in whatever order they are taken.
//
// Twins are found by a hash of the neighbourhood: a sum, which each deletion
// updates in constant time. A node whose hash changes leaves the table and waits
// to be filed again, and is then compared in full with those of the same hash. A
// comparison that succeeds deletes the node, so for L incidences the expected
// time is O(L log L).

const none = certificate.None

type reducer struct {
	*leaves.Peeler
	g     store.Nodes
	steps []certificate.Reduction

	// The rest is made by removeTwins.
	salt    uint64
	hash    []uint64
	buckets []int32 // the first node of a chain, plus one
	next    []int32 // the next in its chain, plus one; or unfiled
	changed []int32 // the unfiled nodes
}

const unfiled = -1

func newReducer(g store.Nodes) *reducer {
	return &reducer{Peeler: leaves.New(g), g: g, steps: rows.Make[certificate.Reduction](0, g.Len())}
}

func (r *reducer) done() bool { return len(r.steps) == len(r.Nodes) }

// removeLeaves is the first stage, in which there are no hashes to keep.
func (r *reducer) removeLeaves() { r.recordLeaves(r.Peel(nil)) }

func (r *reducer) recordLeaves(deleted []int32) {
	for _, v := range deleted {
		r.steps = append(r.steps, certificate.Reduction{Node: v, Twin: none})
	}
}

// rehash takes the deleted v from the hash of its neighbour w.
func (r *reducer) rehash(v, w int32) {
	if r.next[w] != unfiled {
		link := r.bucket(w)
		for *link != w+1 {
			link = &r.next[*link-1]
		}
		*link, r.next[w] = r.next[w], unfiled
		r.changed = append(r.changed, w)
	}
	r.hash[w] -= r.code(v)
}

// code is salted, so that no input can make hashes collide. The salt changes
// the time alone, never the result.
func (r *reducer) code(v int32) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴/φ, which spreads consecutive numbers
	high, low := bits.Mul64(uint64(v)^r.salt, (uint64(v)+1)*golden)
	return high ^ low
}

// bucket scales the hash of v to the size of the table, which spares a division.
func (r *reducer) bucket(v int32) *int32 {
	i, _ := bits.Mul64(r.hash[v], uint64(len(r.buckets)))
	return &r.buckets[i]
}

// removeTwins goes on from removeLeaves until neither rule applies.
func (r *reducer) removeTwins() {
	n := r.g.Len()
	left := n - int32(len(r.steps))
	r.salt, r.hash = rand.Uint64(), rows.Make[uint64](n, n)
	r.next, r.buckets, r.changed = rows.Zeros(n), rows.Zeros(left+1), rows.Room(left)
	for v := n - 1; v >= 0; v-- {
		if !r.Left(v) {
			continue
		}
		around, offset := r.g.Neighbors(v)
		for _, w := range around {
			if r.Left(offset + w) {
				r.hash[v] += r.code(offset + w)
			}
		}
		r.next[v] = unfiled
		r.changed = append(r.changed, v)
	}
	for len(r.changed) > 0 {
		v := r.changed[len(r.changed)-1]
		r.changed = r.changed[:len(r.changed)-1]
		if r.Left(v) {
			r.fileOrRemove(v)
		}
	}
}

// fileOrRemove puts v in the table or, if a twin is there, deletes it and the leaves that this makes.
func (r *reducer) fileOrRemove(v int32) {
	bucket := r.bucket(v)
	twin := *bucket - 1
	for twin >= 0 && (r.hash[twin] != r.hash[v] || !r.twins(v, twin)) {
		twin = r.next[twin] - 1
	}
	if twin < 0 {
		r.next[v], *bucket = *bucket, v+1
		return
	}
	r.Nodes[v].Degree = leaves.Gone
	r.steps = append(r.steps, certificate.Reduction{Node: v, Twin: twin})
	around, offset := r.g.Neighbors(v)
	for _, w := range around {
		if r.Left(offset + w) {
			r.Detach(v, offset+w)
			r.rehash(v, offset+w)
		}
	}
	r.recordLeaves(r.Peel(r.rehash))
}

func (r *reducer) twins(v, u int32) bool {
	around, offset := r.g.Neighbors(v)
	other, otherOffset := r.g.Neighbors(u)
	if r.Nodes[u].Degree != r.Nodes[v].Degree || offset != otherOffset {
		return false
	}
	return !slices.ContainsFunc(around, func(w int32) bool {
		_, shared := slices.BinarySearch(other, w)
		return !shared && r.Left(offset+w)
	})
}
