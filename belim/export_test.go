package belim

import (
	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
)

// CheckWithHubs is Check with hubs of small degree, and a core that counts as large from the given size.
func CheckWithHubs(h *hypergraph.Hypergraph, degree int32, large int) *certificate.Certificate {
	t := defaultTuning()
	t.hubDegree, t.large = degree, large
	return check(h, t)
}

// CheckGraphUnshortened is CheckGraph with the first hole for its answer, and any core taken for large.
func CheckGraphUnshortened(g *incidence.Graph) *certificate.Certificate {
	t := defaultTuning()
	t.shorteningBudget, t.large = -1, 0
	return checkGraph(g, t)
}
