package schema_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
)

// keyedTable has the primary key id, and a column named after each table that it refers to.
func keyedTable(name string, targets ...string) schema.Table {
	t := schema.Table{Name: schema.Name{Table: name}, Columns: append([]string{"id"}, targets...),
		Unique: [][]string{{"id"}}}
	for _, target := range targets {
		t.Keys = append(t.Keys, schema.ForeignKey{Columns: []string{target}, Target: schema.Name{Table: target},
			TargetColumns: []string{"id"}})
	}
	return t
}

func albums() *schema.Schema {
	return &schema.Schema{Tables: []schema.Table{keyedTable("album", "owner"), keyedTable("photo", "owner"),
		keyedTable("entry", "album", "photo"), keyedTable("owner")}}
}

func ExampleModel_BoundedBy() {
	m, _ := albums().Model(schema.Options{})
	bound := m.BoundedBy(belim.Check(m.Hypergraph).Cycle.Edges)
	fmt.Println("from", m.Hypergraph.EdgeName(bound.Start))
	for _, lookup := range bound.Lookups {
		fmt.Println(m.Hypergraph.EdgeName(lookup.Table), "on", lookup.On)
	}
	// Output:
	// from entry
	// album on [entry.album = album.id]
	// photo on [entry.photo = photo.id]
}

func ExampleModel_Route() {
	m, _ := albums().Model(schema.Options{})
	owner, _ := m.Hypergraph.VertexID("owner.id")
	album, _ := m.Hypergraph.EdgeID("album")
	photo, _ := m.Hypergraph.EdgeID("photo")
	fmt.Println(m.Route(owner, album, photo))
	// Output: album.owner → owner.id ← photo.owner
}

func ExampleModel_Referrers() {
	m, _ := albums().Model(schema.Options{})
	owner, _ := m.Hypergraph.EdgeID("owner")
	fmt.Println(m.Referrers(owner))
	// Output: 2
}

func TestKeysThatBoundNothing(t *testing.T) {
	for name, change := range map[string]func(*schema.Schema, *schema.Options){
		"half of a key": func(s *schema.Schema, _ *schema.Options) { s.Tables[0].Unique = [][]string{{"id", "year"}} },
		"an empty key":  func(s *schema.Schema, _ *schema.Options) { s.Tables[0].Unique = [][]string{{}} },
		"the key of a partition": func(s *schema.Schema, _ *schema.Options) {
			part := keyedTable("album_1")
			part.PartitionOf, s.Tables[0].Unique = s.Tables[0].Name, nil
			s.Tables = append(s.Tables, part)
		},
		"an ignored column": func(s *schema.Schema, o *schema.Options) {
			s.Tables[0].Unique, o.IgnoreColumns = [][]string{{"id", "site"}}, []string{"site"}
			s.Tables[2].Keys[0].Columns = []string{"album", "site"}
			s.Tables[2].Keys[0].TargetColumns = []string{"id", "site"}
		},
		"another column of the vertex": func(s *schema.Schema, _ *schema.Options) {
			s.Tables[0] = keyedTable("album", "owner", "album")
			s.Tables[0].Unique = [][]string{{"album"}}
		},
	} {
		s, options := albums(), schema.Options{}
		change(s, &options)
		m, err := s.Model(options)
		if err != nil {
			t.Fatal(err)
		}
		if bound := m.BoundedBy(belim.Check(m.Hypergraph).Cycle.Edges); bound != nil {
			t.Errorf("%s: got %v", name, bound)
		}
	}
}

// randomKeyed has tables t0, t1, … in the order of their edges, with simple and composite keys of both kinds.
func randomKeyed(r *rand.Rand) *schema.Schema {
	some := func(n int) (columns []string) {
		for _, i := range r.Perm(7)[:n] {
			columns = append(columns, fmt.Sprint("c", i))
		}
		return columns
	}
	s, n := new(schema.Schema), 3+r.IntN(4)
	for i := range n {
		t := schema.Table{Name: schema.Name{Table: fmt.Sprint("t", i)}, Columns: some(3)}
		for range r.IntN(5) {
			t.Unique = append(t.Unique, some(1+r.IntN(2)))
		}
		for range 1 + r.IntN(2) {
			width := 1 + r.IntN(2)
			t.Keys = append(t.Keys, schema.ForeignKey{Columns: some(width), TargetColumns: some(width),
				Target: schema.Name{Table: fmt.Sprint("t", r.IntN(n))}})
		}
		s.Tables = append(s.Tables, t)
	}
	return s
}

// canLookUp reports whether the joins that Join prints from the tables before bind a whole unique key.
func canLookUp(s *schema.Schema, m *schema.Model, before []int32, table int32) bool {
	bound := map[string]bool{}
	for _, other := range before {
		for _, v := range m.Hypergraph.Edge(table) {
			if slices.Contains(m.Hypergraph.Edge(other), v) {
				join := m.Join(v, other, table)
				bound[join[strings.LastIndex(join, ".")+1:]] = true
			}
		}
	}
	return slices.ContainsFunc(s.Tables[table].Unique, func(key []string) bool {
		return !slices.ContainsFunc(key, func(column string) bool { return !bound[column] })
	})
}

// someOrderWorks tries every order of the tables that are left.
func someOrderWorks(s *schema.Schema, m *schema.Model, before, left []int32) bool {
	for i, table := range left {
		if (len(before) == 0 || canLookUp(s, m, before, table)) &&
			someOrderWorks(s, m, append(slices.Clip(before), table), slices.Concat(left[:i], left[i+1:])) {
			return true
		}
	}
	return len(left) == 0
}

// checkPlan requires that each lookup binds a whole unique key to tables that came before.
func checkPlan(t *testing.T, s *schema.Schema, loop []int32, bound *schema.Bound) {
	t.Helper()
	before := []int32{bound.Start}
	for _, lookup := range bound.Lookups {
		var key []string
		for _, on := range lookup.On {
			var from, to, fromColumn, toColumn int32
			_, err := fmt.Sscanf(on, "t%d.c%d = t%d.c%d", &from, &fromColumn, &to, &toColumn)
			if err != nil || to != lookup.Table || !slices.Contains(before, from) {
				t.Fatalf("%v: %q does not lead on from %v", s, on, before)
			}
			key = append(key, fmt.Sprint("c", toColumn))
		}
		if !slices.ContainsFunc(s.Tables[lookup.Table].Unique, func(k []string) bool { return slices.Equal(k, key) }) {
			t.Fatalf("%v: %v is no unique key", s, lookup)
		}
		before = append(before, lookup.Table)
	}
	if slices.Sort(before); !slices.Equal(before, slices.Sorted(slices.Values(loop))) {
		t.Fatalf("%v: the plan joins %v, want %v", s, before, loop)
	}
}

func TestBoundedByAgainstBruteForce(t *testing.T) {
	r, verdicts := rand.New(rand.NewPCG(1, 2)), map[bool]int{}
	for i := range 6000 {
		s := randomKeyed(r)
		m, err := s.Model(schema.Options{JoinOn: []schema.JoinOn{schema.Keys, schema.Names}[i%2]})
		if err != nil {
			t.Fatal(err)
		}
		cycle := belim.Check(m.Hypergraph).Cycle
		if cycle == nil {
			continue
		}
		bound, want := m.BoundedBy(cycle.Edges), someOrderWorks(s, m, nil, cycle.Edges)
		if bound != nil {
			checkPlan(t, s, cycle.Edges, bound)
		}
		// With two columns of a table in one vertex, which has a note, the oracle may join by both.
		if len(m.Notes) == 0 && want != (bound != nil) {
			t.Fatalf("%v on %s: got %v, want %v", s, m.JoinOn, bound, want)
		}
		verdicts[want]++
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}
