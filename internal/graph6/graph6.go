// Package graph6 has the bit packing of nauty's graph6 and sparse6 formats: six
// bits a byte, high bit first, each byte plus 63.
//
// Both start with the number of vertices n, in 1, 4 or 8 bytes. In graph6 the
// upper triangle of the adjacency matrix follows, column by column. In sparse6
// records follow, each of one bit and a vertex x: the bit advances the current
// vertex v, and then x either moves v up to x or gives the edge x, v. Reading and
// writing take time linear in the text.
package graph6

import "math/bits"

const bias = 63

// lowBits returns the last width bits of x.
func lowBits(x uint64, width int) uint64 { return x & (1<<width - 1) }

// FirstInvalid returns the place of the first byte that is not packed bits, or -1.
func FirstInvalid(text []byte) int {
	for i, c := range text {
		if c < bias || c > '~' {
			return i
		}
	}
	return -1
}

// Order reads the number of vertices that starts valid text.
func Order(text []byte) (n int64, rest []byte, ok bool) {
	from, to := 0, 1
	if len(text) > 0 && text[0] == '~' {
		from, to = 1, 4
		if len(text) > 1 && text[1] == '~' {
			from, to = 2, 8
		}
	}
	if len(text) < to {
		return 0, nil, false
	}
	for _, c := range text[from:to] {
		n = n<<6 | int64(c-bias)
	}
	return n, text[to:], true
}

// DenseLength returns how many bytes follow the order in graph6.
func DenseLength(n int64) int64 {
	n = min(n, 1<<31)
	return (n*(n-1)/2 + 5) / 6
}

// IsDense reports whether a line is one whole graph in graph6.
func IsDense(line []byte) bool {
	n, rest, ok := Order(line)
	if !ok || FirstInvalid(line) >= 0 || int64(len(rest)) != DenseLength(n) {
		return false
	}
	padding := 6*int64(len(rest)) - int64(n)*(int64(n)-1)/2 // bits, which must be zero
	return padding == 0 || lowBits(uint64(rest[len(rest)-1]-bias), int(padding)) == 0
}

// DenseEdges yields the edges in the upper triangle of a graph6 body.
func DenseEdges(n int32, body []byte, edge func(u, v int32)) {
	column, start := int64(1), int64(0) // the column, and the bit at which it starts
	for i, c := range body {
		for group := c - bias; group != 0; {
			top := bits.Len8(group) - 1
			group &^= 1 << top
			at := int64(6*i + 5 - top)
			for at >= start+column {
				start, column = start+column, column+1
			}
			if column < int64(n) {
				edge(int32(at-start), int32(column))
			}
		}
	}
}

// Small decodes a graph6 line of up to 62 vertices into neighbourhoods, without
// allocating. It reports false for any other line.
func Small(line []byte, neighbors *[64]uint64) (n int, ok bool) {
	if !IsDense(line) || line[0] == '~' {
		return 0, false
	}
	n = int(line[0] - bias)
	clear(neighbors[:n])
	DenseEdges(int32(n), line[1:], func(u, v int32) {
		neighbors[u&63] |= 1 << (v & 63) // the masks spare the checks of range
		neighbors[v&63] |= 1 << (u & 63)
	})
	return n, true
}

// SparseEdges yields the edges of a sparse6 body, loops and repeats included.
func SparseEdges(n int32, body []byte, edge func(u, v int32)) {
	width := idWidth(n)
	var buffer uint64
	have, v := 0, int64(0)
	for _, c := range body {
		buffer, have = buffer<<6|uint64(c-bias), have+6
		for have > width {
			have -= width + 1
			v += int64(lowBits(buffer>>(have+width), 1))
			x := int64(lowBits(buffer>>have, width))
			switch {
			case v >= int64(n):
				return
			case x > v:
				v = x
			default:
				edge(int32(x), int32(v))
			}
		}
	}
}

func idWidth(n int32) int { return bits.Len32(uint32(max(n, 1) - 1)) }

// Packer collects bits into text.
type Packer struct {
	Text []byte
	used int // bits of the last byte; 0 if it is full
}

// Put appends the low width bits of x.
func (p *Packer) Put(x int64, width int) {
	for width--; width >= 0; width-- {
		if p.used == 0 {
			p.Text = append(p.Text, bias)
		}
		p.Text[len(p.Text)-1] += byte(x>>width&1) << (5 - p.used)
		p.used = (p.used + 1) % 6
	}
}

// PutOrder appends the number of vertices, which comes first.
func (p *Packer) PutOrder(n int32) {
	switch {
	case n <= 62:
		p.Put(int64(n), 6)
	case n <= 258047:
		p.Text = append(p.Text, '~')
		p.Put(int64(n), 18)
	default:
		p.Text = append(p.Text, "~~"...)
		p.Put(int64(n), 36)
	}
}

// PutDense appends a graph6 body. earlier gives the increasing neighbours below a vertex.
func (p *Packer) PutDense(n int32, earlier func(v int32) []int32) {
	start := len(p.Text)
	for range DenseLength(int64(n)) {
		p.Text = append(p.Text, bias)
	}
	for v := range int64(n) {
		for _, u := range earlier(int32(v)) {
			at := v*(v-1)/2 + int64(u)
			p.Text[start+int(at/6)] += 32 >> (at % 6)
		}
	}
}

// PutSparse is PutDense for sparse6.
func (p *Packer) PutSparse(n int32, earlier func(v int32) []int32) {
	width, at := idWidth(n), int32(0)
	for v := range n {
		for _, u := range earlier(v) {
			switch v {
			case at:
				p.Put(0, 1)
			case at + 1:
				p.Put(1, 1)
			default:
				p.Put(1, 1)
				p.Put(int64(v), width)
				p.Put(0, 1)
			}
			p.Put(int64(u), width)
			at = v
		}
	}
	// Padding is ones, unless those would read as a loop at the last vertex.
	if p.used > 0 && 6-p.used > width && at == n-2 && n == 1<<width {
		p.Put(0, 1)
	}
	p.Put(-1, (6-p.used)%6)
}
