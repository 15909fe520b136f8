package cli

// This file finds the loops of any kind of input, for loops, check and draw.

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// A loopQuestion says which loops are wanted.
type loopQuestion struct {
	kinds   []schema.LoopKind // they count only if the input has keys
	through loops.Through
	to      []int32 // narrows the forks and shortcuts
}

// loops yields the forks, then the shortcuts, and then the other loops, shortest first. It ends early if ctx does.
func (q loopQuestion) loops(ctx context.Context, in *report.Input) iter.Seq[*schema.Loop] {
	_, model := in.Schema()
	return concat(q.loopsWithRoutes(ctx, model), q.otherLoops(ctx, in))
}

// loopsWithRoutes yields the forks and shortcuts. The model is nil for an input that is no schema, which has none.
func (q loopQuestion) loopsWithRoutes(ctx context.Context, model *schema.Model) iter.Seq[*schema.Loop] {
	scope := schema.Scope{To: q.to, Edges: q.through.Edges, Vertices: q.through.Vertices}
	var searches []iter.Seq[*schema.Loop]
	if model != nil && slices.Contains(q.kinds, schema.Fork) {
		searches = append(searches, model.Forks(ctx, scope))
	}
	if model != nil && slices.Contains(q.kinds, schema.Shortcut) {
		searches = append(searches, model.Shortcuts(ctx, scope))
	}
	return concat(searches...)
}

func (q loopQuestion) otherLoops(ctx context.Context, in *report.Input) iter.Seq[*schema.Loop] {
	return func(yield func(*schema.Loop) bool) {
		switch {
		case in.Graph != nil:
			for hole := range loops.Holes(ctx, in.Graph, q.through.Vertices...) {
				if !yield(&schema.Loop{Vertices: hole}) {
					return
				}
			}
		case q.wantsOthersOf(in):
			for cycle := range loops.Cycles(ctx, in.Hypergraph, q.through) {
				if l := in.LoopOf(cycle); q.wantsOther(l) && !yield(l) {
					return
				}
			}
		}
	}
}

func concat[T any](all ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, items := range all {
			for item := range items {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// wantsOthersOf reports whether a loop of the input that has no routes could be wanted.
func (q loopQuestion) wantsOthersOf(in *report.Input) bool {
	return !in.HasKeys() || slices.Contains(q.kinds, schema.Tame) || slices.Contains(q.kinds, schema.Wild)
}

// wantsOther reports whether a β-cycle is wanted. One that is a fork is not: loopsWithRoutes lists those, one for each
// pair of tables.
func (q loopQuestion) wantsOther(l *schema.Loop) bool {
	return l.Kind == "" || l.Kind != schema.Fork && slices.Contains(q.kinds, l.Kind)
}

// cycleToShow returns a fork, or else a wild loop if one is found quickly, or else the given cycle.
func cycleToShow(in *report.Input, given *certificate.Cycle) *certificate.Cycle {
	const maxTried = 2000 // this bound, unlike the time, gives the same answer on every machine
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if _, model := in.Schema(); model != nil {
		for fork := range model.Forks(ctx, schema.Scope{}) {
			return &certificate.Cycle{Vertices: fork.Vertices, Edges: fork.Edges}
		}
	}
	tried := 0
	for cycle := range loops.Cycles(ctx, in.Hypergraph, loops.Through{}) {
		if in.LoopOf(cycle).Kind == schema.Wild {
			return cycle
		}
		if tried++; tried == maxTried {
			break
		}
	}
	return given
}

// lookUp returns the edge and the vertex that have a name.
func lookUp(in *report.Input, name string) (through loops.Through, err error) {
	if in.Graph != nil {
		if v, ok := in.Graph.VertexID(name); ok {
			return loops.Through{Vertices: []int32{v}}, nil
		}
		return through, fmt.Errorf("%s has no vertex %q", in.Label(), name)
	}
	if v, ok := in.Hypergraph.VertexID(name); ok {
		through.Vertices = []int32{v}
	}
	e, err := edgeNamed(in, name)
	if err == nil {
		through.Edges = []int32{e}
	} else if through.Vertices == nil {
		return through, err
	}
	return through, nil
}

// edgeNamed returns an edge or table, or an error that suggests one.
func edgeNamed(in *report.Input, name string) (int32, error) {
	if e, ok := in.Hypergraph.EdgeID(name); ok {
		return e, nil
	}
	if !in.HasTables() {
		return 0, fmt.Errorf("%s has no edge or vertex %q", in.Label(), name)
	}
	var tables []string
	for e := range in.Hypergraph.NumEdges() {
		tables = append(tables, in.Hypergraph.EdgeName(e))
	}
	return 0, fmt.Errorf("%s has no table %q%s", in.Label(), name, suggest(name, tables))
}
