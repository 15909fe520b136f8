package format

import (
	"encoding/xml"
	"slices"
)

var _ = register(codec{format: GEXF, read: readGEXF})

// gexfChildren lists what is read within each element of GEXF 1.0 to 1.3.
var gexfChildren = map[string][]string{
	"document": {"gexf"},
	"gexf":     {"graph"},
	"graph":    {"nodes", "edges"},
	"nodes":    {"node"},
	"node":     {"nodes", "edges", "attvalues", "parents"},
	"edges":    {"edge"},
	"edge":     {"attvalues"},
}

// gexfReader reads Gephi's format. Nested nodes are flattened.
type gexfReader struct {
	network
	hasGraph bool
}

func readGEXF(p *parser) {
	r := &gexfReader{network: network{parser: p}}
	open := []string{"document"} // with "" for an element that is ignored, with all that it holds
	for token := range p.xmlTokens {
		switch e := token.(type) {
		case xml.StartElement:
			kind := ""
			if slices.Contains(gexfChildren[open[len(open)-1]], e.Name.Local) {
				kind = e.Name.Local
				r.start(e, slices.Contains(open, "node"))
			} else if e.Name.Local == "node" || e.Name.Local == "edge" {
				r.fail(r.rest, "this <"+e.Name.Local+"> is not within the <"+e.Name.Local+"s> of a <graph> in <gexf>")
			}
			open = append(open, kind)
		case xml.EndElement:
			open = open[:len(open)-1]
		}
	}
	if !r.hasGraph {
		r.expectedBeforeEnd("<graph> within <gexf>")
	}
	r.finish()
}

func (r *gexfReader) start(e xml.StartElement, nested bool) {
	switch e.Name.Local {
	case "graph":
		if r.hasGraph {
			r.fail(r.rest, secondGraph)
		}
		r.hasGraph = true
	case "node":
		v := r.declare(r.requiredAttribute(e, "id"))
		r.nodes[v].label, r.nodes[v].hasLabel = xmlAttribute(e, "label")
		if nested {
			r.warnFile("nested", "nodes within other nodes were read as part of the outer graph")
		}
	case "edge":
		r.link(r.requiredAttribute(e, "source"), r.requiredAttribute(e, "target"))
	case "attvalues", "parents":
		r.drop("attributes")
	}
	for _, a := range e.Attr {
		switch a.Name.Local + "=" + a.Value {
		case "defaultedgetype=directed", "type=directed":
			r.drop("directions")
		case "mode=dynamic":
			r.warnFile("type", "the graph is dynamic; the nodes and edges of all times were read as one graph")
		}
		if a.Name.Local == "weight" {
			r.drop("weights")
		}
	}
}
