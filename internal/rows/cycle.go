package rows

import "slices"

// NormalCycle turns a cycle to start at its least id and go on to the lesser
// neighbour, so that it reads in the order of the input.
func NormalCycle(cycle []int32) []int32 {
	first := slices.Index(cycle, slices.Min(cycle))
	cycle = append(append(Room(len(cycle)), cycle[first:]...), cycle[:first]...)
	if cycle[1] > cycle[len(cycle)-1] {
		slices.Reverse(cycle[1:])
	}
	return cycle
}

// SplitCycle divides a cycle in the incidence graph of a hypergraph with n
// vertices into its vertices and edges, so that vertices[i] lies in edges[i]
// and the edge after it. The least edge comes first.
func SplitCycle(cycle []int32, n int32) (vertices, edges []int32) {
	first := -1
	for i, node := range cycle {
		if node >= n && (first < 0 || node < cycle[first]) {
			first = i
		}
	}
	size, step := len(cycle), 1
	if cycle[(first+2)%size] > cycle[(first+size-2)%size] {
		step = size - 1
	}
	onward := func(at int) int { // (at + step) % size, without the division
		if at >= size-step {
			return at + step - size
		}
		return at + step
	}
	vertices, edges = Zeros(size/2), Zeros(size/2)
	for i, at := 0, first; i < size/2; i++ {
		edges[i] = cycle[at] - n
		at = onward(at)
		vertices[i] = cycle[at]
		at = onward(at)
	}
	return vertices, edges
}
