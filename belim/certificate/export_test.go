package certificate

import (
	"io"

	"github.com/nestpoint/nestpoint/hypergraph"
)

// WriteInStretches is Write with short stretches, so that short lists go to two cores.
func (c *Certificate) WriteInStretches(w io.Writer, input string, h *hypergraph.Hypergraph, stretch int) error {
	return c.write(w, input, ofHypergraph(h), stretch)
}
