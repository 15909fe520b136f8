package draw

import (
	_ "embed" // for the page and the style
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/rows"
)

var (
	//go:embed figure.css
	figureStyle string
	//go:embed page.html
	pageTemplate string
	//go:embed catalog.html
	catalogTemplate string
	//go:embed catalog.css
	catalogStyle string
	//go:embed catalog.js
	catalogScript string
)

type page struct {
	*Subject
	Title       string
	FigureStyle template.CSS
	Levels      []level

	Ring, TallRing template.HTML
	RingCaption    string
	OtherJoins     []string

	Proof         card
	Cards         []card
	CatalogStyle  template.CSS
	CatalogScript template.JS

	Removed, Folded []string // the first names, and those behind a click
	MoreRemoved     int

	Matrix        template.HTML
	MatrixCaption string
	Steps         int
	LeastWidth    int // to which the matrix may shrink before it scrolls

	Tree        []branch
	TreeCaption string
}

type level struct {
	Name, Meaning    string
	Holds, Strongest bool
}

// branch is one line of the join tree.
type branch struct {
	Name, Parent, Shared string
	Depth                int
}

// inline frames a figure, whose text is escaped already, for the page.
func (f figure) inline() template.HTML {
	return template.HTML(fmt.Sprintf(`<svg class="figure" role="img" aria-label="%s" width="%.0f" height="%.0f" `+
		`viewBox="0 0 %.0[2]f %.0[3]f">`+"\n%[4]s</svg>",
		escape(f.caption), f.width, f.height, f.body))
}

// HTML writes one self-contained page.
func HTML(w io.Writer, s *Subject) error {
	p := &page{Subject: s, Title: visible(s.Name), FigureStyle: template.CSS(figureStyle), Levels: levels(s)}
	acyclic := s.Document
	if s.Catalog != nil {
		p.CatalogStyle, p.CatalogScript = template.CSS(catalogStyle), template.JS(catalogScript)
		p.Proof, acyclic = newCard(s, s.Loop), nil
		for _, l := range s.Catalog.Loops {
			p.Cards = append(p.Cards, newCard(s, l))
		}
	} else if !s.Certificate.Holds {
		r := newRing(s)
		p.OtherJoins = r.otherJoins
		p.Ring, p.TallRing, p.RingCaption, acyclic = r.round().inline(), r.tall().inline(), r.caption, nil
	}
	if s.Repair != nil {
		const maxRemoved, unfolded = 1000, 12
		p.Removed = s.Repair.Removed[:min(len(s.Repair.Removed), maxRemoved)]
		p.MoreRemoved, acyclic = len(s.Repair.Removed)-len(p.Removed), s.Repair.Rest
		if len(p.Removed) > 2*unfolded {
			p.Removed, p.Folded = p.Removed[:unfolded], p.Removed[unfolded:]
		}
	}
	if acyclic != nil {
		m := newMatrix(s, acyclic)
		f := m.figure()
		p.Matrix, p.MatrixCaption, p.Steps, p.LeastWidth = f.inline(), f.caption, len(m.rows), int(0.7*f.width)
	}
	if s.Hypergraph != nil && s.Class <= hierarchy.Alpha {
		p.addJoinTree()
	}
	t, err := template.New("page").Funcs(template.FuncMap{"visible": visible}).Parse(pageTemplate + catalogTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

func levels(s *Subject) []level {
	all := []level{
		{Name: "Berge-acyclic", Meaning: "no cycle of any kind"},
		{Name: "γ-acyclic", Meaning: "no γ-cycle"},
		{Name: "β-acyclic", Meaning: "every part has a join tree"},
		{Name: "α-acyclic", Meaning: "the whole has a join tree"},
	}
	if s.Graph != nil {
		all = []level{
			{Name: "forest", Meaning: "no cycle"},
			{Name: "distance-hereditary", Meaning: "bipartite; every cycle of six or more has two chords"},
			{Name: "chordal bipartite", Meaning: "no induced cycle but squares"},
		}
	}
	for i := range all {
		all[i].Holds, all[i].Strongest = int(s.Class) <= i, int(s.Class) == i
	}
	return all
}

func (p *page) addJoinTree() {
	const maxLines, maxDepth, maxShared = 60, 8, 4
	h := p.Hypergraph
	parents := hierarchy.Check(h, hierarchy.Alpha).JoinTree
	order, depth := rows.Preorder(parents)
	vertex, edge := p.nouns()
	p.TreeCaption = fmt.Sprintf("The %ss that hold any one %s are connected in this tree.", edge, vertex)
	if len(order) > maxLines {
		p.TreeCaption += fmt.Sprintf(" Cut to the first %d of %s.", maxLines, english.Plural(len(order), edge))
	}
	for i, e := range order[:min(len(order), maxLines)] {
		b := branch{Name: visible(h.EdgeName(e)), Depth: min(int(depth[i]), maxDepth)}
		if parent := parents[e]; parent >= 0 {
			var shared []string
			for _, v := range h.Edge(e) {
				if _, found := slices.BinarySearch(h.Edge(parent), v); found {
					shared = append(shared, visible(h.VertexName(v)))
				}
			}
			if len(shared) > maxShared {
				shared = append(shared[:maxShared-1], fmt.Sprintf("and %d more", len(shared)-maxShared+1))
			}
			b.Shared = strings.Join(shared, ", ")
			if depth[i] > maxDepth {
				b.Parent = visible(h.EdgeName(parent))
			}
		}
		p.Tree = append(p.Tree, b)
	}
}
