package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/hypergraph/internal/detect"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: CNF, extensions: []string{".cnf", ".wcnf", ".qdimacs"}, read: readCNF})

// cnfReader makes an edge of the variables of each clause.
//
// "p wcnf N M" starts two dialects. In MaxSAT's a clause begins with its weight.
// In that of the model counting competition of 2020 it does not, and lines "w …"
// weigh the literals, perhaps at the very end. So the first number of each clause
// is kept aside until the end shows what it was.
type cnfReader struct {
	*parser
	variables  int32
	count      int64 // of the clauses, as declared
	headerless bool  // as MaxSAT is since 2022
	weighted   bool  // a clause starts with a weight, or may
	undecided  bool  // only the end will show whether it does

	clauses      rows.Rows
	open         bool    // whether the last clause still lacks its "0"
	xors         int64   // how many clauses are XOR constraints
	leads        []int32 // if undecided, each clause's first number as a variable, or 0
	notLiteral   *Error  // the first of those that is no variable
	leadLiterals bool    // whether the file has shown that they are literals
}

func readCNF(p *parser) {
	r := &cnfReader{parser: p}
	r.header()
	for found := r.headerless; found || p.next(); found = false {
		if string(cells.Trim(p.line)) == "%" && int64(r.clauses.Len()) == r.count { // as SATLIB's files end
			break
		}
		if p.more() && !r.skipsLine() {
			r.clauseLine()
		}
	}
	if r.open {
		p.warn("open", p.rest, `the last clause has no closing "0"; if the file was cut short, so was that clause`)
		r.clauses.EndRow()
	}
	p.tooFew(int64(r.clauses.Len()), r.count, "clause")
	if r.undecided && r.leadLiterals {
		r.restoreLeads()
	} else if r.weighted {
		p.drop("weights")
	}
	p.deliverHypergraph(names.Numbered("", r.variables), nil, r.clauses)
}

func (r *cnfReader) header() {
	const example = `a header such as "p cnf 5 3"`
	r.cStartsComment = true
	r.headerLine(example)
	if first := strings.ToLower(string(r.peekWord())); first != "p" {
		if first != "h" && textio.Extension(r.name) != ".wcnf" && !detect.NewSample(r.lookAhead(), false, "").IsWCNF() {
			r.expected(example)
		}
		r.headerless, r.weighted = true, true
		return
	}
	r.word()
	kind := strings.ToLower(string(r.word()))
	if !slices.Contains([]string{"cnf", "wcnf", "pcnf"}, kind) {
		r.fail(nil, fmt.Sprintf(`expected the header "p cnf" or "p wcnf", found "p %s"`, kind))
	}
	r.variables, r.count = r.size("variables"), int64(r.size("clauses"))
	r.weighted = kind == "wcnf"
	r.undecided = r.weighted && !r.more()
	if kind != "cnf" && r.more() {
		r.real("a number") // the weight of hard clauses, or how many variables are projected
	}
	r.endLine()
}

// skipsLine reports whether the line is a comment, or speaks of variables and is no clause.
func (r *cnfReader) skipsLine() bool {
	switch c := r.rest[0]; {
	case c == 'c' || c == 'C':
		return true
	case c <= '9' || r.open: // a number, or more of a clause
		return false
	}
	switch string(r.peekWord()) {
	case "w":
		r.drop("weights")
		r.leadLiterals = true
	case "a", "e", "r", "d":
		r.drop("quantifiers")
	case "vp":
		r.drop("projection")
	default:
		return false
	}
	return true
}

func (r *cnfReader) clauseLine() {
	for r.more() {
		if !r.open && !r.startClause() {
			return
		}
		if r.more() {
			r.literal()
		}
	}
}

// startClause reads what comes before the literals, and reports whether there is a clause.
func (r *cnfReader) startClause() bool {
	if int64(r.clauses.Len()) >= r.count && r.strayZero() {
		return false
	}
	if r.rest[0] == 'x' && !r.weighted {
		r.warn("xor", r.rest, "an XOR constraint was read as one edge of its variables, like a clause")
		r.rest = r.rest[1:]
		r.xors++ // some headers count these, and some do not
	} else if !r.headerless {
		r.tooMany(int64(r.clauses.Len())-r.xors, r.count, "clause")
	}
	r.checkSize(int(r.clauses.Len()))
	r.open = true
	if r.weighted {
		r.weight()
	}
	return true
}

func (r *cnfReader) weight() {
	at := r.rest
	word := r.word()
	if string(word) == "h" && !r.undecided {
		return
	}
	r.rest = at
	r.real("the weight of a clause")
	if !r.undecided {
		return
	}
	lead, err := strconv.ParseInt(string(word), 10, 32)
	r.leadLiterals = r.leadLiterals || lead < 0
	if lead = max(lead, -lead); err != nil || lead > int64(r.variables) || lead == 0 && r.more() {
		if r.notLiteral == nil {
			r.notLiteral = r.place(at, fmt.Sprintf("expected a literal of a variable from 1 to %d, found %s",
				r.variables, textio.Excerpt(word)))
		}
	} else if lead == 0 {
		r.rest = at // an empty clause
	}
	r.leads = r.push(r.leads, int32(lead))
}

func (r *cnfReader) literal() {
	if r.rest[0] == '-' && len(r.rest) > 1 && r.rest[1]-'1' < 9 {
		r.rest = r.rest[1:]
		r.drop("signs")
	}
	variable, at := r.whole("a literal")
	switch {
	case variable == 0:
		r.open = false
		r.clauses.EndRow()
		return
	case variable <= int64(r.variables):
	case !r.headerless:
		r.fail(at, outOfRange("a variable", variable, r.variables))
	case variable > int64(r.options.MaxItems):
		r.fail(at, fmt.Sprintf("variable %d is above the limit of %d (`Options.MaxItems` raises it)",
			variable, r.options.MaxItems))
	default:
		r.variables = int32(variable)
	}
	r.clauses.Items = r.push(r.clauses.Items, int32(variable-1))
}

// restoreLeads gives each clause its first literal back.
func (r *cnfReader) restoreLeads() {
	if r.notLiteral != nil {
		panic(bailout{r.notLiteral})
	}
	var whole rows.Rows
	for i, lead := range r.leads {
		if lead > 0 {
			whole.Items = r.push(whole.Items, lead-1)
		}
		whole.Items = append(whole.Items, r.clauses.Row(int32(i))...)
		whole.EndRow()
	}
	r.clauses = whole
}
