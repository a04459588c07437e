package project

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
)

// cycleSearch follows the calls that every render makes. Files may well call each other under a condition, as for a tree.
type cycleSearch struct {
	open  []*program.Node // the calls that are under way
	done  map[*program.Routine]bool
	found []*program.Node
}

// findCycle reports partials that include each other whatever the data.
func (plan *Plan) findCycle() *fault.Diagnostic {
	if len(plan.Partials) == 0 {
		return nil
	}
	unit, err := compiled.Template(plan.Text, plan.Request)
	if err != nil {
		return nil
	}
	s := cycleSearch{done: map[*program.Routine]bool{}}
	if s.follow(unit.Program.Main.Body); s.found == nil {
		return nil
	}
	// Every template that meets the cycle must word it alike, so it starts from its first file.
	var files []string
	for _, call := range s.found {
		files = append(files, call.Span.File.Title())
	}
	first := slices.Index(files, slices.Min(files))
	files = append(files, files[:first+1]...)[first:]
	return &fault.Diagnostic{Severity: fault.Fatal, Error: fault.Error{
		Code: "cycle", Message: "this cycle never ends: " + strings.Join(files, " → "), Span: s.found[first].Span,
	}}
}

// follow reports whether a render is sure to get past some nodes, if it does not fail.
func (s *cycleSearch) follow(nodes []*program.Node) bool {
	for _, n := range nodes {
		switch n.Op {
		case program.Invoke:
			s.enter(n)
		case program.Print, program.Block, program.Capture, program.Rewrite, program.Sequence:
			if !s.follow(n.Args) || !s.follow(n.Body) {
				return false
			}
		default:
			if mayLeave(n, map[*program.Node]bool{}) {
				return false
			}
		}
	}
	return true
}

func (s *cycleSearch) enter(call *program.Node) {
	if s.found != nil || s.done[call.Routine] || call.Span.File == nil {
		return
	}
	if i := slices.Index(s.open, call); i >= 0 {
		s.found = slices.Clone(s.open[i:])
		return
	}
	s.open = append(s.open, call)
	s.follow(call.Routine.Body)
	s.open, s.done[call.Routine] = s.open[:len(s.open)-1], true
}

func mayLeave(n *program.Node, seen map[*program.Node]bool) bool {
	leaves := n.Op == program.Return || n.Op == program.Break
	seen[n] = true
	n.Children(func(child *program.Node) { leaves = leaves || !seen[child] && mayLeave(child, seen) })
	return leaves
}
