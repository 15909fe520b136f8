package cli

import (
	"cmp"
	"errors"
	"time"

	"github.com/spf13/pflag"

	"github.com/nestpoint/nestpoint/cmd/internal/report"
	"github.com/nestpoint/nestpoint/ecb"
	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/textio"
)

var repairCommand = command{
	name: "repair", arguments: "[INPUT]", summary: "find the fewest edges or tables to remove",
	about: `
Finds the fewest edges (tables, for a schema) or vertices whose removal leaves the
input β-acyclic, and checks that with a certificate. At the timeout, or Ctrl-C,
it gives its best answer, from which nothing can be put back, and a proved lower
bound. It says "optimal" only when the two meet. Among equally small answers for a
schema it prefers tables that few others refer to.`,
	examples: `
nestpoint repair schema.sql --require orders,customer
nestpoint repair circuit.hgr --timeout 1m -o acyclic.hg`,
	rewrites: true,
	groups: []flagGroup{
		{"What may be removed", "over require exclude"},
		{"Output", "json output to"},
		{"Time and memory", "jobs timeout max-memory"},
	},
	define: func(fs *pflag.FlagSet) action {
		asJSON := fs.Bool("json", false, "print one line of JSON")
		path := outputFlag(fs, "what remains")
		to := toFlag(fs, "by the extension of -o, else one that keeps the names")
		f := defineProblemFlags(fs, "10s", "give the best answer so far after this `TIME`; 0 is never")
		f.inputs = defineInputFlags(fs)
		return func(s *session, args []string) error {
			if textio.HasSQLExtension(*path) {
				return usagef("what remains is written as a hypergraph, not as SQL; name a file such as rest.hg")
			}
			if *to != "" && *path == "" {
				return usagef("--to is the format of -o; write -o - for standard output")
			}
			// Checking and writing the answer take a little of the time.
			ctx, cancel := s.LongWork(*f.timeout - min(*f.timeout/20, time.Second/4))
			defer cancel()
			in, p, options, err := f.load(ctx, s, args)
			if err != nil {
				return err
			}
			if err := s.allowRewrite(in); err != nil {
				return err
			}
			s.BudgetMemory(options.MaxMemory)
			options.TieCost = referrersOf(in, p)
			stop := followProgress(&options, countAdvice{})
			removal, err := branch.Repair(ctx, p, options)
			if stop(); errors.Is(err, branch.ErrNoSolution) {
				return statusError{errRequiredCycle, statusNo}
			} else if err != nil {
				return stoppedEarly(err, "before the first answer")
			}
			// The file comes first, as a closed pipe ends the process when the report is printed.
			var unwritten error
			if *path != "" {
				unwritten = s.writeDocument(*path, remainder(in, p, removal), format.Format(*to))
			}
			printer := report.Printer{W: s.stdout, JSON: *asJSON}
			if *path == "-" {
				printer.W = s.stderr
			}
			return cmp.Or(unwritten, printer.Repair(in, p, removal, *f.over))
		}
	},
}

var errRequiredCycle = errors.New("what --require keeps has a cycle of its own, so no removal helps")

// referrersOf rates the removal of a table by how many others refer to it. It is nil for an input that is no schema.
func referrersOf(in *report.Input, p *ecb.Problem) func(element int32) int {
	if in.Kind != input.Schema {
		return nil
	}
	return func(element int32) int {
		name, isEdge := p.Name(element)
		if !isEdge {
			return 0
		}
		edge, _ := in.Hypergraph.EdgeID(name)
		return in.Referrers(edge)
	}
}

func remainder(in *report.Input, p *ecb.Problem, removal *branch.Removal) *format.Document {
	h, g := p.Without(removal.Removed)
	return &format.Document{Hypergraph: h, Graph: g, Dropped: in.Dropped}
}
