package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/english"
)

// ring is a cycle as a list of stops, edges and vertices by turns. A fork has its keys in place of vertices.
type ring struct {
	stops      []stop
	caption    string
	otherJoins []string
}

// A stop is a mark on a ring, with its label.
type stop struct {
	Lines []string // of its label
	Shape string   // "edge", "vertex", a key that points "onward" or "back", or "" for the stops left out
}

const maxStops = 20

// GraphCycle says why a chordless cycle of so many vertices keeps a graph from being chordal bipartite.
func GraphCycle(length int) string {
	vertices := english.Plural(length, "vertex")
	if length%2 == 1 {
		return "An odd cycle of " + vertices + ": each is adjacent to the next, so the graph is not bipartite."
	}
	return "A hole of " + vertices + ": each is adjacent to the next, and there is no chord."
}

func newRing(s *Subject) *ring {
	if s.Loop != nil && hasRoutes(s.Loop) {
		return forkRing(s, s.Loop)
	}
	r := cycleRing(s, s.Certificate.Cycle.Vertices, s.Certificate.Cycle.Edges)
	if s.Loop != nil {
		r.otherJoins = otherJoins(s.Loop)
	}
	return r
}

func hasRoutes(l *schema.Loop) bool { return l.Routes[0] != nil }

func otherJoins(l *schema.Loop) (joins []string) {
	for i, join := range l.OtherJoins {
		if i == maxStops {
			return append(joins, english.Plural(len(l.OtherJoins)-i, "more join"))
		}
		joins = append(joins, visible(join))
	}
	return joins
}

// forkRing goes out by one route and back by the other.
func forkRing(s *Subject, fork *schema.Loop) *ring {
	from, to := s.Hypergraph.EdgeName(fork.From), s.Hypergraph.EdgeName(fork.To)
	back := routeStops(s, fork.Routes[1], "back")
	slices.Reverse(back)
	return &ring{
		stops: slices.Concat([]stop{{[]string{from}, "edge"}}, routeStops(s, fork.Routes[0], "onward"),
			[]stop{{[]string{to}, "edge"}}, back),
		caption: fmt.Sprintf("A fork: two routes of foreign keys (arrows) lead from %s to %s, and no foreign key on "+
			"them makes them agree.", shorten(from, 48), shorten(to, 48)),
	}
}

// routeStops returns the keys of a route in the given shape, and the tables between them.
func routeStops(s *Subject, route []*schema.Reference, shape string) (stops []stop) {
	for _, key := range route {
		lines := []string{strings.Join(key.Columns, ", ")}
		if key.Place.File != "" {
			lines = append(lines, s.Place(key.Place))
		}
		stops = append(stops, stop{lines, shape}, stop{[]string{s.Hypergraph.EdgeName(key.To)}, "edge"})
	}
	return stops[:len(stops)-1]
}

func cycleRing(s *Subject, vertices, edges []int32) *ring {
	r, k := new(ring), len(vertices)
	total := k + len(edges)
	at := func(i int) stop {
		switch {
		case s.Graph != nil:
			return stop{[]string{s.Graph.VertexName(vertices[i])}, "vertex"}
		case i%2 == 0:
			return stop{[]string{s.Hypergraph.EdgeName(edges[i/2])}, "edge"}
		case s.Join == nil:
			return stop{[]string{s.Hypergraph.VertexName(vertices[i/2])}, "vertex"}
		}
		left, right, _ := strings.Cut(s.Join(vertices[i/2], edges[i/2], edges[(i/2+1)%k]), " = ")
		return stop{[]string{left, "= " + right}, "vertex"}
	}
	switch {
	case s.Graph != nil:
		r.caption = GraphCycle(k)
	case s.Join != nil:
		r.caption = fmt.Sprintf("A loop of %s (squares) and the joins between them (circles). No third table on the "+
			"ring has the columns of a join.", english.Plural(k, "table"))
	default:
		r.caption = fmt.Sprintf("A β-cycle of %s (squares). Each vertex (circle) lies in the two edges beside it, "+
			"and in no other on the ring.", english.Plural(k, "edge"))
	}
	for i := 0; i < total; i++ {
		if skipped := total - maxStops + 1; total > maxStops && i == maxStops-4 {
			gap := "… " + english.Thousands(fmt.Sprint(skipped)) + " more …"
			r.stops = append(r.stops, stop{Lines: []string{gap}})
			r.caption += fmt.Sprintf(" Cut to %d of the %s.", maxStops-1, english.Plural(total, "name"))
			i += skipped
		}
		r.stops = append(r.stops, at(i))
	}
	return r
}

func (s stop) width(maxWidth int) (width float64) {
	for _, line := range s.Lines {
		width = max(width, textWidth(shorten(line, maxWidth)))
	}
	return width
}

func (s stop) height() float64 { return lineHeight * float64(len(s.Lines)) }

// draw puts the mark of a stop at x, y, and the middle of its label dx, dy away. The ring runs on in the direction
// heading, in radians clockwise from the right.
func (s stop) draw(c *canvas, x, y, heading, dx, dy float64, anchor string, maxWidth int) {
	switch s.Shape {
	case "edge":
		c.printf(`<rect class="edge" x="%.1f" y="%.1f" width="18" height="18" rx="3"/>`, x-9, y-9)
		anchor += " strong"
	case "vertex":
		c.printf(`<circle class="vertex" cx="%.1f" cy="%.1f" r="7"/>`, x, y)
	case "back":
		heading += math.Pi
		fallthrough
	case "onward":
		c.printf(`<path class="key" d="M8 0L-7 7V-7z" transform="translate(%.1f %.1f) rotate(%.0f)"/>`, x, y,
			heading*180/math.Pi)
	default:
		c.printf(`<circle class="paper" cx="%.1f" cy="%.1f" r="10"/>`, x, y)
		anchor += " soft"
	}
	for i, line := range s.Lines {
		c.name(anchor+" label", x+dx, y+dy-s.height()/2+lineHeight*float64(i)+13.5, shorten(line, maxWidth), line)
	}
}

// round lays the stops on a circle, clockwise from the top, with the labels outside.
func (r *ring) round() figure {
	const maxWidth, reach = 52, 18.0
	n := len(r.stops)
	angle := func(i int) float64 { return 2 * math.Pi * float64(i) / float64(n) }
	// The circle grows until no two labels on one side are closer than their heights.
	radius := 80.0
	for i := 1; 2*(i+1) < n; i++ {
		need := max(r.stops[i].height()+r.stops[i+1].height(), r.stops[n-i].height()+r.stops[n-i-1].height())/2 + 4
		radius = max(radius, need/(math.Cos(angle(i))-math.Cos(angle(i+1))))
	}
	left, right, top, bottom := -radius-reach, radius+reach, -radius, radius+reach
	var c canvas
	c.printf(`<circle class="track" r="%.1f"/>`, radius)
	for i, s := range r.stops {
		x, y, width := radius*math.Sin(angle(i)), -radius*math.Cos(angle(i)), s.width(maxWidth)
		// Near the poles the circle is flat, so a label also moves away upward or downward.
		dy := -math.Pow(math.Cos(angle(i)), 3) * (s.height()/2 + 2)
		switch {
		case i == 0 || 2*i == n:
			beside := max(r.stops[(i+1)%n].height(), r.stops[(i+n-1)%n].height()) + 4 - radius*(1-math.Cos(angle(1)))
			dy = math.Copysign(max(reach-4, beside)+s.height()/2, y)
			s.draw(&c, x, y, angle(i), 0, dy, "middle", maxWidth)
			left, right = min(left, -width/2), max(right, width/2)
		case x > 0:
			s.draw(&c, x, y, angle(i), reach, dy, "", maxWidth)
			right = max(right, x+reach+width)
		default:
			s.draw(&c, x, y, angle(i), -reach, dy, "end", maxWidth)
			left = min(left, x-reach-width)
		}
		top, bottom = min(top, y+dy-s.height()/2), max(bottom, y+dy+s.height()/2)
	}
	body := fmt.Sprintf("<g transform=\"translate(%.1f %.1f)\">\n%s</g>\n", 2-left, 2-top, c.String())
	return figure{body, r.caption, right - left + 4, bottom - top + 4}
}

// tall lays the stops down one side of a narrow loop, for a phone.
func (r *ring) tall() figure {
	const maxWidth, side, turn = 34, 34.0, 15.0
	var c canvas
	y, width := 2+turn, 0.0
	for _, s := range r.stops {
		s.draw(&c, side, y+s.height()/2+6, math.Pi/2, 18, 0, "", maxWidth)
		y, width = y+s.height()+12, max(width, s.width(maxWidth))
	}
	track := fmt.Sprintf(`<rect class="track" x="%g" y="2" width="%g" height="%.1f" rx="%g"/>`+"\n", side-2*turn,
		2*turn, y+turn-2, turn)
	return figure{track + c.String(), r.caption, side + 20 + width, y + turn + 2}
}
