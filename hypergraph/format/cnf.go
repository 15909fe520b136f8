package format

import (
	"fmt"

	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
)

// readCNF makes an edge of the variables of each clause.
func readCNF(p *parser) {
	if kind := p.problemLine("p cnf 5 3"); kind != "cnf" {
		p.fail(nil, fmt.Sprintf(`expected the header "p cnf", found "p %s"`, kind))
	}
	n, m := p.size("variables"), int64(p.size("clauses"))
	p.endLine()
	var clauses rows.Rows
	open := false
	for p.next() {
		if int64(clauses.Len()) == m && string(trim(p.line)) == "%" { // as SATLIB's files end
			break
		}
		if !p.more() || p.rest[0]|0x20 == 'c' {
			continue
		}
		for p.more() {
			if int64(clauses.Len()) == m && p.strayZero() {
				break
			}
			p.tooMany(int64(clauses.Len()), m, "clause")
			if p.rest[0] == '-' && len(p.rest) > 1 && p.rest[1]-'1' < 9 {
				p.rest = p.rest[1:]
				p.drop("signs")
			}
			variable, at := p.whole("a literal")
			open = variable != 0
			if !open {
				clauses.EndRow()
				continue
			}
			if variable > int64(n) {
				p.fail(at, outOfRange("a variable", variable, n))
			}
			clauses.Items = p.push(clauses.Items, int32(variable-1))
		}
	}
	if open {
		p.warn("open", p.rest, `the last clause has no closing "0"; if the file was cut short, so was that clause`)
		clauses.EndRow()
	}
	p.tooFew(int64(clauses.Len()), m, "clause")
	p.deliverHypergraph(names.Numbered("", n), nil, clauses)
}
