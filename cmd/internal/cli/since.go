package cli

// This file reads what --since names, and compares each input with it.

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/cmd/internal/since"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/dburl"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// baseline is the older inputs. A loop of any of them is not new.
type baseline struct {
	label   string
	inputs  []*report.Input // without the empty ones
	options schema.Options  // what the flags say of the model of a schema
}

// readBaseline reads the paths as the inputs are read. The flags that choose the tables
// and joins of a schema are kept for baseline.models, as they apply to the names that the newer input has.
func (f *inputFlags) readBaseline(s *session, paths, args []string) (*baseline, error) {
	if slices.Contains(paths, "-") && (len(args) == 0 || slices.Contains(args, "-")) {
		return nil, usagef("standard input can be read only once")
	}
	b := &baseline{label: textio.Label(dburl.Shown(paths[0]))}
	if len(paths) > 1 {
		b.label += fmt.Sprintf(" and %d more", len(paths)-1)
	}
	f.stdin.s = s
	options := f.options
	b.options = schema.Options{
		Tables: options.Tables, ExcludeTables: options.ExcludeTables, IgnoreColumns: options.IgnoreColumns,
	}
	options.JoinOn, options.Tables, options.ExcludeTables, options.IgnoreColumns = "", nil, nil, nil
	for in, err := range input.Read(context.Background(), options, paths...) {
		err = f.showWarnings(s, in, err)
		if failure, failed := errors.AsType[*input.Error](err); failed {
			if failure.Empty() {
				s.say(textio.Label(failure.Name) + ": note: this has no table or edge, so it excuses no loop")
				continue
			}
			err = failure.Err
		}
		if err != nil {
			return nil, err
		}
		old := &report.Input{Input: in}
		if err := requireComparable(old); err != nil {
			return nil, err
		}
		if _, edges := old.Sizes(); edges > 0 {
			b.inputs = append(b.inputs, old)
		}
	}
	return b, nil
}

func requireComparable(in *report.Input) error {
	switch in.Kind {
	case input.Graph:
		return fmt.Errorf("%s is a graph, and --since is for schemas and hypergraphs; "+
			"--as hypergraph takes its edges as those of a hypergraph", in.Label())
	case input.Query:
		return fmt.Errorf("%s is a query, and --since is for schemas and hypergraphs", in.Label())
	}
	return nil
}

// A comparison is of one input with the baseline.
type comparison struct {
	in          *report.Input
	hypergraphs []*hypergraph.Hypergraph
	models      []*schema.Model // if the input is a schema

	changes map[*schema.Loop]since.Loop // what is new of each loop that was yielded
}

func (b *baseline) compare(in *report.Input) (*comparison, error) {
	if err := requireComparable(in); err != nil {
		return nil, err
	}
	c := &comparison{in: in, changes: map[*schema.Loop]since.Loop{}}
	for _, old := range b.inputs {
		if old.Kind != in.Kind {
			return nil, fmt.Errorf("%s is a %s and %s is a %s, so --since cannot compare them",
				in.Label(), in.Kind, old.Label(), old.Kind)
		}
		c.hypergraphs = append(c.hypergraphs, old.Hypergraph)
	}
	if tables, model := in.Schema(); model != nil {
		c.models = b.models(tables, model.JoinOn)
	}
	return c, nil
}

// newCycles returns a shortest cycle through each column, or vertex of an edge, that is newly looped. It returns none
// if ctx ends, which is the only error.
func (c *comparison) newCycles(ctx context.Context) (found []*schema.Loop) {
	var cycles []since.Loop
	if _, model := c.in.Schema(); model != nil {
		cycles, _ = since.Schema(ctx, model, c.models)
	} else {
		cycles, _ = since.Hypergraph(ctx, c.in.Hypergraph, c.hypergraphs)
	}
	for _, cycle := range cycles {
		l := c.in.LoopOf(cycle.Cycle)
		found, c.changes[l] = append(found, l), cycle
	}
	return found
}

// newLoops is loopQuestion.loops for the new ones.
func (c *comparison) newLoops(ctx context.Context, q loopQuestion) iter.Seq[*schema.Loop] {
	return func(yield func(*schema.Loop) bool) {
		if _, model := c.in.Schema(); model != nil {
			anywhere := loopQuestion{kinds: q.kinds}
			routes := since.CompareRoutes(ctx, model, c.models, anywhere.loopsWithRoutes)
			for l := range q.loopsWithRoutes(ctx, model) {
				if !routes.IsNew(l) {
					continue
				}
				c.changes[l] = since.Loop{Keys: routes.NewKeys(l)}
				if !yield(l) {
					return
				}
			}
		}
		if !q.wantsOthersOf(c.in) {
			return
		}
		for _, l := range c.newCycles(ctx) {
			if q.wantsOther(l) && q.runsThrough(l) && !yield(l) {
				return
			}
		}
	}
}

func (q loopQuestion) runsThrough(l *schema.Loop) bool {
	if len(q.through.Edges)+len(q.through.Vertices) == 0 {
		return true
	}
	return slices.ContainsFunc(q.through.Edges, func(e int32) bool { return slices.Contains(l.Edges, e) }) ||
		slices.ContainsFunc(q.through.Vertices, func(v int32) bool { return slices.Contains(l.Vertices, v) })
}

// models builds the older schemas with the names, flags and kind of joins that the input has. Left to its own default,
// one without keys would be joined on names, and have loops that no key ever closed.
func (b *baseline) models(now *schema.Schema, joinOn schema.JoinOn) (models []*schema.Model) {
	options := b.options
	options.JoinOn = joinOn
	for _, old := range b.inputs {
		tables, _ := old.Schema()
		// The options suited the input, so an error says that they leave no table here.
		if model, err := since.Renamed(tables, now).Model(options); err == nil {
			models = append(models, model)
		}
	}
	return models
}
