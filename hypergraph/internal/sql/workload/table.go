package workload

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/sqlword"
	"github.com/nestpoint/nestpoint/internal/lazy"
)

// queryColumns are the names that the column of queries goes by, the best first.
var queryColumns = strings.Fields("query query_text query_sample_text sql_text digest_text sql statement")

// splitTable returns the queries of a CSV or TSV with a header. Some row must hold SQL,
// for a column called query may as well hold search terms.
func splitTable(text []byte) []Piece {
	header, rows, _ := bytes.Cut(text, []byte("\n"))
	t, found := readHeader(header[:min(len(header), 4096)])
	if !found {
		return nil
	}
	var pieces []Piece
	for line := 2; len(rows) > 0; {
		pieces, rows, line = t.readRows(pieces, rows, line)
	}
	if !slices.ContainsFunc(pieces, func(p Piece) bool { return isStatement(p.Text) }) {
		return nil
	}
	return pieces
}

type table struct {
	separator     rune
	column, width int
}

func readHeader(header []byte) (t table, found bool) {
	for _, separator := range "\t,;|" {
		names := strings.Split(strings.ToLower(string(header)), string(separator))
		for i, name := range names {
			names[i] = strings.Trim(name, `" `)
		}
		if len(names) == 1 && separator != '|' || isHeadOfQuery(names[0]) {
			continue
		}
		for _, name := range queryColumns {
			if column := slices.Index(names, name); column >= 0 {
				if len(names) == 1 {
					separator = '\t' // so that a query with commas needs no quotes
				}
				return table{separator, column, len(names)}, true
			}
		}
	}
	return table{}, false
}

// isHeadOfQuery tells "SELECT calls, query" from a header.
func isHeadOfQuery(name string) bool {
	return startsWithAny([]byte(name), "--", "/*", "#") && len(name) > 1 ||
		sqlword.Among(firstWord([]byte(name)), "select with create insert") && strings.Contains(name, " ")
}

// escapes are those of PostgreSQL's COPY and of mysql --batch.
var escapes = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\r`, " ", `\\`, `\`)

// psqlFrame is the line under the header of psql's output, or the count at its end.
var psqlFrame = lazy.Regexp(`^([-+]+|\(\d+ rows?\))$`)

// readRows adds the rows of a text that starts on the given line, up to and including the first bad one.
// It returns the text from the line after that, since a stray quote may have swallowed good rows.
func (t table) readRows(pieces []Piece, text []byte, line int) (_ []Piece, rest []byte, restLine int) {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.ReuseRecord = t.separator, -1, t.separator == '\t', true
	for {
		start := int(r.InputOffset())
		fields, err := r.Read()
		if err == io.EOF {
			return pieces, nil, 0
		}
		if err != nil {
			row := bytes.TrimLeft(text[start:], "\r\n")
			line += bytes.Count(text[:len(text)-len(row)], []byte("\n"))
			_, rest, _ = bytes.Cut(row, []byte("\n"))
			return append(pieces, badPiece(line, "the quotes of this row do not match")), rest, line + 1
		}
		first, _ := r.FieldPos(0)
		if t.separator == '|' && len(fields) == 1 && psqlFrame().MatchString(fields[0]) {
			continue
		}
		if len(fields) != t.width {
			fault := fmt.Sprintf("the header has %d fields, and this row has %d", t.width, len(fields))
			pieces = append(pieces, badPiece(line+first-1, fault))
			continue
		}
		sql := fields[t.column]
		first, column := r.FieldPos(t.column)
		p := newPiece([]byte(sql), line+first-1, column)
		if startsQuoted(text[start:r.InputOffset()], column) {
			p.Start.Column++
		} else if t.separator == '\t' {
			p.Text, p.LastLine = []byte(escapes.Replace(sql)), p.Start.Line
		}
		pieces = append(pieces, p)
	}
}

func startsQuoted(row []byte, column int) bool {
	row = bytes.TrimLeft(row, "\r\n")
	return column <= len(row) && row[column-1] == '"'
}
