package format

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
	"github.com/nestpoint/nestpoint/internal/beside"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// An interner turns a stream of names into their ids, a batch at a time. Once there
// are many, one batch is interned in the background while the reader fills the next.
type interner struct {
	p      *parser
	batch  names.Batch
	handed int // the names in earlier batches
	bytes  int // the size of the table when last seen

	// The rest belongs to the task until resolve returns.
	task  beside.Task
	table *names.Table
	ids   []int32
	spare names.Batch
}

func (p *parser) newInterner() *interner {
	in := &interner{p: p, table: new(names.Table)}
	p.tasks = append(p.tasks, &in.task)
	return in
}

func (in *interner) len() int { return in.handed + in.batch.Len() }

func (in *interner) add(name []byte) {
	if int64(in.bytes)+int64(len(name)) > 3<<30 {
		in.p.fail(nil, "the names in the input take more than 3 GiB")
	}
	full := in.batch.Add(name)
	switch {
	case full && in.handed < in.p.longBatch:
		in.resolve()
	case in.batch.Len() >= in.p.longBatch || in.batch.Bytes() >= 1<<22:
		in.handOver()
	}
}

// handOver starts to intern the batch in the background.
func (in *interner) handOver() {
	in.p.checkSize(in.len())
	in.task.Wait()
	in.handed, in.bytes = in.len(), in.table.Bytes()+in.batch.Bytes()
	in.batch, in.spare = in.spare, in.batch
	in.task.Start(func() {
		// The reader keeps writing to the interner, so a batch within that would bounce between the cores.
		batch := in.spare
		in.intern(&batch)
		in.spare = batch
	})
}

func (in *interner) intern(batch *names.Batch) {
	in.ids = in.table.InternAll(batch, rows.Reserve(in.ids, batch.Len()))
	batch.Reset()
}

// resolve returns the id of each name that was added.
func (in *interner) resolve() []int32 {
	in.task.Wait()
	in.handed = in.len()
	in.intern(&in.batch)
	in.bytes = in.table.Bytes()
	return in.ids
}

// checkSize leaves room for the batch or the line that comes before the next check.
func (p *parser) checkSize(items int) {
	if items > maxIncidences/2 {
		p.fail(nil, fmt.Sprintf("the input has more than %s, which is the most that ids of 32 bits allow",
			english.Plural(maxIncidences/2, "incidence")))
	}
}

// edgeLists collects edges as lists of named vertices.
type edgeLists struct {
	*interner
	start []int32
}

func (p *parser) newEdgeLists() *edgeLists { return &edgeLists{p.newInterner(), []int32{0}} }

func (e *edgeLists) endEdge() {
	e.start = append(rows.Reserve(e.start, 1), int32(e.len()))
	e.p.checkSize(len(e.start))
}

func (e *edgeLists) members() rows.Rows { return rows.Rows{Start: e.start, Items: e.resolve()} }

func edgeTwice(name []byte) string { return "there is already an edge named " + textio.Excerpt(name) }

// deliverHypergraph delivers the edges in members. If edges is nil they are unnamed.
func (p *parser) deliverHypergraph(vertices, edges *names.Table, members rows.Rows) {
	p.deliver(p.hypergraphDocument(vertices, edges, members))
}

func (p *parser) hypergraphDocument(vertices, edges *names.Table, members rows.Rows) *Document {
	if edges == nil {
		edges = names.Numbered("e", members.Len())
	}
	p.warnOfLookAlikes(vertices)
	p.warnOfLookAlikes(edges)
	if repeats, first := members.Normalize(); repeats > 0 {
		p.warnFile("repeat", fmt.Sprintf("ignored %s within an edge, the first in edge %s",
			english.Plural(repeats, "repeated vertex"), textio.Excerpt(edges.Name(first))))
	}
	return &Document{Hypergraph: sealed.New[hypergraph.Hypergraph](store.NewHypergraph(vertices, edges, members))}
}

// deliverGraph delivers the graph that joins ends[2i] and ends[2i+1].
func (p *parser) deliverGraph(vertices *names.Table, ends []int32) {
	p.deliver(p.graphDocument(vertices, ends))
}

func (p *parser) graphDocument(vertices *names.Table, ends []int32) *Document {
	p.warnOfLookAlikes(vertices)
	g, repeats := store.GraphFromEnds(vertices, ends)
	if loops := (len(ends)-len(g.Adjacent().Items))/2 - repeats; loops > 0 {
		p.warnFile("loop", "ignored "+english.Plural(loops, "self-loop"))
	}
	if repeats > 0 {
		p.warnFile("repeat", "ignored "+english.Plural(repeats, "repeat")+" of an edge, in either direction")
	}
	return &Document{Graph: sealed.New[incidence.Graph](g)}
}

// warnOfLookAlikes points out two names that differ only in how a letter is
// encoded, or in spaces round them. They stay distinct.
func (p *parser) warnOfLookAlikes(table *names.Table) {
	if table.IsPlain() {
		return
	}
	for id := range table.Len() {
		name := table.Name(id)
		if normal := norm.NFKC.String(strings.TrimSpace(name)); normal != name {
			if _, exists := table.Lookup(normal); exists {
				p.warnFile("alike", fmt.Sprintf("the names %+q and %+q look alike, but were read as two", normal, name))
				return
			}
		}
	}
}
