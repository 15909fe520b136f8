package cli

import (
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestHelpShowsEveryFlagOnce(t *testing.T) {
	for _, c := range commands() {
		fs, _ := c.flags()
		fs.Bool("ungrouped", false, "a flag that came later")
		var help strings.Builder
		c.writeHelp(&help, fs)
		if strings.Contains(help.String(), "nestpoint help input") {
			writeInputHelp(&help)
		}
		fs.VisitAll(func(f *pflag.Flag) {
			entries := regexp.MustCompile(`(?m)^  (-., )?--`+f.Name+` `).FindAllString(help.String(), -1)
			if len(entries) != 1 && f.Name != "help" {
				t.Errorf("%s shows --%s %d times", c.name, f.Name, len(entries))
			}
		})
	}
}

func TestGroupsNameRealFlags(t *testing.T) {
	check := func(fs *pflag.FlagSet, groups []flagGroup) {
		for _, g := range groups {
			for name := range strings.FieldsSeq(g.names) {
				if fs.Lookup(name) == nil {
					t.Errorf("%s has no flag --%s", fs.Name(), name)
				}
			}
		}
	}
	check(inputFlagSet())
	for _, c := range commands() {
		fs, _ := c.flags()
		check(fs, c.groups)
	}
}
