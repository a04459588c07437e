package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// nestedContent is the body of a macro call, which is a closure.
type nestedContent struct {
	passesJumps bool // a #break or a #continue may come out of it
}

// jumpKind is #break, #continue or #return. In the original a jump ends the
// innermost loop, switch or macro that is running, wherever that was written. So
// content or a macro that has no use for one returns its kind to what ran it.
type jumpKind int

const (
	noJump jumpKind = iota
	breaks
	continues
	returns
)

// leavesContent reports whether a jump in body can leave the content of a call. Few templates have one.
func leavesContent(body []*syntax.Node, inContent, loopIsOutside bool) bool {
	for _, n := range body {
		isCall, isTarget := n.Name == syntax.Call, n.Name == "switch" && (len(n.Body) == 0 || n.Body[0].Name != "on") || len(n.Vars) > 0 && !hasElse(n)
		if n.Name == "return" && inContent || (n.Name == "break" || n.Name == "continue") && loopIsOutside ||
			leavesContent(n.Body, inContent || isCall, isCall || loopIsOutside && !isTarget) {
			return true
		}
	}
	return false
}

func hasElse(n *syntax.Node) bool { return len(n.Body) > 0 && n.Body[len(n.Body)-1].Name == "else" }

// carryOut makes a jump here, or passes it on. In a switch the original takes #continue to mean #break.
func (c *compiler) carryOut(at source.Span, kind jumpKind) *program.Node {
	switch {
	case kind == returns && !c.inContent:
		return program.New(program.Return, at)
	case kind == returns:
	case c.content != nil:
		c.content.passesJumps = true
	case c.target != nil:
		if c.target.jumps++; kind == continues && !c.target.isSwitch {
			return program.New(program.Continue, at)
		}
		return program.New(program.Break, at)
	}
	return program.New(program.Return, at, constant(value.OfInt(int(kind))))
}

// followJumps runs a call, and carries out the jump that it returns, which is of a kind up to last.
func (c *compiler) followJumps(at source.Span, call *program.Node, last jumpKind) *program.Node {
	slot, choice := c.routine.NewSlots(1), withArms(program.If, at)
	for kind := breaks; kind <= last; kind++ {
		test := c.holds(slot, int(kind))
		choice.Arms = append(choice.Arms, plumbing(test, c.carryOut(at, kind)))
	}
	return inTurn(program.NewSetLocal(at, slot, program.New(program.Coalesce, at, call, constant(value.OfInt(int(noJump))))), choice)
}

// withContent lowers the body of a call, and then the call itself through lower.
func (c *compiler) withContent(n *syntax.Node, lower func(content *program.Node) *program.Node) *program.Node {
	if len(n.Body) == 0 {
		return lower(constant(value.Value{}))
	}
	closure := &program.Node{Op: program.Closure, Slot: c.routine.NewSlots(len(n.Vars)), Arity: len(n.Vars)}
	call := lower(closure)
	loops, outer, inContent, content := c.loops, c.content, c.inContent, new(nestedContent)
	for i, name := range n.Vars {
		c.loops = append(c.loops, loopVariable{name: name, slot: closure.Slot + i, loop: program.NoSlot, isFinal: c.env.nullHides})
	}
	c.content, c.inContent = content, true
	closure.Body = c.block(n.Body)
	c.loops, c.content, c.inContent = loops, outer, inContent
	if content.passesJumps {
		return c.followJumps(n.Tag, call, continues)
	}
	return call
}

func (c *compiler) nested(n *syntax.Node) *program.Node {
	if c.macro == nil || c.macro.isFunction() {
		return c.reject(n.Tag, fault.Unbalanced, "#nested must be inside a macro")
	}
	content := program.NewLocal(nowhere, contentSlot)
	apply := program.New(program.Apply, n.Tag, content)
	for _, a := range n.Args {
		apply.Args = append(apply.Args, c.expression(a.Value))
	}
	if c.jumpsOut {
		apply = c.followJumps(n.Tag, apply, returns)
	}
	return withArms(program.If, n.Tag, plumbing(isSet(content), apply))
}
