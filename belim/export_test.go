package belim

import (
	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
)

// CheckWithHubs is Check with hubs of small degree.
func CheckWithHubs(h *hypergraph.Hypergraph, degree int32) *certificate.Certificate {
	t := defaultTuning()
	t.hubDegree = degree
	return check(h, t)
}

// CheckGraphUnshortened is CheckGraph with the first hole for its answer.
func CheckGraphUnshortened(g *incidence.Graph) *certificate.Certificate {
	t := defaultTuning()
	t.shorteningBudget = -1
	return checkGraph(g, t)
}
