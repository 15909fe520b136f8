package hypergraph

import (
	"fmt"
	"strconv"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
)

// Builder collects named vertices and edges. Ids follow the order of first
// mention. The zero value is ready to use.
type Builder struct {
	vertices, edges names.Table
	members         rows.Rows
}

// AddVertex adds a vertex unless it exists, and returns its id. Only a vertex
// that lies in no edge needs it.
func (b *Builder) AddVertex(name string) int32 {
	v, _ := b.vertices.Intern(name)
	return v
}

// AddEdge adds an edge, and those of its vertices that are new. A vertex given
// twice counts once. An empty name stands for e1, e2, … by position. If the
// name, given or not, is taken, AddEdge returns an error and adds nothing.
func (b *Builder) AddEdge(name string, vertices ...string) error {
	if name == "" {
		name = "e" + strconv.Itoa(int(b.edges.Len())+1)
	}
	if _, added := b.edges.Intern(name); !added {
		return fmt.Errorf("there is already an edge named %q", name)
	}
	for _, v := range vertices {
		b.members.Items = append(b.members.Items, b.AddVertex(v))
	}
	b.members.EndRow()
	return nil
}

// Build returns the hypergraph and leaves b empty.
func (b *Builder) Build() *Hypergraph {
	done := *b
	*b = Builder{}
	done.members.Normalize()
	return sealed.New[Hypergraph](store.NewHypergraph(&done.vertices, &done.edges, done.members))
}

// New returns the hypergraph with n vertices, named v1, v2, …, and the given
// edges, named e1, e2, …. It panics if n is negative or an id is not in 0 … n-1.
func New(n int32, edges [][]int32) *Hypergraph {
	if n < 0 {
		panic(fmt.Sprintf("hypergraph.New: the number of vertices is %d", n))
	}
	var members rows.Rows
	for _, edge := range edges {
		for _, v := range edge {
			if v < 0 || v >= n {
				panic(fmt.Sprintf("hypergraph.New: vertex %d is not in 0 … %d", v, n-1))
			}
		}
		members.Items = append(members.Items, edge...)
		members.EndRow()
	}
	members.Normalize()
	vertexNames, edgeNames := names.Numbered("v", n), names.Numbered("e", members.Len())
	return sealed.New[Hypergraph](store.NewHypergraph(vertexNames, edgeNames, members))
}
