package skeleton

// This file tells a date part among the arguments of a call from a column of the same name.

import (
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/internal/sql/scan"
)

func isDatePart(word string) bool { return timeUnits[word] || dateParts[word] }

// dateSignature says where a function may have a bare date part, such as MONTH, the likelier place first, and how many
// arguments it then has at least.
func dateSignature(function string) (places []int, fewest int) {
	switch function {
	case "dateadd", "date_add", "timeadd", "timestampadd", "timestamp_add",
		"datediff", "datediff_big", "timediff", "timestampdiff":
		return []int{0}, 3
	case "date_diff", "datetime_diff", "time_diff", "timestamp_diff":
		return []int{2, 0}, 3
	case "date_trunc", "datetime_trunc", "time_trunc", "timestamp_trunc":
		return []int{1, 0}, 2
	case "datetrunc", "datepart", "date_part", "datename", "date_bucket", "extract":
		return []int{0}, 2
	case "trunc", "last_day":
		return []int{1}, 2
	}
	return nil, 0
}

// datePart returns the index of the token that is a date part, such as MONTH, in the arguments that come next, or -1.
// Anywhere else such a word is a column.
func (p *parser) datePart(function string) int {
	if function == "extract" && p.key(p.pastWord(1)) == "from" {
		return p.at + 1
	}
	places, fewest := dateSignature(function)
	if places == nil {
		return -1
	}
	starts := []int{1}
	for n := 1; n < p.peek(0).span; n = p.past(n) {
		if p.key(n) == "," {
			starts = append(starts, n+1)
		}
	}
	isParameter := p.key(1) == "?" || p.key(1) == "$" && p.peek(2).Kind == scan.Number // as a log writes a string
	if len(starts) < fewest || isParameter || slices.ContainsFunc(starts, p.givesDatePart) {
		return -1
	}
	for _, place := range places {
		n := starts[place]
		if after := p.key(p.pastWord(n)); isDatePart(p.key(n)) && (after == "," || after == ")") {
			return p.at + n
		}
	}
	return -1
}

// pastWord returns where the date part ends that would start at token n. BigQuery has WEEK(MONDAY).
func (p *parser) pastWord(n int) int {
	if p.key(n) == "week" && p.key(n+1) == "(" {
		return p.past(n + 1)
	}
	return n + 1
}

// givesDatePart reports whether token n gives a date part in another way: as a string, or in an interval.
func (p *parser) givesDatePart(n int) bool {
	t := p.peek(n)
	return t.Kind == scan.String && isDatePart(strings.ToLower(t.Text)) || t.key == "interval"
}
