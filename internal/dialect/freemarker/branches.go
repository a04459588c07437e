package freemarker

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// part returns the arm for a part of a block, without its body.
func (c *compiler) part(n *syntax.Node, test *program.Node) *program.Arm {
	label := n.Name
	if n.Expr != nil {
		label += " " + n.Expr.Span.Text()
	}
	return c.arm(n.Tag, n.Inside(), label, test)
}

func (c *compiler) conditional(n *syntax.Node) *program.Node {
	lowered := withArms(program.If, n.Span)
	known := len(c.known)
	var always []*variable // those that every part so far assigns
	for i, part := range n.Body {
		var test *program.Node
		outer := c.conditions
		if part.Expr != nil {
			c.noteEarlyEnd(part)
			test, c.conditions = c.test(part.Expr), append(outer, part.Expr)
		}
		arm := c.part(part, test)
		arm.Body, lowered.Arms = c.statements(nil, part.Body), append(lowered.Arms, arm)
		c.conditions = outer
		kept := always[:0]
		for _, v := range always {
			if *c.isSetHere(v) {
				kept = append(kept, v)
			}
		}
		if always = kept; i == 0 {
			always = append(always, c.known[known:]...)
		}
		c.forget(known)
	}
	if n.Body[len(n.Body)-1].Name != "else" {
		lowered.Arms, always = append(lowered.Arms, c.arm(n.Tag, nowhere, "else", nil)), nil
	}
	for _, v := range always {
		c.learn(v)
	}
	return lowered
}

func (c *compiler) switchBlock(n *syntax.Node) *program.Node {
	if len(n.Body) > 0 && n.Body[0].Name == "on" {
		return c.switchOn(n)
	}
	target, content := c.target, c.content
	c.target, c.content = &jumpTarget{isSwitch: true, inLoop: target != nil && target.inLoop}, nil
	lowered, testOf := withArms(program.If, n.Span), c.caseTests(n.Expr)
	var last, fallback *program.Arm
	for i, part := range n.Body {
		if part.Name == "case" {
			last = c.part(part, testOf(part.Expr))
		} else {
			last = c.part(part, nil)
			fallback = last
		}
		last.Body = c.block(part.Body)
		// A #break that always runs only says where the arm ends.
		end := slices.IndexFunc(last.Body, func(n *program.Node) bool { return n.Op == program.Break })
		if end >= 0 {
			last.Body = last.Body[:end]
			c.target.jumps--
		} else if last.FallsThrough = i+1 < len(n.Body); last.FallsThrough {
			c.noteFallThrough(part)
		}
		if last == fallback && i+1 < len(n.Body) {
			// A #default among the cases is tried last, and goes on to the next only if it was fallen into.
			last = &program.Arm{Branch: program.NoBranch, Test: constant(value.OfBool(false)), Body: last.Body, FallsThrough: last.FallsThrough}
			fallback.FallsThrough = false
		}
		lowered.Arms = append(lowered.Arms, last)
	}
	if fallback == nil {
		fallback = c.arm(n.Tag, nowhere, "no case", nil)
	}
	if last != fallback {
		lowered.Arms = append(lowered.Arms, fallback)
	}
	if c.target.jumps > 0 {
		lowered = &program.Node{Op: program.Block, Span: n.Span, Body: []*program.Node{lowered}}
	}
	c.target, c.content = target, content
	return lowered
}

// switchOn lowers a #switch with #on, which is a plain conditional: nothing falls through, and no jump ends there.
func (c *compiler) switchOn(n *syntax.Node) *program.Node {
	lowered, testOf := withArms(program.If, n.Span), c.caseTests(n.Expr)
	for _, part := range n.Body {
		var test *program.Node
		label := part.Name
		if len(part.Args) > 0 {
			test = program.New(program.Or, part.Args[0].Value.Span.To(part.Args[len(part.Args)-1].Value.Span))
			for _, a := range part.Args {
				test.Args = append(test.Args, testOf(a.Value))
			}
			label += " " + test.Span.Text()
		}
		arm := c.arm(part.Tag, part.Inside(), label, test)
		arm.Body, lowered.Arms = c.block(part.Body), append(lowered.Arms, arm)
	}
	if n.Body[len(n.Body)-1].Name != "default" {
		lowered.Arms = append(lowered.Arms, c.arm(n.Tag, nowhere, "no case", nil))
	}
	return lowered
}

func (c *compiler) attempt(n *syntax.Node) *program.Node {
	lowered := withArms(program.Attempt, n.Span)
	lowered.Slot = c.routine.NewSlots(1)
	outer := c.errorSlot
	for _, part := range n.Body {
		arm := c.part(part, nil)
		arm.Body, lowered.Arms = c.block(part.Body), append(lowered.Arms, arm)
		c.errorSlot = lowered.Slot
	}
	if c.errorSlot = outer; len(lowered.Arms) < 2 {
		return lowered
	} else if c.caught != nil {
		save, restore := c.keeping(c.caught)
		lowered.Arms[1].Body = slices.Concat([]*program.Node{save, c.caught.store(program.NewLocal(nowhere, lowered.Slot))}, lowered.Arms[1].Body, []*program.Node{restore})
	}
	if c.running == nil {
		return lowered
	}
	save, restore := c.keeping(c.running)
	lowered.Arms[1].Body = slices.Insert(lowered.Arms[1].Body, 0, restore)
	return inTurn(save, lowered)
}

// jumpTarget is the loop or the switch that #break leaves.
type jumpTarget struct {
	isSwitch, inLoop bool
	jumps            int
}

// jump lowers #break and #continue.
func (c *compiler) jump(at source.Span, kind jumpKind) *program.Node {
	switch {
	case c.unit.Damaged:
		return inTurn()
	case kind == continues && (c.target == nil || !c.target.inLoop):
		return c.reject(at, fault.Unbalanced, "#continue must be inside a #list that has a loop variable, or #items")
	case c.target == nil:
		return c.reject(at, fault.Unbalanced, "#break must be inside a #list that has a loop variable, #items or #switch")
	case kind == continues && c.target.isSwitch:
		c.note(fault.Warning, at, "continue-in-switch", "inside a #switch, #continue only leaves the switch, as #break does", nil)
	}
	return c.carryOut(at, kind)
}
