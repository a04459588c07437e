package carbone

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// guard is a condition on some runs of pieces. Each run gets an If of its own,
// so a guard can cross elements, loops and other guards.
type guard struct {
	tag  *tag
	body source.Span
	// anchor is a piece in the longest run, whose If alone has the branches.
	anchor int
	// hides says when the runs are left out, for a guard that no single tag decides.
	hides *program.Node
}

// addGuard makes regions of the runs, as far as the tag's loops reach.
func (c *compiler) addGuard(g *guard, runs []Range) {
	longest := 0
	for _, run := range runs {
		for i := 0; g.hides == nil && i < len(g.tag.loops); i++ {
			run = Range{Start: max(run.Start, g.tag.loops[i].Start), End: min(run.End, g.tag.loops[i].End)}
		}
		if length := run.End - run.Start; length > 0 {
			c.addRegion(&region{Range: run, guard: g})
			if length > longest {
				longest, g.anchor = length, run.Start+length/2
			}
		}
	}
}

// guarded puts the nodes of one run, which has these counters, under its guard.
func (c *compiler) guarded(g *guard, run Range, content []*program.Node, counters []*counter) []*program.Node {
	anchored := run.Start <= g.anchor && g.anchor < run.End
	switch {
	case len(content) == 0 && (!anchored || g.hides != nil):
		return nil
	case g.hides != nil:
		return []*program.Node{conditional(source.Span{}, plainArms(g.hides, nil, content))}
	case g.tag.role == begins:
		return c.decide(g.tag, anchored, g.body, content, c.countUnseen(counters))
	}
	return c.decide(g.tag, anchored, g.body, content, nil)
}

// decide returns the If of a tag that shows, hides, drops or keeps.
func (c *compiler) decide(t *tag, named bool, body source.Span, shown, hidden []*program.Node) []*program.Node {
	var test *program.Node
	if t.role == silent || !c.Recover(func() { test = c.verdictOf(t) }) {
		t.role = silent
		return shown
	}
	action := &t.calls[t.action]
	arms := plainArms(test, shown, hidden)
	if action.hides {
		arms = plainArms(test, hidden, shown)
	}
	if named {
		label := "if " + t.text[:action.from-1]
		if t.role == drops {
			label = t.text[action.from:action.to] + " " + label
		} else if action.hides {
			label = "hide " + label
		}
		yes, no := program.Branch{Span: t.whole, Label: label, Body: body}, program.Branch{Span: t.whole, Label: "else"}
		if action.hides {
			yes.Body, no.Body = no.Body, yes.Body
		}
		arms = []*program.Arm{c.NewArm(yes, test, arms[0].Body...), c.NewArm(no, nil, arms[1].Body...)}
	}
	return []*program.Node{conditional(t.whole, arms)}
}

//go:noinline
func plainArms(test *program.Node, then, otherwise []*program.Node) []*program.Arm {
	return []*program.Arm{{Branch: program.NoBranch, Test: test, Body: then}, {Branch: program.NoBranch, Body: otherwise}}
}

// namedArms makes branches of an arm and its unwritten else.
func (c *compiler) namedArms(span, body source.Span, label string, arms []*program.Arm) []*program.Arm {
	return []*program.Arm{
		c.NewArm(program.Branch{Span: span, Body: body, Label: label}, arms[0].Test, arms[0].Body...),
		c.NewArm(program.Branch{Span: span, Label: "else"}, nil, arms[1].Body...),
	}
}

//go:noinline
func conditional(span source.Span, arms []*program.Arm) *program.Node {
	return &program.Node{Op: program.If, Span: span, Arms: arms}
}

// onlyIf puts statements under a test that is no branch, if there is a test.
//
//go:noinline
func onlyIf(test *program.Node, body []*program.Node) []*program.Node {
	if test == nil {
		return body
	}
	return []*program.Node{conditional(source.Span{}, plainArms(test, body, nil))}
}

//go:noinline
func assign(variable, v *program.Node) []*program.Node {
	return []*program.Node{program.NewSetLocal(source.Span{}, variable.Slot, v)}
}
