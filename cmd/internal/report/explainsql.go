package report

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/belim/loops"
	"github.com/nestpoint/nestpoint/cmd/internal/draw"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

// A join on only some of the shared columns has another hypergraph, which can be cyclic.
const anyJoinIsFast = "any of the tables can be joined, on all the join columns that they share, " +
	"in time linear in input plus output."

// guarantees says what each class means for a database. None promises a single way to join two
// tables, as two keys to one table share a vertex.
var guarantees = [...]string{
	hierarchy.Berge: "the tables and their join columns form no cycle at all, so " + anyJoinIsFast,
	hierarchy.Gamma: "the tables form no γ-cycle and every set of them has a join tree, so " + anyJoinIsFast,
	hierarchy.Beta:  "every set of the tables has a join tree, so " + anyJoinIsFast,
	hierarchy.Alpha: "all the tables together have a join tree, " +
		"so their join can run in time linear in its input plus output; a join of only some of them may not.",
}

const mayBlowUp = "even its best order of pairwise joins may build far more rows than it reads or returns."

// loopMeanings says what a cycle at each level means for a database, whatever its unique keys.
var loopMeanings = map[certificate.Property]string{
	certificate.BergeAcyclic: "These tables are linked by more than one join column. " +
		"A composite key is enough for that, and it need not make a join slow.",
	certificate.GammaAcyclic: "There is more than one route between these tables, and the routes may disagree.",
	certificate.BetaAcyclic: "A join of just these tables has no join tree. " +
		"Unless unique keys tame it, which --schema would tell, " + mayBlowUp,
	certificate.AlphaAcyclic: "The join of all the tables has no join tree. Unless unique keys bound it, " + mayBlowUp,
}

func classWords(class hierarchy.Class) string {
	return [...]string{"Berge-acyclic", "γ-acyclic", "β-acyclic", "α-acyclic", "cyclic"}[class]
}

// inTermsOfTables explains the verdict on a schema or a query.
func (e explanation) inTermsOfTables(c *certificate.Certificate) {
	class := hierarchy.Classify(e.in.Hypergraph)
	switch cycle := c.Cycle; {
	case cycle != nil:
		l := e.in.shownLoop(cycle, c.Property)
		if l.Kind == schema.Fork {
			e.heading(fmt.Sprintf("These keys form a fork from %s to %s:", e.edge(l.From), e.edge(l.To)))
		} else {
			e.heading(fmt.Sprintf("These joins form a %s of %s:", kindNoun(l.Kind),
				english.Plural(len(l.Edges), "table")))
		}
		e.drawLoop(l)
		e.passages(aboutLoop(e.in, cycle, c.Property))
		e.passages(extentOfLoops(e.in, c))
	case !c.Holds:
		e.proof(c)
		e.paragraph(loopMeanings[c.Property])
	case e.full || c.JoinTree != nil:
		e.proof(c)
	}
	if class != hierarchy.Cyclic {
		e.paragraph("Its strongest class is " + classWords(class) + ": " + guarantees[class])
	}
}

// shownLoop returns the cycle that refutes a property. Only a β-cycle has a kind.
func (in *Input) shownLoop(cycle *certificate.Cycle, refuted certificate.Property) *schema.Loop {
	if refuted != certificate.BetaAcyclic {
		return &schema.Loop{Vertices: cycle.Vertices, Edges: cycle.Edges}
	}
	return in.LoopOf(cycle)
}

// joins prints the ring of a loop of tables, and what else joins them.
func (e explanation) joins(l *schema.Loop) {
	e.ring(len(l.Edges), func(at, next int) string {
		v, left, right := l.Vertices[at], l.Edges[at], l.Edges[next]
		return names.Printable(e.in.Join(v, left, right)) + lineWords(e.in.JoinLines(v, left, right))
	})
	for _, join := range shorten(e, l.OtherJoins, 20, names.Printable) {
		e.fold("    and ", "         ", join)
	}
}

// lineWords returns "  (line 3)" or "  (lines 3, 5)", or "" for no line.
func lineWords(lines []int) string {
	numbers := make([]string, len(lines))
	for i, line := range lines {
		numbers[i] = strconv.Itoa(line)
	}
	switch len(lines) {
	case 0:
		return ""
	case 1:
		return "  (line " + numbers[0] + ")"
	}
	return "  (lines " + strings.Join(numbers, ", ") + ")"
}

func (e explanation) passages(passages []draw.Passage) {
	for _, p := range passages {
		e.paragraph(p.Text)
		if len(p.Lines) > 0 {
			fmt.Fprintln(e.w)
		}
		for _, line := range shorten(e, p.Lines, 20, func(line string) string { return line }) {
			e.fold("    ", "      ", line)
		}
	}
}

// aboutLoop returns what the text and the page say under the joins of a loop.
func aboutLoop(in *Input, cycle *certificate.Cycle, refuted certificate.Property) []draw.Passage {
	l := in.shownLoop(cycle, refuted)
	if l.Kind == schema.Fork {
		return aboutFork(in, l)
	}
	passages := indirectJoins(in, cycle)
	isWithin := func(e int32) bool { return strings.Contains(in.Hypergraph.EdgeName(e), "/") }
	if in.Kind == input.Query && slices.ContainsFunc(cycle.Edges, isWithin) {
		passages = append(passages, draw.Passage{Text: "The table r within a view, WITH item or subquery v is " +
			"written v/r."})
	}
	if l.Kind == "" {
		return append(passages, draw.Passage{Text: loopMeanings[refuted]})
	}
	if bound := in.BoundedBy(cycle.Edges); bound != nil {
		return append(passages, planOf(in, bound))
	}
	return append(passages, draw.Passage{Text: kindMeanings[l.Kind]})
}

// aboutFork calls a fork bounded only if the plan keeps to its routes, which are all that is shown of it.
func aboutFork(in *Input, fork *schema.Loop) []draw.Passage {
	passages := []draw.Passage{{Text: kindMeanings[schema.Fork]}}
	bound := in.BoundedBy(fork.Edges)
	if bound == nil {
		return passages
	}
	table, shown := in.Hypergraph.EdgeName, map[string]bool{}
	for _, key := range slices.Concat(fork.Routes[:]...) {
		for i, column := range key.Columns {
			shown[table(key.From)+"."+column+" = "+table(key.To)+"."+key.TargetColumns[i]] = true
		}
	}
	for _, lookup := range bound.Lookups {
		if slices.ContainsFunc(lookup.On, func(condition string) bool { return !shown[condition] }) {
			return passages
		}
	}
	return append(passages, draw.Passage{Text: fmt.Sprintf("This loop is bounded by %s. Its keys are lookups that "+
		"find one row each, so its join has no more rows than that table.", names.Quote(table(bound.Start)))})
}

// indirectJoins shows the tables through which those of a loop meet, if there are any.
func indirectJoins(in *Input, cycle *certificate.Cycle) []draw.Passage {
	var routes []string
	for i, v := range cycle.Vertices {
		if route := in.Route(v, cycle.Edges[i], cycle.Edges[(i+1)%len(cycle.Edges)]); route != "" {
			routes = append(routes, names.Printable(route))
		}
	}
	text := "One of these joins is not a foreign key itself. Its columns meet through another table:"
	switch {
	case len(routes) == 0:
		return nil
	case len(routes) == len(cycle.Vertices):
		text = "None of these joins is a foreign key itself. Their columns meet through other tables:"
	case len(routes) > 1:
		text = fmt.Sprintf("Of these joins, %d are not foreign keys themselves. "+
			"Their columns meet through other tables:", len(routes))
	}
	return []draw.Passage{{Text: text, Lines: routes}}
}

func planOf(in *Input, bound *schema.Bound) draw.Passage {
	start := names.Quote(in.Hypergraph.EdgeName(bound.Start))
	p := draw.Passage{Text: fmt.Sprintf("This loop is bounded by %s. Start from that table and look up the rest "+
		"by unique keys, and no step has more rows than the start:", start)}
	for _, lookup := range bound.Lookups {
		table := names.Quote(in.Hypergraph.EdgeName(lookup.Table))
		p.Lines = append(p.Lines, table+" on "+names.Printable(lookup.On[0]))
		for _, condition := range lookup.On[1:] {
			p.Lines = append(p.Lines, "  and "+names.Printable(condition))
		}
	}
	return p
}

// extentOfLoops says how much of a schema lies on β-cycles. The verdict does not wait long for that.
func extentOfLoops(in *Input, c *certificate.Certificate) []draw.Passage {
	if in.Kind != input.Schema || c.Property != certificate.BetaAcyclic {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	found, err := loops.Find(ctx, in.Hypergraph)
	if err != nil {
		return []draw.Passage{{Text: "There may be other loops; finding them all took too long."}}
	}
	tangles, looped, largest := found.Tangles(), 0, 0
	for _, tangle := range tangles {
		looped, largest = looped+len(tangle), max(largest, len(tangle))
	}
	tables := english.Plural(in.Hypergraph.NumEdges(), "table")
	text := fmt.Sprintf("In all, %s of the %s lie on loops", english.Thousands(fmt.Sprint(looped)), tables)
	if looped == int(in.Hypergraph.NumEdges()) {
		text = "All " + tables + " lie on loops"
	}
	if len(tangles) > 1 {
		text += fmt.Sprintf(", in %d separate groups; the largest has %s", len(tangles),
			english.Plural(largest, "table"))
	}
	return []draw.Passage{{Text: text + ". The command \"nestpoint loops\" lists the loops by kind."}}
}
