// Package heap is a typed binary heap.
package heap

// Heap keeps its least item at Items[0].
type Heap[T any] struct {
	Items []T
	less  func(a, b T) bool
}

// New returns an empty heap.
func New[T any](less func(a, b T) bool) *Heap[T] { return &Heap[T]{less: less} }

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.Items) }

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	i := len(h.Items)
	h.Items = append(h.Items, item)
	for ; i > 0 && h.less(item, h.Items[(i-1)/2]); i = (i - 1) / 2 {
		h.Items[i] = h.Items[(i-1)/2]
	}
	h.Items[i] = item
}

// Pop removes and returns the least item.
func (h *Heap[T]) Pop() T {
	n := len(h.Items) - 1
	least, item := h.Items[0], h.Items[n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h.less(h.Items[child+1], h.Items[child]) {
			child++
		}
		if !h.less(h.Items[child], item) {
			break
		}
		h.Items[i] = h.Items[child]
	}
	h.Items[i] = item
	h.Items = h.Items[:n]
	return least
}
