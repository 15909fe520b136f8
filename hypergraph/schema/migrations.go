package schema

import (
	"cmp"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/names"
)

// Migrations returns the paths in version order, without the ones that undo a
// migration. It knows the file names of Flyway, golang-migrate, Prisma, Diesel,
// sqitch and their like: a version starts the name of the file or of its folder.
func Migrations(paths []string) []string {
	undoes := regexp.MustCompile(`(?i)(^|[./])(down|undo|rollback|revert)\.sql(\.gz|\.zst)?$|(^|/)(down|undo|rollbacks?|revert|verify)/[^/]*$|(^|/)(U\d[\d._]*__|\d+\.undo\.)[^/]*$`)
	// "2_drill_down.sql" is a way back only beside a way forward.
	mayUndo := regexp.MustCompile(`(?i)^(.*)[_-](?:down|undo|rollback|revert)(\.sql(?:\.gz|\.zst)?)$`)
	versioned := regexp.MustCompile(`^[Vv]?(\d+(?:[._-]\d+)*)`)
	flyway := regexp.MustCompile(`^[Vv](\d+(?:[._]\d+)*)__`)
	type migration struct {
		path       string
		version    []string
		repeatable int
	}
	present := map[string]bool{}
	for _, p := range paths {
		present[strings.ToLower(filepath.ToSlash(p))] = true
	}
	var all []migration
	for _, p := range paths {
		slashed, m := filepath.ToSlash(p), migration{path: p}
		parts := mayUndo.FindStringSubmatch(strings.ToLower(slashed))
		if undoes.MatchString(slashed) || parts != nil && slices.ContainsFunc([]string{"", "_up", "-up", "_do"},
			func(up string) bool { return present[parts[1]+up+parts[2]] }) {
			continue
		}
		steps := strings.Split(slashed, "/")
		if flyway.MatchString(path.Base(slashed)) { // which takes no notice of folders
			steps = steps[len(steps)-1:]
		}
		for _, step := range steps {
			if match := versioned.FindStringSubmatch(step); match != nil {
				m.version = append(append(m.version,
					strings.FieldsFunc(match[1], func(r rune) bool { return r < '0' || r > '9' })...), "")
			}
		}
		if strings.HasPrefix(path.Base(slashed), "R__") {
			m.repeatable = 1
		}
		all = append(all, m)
	}
	slices.SortFunc(all, func(a, b migration) int {
		return cmp.Or(cmp.Compare(a.repeatable, b.repeatable),
			slices.CompareFunc(a.version, b.version, names.CompareNatural), names.CompareNatural(a.path, b.path))
	})
	ordered := make([]string, len(all))
	for i, m := range all {
		ordered[i] = m.path
	}
	return ordered
}
