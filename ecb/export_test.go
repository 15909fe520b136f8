package ecb

import "github.com/nestpoint/nestpoint/ecb/internal/search"

// EachPlainNode passes X, WS(X) and AWS(X) for every node of the plain recursion.
func EachPlainNode(g *search.Graph, visit func(x, ws, aws []int32)) {
	enumerate(g, func(n node) { visit(n.solution, n.weakSimplicial, n.addable) })
}
