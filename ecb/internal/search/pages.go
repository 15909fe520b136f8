package search

// This file is the two questions of ECB over one side, for 64 edges at a time, in
// a state of any depth. It serves inputs whose incidence matrix is small as bits.
// A page of that matrix has a word for each vertex: which of 64 edges hold it.

import "slices"

// pageMatrix is the incidence matrix, page by page.
type pageMatrix struct {
	words       []uint64
	first, each int32 // the first fixed vertex, and their number
}

func newPageMatrix(g *Graph) *pageMatrix {
	m := &pageMatrix{first: g.Elements(), each: g.adjacent.Len() - g.Elements()}
	m.words = make([]uint64, g.pageCount()*int(m.each))
	for edge := range g.Elements() {
		for _, u := range g.adjacent.Row(edge) {
			m.page(edge >> 6)[u-m.first] |= only(int(edge))
		}
	}
	return m
}

func (g *Graph) pageCount() int { return int(g.Elements()+63) / 64 }

func (m *pageMatrix) page(i int32) []uint64 { return m.words[int(i)*int(m.each):][:m.each] }

// meeting returns the edges of a page that hold one of the vertices, which count
// from the first fixed one.
func meeting(page []uint64, vertices []int32) (edges uint64) {
	for _, u := range vertices {
		edges |= page[u]
	}
	return edges
}

// pagedUpdate is what a state needs to work by pages.
type pagedUpdate struct {
	matrix *pageMatrix
	always bool // even where the lists are cheaper

	// Pairs of lists of vertices. An edge that meets both of a pair is spoiled.
	pairs []int32
	ends  []int
	apart []int32

	// The vertices by degree of those edges of WS that a question has needed so far.
	chains []chain
	links  []uint64
	spare  []uint64
}

type chain struct {
	start, end int // in links
}

// pagesAreCheaper compares the two ways to find what the addable v spoils.
func (s *state) pagesAreCheaper(v int32) bool {
	own, byLists := s.adjacent.Row(v), 0
	for _, u := range own {
		byLists += len(s.adjacent.Row(u))
	}
	return s.pages.always || len(s.x)*s.pageCount() < 2*byLists
}

// spoilByPages removes from WS and AWS what the addable v spoils: for each z in X,
// the edges that meet both v∖z and z∖v.
func (s *state) spoilByPages(v int32) {
	p := s.pages
	p.pairs, p.ends, p.apart = p.pairs[:0], p.ends[:0], p.apart[:0]
	for _, step := range s.steps[1 : len(s.steps)-1] {
		z, start := step.vertex, len(p.pairs)
		p.pairs = s.appendOutside(p.pairs, v, z)
		if len(p.pairs)-start == len(s.adjacent.Row(v)) {
			// All that are disjoint from v pair with the same list, so one pair serves.
			p.pairs, p.apart = p.pairs[:start], s.appendOutside(p.apart, z, v)
			continue
		}
		p.ends = append(p.ends, len(p.pairs))
		p.pairs = s.appendOutside(p.pairs, z, v)
		p.ends = append(p.ends, len(p.pairs))
	}
	if len(p.apart) > 0 {
		for _, u := range s.adjacent.Row(v) {
			p.pairs = append(p.pairs, u-p.matrix.first)
		}
		p.ends = append(p.ends, len(p.pairs), len(p.pairs)+len(p.apart))
		p.pairs = append(p.pairs, p.apart...)
	}
	for i := range int32(s.pageCount()) {
		good := s.aws.word(i) | s.ws.word(i)
		page, left, start := p.matrix.page(i), good, 0
		for j := 0; j < len(p.ends) && left != 0; j += 2 {
			if met := left & meeting(page, p.pairs[start:p.ends[j]]); met != 0 {
				left &^= met & meeting(page, p.pairs[p.ends[j]:p.ends[j+1]])
			}
			start = p.ends[j+1]
		}
		if left != good {
			s.spoil(i, good&^left)
		}
	}
}

// appendOutside appends the vertices of edge that other lacks, as places in a page.
func (s *state) appendOutside(vertices []int32, edge, other int32) []int32 {
	m, row, n := s.pages.matrix, s.adjacent.Row(edge), len(vertices)
	page := m.page(other >> 6)
	vertices = slices.Grow(vertices, len(row))[:n+len(row)]
	first, bit := m.first, only(int(other))
	for _, u := range row {
		vertices[n] = u - first
		n += isEmpty(page[u-first] & bit) // keeps it, with no branch to mispredict
	}
	return vertices[:n]
}

// nextChildByPages is nextChild. It finds the children of one page together.
func (s *state) nextChildByPages() int32 {
	top := s.top()
	s.pages.chains, s.pages.links = s.pages.chains[:0], s.pages.links[:0]
	for top.found == 0 {
		v := s.aws.before(top.cursor)
		if v < 0 {
			return -1
		}
		top.cursor = v &^ 63
		top.found = s.childrenIn(v>>6, s.aws.word(v>>6)&below(int(v&63)+1))
	}
	i := last(top.found)
	top.found &^= only(i)
	return top.cursor + int32(i)
}

// childrenIn returns those of the candidates, on page i, that spoil every larger
// edge of WS.
func (s *state) childrenIn(i int32, candidates uint64) uint64 {
	p, page := s.pages, s.pages.matrix.page(i)
	for rank, w := 0, s.top().vertex; w >= 64*i; rank, w = rank+1, s.ws.before(w) {
		smaller := candidates & below(int(min(w-64*i, 64)))
		if smaller == 0 {
			break
		}
		if rank == len(p.chains) {
			s.addChain(w)
		}
		candidates &^= smaller &^ spoilersOf(page, p.chain(rank))
	}
	return candidates
}

func (p *pagedUpdate) chain(i int) []uint64 { return p.links[p.chains[i].start:p.chains[i].end] }

func (s *state) addChain(w int32) {
	p, start := s.pages, len(s.pages.links)
	for _, u := range s.adjacent.Row(w) {
		p.links = append(p.links, s.byDegree(u)-uint64(p.matrix.first))
	}
	sortByDegree(p.links[start:], &p.spare)
	p.chains = append(p.chains, chain{start, len(p.links)})
}

// spoilersOf returns the edges of a page that hold a vertex of the chain and miss
// one of higher degree (Lemmas 14 and 16).
func spoilersOf(page, chain []uint64) (spoilers uint64) {
	var lower, upToHere, degree uint64
	for _, link := range chain {
		if link>>32 != degree {
			degree, lower = link>>32, upToHere
		}
		word := page[uint32(link)]
		spoilers |= lower &^ word
		upToHere |= word
	}
	return spoilers
}
