package format

import (
	"fmt"
	"slices"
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

// mentions turns a stream of names into their ids, a batch at a time. Once there
// are many, one batch is interned in the background while the reader fills the next.
type mentions struct {
	batch  names.Batch
	handed int // the names in earlier batches
	bytes  int // the size of the table when last seen

	// The rest belongs to the task until resolve returns.
	task  beside.Task
	table *names.Table
	ids   []int32
	spare names.Batch
}

func newMentions() *mentions { return &mentions{table: new(names.Table)} }

func (m *mentions) len() int { return m.handed + m.batch.Len() }

func (m *mentions) add(p *parser, name []byte) {
	if int64(m.bytes)+int64(len(name)) > 3<<30 {
		p.fail(nil, "the names in the input take more than 3 GiB")
	}
	full := m.batch.Add(name)
	switch {
	case full && m.handed < p.longBatch:
		m.resolve()
	case m.batch.Len() >= p.longBatch || m.batch.Bytes() >= 1<<22:
		m.handOver(p)
	}
}

// handOver starts to intern the batch in the background.
func (m *mentions) handOver(p *parser) {
	p.checkSize(m.len())
	if !slices.Contains(p.tasks, &m.task) {
		p.tasks = append(p.tasks, &m.task)
	}
	m.task.Wait()
	m.handed, m.bytes = m.len(), m.table.Bytes()+m.batch.Bytes()
	m.batch, m.spare = m.spare, m.batch
	m.task.Start(func() {
		// The reader writes to m all the time, so a batch within it would bounce between the cores.
		batch := m.spare
		m.intern(&batch)
		m.spare = batch
	})
}

func (m *mentions) intern(batch *names.Batch) {
	m.ids = m.table.InternAll(batch, rows.Reserve(m.ids, batch.Len()))
	batch.Reset()
}

// resolve returns the ids of all mentions so far.
func (m *mentions) resolve() []int32 {
	m.task.Wait()
	m.handed = m.len()
	m.intern(&m.batch)
	m.bytes = m.table.Bytes()
	return m.ids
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
	*mentions
	start []int32
}

func newEdgeLists() *edgeLists { return &edgeLists{newMentions(), []int32{0}} }

func (e *edgeLists) endEdge(p *parser) {
	e.start = append(rows.Reserve(e.start, 1), int32(e.len()))
	p.checkSize(len(e.start))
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
