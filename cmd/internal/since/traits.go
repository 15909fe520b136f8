package since

// This file says how alike two tables or columns are, for rename.go. It errs towards "not alike": a rename that is
// missed fails a build once, but one that is imagined lets a new loop through.

import (
	"fmt"
	"slices"
	"strings"
)

// traits describe an object in words that are the same in both versions. Each list is sorted.
type traits struct {
	keys      []string // where its keys lead, and where the keys to it come from
	columns   []string // of a table, those that are in no foreign key
	names     []string // of a table's columns, and of those that refer to it
	referrers int
}

func tableTraits(table *object) (t traits) {
	for _, c := range table.columns {
		name := strings.ToLower(c.column)
		t.names = append(t.names, name)
		for _, l := range c.to {
			t.keys = append(t.keys, "to "+l.far.owner.pair)
		}
		for _, l := range c.from {
			t.keys = append(t.keys, "from "+l.far.owner.pair)
			t.names = append(t.names, l.far.owner.pair+strings.ToLower(l.far.column))
			t.referrers++
		}
		switch {
		case len(c.to) > 0:
		case c.unique || len(c.from) > 0:
			t.columns = append(t.columns, "key")
		default:
			t.columns = append(t.columns, "column "+name)
		}
	}
	slices.Sort(t.keys)
	slices.Sort(t.columns)
	slices.Sort(t.names)
	return t
}

// tableLikeness is the share of their traits that two tables have in common, if that is three quarters. More than
// half will do if they have the same keys and are referred to, since it is strong evidence of a rename when all keys
// move to another table at once.
func tableLikeness(a, b traits) float64 {
	common := shared(a.keys, b.keys) + shared(a.columns, b.columns)
	all := len(a.keys) + len(a.columns) + len(b.keys) + len(b.columns) - common
	keysMoved := a.referrers > 0 && slices.Equal(a.keys, b.keys)
	if common > 0 && 4*common >= 3*all || keysMoved && 2*common > all {
		return float64(common) / float64(all)
	}
	return 0
}

func columnTraits(column *object) (t traits) {
	far := func(l link) string {
		switch {
		case l.far.counterpart != nil:
			return l.far.pair
		case l.far.owner.counterpart != nil:
			return fmt.Sprint(l.far.owner.pair, l.position)
		}
		return l.far.table.String() // which the other version does not have
	}
	for _, l := range column.to {
		t.keys = append(t.keys, "to "+far(l))
	}
	for _, l := range column.from {
		t.keys = append(t.keys, "from "+far(l))
	}
	slices.Sort(t.keys)
	return t
}

// columnLikeness counts the keys that two columns share. Columns that are in no key are all alike.
func columnLikeness(a, b traits) float64 {
	if len(a.keys)+len(b.keys) == 0 {
		return 1
	}
	return float64(shared(a.keys, b.keys))
}

// shared returns how many items two sorted lists have in common.
func shared(a, b []string) (n int) {
	for len(a) > 0 && len(b) > 0 {
		switch strings.Compare(a[0], b[0]) {
		case -1:
			a = a[1:]
		case 1:
			b = b[1:]
		default:
			a, b, n = a[1:], b[1:], n+1
		}
	}
	return n
}
