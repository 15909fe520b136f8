package catalog_test

import (
	"database/sql"
	"fmt"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/hypergraph/schema/catalog"
)

// Few owners have many albums and photos each, so joining those two first blows up.
// An album is known by a composite key, of which either half alone finds many.
const albumsWithRows = `
	CREATE TABLE owner (id int PRIMARY KEY);
	CREATE TABLE album (year int, number int, owner_id int REFERENCES owner, PRIMARY KEY (year, number));
	CREATE TABLE photo (id int UNIQUE, owner_id int REFERENCES owner);
	CREATE TABLE entry (year int, number int, photo_id int REFERENCES photo (id),
		FOREIGN KEY (year, number) REFERENCES album);
	INSERT INTO owner SELECT generate_series(0, 2);
	INSERT INTO album SELECT i / 10, i % 10, i % 3 FROM generate_series(0, 99) i;
	INSERT INTO photo SELECT i, i % 3 FROM generate_series(0, 199) i;
	INSERT INTO entry SELECT i % 10, i % 7, i * 13 % 200 FROM generate_series(0, 499) i`

func TestNoStepOfABoundedPlanOutgrowsItsStart(t *testing.T) {
	database, exec := newPostgres(t, "UTF8")
	exec(albumsWithRows)
	db, err := sql.Open("pgx", database.String())
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	count := func(from string) (rows int) {
		if err := db.QueryRowContext(t.Context(), "SELECT count(*) FROM "+from).Scan(&rows); err != nil {
			t.Fatalf("%s: %v", from, err)
		}
		return rows
	}
	s, err := catalog.Read(t.Context(), database.String())
	if err != nil {
		t.Fatal(err)
	}
	m, err := s.Model(schema.Options{})
	if err != nil {
		t.Fatal(err)
	}
	bound := m.BoundedBy(belim.Check(m.Hypergraph).Cycle.Edges)
	if bound == nil || len(bound.Lookups) != 2 {
		t.Fatalf("got the plan %v", bound)
	}
	plan := m.Hypergraph.EdgeName(bound.Start)
	start := count(plan)
	for _, lookup := range bound.Lookups {
		plan += fmt.Sprintf(" JOIN %s ON %s", m.Hypergraph.EdgeName(lookup.Table), strings.Join(lookup.On, " AND "))
		if rows := count(plan); rows == 0 || rows > start {
			t.Errorf("%s has %d rows, from a start of %d", plan, rows, start)
		}
	}
	if rows := count("album JOIN photo USING (owner_id)"); rows <= 10*start {
		t.Errorf("the rows prove nothing, as a bad plan builds only %d", rows)
	}
}
