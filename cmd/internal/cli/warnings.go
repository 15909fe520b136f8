package cli

import (
	"errors"
	"slices"

	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/english"
	"github.com/nestpoint/nestpoint/internal/textio"
)

// warningLines returns the first warnings as they are shown, and counts the rest.
func warningLines(warnings []*format.Error) (lines []string) {
	const maxShown = 50
	for _, w := range warnings[:min(len(warnings), maxShown)] {
		marked := *w
		marked.Cause = "warning: " + w.Cause
		lines = append(lines, marked.Error())
	}
	if len(warnings) > maxShown {
		lines = append(lines, "nestpoint: and "+english.Plural(len(warnings)-maxShown, "more warning"))
	}
	return lines
}

func (s *session) warnAll(warnings []*format.Error) {
	for _, line := range warningLines(warnings) {
		s.say(line)
	}
}

// noteLines returns the notes of an input as they are shown.
func noteLines(in *input.Input) (lines []string) {
	for _, note := range in.Notes {
		lines = append(lines, textio.Label(in.Name)+": note: "+note)
	}
	return lines
}

// remarksOf returns all that standard error says about an input.
func remarksOf(warnings []*format.Error, notes []string) (remarks []string) {
	for _, line := range slices.Concat(warningLines(warnings), notes) {
		remarks = append(remarks, optionsAsFlags.Replace(line))
	}
	return remarks
}

// showWarnings shows the warnings of one input, whether it was read or refused. It returns err, or under --strict the
// refusal of an input that has warnings.
func (f *inputFlags) showWarnings(s *session, in *input.Input, err error) error {
	var warnings []*format.Error
	if failure, failed := errors.AsType[*input.Error](err); failed {
		warnings = failure.Warnings
	} else if err == nil {
		warnings = in.Warnings
	}
	if err == nil && f.strict && len(warnings) > 0 {
		cause := "--strict refuses an input with " + english.Plural(len(warnings), "warning")
		err = &input.Error{Name: in.Name, Err: &format.Error{Name: textio.Label(in.Name), Cause: cause},
			Warnings: warnings}
	}
	// Those of a query start with the ones on --schema, which were shown.
	if len(warnings) > 0 && len(f.schemaWarnings) > 0 && warnings[0] == f.schemaWarnings[0] {
		warnings = warnings[len(f.schemaWarnings):]
	}
	s.warnAll(warnings)
	return err
}
