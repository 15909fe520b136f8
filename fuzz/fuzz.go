// Package fuzz tests claims about hypergraphs and graphs, and finds the smallest
// counterexample to a false one.
//
// A [Claim] is a function. [Run] tries it on generated inputs, or on all small
// ones; [Test] does so within a Go test. [Theorems] and [Errata] are the
// statements of the paper as claims, and [Parse] and [ParseGraph] make one from a
// formula.
//
// The generators are those of pgregory.net/rapid, and can be used with it
// directly, at any size. Importing rapid defines its flags, named rapid.*; this
// package defines none.
//
// The oracles, such as [HasHole], are written from the definitions and share no
// code with the solvers. They take exponential time, and panic on more than 64
// vertices or edges.
package fuzz

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/incidence"
)

// A Claim is a statement about every hypergraph, or about every graph. Its
// function returns nil if it holds for the input, [ErrVacuous] if the input does
// not meet its hypothesis, and otherwise says what is wrong. A panic counts as wrong.
type Claim struct {
	Name, Statement string

	// Set exactly one.
	Hypergraph func(*hypergraph.Hypergraph) error
	Graph      func(*incidence.Graph) error

	// Largest, unless 0, is the most vertices, or edges of a hypergraph, that the
	// function can afford. Larger inputs count as vacuous.
	Largest int
}

var (
	// ErrVacuous says that an input does not meet the hypothesis of a claim.
	ErrVacuous = errors.New("the hypothesis does not hold")

	// ErrUnshrinkable marks, when an error wraps it, a failure that is to be
	// reported as it stands, such as one that takes long to repeat.
	ErrUnshrinkable = errors.New("not shrunk")

	// errTooLarge is the verdict on an input that was not decided.
	errTooLarge = fmt.Errorf("the input is too large to decide, so it is taken that %w", ErrVacuous)
)

// Options say which inputs to try. The zero value generates 1,000.
type Options struct {
	// Seed picks the inputs; the same one picks the same.
	Seed uint64

	// Cases is how many to generate. If negative, they go on until the context ends.
	// Every fourth is the next that Exhaustive would try, while those last.
	Cases int

	// MaxSize bounds the vertices, and the edges of a hypergraph. The default is 8,
	// and the most is 64. Generated inputs also stay within the Largest of the claim.
	MaxSize int

	// Exhaustive tries every input of up to MaxSize instead, smallest first, leaving
	// out many that differ from another only by renaming. MaxSize must be set: 5
	// takes seconds for hypergraphs, and 9 for graphs.
	Exhaustive bool

	// Inputs, if set, are tried instead. A claim on graphs gets the incidence graph
	// of a hypergraph. One on hypergraphs takes a bipartite graph as an incidence
	// graph, both ways round, and any other graph as its edges.
	Inputs iter.Seq[*format.Document]
}

// Report is the outcome of a run.
type Report struct {
	// Cases is how many inputs were tried, and Relevant how many of those met the
	// hypothesis. A claim with none is untested.
	Cases, Relevant int

	// TooLarge is how many of the Cases were passed over: for the Largest of the
	// claim, or as too costly for the quantifiers of a formula. An exhaustive run
	// comes to those above Largest last, and stops counting them at 100,000.
	TooLarge int

	// Input is the first that failed, as it was given.
	Input *format.Document

	// Counterexample is nil unless the claim is false. But for
	// [ErrUnshrinkable] it is shrunk, with its vertices and edges renamed v1, v2, …
	// and e1, e2, …. Reason is the claim's error on it.
	Counterexample *format.Document
	Reason         error

	// Smallest says that every input with fewer vertices and edges in all was
	// tried; for a graph, with fewer vertices.
	Smallest bool
}

// Run tries a claim until it fails or the inputs end. If ctx ends first, Run
// returns the report so far with the error of ctx.
func Run(ctx context.Context, claim Claim, options Options) (Report, error) {
	var report Report
	if (claim.Hypergraph == nil) == (claim.Graph == nil) {
		return report, errors.New("a claim needs exactly one of its two functions")
	}
	if options.MaxSize < 0 || options.MaxSize > 64 {
		return report, errors.New("the size of the inputs can be at most 64")
	}
	if options.Exhaustive && options.MaxSize == 0 {
		return report, errors.New("an exhaustive run needs a MaxSize")
	}
	for input := range options.inputs(claim) {
		if err := ctx.Err(); err != nil {
			return report, err
		}
		d, err := claim.tryEach(claim.readings(input))
		report.Cases++
		if errors.Is(err, errTooLarge) {
			report.TooLarge++
		}
		if !errors.Is(err, ErrVacuous) {
			report.Relevant++
		}
		if refutes(err) {
			report.Input, report.Counterexample, report.Reason = input, d, err
			break
		}
	}
	if report.Counterexample != nil && !errors.Is(report.Reason, ErrUnshrinkable) {
		claim.shrink(ctx, &report)
		// An exhaustive run has already tried every graph of fewer vertices.
		triedSmaller := options.Exhaustive && options.Inputs == nil && claim.Graph != nil && report.TooLarge == 0
		report.Smallest = report.Smallest || triedSmaller
	}
	return report, nil
}

func refutes(err error) bool { return err != nil && !errors.Is(err, ErrVacuous) }

// tryEach tries the forms of one input that readings gives. It returns the first that fails, with its verdict. If none
// does, the input is too large if any form is, and vacuous if all are.
func (c Claim) tryEach(readings []*format.Document) (failed *format.Document, verdict error) {
	verdict = ErrVacuous
	for _, d := range readings {
		err := c.try(d)
		switch {
		case refutes(err):
			return d, err
		case errors.Is(err, errTooLarge), err == nil && verdict == ErrVacuous:
			verdict = err
		}
	}
	return nil, verdict
}

func (c Claim) try(d *format.Document) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v", r)
		}
	}()
	switch {
	case c.tooLarge(d):
		return errTooLarge
	case c.Graph != nil:
		return c.Graph(d.Graph)
	}
	return c.Hypergraph(d.Hypergraph)
}

// Format returns a format that holds all of the counterexample and is detected
// by its content, or "" if there is no counterexample.
func (r Report) Format() format.Format {
	if r.Counterexample == nil {
		return ""
	}
	h := r.Counterexample.Hypergraph
	if h == nil {
		return format.DIMACS
	}
	for v := range h.NumVertices() {
		if len(h.EdgesOf(v)) == 0 {
			return format.PACE
		}
	}
	return format.HyperBench
}

// Test runs a claim, and fails t if it is false or untested. It logs how many
// inputs were too large, if any.
func Test(t testing.TB, claim Claim, options Options) {
	t.Helper()
	report, err := Run(t.Context(), claim, options)
	if report.TooLarge > 0 {
		t.Logf("%s passed over %d of %d inputs as too large", claim.Name, report.TooLarge, report.Cases)
	}
	switch {
	case err != nil:
		t.Errorf("%s: %v", claim.Name, err)
	case report.Counterexample != nil:
		var text strings.Builder
		_, _ = format.Write(&text, report.Counterexample, report.Format()) // to memory, in a format that fits
		t.Errorf("%s is false: %v\n%s", claim.Name, report.Reason, &text)
	case report.Relevant == 0:
		t.Errorf("%s is untested: none of %d inputs met its hypothesis", claim.Name, report.Cases)
	}
}
