package input_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nestpoint/nestpoint/hypergraph/input"
)

// Its edges are album, entry, owner and photo, in that order.
const albums = `
	CREATE TABLE owner (id int PRIMARY KEY);
	CREATE TABLE album (id int PRIMARY KEY, owner_id int REFERENCES owner);
	CREATE TABLE photo (id int PRIMARY KEY, owner_id int REFERENCES owner);
	CREATE TABLE entry (album_id int REFERENCES album, photo_id int REFERENCES photo);`

func ExampleInput_BoundedBy() {
	for in, err := range input.Read(context.Background(), input.Options{Stdin: strings.NewReader(albums)}, "-") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(in.Hypergraph.EdgeName(in.BoundedBy([]int32{0, 1, 3}).Start))
	}
	// Output: entry
}

func ExampleInput_Route() {
	for in, err := range input.Read(context.Background(), input.Options{Stdin: strings.NewReader(albums)}, "-") {
		if err != nil {
			log.Fatal(err)
		}
		owner, _ := in.Hypergraph.VertexID("owner.id")
		fmt.Println(in.Route(owner, 0, 3))
	}
	// Output: album.owner_id → owner.id ← photo.owner_id
}

func ExampleInput_Referrers() {
	for in, err := range input.Read(context.Background(), input.Options{Stdin: strings.NewReader(albums)}, "-") {
		if err != nil {
			log.Fatal(err)
		}
		owner, _ := in.Hypergraph.EdgeID("owner")
		fmt.Println(in.Referrers(owner))
	}
	// Output: 2
}
