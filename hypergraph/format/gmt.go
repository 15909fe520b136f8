package format

import (
	"bytes"
	"fmt"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: GMT, read: readGMT})

// geneWeight is what Enrichr's libraries put after a gene.
var geneWeight = lazy.Regexp(`,-?\d+\.\d+$`)

// readGMT reads GSEA's gene sets. Each line has a name, a description and the genes, between tabs.
func readGMT(p *parser) {
	lists, sets := p.newEdgeLists(), new(names.Table)
	var descriptions names.Table
	for p.next() {
		line := cells.Trim(p.line)
		if !cells.IsData(line) && !bytes.Contains(line, []byte("\t")) {
			continue
		}
		fields := bytes.Split(p.line, []byte("\t"))
		if len(fields) < 2 || len(gmtCell(fields[0])) == 0 {
			p.fail(nil, "expected the name of a set, a description and the genes, with tabs between them")
		}
		name, description := string(gmtCell(fields[0])), gmtCell(fields[1])
		if name[0] == '#' || sets.Len() == 0 && isGMTHeader(fields) {
			p.warn("header", nil, "skipped as a header or a comment: "+textio.Excerpt(line))
			continue
		}
		p.nameSet(sets, name)
		if len(description) > 0 && string(description) != name {
			descriptions.Intern(string(description))
			p.drop("descriptions")
		}
		p.addGenes(lists, fields[2:])
	}
	if sets.Len() == 0 {
		p.expectedBeforeEnd("a gene set")
	}
	members := lists.members()
	for i := range descriptions.Len() {
		if _, isGene := lists.table.Lookup(descriptions.Name(i)); isGene {
			p.warnFile("description", "read the second column as descriptions, as GMT has it, though "+
				textio.Excerpt(descriptions.Name(i))+" is a gene elsewhere in the file")
		}
	}
	p.deliverHypergraph(lists.table, sets, members)
}

// gmtCell takes off the quotes that a spreadsheet or R puts round a cell.
func gmtCell(cell []byte) []byte {
	cell = cells.Trim(cell)
	if len(cell) < 2 || cell[0] != '"' || cell[len(cell)-1] != '"' {
		return cell
	}
	return bytes.ReplaceAll(cell[1:len(cell)-1], []byte(`""`), []byte(`"`))
}

func isGMTHeader(fields [][]byte) bool {
	return len(fields) > 2 && bytes.EqualFold(gmtCell(fields[1]), []byte("description")) &&
		bytes.EqualFold(gmtCell(fields[2]), []byte("genes"))
}

// nameSet adds a name to sets, with the number of its line if it is taken.
func (p *parser) nameSet(sets *names.Table, name string) {
	for _, added := sets.Intern(name); !added; _, added = sets.Intern(name) {
		taken := name
		name = fmt.Sprintf("%s#%d", name, p.number)
		p.warn("name", nil, fmt.Sprintf("there is already a set named %s, so this one is %s",
			textio.Excerpt(taken), textio.Excerpt(name)))
	}
}

func (p *parser) addGenes(lists *edgeLists, fields [][]byte) {
	before := lists.len()
	for _, cell := range fields {
		gene := gmtCell(cell)
		if bytes.IndexByte(gene, ',') >= 0 && geneWeight().Match(gene) {
			gene = gene[:bytes.LastIndexByte(gene, ',')]
			p.drop("weights")
		}
		if len(fields) == 1 && bytes.ContainsAny(gene, " ,;|") {
			p.warn("joined", cell, "read "+textio.Excerpt(gene)+" as one gene, since GMT separates genes by tabs")
		}
		if len(gene) > 0 {
			lists.add(gene)
		}
	}
	if lists.len() == before {
		p.warn("empty", nil, "this set has no genes after its name and description, and is an empty edge")
	}
	lists.endEdge()
}
