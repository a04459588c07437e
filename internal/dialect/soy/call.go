package soy

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// way is one way that a call can go. With no callee, its arm prints nothing or fails.
type way struct {
	arm    *program.Arm
	callee *template
}

// arguments is what a call gives, whichever way it goes.
type arguments struct {
	values      map[string]*program.Node
	catchers    map[string]*program.Node
	data, bound *program.Node // records, if there are any
}

func (c *compiler) call(command *syntax.Command, out *statements) {
	if !command.MayFail {
		c.callWith(command, map[string]*program.Node{}, out)
		return
	}
	var body statements
	at, outer := command.Span, c.enterRegion()
	succeeds, fails := c.arm(at, source.Span{}, label(at)+": succeeds", nil), c.arm(at, source.Span{}, label(at)+": fails", nil)
	c.callWith(command, map[string]*program.Node{}, &body)
	succeeds.Body, c.region = body.add(), outer
	out.add(&program.Node{Op: program.Attempt, Span: at, Slot: program.NoSlot, Arms: []*program.Arm{succeeds, fails}})
}

// callWith lowers a call, some of whose params have their values already, and prints its output.
func (c *compiler) callWith(command *syntax.Command, values map[string]*program.Node, out *statements) {
	at := command.Span
	ways, given := c.prepare(command, values, out)
	kind, isMixed, isLoose := rules.HTML, false, false
	for i, callee := range calleesOf(ways) {
		isMixed, isLoose, kind = isMixed || i > 0 && callee.kind != kind, isLoose || callee.Mode != syntax.Strict, callee.kind
		if callee.Mode != syntax.Strict && c.mode == syntax.Strict {
			c.reject(at, fault.Arguments, "a strict template, or a block with a kind, cannot call "+fault.Quote(callee.Name.Text)+", which is not strict")
		}
	}
	if isLoose && !isMixed {
		c.callLoose(command, ways, given, out)
		return
	}
	if len(calleesOf(ways)) == 0 && c.place.InTag() {
		kind = rules.Attributes
	}
	if !isMixed {
		if lead, direct := c.place.Call(kind, at); direct || c.mode >= syntax.Noncontextual && c.place.IsLost() && kind == rules.HTML {
			out.addText(at, lead)
			out.add(c.dispatch(command, ways, given, nil))
			return
		}
	}
	how := automatic
	if c.mode != syntax.Strict && !isMixed && c.place.Fits(kind) {
		how = lifted // only a strict template escapes a callee's output again
	}
	c.outputAs(how, at, c.captured(command, ways, given, out), rules.AppendText, out)
}

// callLoose calls templates that are not strict. They write straight to the output, so a contextual one is escaped for this place.
func (c *compiler) callLoose(command *syntax.Command, ways []way, given *arguments, out *statements) {
	end := c.place
	for i, w := range ways {
		if w.callee != nil && w.callee.Mode == syntax.Contextual && !c.place.IsProse() && !c.place.IsLost() {
			if ways[i].callee = c.copyFor(w.callee, command.Span); ways[i].callee != w.callee {
				end = ways[i].callee.end
			}
		}
	}
	c.place.Resume(end)
	out.add(c.dispatch(command, ways, given, nil))
}

// captured runs a call, and returns its output as a value of the callee's kind.
func (c *compiler) captured(command *syntax.Command, ways []way, given *arguments, out *statements) *program.Node {
	output := c.newVariable(1)
	if len(calleesOf(ways)) < len(ways) {
		empty := value.OfString("").WithFlavor(rules.JS) // which even a script prints as nothing
		out.add(program.NewSetLocal(command.Span, output.slot, program.NewConst(source.Span{}, empty)))
	}
	out.add(c.dispatch(command, ways, given, output))
	return output.read(command.Span)
}

//go:noinline
func calleesOf(ways []way) (all []*template) {
	for _, w := range ways {
		if w.callee != nil {
			all = append(all, w.callee)
		}
	}
	return all
}
