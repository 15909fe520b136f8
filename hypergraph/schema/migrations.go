package schema

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/names"
)

var (
	undoes = lazy.Regexp(`(?i)(^|[./])(down|undo|rollback|revert)\.sql(\.gz|\.zst)?$` +
		`|(^|/)(down|undo|rollbacks?|revert|verify)/[^/]*$|(^|/)(U\d[\d._]*__|\d+\.undo\.)[^/]*$`)
	// "2_drill_down.sql" is a way back only beside a way forward.
	mayUndo = lazy.Regexp(`(?i)^(.*)[_-](?:down|undo|rollback|revert)(\.sql(?:\.gz|\.zst)?)$`)

	flyway = lazy.Regexp(`^([VvB])(\d+(?:[._]\d+)*)__`)
	// Flyway's repeatable scripts and callbacks, and Graphile's migration in progress.
	runsLast = lazy.Regexp(`^(R__|after(Each)?Migrate|current\.sql$)`)

	versioned = lazy.Regexp(`^(?:[VvMm]|[Vv]ersion)?(\d+(?:[._T-]\d+)*)`)
	// Some projects count on in the seconds, past 59.
	dated = lazy.Regexp(`^((?:19|20)\d\d)[._-]?(0[1-9]|1[0-2])[._-]?([0-3]\d)` +
		`(?:[._T-]?([0-2]\d)[._-]?(\d\d)(?:[._-]?(\d\d)(\d*))?)?($|\D.*)`)
)

type migration struct {
	path    string
	version []string
	last    int    // 1 if it runs after those with versions
	prefix  string // Flyway's "V", or its "B" for a baseline
}

// Migrations returns the paths in version order, without the ones that undo a
// migration or that a baseline replaces. It knows the file names of Flyway,
// golang-migrate, Prisma, Diesel and their like: a version starts the name of the
// file or of its folder. Dates are in the order of time, however they are written.
func Migrations(paths []string) []string {
	present := map[string]bool{}
	for _, p := range paths {
		present[strings.ToLower(filepath.ToSlash(p))] = true
	}
	var all []migration
	for _, p := range paths {
		if !isWayBack(filepath.ToSlash(p), present) {
			all = append(all, newMigration(p))
		}
	}
	slices.SortFunc(all, func(a, b migration) int {
		return cmp.Or(cmp.Compare(a.last, b.last), compareVersions(a, b), names.CompareNatural(a.path, b.path))
	})
	var baseline migration
	for _, m := range all {
		if m.prefix == "B" {
			baseline = m
		}
	}
	ordered := make([]string, 0, len(all))
	for _, m := range all {
		if m.prefix == "" || m.path == baseline.path || compareVersions(m, baseline) > 0 {
			ordered = append(ordered, m.path)
		}
	}
	return ordered
}

func compareVersions(a, b migration) int {
	return slices.CompareFunc(a.version, b.version, names.CompareNatural)
}

func isWayBack(slashed string, present map[string]bool) bool {
	parts := mayUndo().FindStringSubmatch(strings.ToLower(slashed))
	return undoes().MatchString(slashed) || parts != nil && slices.ContainsFunc([]string{"", "_up", "-up", "_do"},
		func(up string) bool { return present[parts[1]+up+parts[2]] })
}

func newMigration(file string) migration {
	m, slashed := migration{path: file}, filepath.ToSlash(file)
	if runsLast().MatchString(path.Base(slashed)) {
		m.last = 1
	}
	// Flyway takes no notice of folders, and to it a date is a number like any other.
	if match := flyway().FindStringSubmatch(path.Base(slashed)); match != nil {
		m.prefix, m.version = strings.ToUpper(match[1]), numbers(match[2])
		return m
	}
	for step := range strings.SplitSeq(slashed, "/") {
		if match := versioned().FindStringSubmatch(step); match != nil {
			m.version = append(append(m.version, numbers(joinDate(match[1]))...), "")
		}
	}
	return m
}

// joinDate writes a date and time at the start of a version as one number of 14 digits.
func joinDate(version string) string {
	m := dated().FindStringSubmatch(version)
	if m == nil {
		return version
	}
	return (strings.Join(m[1:7], "") + "000000")[:14] + "." + m[7] + m[8]
}

func numbers(version string) []string {
	return strings.FieldsFunc(version, func(r rune) bool { return r < '0' || r > '9' })
}
