package names

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// The table grows past the size at which batches load ahead.
func TestTableAgreesWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	table, model := Numbered("n", 2), map[string]int32{"n1": 0, "n2": 1}
	for range 300 {
		var batch Batch
		var before, after []int32
		for full := false; !full; {
			name := "n" + strconv.Itoa(r.IntN(50_000))
			full = batch.Add([]byte(name))
			id, known := model[name]
			if !known {
				id = int32(len(model))
				model[name] = id
			}
			after = append(after, id)
			if id >= table.Len() {
				id = -1
			}
			before = append(before, id)
		}
		if !slices.Equal(table.LookupAll(&batch, nil), before) || !slices.Equal(table.InternAll(&batch, nil), after) {
			t.Fatalf("a batch differs at %d names", table.Len())
		}
		for i, name := range table.All(after) {
			if id, ok := table.Lookup(name); name != batch.Name(i) || !ok || id != after[i] {
				t.Fatalf("%q is %d, want %q and %d", name, id, batch.Name(i), after[i])
			}
		}
	}
}

func TestLookupOfNamesInTableOrder(t *testing.T) {
	table := new(Table)
	for _, name := range []string{"", "a", "b"} {
		table.Intern(name)
	}
	var batch Batch
	for i, name := range []string{"", "a", "b", "c"} {
		batch.Add([]byte(name))
		if got := table.LookupAll(&batch, nil); !slices.Equal(got, []int32{0, 1, 2, -1}[:i+1]) {
			t.Errorf("up to %q: %v", name, got)
		}
	}
}

func TestANumberHasOneSpelling(t *testing.T) {
	for _, name := range []string{"", "00", "01", "+1", "-0", "-1", "1 ", "3", "99999999999999999999"} {
		if id, ok := FromZero(3).Lookup(name); ok {
			t.Errorf("%q is %d", name, id)
		}
	}
	if id, ok := FromZero(3).Select([]int32{2, 0}).Lookup("0"); !ok || id != 1 {
		t.Errorf(`"0" is %d, %v`, id, ok)
	}
}

func TestNamePanicsOutOfRange(t *testing.T) {
	for _, table := range []*Table{Numbered("v", 2), FromZero(2), FromZero(2).Select([]int32{0, 1})} {
		for _, id := range []int32{math.MinInt32, -1, 2, math.MaxInt32} {
			func() {
				defer func() { _ = recover() }()
				t.Errorf("%d has the name %q", id, table.Name(id))
			}()
		}
	}
}

func TestHowNamesAreShown(t *testing.T) {
	for _, c := range []struct {
		name, quoted, printable string
		plain                   bool
	}{
		{"a_b", "a_b", "a_b", true}, {"β", "β", "β", false}, {"", `""`, "", true}, {"|", `"|"`, "|", true},
		{"a b", `"a b"`, "a b", false}, {"\x1b[", `"\x1b["`, `"\x1b["`, false}, {"\xff", `"\xff"`, `"\xff"`, false},
	} {
		var table Table
		table.Intern(c.name)
		if Quote(c.name) != c.quoted || Printable(c.name) != c.printable || table.IsPlain() != c.plain {
			t.Errorf("%q: %s, %s, %v", c.name, Quote(c.name), Printable(c.name), table.IsPlain())
		}
	}
}

func TestCompareNatural(t *testing.T) {
	sorted := []string{"", "9", "10", "q", "q2", "q02", "q2a", "q10", "q99999999999999999999", "r1"}
	for i, a := range sorted {
		for j, b := range sorted {
			if order := CompareNatural(a, b); (order < 0) != (i < j) || (order == 0) != (i == j) {
				t.Errorf("%q against %q: %d", a, b, order)
			}
		}
	}
}
