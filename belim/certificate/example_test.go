package certificate_test

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/incidence"
)

func ExampleCertificate_Verify() {
	path := hypergraph.New(3, [][]int32{{0, 1}, {1, 2}})
	c := certificate.Certificate{Property: certificate.BetaAcyclic, Holds: true, EliminationOrder: []int32{1, 0, 2}}
	fmt.Println(c.Verify(path))
	// Output: elimination_order, step 1: vertex "v2" is not a nest point: it meets edge "e2" and edge "e1", and of those only the first meets vertex "v3", and only the second vertex "v1"
}

func ExampleCertificate_Write() {
	c := certificate.Certificate{Property: certificate.BetaAcyclic, Holds: true, EliminationOrder: []int32{0}}
	c.Write(os.Stdout, "a.hg", hypergraph.New(1, nil))
	// Output: {"version":1,"input":"a.hg","property":"beta-acyclic","holds":true,"vertices":1,"edges":0,"certificate":{"elimination_order":["v1"]}}
}

func ExampleReader() {
	h := hypergraph.New(2, [][]int32{{0, 1}})
	text := `{"version":1,"property":"beta-acyclic","holds":true,"certificate":{"elimination_order":["v2","v1"]}}`
	c, err := certificate.NewReader(strings.NewReader(text), "proof.json").Read(h)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(c.EliminationOrder, c.Verify(h))
	// Output: [1 0] <nil>
}

func ExampleCertificate_VerifyGraph() {
	triangle := incidence.New(3, [][2]int32{{0, 1}, {1, 2}, {2, 0}})
	hole := &certificate.Cycle{Vertices: []int32{0, 1, 2}}
	c := certificate.Certificate{Property: certificate.ChordalBipartite, Holds: false, Cycle: hole}
	fmt.Println(c.VerifyGraph(triangle))
	// Output: <nil>
}

func ExampleCertificate_WriteGraph() {
	g := incidence.New(2, [][2]int32{{0, 1}})
	c := &certificate.Certificate{Property: certificate.ChordalBipartite, Holds: true, CBEO: []int32{1, 0}}
	var text strings.Builder
	c.WriteGraph(&text, "edge.g6", g)
	_, proof, _ := strings.Cut(text.String(), `"certificate":`)
	fmt.Print(proof)
	// Output: {"cbeo":[{"vertex":"v2"},{"vertex":"v1"}]}}
}

func ExampleReader_ReadGraph() {
	g := incidence.New(1, nil)
	line := `{"version":1,"property":"chordal-bipartite","holds":true,"certificate":{"cbeo":[{"vertex":"%s"}]}}`
	r := certificate.NewReader(strings.NewReader(fmt.Sprintf(line+"\n"+line, "v1", "v2")), "proofs.jsonl")
	for r.More() {
		c, err := r.ReadGraph(g)
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println(c.CBEO)
	}
	// Output:
	// [0]
	// cbeo, step 1: the input has no vertex "v2"
}

func ExampleRejection() {
	c := certificate.Certificate{Property: certificate.BetaAcyclic, Holds: true, EliminationOrder: []int32{0, 0}}
	if r, ok := errors.AsType[*certificate.Rejection](c.Verify(hypergraph.New(2, nil))); ok {
		fmt.Println(r.Part, r.Step, r.Reason)
	}
	// Output: elimination_order 2 vertex "v1" already stands at step 1
}
