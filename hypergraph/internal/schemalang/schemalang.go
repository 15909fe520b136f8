// Package schemalang tells the schemas of Rails, Prisma and DBML from other text.
package schemalang

import (
	"bytes"

	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// The languages.
const (
	Rails  = "rails"
	Prisma = "prisma"
	DBML   = "dbml"
)

const (
	comments = `(?:\s|//.*\n|/\*(?s:.*?)\*/)*`
	name     = `(?:"[^"\n]*"|[\pL\pN_.])+`
	// Prisma and DBML may start with enums, and DBML with notes.
	enums = `\A` + comments + `(?:(?i:enum|note)\s+` + name + `\s*\{[^{}]*\}` + comments + `)*`
)

// These look at the first statement, so a schema quoted in other text is none.
var (
	startsRails = lazy.Regexp(`\A(?:\s|#.*\n|require\b.*\n|=begin(?s:.*?)\n=end)*` +
		`(?:(?:::)?ActiveRecord::Schema(?:\[[\d.]+\])?\.define\b|create_table[ (]+["':].*\bdo \|)`)
	startsPrisma = lazy.Regexp(enums + `(?:(?:datasource|generator)\s+\w+\s*\{` + comments + `\w+\s*=|` +
		`(?:model|view|type)\s+\w+\s*\{` + comments + `(?:@@|\w+[ \t]+[A-Z]))`)
	startsDBML = lazy.Regexp(enums +
		`(?i:(?:table|tablepartial|tablegroup)\s+` + name + `(?:\s+as\s+` + name + `)?` +
		`\s*(?:\[[^\]]*\]\s*)?\{|project(?:\s+` + name + `)?\s*\{|` +
		`ref(?:\s+` + name + `)?\s*[:{]\s*` + name + `\.` + name + `\s*[-<>?])`)
)

// Of returns the language of a text, or "". It goes by how the text starts, and else by the extension of its name.
func Of(head []byte, name string) string {
	// Most inputs lack the text that a match needs, and are spared the compiling of the pattern.
	has := func(text string) bool { return bytes.Contains(head, []byte(text)) }
	switch extension := textio.Extension(name); {
	case textio.IsDeclared(head):
	case (has("ActiveRecord::Schema") || has("create_table")) && startsRails().Match(head):
		return Rails
	case has("{") && startsPrisma().Match(head):
		return Prisma
	case has("{") && startsDBML().Match(head):
		return DBML
	case extension == ".prisma":
		return Prisma
	case extension == ".dbml":
		return DBML
	case extension == ".rb" && has("\nActiveRecord::Schema"):
		return Rails
	}
	return ""
}
