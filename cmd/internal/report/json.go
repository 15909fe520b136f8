package report

import (
	"bytes"
	"encoding/json"
	"io"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// jsonHead starts every JSON result.
type jsonHead struct {
	Version int    `json:"version"`
	Input   string `json:"input"`
	remarks
}

// remarks is what standard error says about an input.
type remarks struct {
	Warnings []string `json:"warnings,omitempty"`
}

func headOf(in *Input) jsonHead { return jsonHead{1, in.Name, remarks{in.Remarks}} }

// checked is what check adds to a certificate.
type checked struct {
	remarks
	Blocks    query.Blocks    `json:"blocks,omitempty"`
	Kind      schema.LoopKind `json:"kind,omitempty"`
	BoundedBy boundedBy       `json:"bounded_by,omitzero"`
}

func checkedOf(in *Input, c *certificate.Certificate) checked {
	r := checked{remarks: headOf(in).remarks, Blocks: in.Blocks}
	if c.Holds {
		return r
	}
	r.BoundedBy = boundedByOf(in, c.Cycle)
	if c.Cycle != nil && in.HasKeys() {
		r.Kind = in.shownLoop(c.Cycle, c.Property).Kind
	}
	return r
}

// boundedBy is the name of the table whose keys bound a loop, or null. It is empty,
// to be left out, for an input that is no schema.
type boundedBy = json.RawMessage

// boundedByOf takes a nil loop for a proof that is no cycle, which nothing bounds.
func boundedByOf(in *Input, loop *certificate.Cycle) boundedBy {
	if in.Kind != input.Schema {
		return nil
	}
	var table *string
	if loop != nil {
		if bound := in.BoundedBy(loop.Edges); bound != nil {
			name := in.Hypergraph.EdgeName(bound.Start)
			table = &name
		}
	}
	text, _ := json.Marshal(table) // a string cannot fail
	return text
}

// A result is a struct that stands for a JSON object. Most get the method by embedding jsonHead.
type result interface{ isResult() }

func (remarks) isResult() {}

func writeJSON(w io.Writer, r result) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	return e.Encode(r)
}

// writeCertificate writes the certificate's object, with the keys of more at its
// end. A certificate can be very large, so it is not held in memory.
func writeCertificate(w io.Writer, in *Input, c *certificate.Certificate, more result) error {
	var keys bytes.Buffer
	if err := writeJSON(&keys, more); err != nil {
		return err
	}
	tail := "}\n"
	if keys.String() != "{}\n" {
		tail = "," + keys.String()[1:]
	}
	open := &allButLast{w: w, n: len("}\n")}
	var err error
	if in.Graph != nil {
		err = c.WriteGraph(open, in.Name, in.Graph)
	} else {
		err = c.Write(open, in.Name, in.Hypergraph)
	}
	if err == nil {
		_, err = io.WriteString(w, tail)
	}
	return err
}

// allButLast passes on all that is written but the last n bytes.
type allButLast struct {
	w    io.Writer
	n    int
	held []byte
}

func (a *allButLast) Write(p []byte) (int, error) {
	a.held = append(a.held, p...)
	ready := max(0, len(a.held)-a.n)
	_, err := a.w.Write(a.held[:ready])
	a.held = append(a.held[:0], a.held[ready:]...)
	return len(p), err
}
