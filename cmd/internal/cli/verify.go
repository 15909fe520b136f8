package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/hypergraph/query"
	"github.com/nestpoint/nestpoint/internal/lazy"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var verifyCommand = command{
	name: "verify", arguments: "INPUT CERTIFICATE", summary: "check a certificate, without running a solver",
	about: `
Checks what "check --json" wrote, or any other valid certificate, against its
input. The status is 0 if the proof is right, whichever verdict it proves, and 1
if it is false. Read the input with the flags that check had; a query's
--blocks is found without.`,
	examples: `
nestpoint verify query.hg proof.json
nestpoint check --json query.hg | nestpoint verify query.hg -`,
	define: func(fs *pflag.FlagSet) action {
		inputs := defineInputFlags(fs)
		return func(s *session, args []string) error {
			if len(args) < 2 {
				return usagef("verify needs an input and a certificate")
			}
			args, proofPath := args[:len(args)-1], args[len(args)-1]
			if args[0] == "-" && proofPath == "-" {
				return usagef("the input and the certificate cannot both be standard input")
			}
			return verify(s, inputs, args, proofPath)
		}
	},
}

// plainVerdict matches the first line that check prints without --json.
var plainVerdict = lazy.Regexp(`^[^{\s].*(cyclic|chordal bipartite)`)

func hasLine(text []byte) bool { return bytes.Contains(text, []byte("\n")) }

func verify(s *session, inputs *inputFlags, args []string, proofPath string) error {
	sources, err := inputs.sources(s, args)
	if err != nil {
		return err
	}
	file, proofName, err := s.open(proofPath)
	if err != nil {
		return err
	}
	defer file.Close()
	text := textio.Open(file, inputs.options.MaxBytes)
	defer text.Close()
	if head, _, _ := text.Head(hasLine); plainVerdict().Match(head) {
		return fmt.Errorf("%s is the plain output of check, which is no certificate; run check with --json", proofName)
	}
	proofs, printer := certificate.NewReader(text, proofName), report.Printer{W: s.stdout}
	for _, src := range sources {
		for in, err := range inputs.read(s, src) {
			if err != nil {
				return err
			}
			c, model, err := verifyNext(proofs, proofName, in, inputs.options.Blocks)
			switch rejection, rejected := errors.AsType[*certificate.Rejection](err); {
			case err == io.EOF:
				return fmt.Errorf("%s holds no certificate for %s", proofName, in.Label())
			case rejected:
				printer.Rejected(in, rejection)
				s.raise(statusNo)
			case err != nil:
				return err
			default:
				printer.Accepted(in, c, model)
			}
		}
	}
	if proofs.More() {
		return fmt.Errorf("%s goes on after the last certificate that has an input; name all inputs, "+
			"in the order that check had them", proofName)
	}
	return nil
}

// verifyNext holds the next certificate against an input. Unless --blocks is given, a query may have two models. The
// certificate is then held against the one that it records, and if it records none, against either. The model is
// returned where the verdict could be taken for that of the other.
func verifyNext(
	proofs *certificate.Reader, name string, in *report.Input, given query.Blocks,
) (c *certificate.Certificate, model query.Blocks, err error) {
	if in.Kind != input.Query || given != "" {
		c, err = readAndVerify(proofs, in.Document)
		return c, "", err
	}
	// The record comes last in a certificate, and its names can be read only for a known model. To look ahead for the
	// record costs far less than Under, which reads the SQL again.
	text, line, err := proofs.ReadText()
	if err != nil {
		return nil, "", err
	}
	var recorded struct{ Blocks query.Blocks }
	_ = json.Unmarshal(text, &recorded) // try reports a fault, with its place
	try := func(h *hypergraph.Hypergraph, model query.Blocks) (*certificate.Certificate, query.Blocks, error) {
		c, err := readAndVerify(certificate.NewReader(bytes.NewReader(text), name), &format.Document{Hypergraph: h})
		if fault, ok := errors.AsType[*textio.Error](err); ok {
			fault.Line += line - 1
		}
		return c, model, err
	}
	var apart *hypergraph.Hypergraph
	if recorded.Blocks != query.Merged {
		apart = in.Under(query.Apart)
	}
	switch {
	case apart == nil || apart.String() == in.Hypergraph.String():
		return try(in.Hypergraph, "")
	case recorded.Blocks == query.Apart:
		return try(apart, query.Apart)
	}
	if c, model, err = try(in.Hypergraph, query.Merged); err != nil {
		if c, model, err := try(apart, query.Apart); err == nil {
			return c, model, nil
		}
	}
	return c, model, err
}

func readAndVerify(proofs *certificate.Reader, d *format.Document) (*certificate.Certificate, error) {
	if d.Graph != nil {
		c, err := proofs.ReadGraph(d.Graph)
		if err != nil {
			return nil, err
		}
		return c, c.VerifyGraph(d.Graph)
	}
	c, err := proofs.Read(d.Hypergraph)
	if err != nil {
		return nil, err
	}
	return c, c.Verify(d.Hypergraph)
}
