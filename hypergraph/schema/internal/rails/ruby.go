package rails

// This file knows as much of Ruby's syntax as schema dumpers write.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/schema/internal/outline"
	"github.com/nestpoint/nestpoint/internal/lazy"
)

var heredoc = lazy.Regexp("^<<[-~]?['\"]?([A-Za-z_]\\w*)['\"]?")

// ruby reads the tokens that only Ruby has.
type ruby struct {
	heredocs []string // the ends of those that start after this line
}

func (r *ruby) token(s *outline.Scanner) bool {
	last := s.Last()
	startsLine := last.Kind == 0 || last.Is("\n")
	switch {
	case s.At("#"):
		s.TakeLine()
	case s.At("\\\n"), s.At("::"):
		s.Take(2)
	case startsLine && s.At("=begin"):
		s.Skip("\n=end")
	case startsLine && s.At("__END__"):
		s.Take(len(s.Rest))
	case s.At("\n") && len(r.heredocs) > 0:
		r.readHeredocs(s)
	case s.At("<<") && heredoc().MatchString(s.Rest):
		match := heredoc().FindStringSubmatch(s.Rest)
		r.heredocs = append(r.heredocs, match[1])
		s.Emit(outline.Code, s.Take(len(match[0])))
	case s.At(`"`):
		s.Quoted(kindOfString(s.Rest), `"`, `"`)
	case s.At(`:"`), s.At(":'"):
		s.Take(1)
	case s.At(":") && outline.FirstWord(s.Rest[1:]) != "":
		s.Take(1)
		s.Emit(outline.String, s.Take(len(outline.FirstWord(s.Rest))))
	case s.At("%"):
		return readPercent(s)
	default:
		return readWord(s, startsLine || last.Is(";") || last.Is("="))
	}
	return true
}

// kindOfString tells whether the string that starts the text has values put into it.
func kindOfString(text string) outline.Kind {
	for i := 1; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		} else if strings.HasPrefix(text[i:], "#{") {
			return outline.Code
		}
	}
	return outline.String
}

// readHeredocs adds their texts to the line that announced them.
func (r *ruby) readHeredocs(s *outline.Scanner) {
	for _, end := range r.heredocs {
		body, length, closed := s.Rest, 0, false
		for line := range strings.Lines(body) {
			closed = strings.TrimSpace(line) == end
			if closed {
				s.Emit(outline.Code, body[:length])
				s.Take(length)
				s.TakeLine()
				break
			}
			length += len(line)
		}
		if !closed {
			s.Fail("this here document is never closed")
			return
		}
	}
	r.heredocs = nil
}

// readPercent reads a list such as %w[a b].
func readPercent(s *outline.Scanner) bool {
	if len(s.Rest) < 3 || !strings.Contains("wWiI", s.Rest[1:2]) || !strings.Contains("([{", s.Rest[2:3]) {
		return false
	}
	words, _, closed := strings.Cut(s.Rest[3:], outline.Closer(s.Rest[2:3]))
	if !closed {
		s.Fail("this list is never closed")
		return true
	}
	s.Open("[")
	for word := range strings.FieldsSeq(words) {
		s.Emit(outline.String, word)
		s.Emit(outline.Mark, ",")
	}
	s.Close("]")
	s.Take(len("%w[]") + len(words))
	return true
}

var openers = []string{"if", "unless", "case", "begin", "def", "class", "module"}

// readWord reads a key with its colon, or a keyword that opens or closes a block.
func readWord(s *outline.Scanner, startsStatement bool) bool {
	word := outline.FirstWord(s.Rest)
	switch after := s.Rest[len(word):]; {
	case word == "", s.Last().Is("."):
		return false
	case strings.HasPrefix(after, ":") && !strings.HasPrefix(after, "::"):
		s.Emit(outline.Word, s.Take(len(word)))
		s.Emit(outline.Mark, s.Take(1))
	case word == "do", startsStatement && slices.Contains(openers, word):
		s.Open(s.Take(len(word)))
	case word == "end":
		s.Close(s.Take(len(word)))
	default:
		return false
	}
	return true
}

// call is a statement such as receiver.method arguments do |variable| body end.
type call struct {
	outline.Arguments
	receiver, method, variable string
	body                       outline.Nodes
}

func parseCall(line outline.Nodes) (c call) {
	if last := line.Last(); last.Opens("do") || last.Opens("{") && line.At(len(line)-2).Opens("(") {
		c.body, line = last.Items, line[:len(line)-1]
		if c.body.At(0).Is("|") && c.body.At(2).Is("|") {
			c.variable, c.body = c.body[1].Text, c.body[3:]
		}
	}
	if line.At(1).Is(".") {
		c.receiver, line = line[0].Text, line[2:]
	}
	c.method, line = line.At(0).Text, line.From(1)
	if line.At(0).Opens("(") {
		line = line[0].Items
	}
	c.Arguments = line.Arguments()
	if last := c.At(max(len(c.Plain)-1, 0)); len(c.Named) == 0 && last.At(0).Opens("{") {
		c.Named, c.Plain = options(last), c.Plain[:len(c.Plain)-1]
	}
	return c
}

// options reads a hash.
func options(value outline.Nodes) map[string]outline.Nodes {
	return value.At(0).Items.Arguments().Named
}

// isSet reports whether an option is given, and neither false nor nil.
func isSet(value outline.Nodes) bool {
	return len(value) > 0 && !value[0].Is("false") && !value[0].Is("nil")
}

// names reads a name or a list of them. It returns nil for anything else.
func names(value outline.Nodes) (all []string) {
	items := []outline.Nodes{value}
	if len(value) == 1 && value[0].Opens("[") {
		items = value[0].Items.List()
	}
	for _, item := range items {
		if item.Literal() == "" {
			return nil
		}
		all = append(all, item.Literal())
	}
	return all
}
