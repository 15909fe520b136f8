// This file decides formulas.
//
// A formula holds of every subset exactly when it holds of the whole, and of every subset of each set with one element
// less. Each quantifier remembers its answers, so however they nest, one of them looks at no more than the 2^(n+m)
// sub-hypergraphs of an input. No predicate depends on names, so an answer is filed under a sorted copy of its subject,
// where it serves most renamings too, and later inputs. What work remains is bounded, so that a run can be stopped.

package fuzz

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"
)

const (
	maxSteps      = 1 << 20 // of the quantifiers, on one input
	maxRemembered = 1 << 18 // answers that are kept for the next input
)

// A subject is what a formula is about: the edges of a hypergraph on n vertices, or the neighbourhoods of a graph.
type subject struct {
	rows []set
	n    int
}

func (a adjacency) subject() subject { return subject{a, len(a)} }

func (x subject) dual() subject { return subject{family(x.rows).dual(x.n), len(x.rows)} }

// key spells the subject, so that different ones differ.
func (x subject) key() string {
	key := append(make([]byte, 0, 64), byte(x.n))
	for _, row := range x.rows {
		key = binary.AppendUvarint(key, uint64(row))
	}
	return string(key)
}

func bySize(a, b set) int { return cmp.Or(a.size()-b.size(), cmp.Compare(a, b)) }

// sortedHypergraph returns an isomorphic copy, which many renamings of x share.
func sortedHypergraph(x subject) subject {
	for range 4 { // the vertices and the edges, twice
		x = x.dual()
		slices.SortFunc(x.rows, bySize)
	}
	return x
}

// sortedGraph returns an isomorphic copy, which many renamings of x share.
func sortedGraph(x subject) subject {
	a := adjacency(x.rows)
	for range 2 {
		order := a.vertices().ids()
		slices.SortFunc(order, func(u, v int32) int { return bySize(a[u], a[v]) })
		a = a.renumbered(order)
	}
	return a.subject()
}

// A quantifier says what the subsets are of.
type quantifier struct {
	elements func(x subject) int
	without  func(x subject, element int) subject // the later elements move down by one
	sorted   func(x subject) subject
}

var (
	overEdges = &quantifier{
		elements: func(x subject) int { return len(x.rows) },
		without:  func(x subject, e int) subject { return subject{withoutRow(x.rows, e), x.n} },
		sorted:   sortedHypergraph,
	}
	overVertices = &quantifier{
		elements: func(x subject) int { return x.n },
		without:  func(x subject, v int) subject { return subject{withoutColumn(x.rows, v), x.n - 1} },
		sorted:   sortedHypergraph,
	}
	overInduced = &quantifier{
		elements: func(x subject) int { return x.n },
		without:  func(x subject, v int) subject { return adjacency(x.rows).without(v).subject() },
		sorted:   sortedGraph,
	}
)

// memory holds the answers of the quantifiers of one sentence.
type memory struct {
	sync.Mutex
	answers map[question]bool
}

type question struct {
	quantified *formula
	subject    string
}

// An evaluation is the work on one input.
type evaluation struct {
	memory *memory
	steps  int
}

// begin holds the memory, which may be nil, until the evaluation ends.
func (m *memory) begin() *evaluation {
	if m != nil {
		m.Lock()
		if m.answers == nil || len(m.answers) > maxRemembered {
			m.answers = map[question]bool{}
		}
	}
	return &evaluation{memory: m}
}

func (e *evaluation) end() {
	if e.memory != nil {
		e.memory.Unlock()
	}
}

// exhausted reports whether the steps ran out. The values found since then mean nothing.
func (e *evaluation) exhausted() bool { return e.steps > maxSteps }

// giveUp leaves the input undecided. Its result means nothing.
func (e *evaluation) giveUp() bool {
	e.steps = maxSteps + 1
	return false
}

func (e *evaluation) holds(f *formula, x subject) bool {
	switch {
	case f.word == nil:
		return e.connect(f, x)
	case f.word.quantifier != nil:
		return e.everySubset(f, x)
	case f.word.derive != nil:
		derived := f.word.derive(x)
		if !f.word.takesGraphs && max(derived.n, len(derived.rows)) > affordable {
			return e.giveUp()
		}
		return e.holds(f.operands[0], derived)
	case f.word.forbids:
		found, decided := adjacency(x.rows).induces(f.forbidden)
		if !decided {
			return e.giveUp()
		}
		return !found
	}
	return f.word.oracle(x)
}

func (e *evaluation) connect(f *formula, x subject) bool {
	value := e.holds(f.operands[0], x)
	if f.connective == "!" {
		return !value
	}
	for _, operand := range f.operands[1:] {
		switch f.connective {
		case "&":
			value = value && e.holds(operand, x)
		case "|":
			value = value || e.holds(operand, x)
		case "=>":
			value = !value || e.holds(operand, x)
		case "<=>":
			value = value == e.holds(operand, x)
		}
	}
	return value
}

func (e *evaluation) everySubset(f *formula, x subject) bool {
	e.steps++
	if e.exhausted() {
		return false
	}
	q := f.word.quantifier
	x = q.sorted(x)
	asked := question{f, x.key()}
	answer, known := e.memory.answers[asked]
	if known {
		return answer
	}
	answer = e.holds(f.operands[0], x)
	for i := 0; answer && i < q.elements(x); i++ {
		answer = e.everySubset(f, q.without(x, i))
	}
	if !e.exhausted() {
		e.memory.answers[asked] = answer
	}
	return answer
}

// failingSubset takes a quantified formula that is false, and returns a minimal subset on which its argument is.
func (e *evaluation) failingSubset(f *formula, x subject) []int32 {
	q := f.word.quantifier
	kept := upTo(q.elements(x)).ids()
	for i := len(kept) - 1; i >= 0; i-- {
		smaller := q.without(x, i)
		if !e.everySubset(f, smaller) {
			x, kept = smaller, slices.Delete(kept, i, i+1)
		}
	}
	return kept
}
