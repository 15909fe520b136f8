package cli

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/internal/graph6"
	"github.com/nestpoint/nestpoint/internal/peel"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// passOn writes an input as it came, or as near to that as its format allows.
func passOn(s *session, in *input) error {
	if in.Text != "" {
		_, err := fmt.Fprintln(s.stdout, in.Text)
		return err
	}
	f := in.Format
	if f == format.CNF || !slices.Contains(format.Formats(), f) {
		f = format.HyperBench
	}
	return s.writeDocument("", in.Document, f)
}

func hasLine(text []byte) bool { return bytes.IndexByte(text, '\n') >= 0 }

// isGraph6Text reports whether all the complete lines of a text are graph6.
func isGraph6Text(text []byte) bool {
	for line := range bytes.Lines(text[:bytes.LastIndexByte(text, '\n')+1]) {
		if !graph6.IsDense(line[:len(line)-1]) {
			return false
		}
	}
	return true
}

// selectSmall filters the small graph6 graphs at the start of a text, as nauty
// writes them by the million, and returns how many lines it took. Building a
// graph and a certificate for each would take ten times as long as nauty does.
func selectSmall(s *session, text *textio.Reader, wanted bool) (lines int) {
	var neighbors [64]uint64
	for {
		head, _, _ := text.Head(hasLine)
		rest := head
		for {
			end := bytes.IndexByte(rest, '\n')
			if end < 0 {
				break
			}
			n, ok := graph6.Small(rest[:end], &neighbors)
			if !ok {
				text.Discard(len(head) - len(rest))
				return lines
			}
			if left, _ := peel.Word(&neighbors, 1<<n-1, 1<<n-1); (left == 0) == wanted {
				s.stdout.Write(rest[:end+1]) // Main reports a failure when it flushes
			}
			rest = rest[end+1:]
			lines++
		}
		if text.Discard(len(head) - len(rest)); len(rest) == len(head) {
			return lines
		}
	}
}
