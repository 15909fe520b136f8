package incidence

import (
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// Builder collects named vertices and edges. Ids follow the order of first
// mention. The zero value is ready to use.
type Builder struct {
	vertices names.Table
	ends     []int32
}

// AddVertex adds a vertex unless it exists, and returns its id. Only a vertex
// without neighbours needs it.
func (b *Builder) AddVertex(name string) int32 {
	v, _ := b.vertices.Intern(name)
	return v
}

// AddEdge joins two vertices, adding those that are new. A loop or a repeat
// adds no edge.
func (b *Builder) AddEdge(u, v string) {
	b.ends = append(b.ends, b.AddVertex(u), b.AddVertex(v))
}

// Build returns the graph and leaves b empty.
func (b *Builder) Build() *Graph {
	done := *b
	*b = Builder{}
	g, _ := store.GraphFromEnds(&done.vertices, done.ends)
	return sealed.New[Graph](g)
}
