package rows

import "slices"

// Preorder lists the nodes of a forest, each before its children, with their
// depths. A root has the parent -1.
func Preorder(parents []int32) (order, depth []int32) {
	n := int32(len(parents))
	shifted := make([]int32, n)
	for i, parent := range parents {
		shifted[i] = parent + 1
	}
	children := FromPairs(n+1, shifted, Identity(n))
	for stack := [][2]int32{{-1, -1}}; len(stack) > 0; {
		node, level := stack[len(stack)-1][0], stack[len(stack)-1][1]
		stack = stack[:len(stack)-1]
		if node >= 0 {
			order, depth = append(order, node), append(depth, level)
		}
		for _, child := range slices.Backward(children.Row(node + 1)) {
			stack = append(stack, [2]int32{child, level + 1})
		}
	}
	return order, depth
}
