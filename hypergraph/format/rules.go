package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/internal/cells"
	"github.com/nestpoint/nestpoint/internal/names"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/sealed"
	"github.com/nestpoint/nestpoint/internal/store"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var _ = register(codec{format: Rules, read: readRules})

// readRules delivers the body of each rule. It looks one rule ahead, to know
// whether the first is the only one.
func readRules(p *parser) {
	p.startsComment = startsLineComment
	s := &ruleScanner{parser: p}
	current, more := s.nextRule()
	if !more {
		p.fail(nil, `there is no rule here, such as "Q(x) :- R(x,y)."`)
	}
	for first := true; more; first = false {
		var following statement
		following, more = s.nextRule()
		r := &rule{p: p, statement: current, same: map[string]string{}}
		d := &Document{Hypergraph: r.hypergraph(s.declared), Line: ifElse(first && !more, 0, current.line)}
		p.deliver(d)
		p.warned, current = nil, following
	}
}

func (s *ruleScanner) nextRule() (statement, bool) {
	for {
		if st, found := s.statement(); !found || st.isRule {
			return st, found
		}
	}
}

// rule turns one rule into a hypergraph.
type rule struct {
	statement
	p          *parser
	atoms      [][]string        // the relation, and then the tokens of its arguments
	same       map[string]string // a forest of equal terms, in which a constant is a root
	isVariable func(term string) bool
}

func (r *rule) hypergraph(declared bool) *hypergraph.Hypergraph {
	literals := splitConjunction(r.body)
	var equalities [][]string
	for _, literal := range literals {
		if len(literal) == 3 && (literal[1] == "=" || literal[1] == "==") {
			equalities = append(equalities, literal)
		} else {
			r.addLiteral(literal)
		}
	}
	r.isVariable = r.convention(declared)
	for _, equality := range equalities {
		r.equate(r.root(equality[0]), r.root(equality[2]))
	}
	vertices, edges, members := new(names.Table), new(names.Table), rows.Rows{Start: []int32{0}}
	uses := map[string]int{}
	for _, atom := range r.atoms {
		internNumbered(edges, atom[0], uses)
		for i, term := range atom[1:] {
			isFunction := i+2 < len(atom) && atom[i+2] == "("
			if term == "_" {
				members.Items = append(members.Items, internNumbered(vertices, term, uses))
			} else if term = r.root(term); r.isVariable(term) && !isFunction {
				id, _ := vertices.Intern(term)
				members.Items = append(members.Items, id)
			}
		}
		members.Start = append(members.Start, int32(len(members.Items)))
	}
	members.Normalize() // R(x,x) is ordinary, and gets no warning
	return sealed.New[hypergraph.Hypergraph](store.NewHypergraph(vertices, edges, members))
}

// internNumbered adds name, or else the next of name#2, name#3, … that is free.
func internNumbered(table *names.Table, name string, uses map[string]int) int32 {
	id, added := table.Intern(name)
	for !added {
		uses[name]++
		id, added = table.Intern(name + "#" + strconv.Itoa(uses[name]+1))
	}
	return id
}

func splitConjunction(body []string) (literals [][]string) {
	depth, start := 0, 0
	for i, token := range body {
		depth += nesting(token)
		if depth == 0 && slices.Contains([]string{",", "&", "&&", "∧", "^", "AND", "and"}, token) {
			literals, start = append(literals, body[start:i]), i+1
		}
	}
	return append(literals, body[start:])
}

func (r *rule) addLiteral(literal []string) {
	has := func(marks ...string) bool {
		return slices.ContainsFunc(literal, func(token string) bool { return slices.Contains(marks, token) })
	}
	text := textio.Excerpt(strings.Join(literal, " "))
	if len(literal) > 1 && slices.Contains([]string{"not", "NOT", "!", "~", "¬", `\+`}, literal[0]) {
		literal = literal[1:]
		if literal[0] == "(" && len(literal) > 2 {
			literal = literal[1 : len(literal)-1]
		}
		if isAtom(literal) {
			r.warn("negation", "a negated atom was read as an edge like any other: "+text)
		}
	}
	switch {
	case isAtom(literal):
		r.atoms = append(r.atoms, literal)
	case has(";", "∨", "{", ":"):
		r.fail("a rule with a disjunction or an aggregate is no conjunctive query: " + text)
	case has("=", "==", "!=", `\=`, `\==`, "<>", "<", ">", "<=", "=<", ">=", "≠", "≤", "≥", "is", `=\=`):
		r.warn("comparison", "a comparison is no edge, and was left out: "+text)
	default:
		r.fail("expected an atom such as R(x,y), found " + text)
	}
}

// isAtom reports whether the tokens are a name, and perhaps one pair of brackets with what they hold.
func isAtom(tokens []string) bool {
	if len(tokens) == 0 || !isRuleWord(tokens[0]) && !(tokens[0][0] == '<' && len(tokens[0]) > 2) {
		return false
	}
	depth := 0
	for i, token := range tokens[1:] {
		depth += nesting(token)
		if depth == 0 {
			return token == ")" && i+2 == len(tokens)
		}
	}
	return depth == 0
}

func initial(token string) rune {
	r, _ := utf8.DecodeRuneInString(token)
	return r
}

func isRuleWord(token string) bool { return unicode.IsLetter(initial(token)) || token[0] == '_' }
func isMarked(token string) bool   { return len(token) > 1 && cells.IsOneOf(token[0], "?$") }
func isUpper(token string) bool    { return unicode.IsUpper(initial(token)) }
func isLower(token string) bool    { return unicode.IsLower(initial(token)) }

// convention returns how this rule tells its variables from its constants.
func (r *rule) convention(declared bool) func(term string) bool {
	var terms []string
	for _, atom := range r.atoms {
		terms = append(terms, atom[1:]...)
	}
	if slices.ContainsFunc(terms, isMarked) {
		return isMarked
	}
	lower := slices.IndexFunc(terms, isLower)
	if declared || lower < 0 || !slices.ContainsFunc(terms, isUpper) {
		return isRuleWord
	}
	output := r.head[min(1, len(r.head)):]
	if slices.ContainsFunc(output, isLower) && !slices.ContainsFunc(output, isUpper) {
		r.warn("case", "names in upper and in lower case were all read as variables; put constants in quotes")
		return isRuleWord
	}
	r.warn("case", "as in Prolog, names in lower case such as "+textio.Excerpt(terms[lower])+
		" were read as constants; to say otherwise, write each variable as ?x")
	return func(term string) bool { return isRuleWord(term) && !isLower(term) }
}

// root returns the term that stands for all that equal term, and shortens the way there.
func (r *rule) root(term string) string {
	for parent := r.same[term]; parent != ""; parent = r.same[term] {
		r.same[term] = cmp.Or(r.same[parent], parent)
		term = r.same[term]
	}
	return term
}

func (r *rule) equate(a, b string) {
	switch {
	case a == b || a == "_" || b == "_":
	case r.isVariable(b):
		r.same[b] = a
	case r.isVariable(a):
		r.same[a] = b
	}
}

func (r *rule) warn(kind, cause string) { r.p.warnOnce(kind, r.line, 0, cause) }

func (r *rule) fail(cause string) { panic(bailout{&Error{Name: r.p.name, Line: r.line, Cause: cause}}) }
