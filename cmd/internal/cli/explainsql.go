package cli

import (
	"fmt"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/names"
)

// guarantees says what each class means for a database.
var guarantees = [...]string{
	hierarchy.Berge: "the joins form a tree, so there is just one way to join any two tables, " +
		"and any join of some of them can run in time linear in its input plus output.",
	hierarchy.Gamma: "every connected set of tables joins without ambiguity, " +
		"and any join of some of them can run in time linear in its input plus output.",
	hierarchy.Beta: "every set of the tables has a join tree, " +
		"so any join of some of them can run in time linear in its input plus output.",
	hierarchy.Alpha: "all the tables together have a join tree, " +
		"so their join can run in time linear in its input plus output; a join of only some of them may not.",
}

// loopMeanings says what a cycle at each level means for a database.
var loopMeanings = map[certificate.Property]string{
	certificate.BergeAcyclic: "There is more than one way to join these tables to each other.",
	certificate.GammaAcyclic: "There is more than one way to join these tables to each other, " +
		"and the ways can give different rows.",
	certificate.BetaAcyclic: "A query that joins these tables all the way round has no join tree, " +
		"so even its best order of pairwise joins can build far more rows than it reads or returns.",
	certificate.AlphaAcyclic: "The join of all the tables has no join tree, " +
		"so even its best order of pairwise joins can build far more rows than it reads or returns.",
}

func classWords(class hierarchy.Class) string {
	return [...]string{"Berge-acyclic", "γ-acyclic", "β-acyclic", "α-acyclic", "cyclic"}[class]
}

// inTermsOfTables explains the verdict on a schema or a query.
func (e explanation) inTermsOfTables() {
	class := hierarchy.Classify(e.in.Hypergraph)
	if cycle := e.c.Cycle; cycle != nil {
		n := len(cycle.Edges)
		e.paragraph(fmt.Sprintf("These joins form a loop of %s:", english.Plural(n, "table")))
		e.ring(n, func(i int) string {
			return names.Printable(e.in.Join(cycle.Vertices[i], cycle.Edges[i], cycle.Edges[(i+1)%n]))
		})
	} else if !e.c.Holds || e.full || e.c.JoinTree != nil {
		e.proof()
	}
	if !e.c.Holds {
		e.paragraph(loopMeanings[e.c.Property])
	}
	if class != hierarchy.Cyclic {
		e.paragraph("Its strongest class is " + classWords(class) + ": " + guarantees[class])
	}
}
