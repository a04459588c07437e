package program

import (
	"github.com/proviso-engine/proviso/internal/core/limit"
)

// A level of source may take several levels of nodes.
const nodesPerLevel = 4

// Finish measures the program, and returns it ready to run. It raises an error
// if the tree is too deep for the passes that recurse over it.
func (b *Builder) Finish() *Program {
	for _, r := range b.Routines {
		b.measureRoutine(r)
	}
	finished := b.Program
	return &finished
}

// FinishRoutine readies a routine that was compiled during a render, with a
// builder of its own. Its arms are no branches of the running program.
func (b *Builder) FinishRoutine(r *Routine) {
	b.measureRoutine(r)
	for _, n := range b.Nodes {
		for _, arm := range n.Arms {
			arm.Branch = NoBranch
		}
	}
}

func (b *Builder) measureRoutine(r *Routine) {
	for _, n := range r.Body {
		b.measure(n, 1)
		r.Height = max(r.Height, n.Height)
	}
}

// measure sets the height and the cost of n, once however often it is shared.
func (b *Builder) measure(n *Node, depth int) {
	if depth+n.Height > nodesPerLevel*b.Limits[limit.Nesting] {
		b.Limits.Exceed(limit.Nesting, n.Span)
	}
	if n.Height > 0 {
		return
	}
	height, cost := 0, 1
	n.Children(func(child *Node) {
		b.measure(child, depth+1)
		height = max(height, child.Height)
	})
	if n.Op == Field {
		cost += len(n.Text) / keyBytesPerStep
	} else if n.Op == Print {
		cost += 1 + n.Printer.Cost
	}
	for _, arg := range n.Args {
		cost += arg.Cost
	}
	for _, arm := range n.Arms {
		if arm.Test != nil {
			cost += arm.Test.Cost
		}
		if arm.Value != nil {
			cost += arm.Value.Cost
		}
	}
	// Shared operands can double the work at every level.
	if cost > b.Limits[limit.Steps] {
		b.Limits.Exceed(limit.Steps, n.Span)
	}
	n.Height, n.Cost = height+1, cost
	b.Nodes = append(b.Nodes, n)
}

// Walk calls visit once for each node of finished routines, parents first.
func Walk(routines []*Routine, visit func(*Node)) {
	seen := map[*Node]struct{}{}
	var walk func(n *Node)
	walk = func(n *Node) {
		if _, again := seen[n]; !again {
			seen[n] = struct{}{}
			visit(n)
			n.Children(walk)
		}
	}
	for _, r := range routines {
		for _, n := range r.Body {
			walk(n)
		}
	}
}
