package soy

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// call passes each of the callee's inputs on its own, so that only what is read has to be sent.
func (c *compiler) call(command *syntax.Command, out *statements) {
	at := command.Span
	callee := c.find(command.Name.Text, c.current.Namespace)
	if callee == nil {
		if command.Name.Text != "" {
			c.b.Reject(c.unknownTemplate(command.Name, c.current.Namespace))
		}
		callee = &template{}
	}
	c.countInputs(len(callee.inputs), at)
	var record *program.Node
	if command.Expr != nil {
		var store *program.Node
		store, record = c.once(c.require(c.value(command.Expr), value.KindsOf(value.Object), `data="..." needs a record`))
		out.add(store)
	}
	invoke := &program.Node{Op: program.Invoke, Span: at, Routine: callee.routine, Args: make([]*program.Node, len(callee.inputs))}
	c.passParams(command, callee, invoke, out)
	for i, input := range callee.inputs {
		if invoke.Args[i] == nil {
			invoke.Args[i] = c.fromData(command, record, input)
		}
	}
	c.risks++
	if lead, direct := c.place.Call(callee.kind, at); direct {
		out.addText(at, lead)
		out.add(invoke)
		return
	}
	output := c.newVariable(1)
	out.add(&program.Node{Op: program.Capture, Span: at, Slot: output.slot, Flavor: callee.kind, Body: []*program.Node{invoke}})
	c.output(at, output.read(at), rules.AppendText, out)
}

// passParams fills in the arguments that {param} commands give. As in the original, their types are not checked.
func (c *compiler) passParams(command *syntax.Command, callee *template, invoke *program.Node, out *statements) {
	given := map[string]bool{}
	for _, param := range command.Params {
		name, holder := param.Name, c.newVariable(1)
		store, catcher := c.lazily(param, holder.slot)
		if given[name.Text] && name.Text != "" {
			c.reject(name.Span, duplicate, "the param "+fault.Quote(name.Text)+" is given twice")
		}
		given[name.Text] = true
		input := callee.inputOf[name.Text]
		switch {
		case input == nil:
			c.noteUnknownParam(name, callee)
			continue
		case param.Expr != nil:
			invoke.Args[input.slot] = store.Args[0]
		default:
			out.add(store)
			invoke.Args[input.slot] = holder.read(param.Span)
		}
		if catcher != nil {
			c.passed = append(c.passed, lazyParam{catcher, input})
		}
	}
}

func (c *compiler) noteUnknownParam(name syntax.Name, callee *template) {
	const mostWarnings = 100 // each searches all the inputs
	if !c.b.Checking || callee.Template == nil || name.Text == "" || len(c.b.Diagnostics) > mostWarnings {
		return
	}
	var known []string
	for _, input := range callee.inputs {
		if input.name != wholeRecord {
			known = append(known, input.name)
		}
	}
	err := spell.Unknown(name.Span, "param", name.Text, known)
	c.b.Note(fault.Warning, name.Span, err.Code, callee.Name.Text+" ignores the "+err.Message, err.Fix)
}

// fromData returns the argument for an input that no {param} gives. The record is that of data="...", if any.
func (c *compiler) fromData(command *syntax.Command, record *program.Node, input *variable) *program.Node {
	at, param := command.Span, input.param
	own := c.current.inputOf[input.name]
	switch {
	case record != nil:
		return c.supplied(fieldOf(at, record, input.name), param, true)
	case command.AllData && own != nil:
		return c.supplied(own.read(at), param, own.param == nil)
	case command.AllData && c.current.isBare():
		return c.supplied(dataField(at, input.name), param, true)
	case command.AllData:
		return c.supplied(fieldOf(at, c.current.inputOf[wholeRecord].read(at), input.name), param, true)
	case param == nil:
		return program.NewConst(at, value.Value{})
	case !param.Optional:
		c.reject(at, fault.Arguments, "this call lacks the required param "+fault.Quote(input.name))
	}
	return c.nothing()
}
