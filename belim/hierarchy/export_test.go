package hierarchy

import "github.com/nestpoint/nestpoint/hypergraph"

// ClassifyAsLarge is Classify with the tests in the order that a large input gets.
func ClassifyAsLarge(h *hypergraph.Hypergraph) Class { return classify(h, 0) }
