package jinja

// This file finds the tags, and follows those that open and close blocks.

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/sqlword"
)

// block is an open if, for, set or the like.
type block struct {
	kind   string
	at     scan.Place
	muted  bool // whether its text is no SQL here, as that of a macro is not
	closed bool // whether no later branch can be taken

	inOmitted bool    // whether it lies in a branch that is left out
	inLoop    bool    // whether it is a for, or lies in one
	onTurn    bool    // whether its condition is on the turn of a loop, so that no branch is lost for good
	opening   context // in which each of its branches starts
	joinSigns int     // before it
	omitted   *branch // the one being read, if that is left out
}

// branch is the start of one that is left out, with what is needed to take its SQL back.
type branch struct {
	at        scan.Place
	joinSigns int
	result    Result
	context   context
}

// innermost returns the last block that is open, or one with no effect.
func (r *renderer) innermost() *block {
	if len(r.blocks) == 0 {
		return &block{}
	}
	return &r.blocks[len(r.blocks)-1]
}

func (r *renderer) muted() bool { return len(r.blocks) > 0 && r.innermost().muted }

func (r *renderer) push(kind string, at scan.Place) *block {
	outer := r.innermost()
	r.blocks = append(r.blocks, block{
		kind: kind, at: at, muted: outer.muted, closed: kind != "if", opening: r.context, joinSigns: r.joinSigns,
		inOmitted: outer.inOmitted || outer.omitted != nil, inLoop: outer.inLoop || kind == "for",
	})
	return r.innermost()
}

func (r *renderer) atTag() bool {
	if len(r.rest) < 2 || r.rest[0] != '{' || strings.IndexByte("{%#", r.rest[1]) < 0 {
		return false
	}
	start := r.rest[:min(len(r.rest), 1000)]
	inside := strings.TrimLeft(start[2:], "-+ \t\n")
	if r.raw {
		return r.rest[1] == '%' && strings.HasPrefix(inside, "endraw")
	}
	if r.closer == "" {
		return true
	}
	// In a string or comment, braces are more often an array, JSON or a pattern.
	n, closed := tagLength(start)
	word := inside[:sqlword.Length(inside)]
	switch r.rest[1] {
	case '{':
		return closed && (r.IsTemplate || sqlword.Among(word, "var env_var") || opensString(start[:n]))
	case '%':
		return closed && r.IsTemplate && sqlword.Among(strings.TrimPrefix(word, "end"), "if elif else for raw set")
	}
	return false
}

// opensString reports whether the first quote in a tag has a word right after it, so that it cannot be the end of a
// string of plain SQL.
func opensString(tag string) bool {
	_, after, _ := strings.Cut(tag, "'")
	return sqlword.Length(after) > 0
}

// tagLength returns the length of the tag that starts a text, and whether it is properly closed.
func tagLength(text string) (n int, closed bool) {
	if text[1] == '#' {
		end := strings.Index(text[2:], "#}")
		return end + 4, end >= 0
	}
	end, depth, quote := "}}", 0, byte(0)
	if text[1] == '%' {
		end = "%}"
	}
	for i := 2; i < len(text) && depth >= 0; i++ {
		switch c := text[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
		case depth == 0 && strings.HasPrefix(text[i:], end):
			return i + 2, true
		case c == '\'' || c == '"':
			quote = c
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return 0, false
}

func (r *renderer) tag() {
	at := r.source.PlaceOf(r.offset())
	n, closed := tagLength(r.rest)
	if !closed {
		r.IsTemplate = r.IsTemplate || Starts([]byte(r.rest))
		r.fail(at, "this "+r.rest[:2]+" is never closed")
		return
	}
	r.IsTemplate = r.IsTemplate || r.closer == "" || r.closer == "'"
	inside := strings.TrimSpace(strings.Trim(r.rest[2:n-2], "-+"))
	switch kind := r.rest[1]; {
	case kind == '%':
		r.statement(inside, at)
		r.replace(n, "")
	case kind == '#' || r.muted():
		r.replace(n, "")
	default:
		r.substitute(n, inside, at)
	}
}

// statement follows a tag {% … %}.
func (r *renderer) statement(text string, at scan.Place) {
	word := text[:sqlword.Length(text)]
	argument := strings.TrimSpace(text[len(word):])
	switch {
	case word == "if":
		r.push(word, at).onTurn = strings.Contains(argument, "loop.")
		r.startBranch(argument, at)
	case word == "elif" || word == "else":
		if len(r.blocks) == 0 {
			r.fail(at, "this "+word+" is in no if")
			return
		}
		r.endBranch()
		r.startBranch(cmp.Or(argument, "true"), at)
	case word == "set":
		r.set(argument, at)
	case sqlword.Among(word, "macro call docs materialization"):
		if word == "call" && !r.muted() {
			r.leftOut = append(r.leftOut, int(at.Line))
		}
		r.push(word, at).muted = true
	case sqlword.Among(word, "for raw snapshot test filter block with"):
		if names, _, loops := strings.Cut(argument, " in "); loops {
			r.bind(names)
		}
		r.raw = word == "raw"
		r.push(word, at)
	case strings.HasPrefix(word, "end"):
		r.end(word, at)
	case !sqlword.Among(word, "do import from break continue") && !r.muted():
		r.warn(at, "the tag "+word+" was not expanded")
	}
}

func (r *renderer) set(argument string, at scan.Place) {
	names, value, assigns := strings.Cut(argument, "=")
	if strings.Trim(value, " 0123456789.") != "" || !assigns {
		r.bind(names)
	}
	switch open := r.innermost(); {
	case !assigns:
		r.push("set", at).muted = true
	case !open.muted && !open.inOmitted && open.omitted == nil:
		r.choices.assign(strings.TrimSpace(names), value)
	}
}

func (r *renderer) end(word string, at scan.Place) {
	if len(r.blocks) == 0 || "end"+r.innermost().kind != word {
		r.fail(at, "this "+word+" does not close the last block that was opened")
		return
	}
	r.endBranch()
	ended := *r.innermost()
	r.blocks, r.raw = r.blocks[:len(r.blocks)-1], false
	if ended.kind == "for" && !r.innermost().inLoop && r.joinSigns > ended.joinSigns {
		r.warn(ended.at, "this loop was read for one turn only")
	}
}

// startBranch takes the branch that starts here, or marks where it is to be taken back. Within a branch that is left
// out, all are read and none is chosen.
func (r *renderer) startBranch(condition string, at scan.Place) {
	switch open := r.innermost(); {
	case open.muted:
	case open.inOmitted:
		r.context = open.opening
	case !open.closed && r.choices.holds(condition):
		open.closed = true
	default:
		open.omitted = &branch{at, r.joinSigns, r.Result, r.context}
		r.context = open.opening
	}
}

// endBranch takes back a branch that is left out. The tag that ends it is replaced next, and so marks the gap.
func (r *renderer) endBranch() {
	open := r.innermost()
	b := open.omitted
	if b == nil {
		return
	}
	mayJoin := r.joinSigns > b.joinSigns || len(r.Warnings) > len(b.result.Warnings)
	hasSQL := len(bytes.TrimSpace(r.SQL[len(b.result.SQL):])) > 0
	r.truncate(&b.result)
	r.context, r.joinSigns, open.omitted = b.context, b.joinSigns, nil
	if hasSQL && !open.onTurn {
		r.leftOut = append(r.leftOut, int(b.at.Line))
	}
	if mayJoin {
		r.warn(b.at, "this branch was left out")
	}
}

// truncate takes back what was added since an earlier state, and keeps the space for it.
func (r *Result) truncate(earlier *Result) {
	r.SQL, r.substitutions = r.SQL[:len(earlier.SQL)], r.substitutions[:len(earlier.substitutions)]
	r.Warnings, r.leftOut = r.Warnings[:len(earlier.Warnings)], r.leftOut[:len(earlier.leftOut)]
}

func (r *renderer) bind(names string) {
	for name := range strings.SplitSeq(names, ",") {
		name = strings.TrimSpace(name)
		r.bound[name[:sqlword.Length(name)]] = true
	}
}

func (r *renderer) warn(at scan.Place, what string) {
	cause := what + ", and might hide a join; the compiled SQL would show it"
	r.Warnings = append(r.Warnings, at.Fault(r.source.Name, cause))
}

func (r *renderer) fail(at scan.Place, cause string) { r.Fault = at.Fault(r.source.Name, cause) }
