package cli

// This file gathers the loops that the page of a schema holds.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/cmd/internal/draw"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/names"
)

// These bound the size of the page, and the time that it takes.
const (
	maxWithRoutes = 400 // forks on the page, and as many shortcuts
	maxOthers     = 700 // tame loops on the page, and as many wild ones
	maxForATable  = 3   // tame loops, and as many wild ones
	maxExamined   = 100 // tame and wild loops of one table
	tableShare    = 20  // one table takes at most the time divided by this
)

// listKinds has the order of the lists in an entry.
var listKinds = []schema.LoopKind{schema.Fork, schema.Shortcut, schema.Wild, schema.Tame}

func listOf(entry *draw.Entry, kind schema.LoopKind) *draw.List {
	return &entry.Lists[slices.Index(listKinds, kind)]
}

type cataloguer struct {
	draw.Catalog
	in     *report.Input
	whole  *draw.Entry
	tables []draw.Entry
	index  map[string]int // of each loop in Loops
	count  map[schema.LoopKind]int
}

func catalogOf(in *report.Input, timeout time.Duration) *draw.Catalog {
	_, model := in.Schema()
	c := &cataloguer{in: in, index: map[string]int{}, count: map[schema.LoopKind]int{}}
	c.SQL = model.AuditSQL
	c.Entries = []draw.Entry{newEntry("All tables")}
	for e := range in.Hypergraph.NumEdges() {
		c.Entries = append(c.Entries, newEntry(names.Printable(in.Hypergraph.EdgeName(e))))
	}
	c.whole, c.tables = &c.Entries[0], c.Entries[1:]

	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	c.addRoutes(ctx, timeout/3, schema.Fork)
	c.addRoutes(ctx, timeout/3, schema.Shortcut)
	c.addOthers(ctx, timeout/3, c.whole, loops.Through{})
	for e := range c.tables {
		c.addOthers(ctx, timeout/tableShare, &c.tables[e], loops.Through{Edges: []int32{int32(e)}})
	}
	slices.SortStableFunc(c.tables, func(a, b draw.Entry) int {
		mostFirst := slices.CompareFunc(b.Lists, a.Lists, func(x, y draw.List) int { return x.Len() - y.Len() })
		return cmp.Or(mostFirst, cmp.Compare(a.Name, b.Name))
	})
	return &c.Catalog
}

func newEntry(name string) draw.Entry {
	entry := draw.Entry{Name: name}
	for _, kind := range listKinds {
		entry.Lists = append(entry.Lists, draw.List{Kind: kind})
	}
	return entry
}

// add puts a loop on a list, and reports whether the page has room for it.
func (c *cataloguer) add(list *[]int, l *schema.Loop) bool {
	key, limit := fmt.Sprint(l.Edges, l.Vertices), maxOthers
	if report.HasRoutes(l.Kind) { // its keys identify it, as pointers, whichever route comes first
		a, b := fmt.Sprint(l.Routes[0]), fmt.Sprint(l.Routes[1])
		key, limit = min(a, b)+max(a, b), maxWithRoutes
	}
	if _, held := c.index[key]; !held {
		if c.count[l.Kind] == limit {
			return false
		}
		c.index[key], c.Loops = len(c.Loops), append(c.Loops, l)
		c.count[l.Kind]++
	}
	*list = append(*list, c.index[key])
	return true
}

// addRoutes gives each table the forks, or shortcuts, that loops lists with --to and with --through.
func (c *cataloguer) addRoutes(ctx context.Context, timeout time.Duration, kind schema.LoopKind) {
	ctx, stop := context.WithTimeout(ctx, timeout)
	defer stop()
	_, model := c.in.Schema()
	q, all := loopQuestion{kinds: []schema.LoopKind{kind}}, listOf(c.whole, kind)
	for l := range q.loopsWithRoutes(ctx, model) {
		if !c.add(&all.Other, l) {
			stop()
			break
		}
		c.add(&listOf(&c.tables[l.To], kind).To, l)
		c.add(&listOf(&c.tables[l.From], kind).From, l)
	}
	all.Cut = ctx.Err() != nil
	if all.Len() == 0 && !all.Cut {
		return
	}
	// The routes of a pair through one table need not be the shortest of that pair, so each table has its own search.
	for e := range int32(len(c.tables)) {
		list := listOf(&c.tables[e], kind)
		q.through.Edges = []int32{e}
		if ctx.Err() == nil {
			for l := range q.loopsWithRoutes(ctx, model) {
				if l.From != e && !c.add(&list.Other, l) {
					list.Cut = true
				}
			}
		}
		list.Cut = list.Cut || ctx.Err() != nil
	}
}

// addOthers gives an entry its shortest tame and wild loops.
func (c *cataloguer) addOthers(ctx context.Context, timeout time.Duration, entry *draw.Entry, through loops.Through) {
	ctx, stop := context.WithTimeout(ctx, timeout)
	defer stop()
	if ctx.Err() == nil { // even a search that ends at once first builds its graph
		q, examined := loopQuestion{kinds: []schema.LoopKind{schema.Wild, schema.Tame}, through: through}, 0
		for l := range q.loops(ctx, c.in) {
			list := listOf(entry, l.Kind)
			if list.Len() == maxForATable || !c.add(&list.Other, l) {
				list.Cut = true
			}
			if examined++; examined == maxExamined {
				stop()
			}
		}
	}
	if ctx.Err() != nil {
		listOf(entry, schema.Wild).Cut, listOf(entry, schema.Tame).Cut = true, true
	}
}
