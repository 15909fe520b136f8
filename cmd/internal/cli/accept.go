package cli

// This file leaves out the loops that --accept names.

import (
	"fmt"
	"io"

	"github.com/nestpoint/nestpoint/cmd/internal/accept"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// acceptFile is the loops that a team has accepted. The zero value stands for no file.
type acceptFile struct {
	label   string
	entries []accept.Entry
	lines   map[string]bool
}

func readAcceptFile(s *session, path string) (acceptFile, error) {
	if path == "-" {
		return acceptFile{}, usagef("--accept takes a file, and not standard input")
	}
	r, _, err := s.open(path)
	if err != nil {
		return acceptFile{}, err
	}
	defer r.Close()
	const maxBytes = 16 << 20
	text, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return acceptFile{}, err
	}
	a := acceptFile{label: textio.Label(path), lines: map[string]bool{}}
	if len(text) > maxBytes {
		return a, fmt.Errorf("%s has more than 16 MiB, which is too much for --accept", a.label)
	}
	a.entries, err = accept.Parse(a.label, string(text))
	for _, entry := range a.entries {
		a.lines[entry.String()] = true
	}
	return a, err
}

func (a acceptFile) has(in *report.Input, l *schema.Loop) bool {
	return len(a.lines) > 0 && a.lines[report.AcceptLine(in, l)]
}

// noteStale tells of each line with a name that the input lacks, as after a table was dropped.
func (a acceptFile) noteStale(s *session, in *report.Input) {
	for _, entry := range a.entries {
		for _, name := range entry.Names {
			if err := requireMember(in, name); err != nil {
				s.say(fmt.Sprintf("%s:%d: note: this line accepts nothing, as %v", a.label, entry.Line, err))
				break
			}
		}
	}
}

// requireMember returns an error unless the name is that of an edge or table, or in a graph of a vertex.
func requireMember(in *report.Input, name string) (err error) {
	if in.Graph != nil {
		_, err = lookUp(in, name)
	} else if _, err = edgeNamed(in, name); err != nil && !in.HasTables() {
		err = fmt.Errorf("%s has no edge %q", in.Label(), name)
	}
	return err
}
