package cells

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// NumberIn reads a cell as a number, perhaps with a decimal comma or in full-width digits.
func NumberIn(cell string) (value float64, ok bool) {
	if cell != "" && cell[0] >= utf8.RuneSelf {
		cell = norm.NFKC.String(cell)
	}
	if cell == "" || !IsOneOf(cell[0], "0123456789+-.") {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return value, err == nil
}

// IsNumber reports whether NumberIn reads a cell.
func IsNumber(cell string) bool {
	_, ok := NumberIn(cell)
	return ok
}

// Entry reads a cell of a matrix. A missing value is absent.
func Entry(cell string) (present, ok bool) {
	switch cell {
	case "", "0", "FALSE", "False", "false", "no", "No":
		return false, true
	case "NA", "NaN", "nan", "n/a", "N/A", "-", "–", "—", ".":
		return false, true
	case "1", "TRUE", "True", "true", "yes", "Yes", "x", "X":
		return true, true
	}
	value, ok := NumberIn(cell)
	return value != 0, ok || IsSpreadsheetError(cell)
}

// IsSpreadsheetError reports whether a cell is one that a spreadsheet could not compute.
func IsSpreadsheetError(cell string) bool {
	return strings.HasPrefix(cell, "#") && (cell == "#N/A" || cell == "#NAME?" || strings.HasSuffix(cell, "!"))
}

// IsEntry reports whether Entry reads a cell.
func IsEntry(cell string) bool {
	_, ok := Entry(cell)
	return ok
}

// ValueOf returns the number in a cell, where TRUE, yes and x count as 1.
func ValueOf(cell string) float64 {
	present, _ := Entry(cell)
	if !present {
		return 0
	}
	value, ok := NumberIn(cell)
	if !ok {
		return 1
	}
	return value
}

// IsBit reports whether a cell is an entry of 0 or 1.
func IsBit(cell string) bool {
	value := ValueOf(cell)
	return IsEntry(cell) && (value == 0 || value == 1)
}

// Stem is a name without the number at its end.
func Stem(name string) string { return strings.TrimRight(name, "0123456789") }

// IsSeries reports whether names count up from 0 or 1, as 0,1,2 or V1,V2,V3 do.
func IsSeries(names []string) bool {
	if len(names) < 2 {
		return false
	}
	prefix := Stem(names[0])
	first := 1
	if names[0] == prefix+"0" {
		first = 0
	}
	for i, name := range names {
		if name != prefix+strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
