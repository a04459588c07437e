package soy

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// prepare works out all that a call needs before it goes one of its ways.
func (c *compiler) prepare(command *syntax.Command, values map[string]*program.Node, out *statements) (ways []way, given *arguments) {
	given = &arguments{values: values, catchers: map[string]*program.Node{}}
	f := c.current.file
	if command.Callee != nil {
		ways, given.bound = c.valueWays(command.Callee, out)
	} else if g, t := c.groupOf(command, f); g != nil && command.Name.Text != "" {
		ways = c.delegateWays(g, command, out)
	} else {
		if t == nil && command.Name.Text != "" && !f.failedToImport(command.Name.Text) {
			c.b.Reject(c.unknownTemplate(command.Name, f))
		} else if t != nil && command.Variant != nil {
			c.reject(command.Variant.Span, fault.Arguments, `variant= is only for a call of a template with modifiable="true"`)
		}
		ways = []way{{plumbing(nil, nil), t}}
	}
	if command.Expr != nil {
		given.data = c.kept(c.require(c.value(command.Expr), value.KindsOf(value.Object), `data="..." needs a record`), out)
	}
	for _, param := range command.Params {
		name, holder := param.Name, c.newVariable(1)
		store, catcher := c.lazily(param, holder.slot)
		if values[name.Text] != nil && name.Text != "" {
			c.givenTwice(name)
		}
		values[name.Text], given.catchers[name.Text] = holder.read(param.Span), catcher
		if len(ways) == 1 && ways[0].callee != nil && ways[0].callee.inputOf[name.Text] == nil {
			c.noteUnknownParam(name, ways[0].callee)
		} else if len(ways) == 1 && param.Expr != nil {
			values[name.Text] = store.Args[0]
		} else {
			out.add(store)
		}
	}
	c.risks++
	return ways, given
}

// dispatch returns the statement that goes one of a call's ways. It keeps the output in a variable, if it is given one.
// Each of a callee's inputs is passed on its own, so that only what is read has to be sent.
func (c *compiler) dispatch(command *syntax.Command, ways []way, given *arguments, output *variable) *program.Node {
	at := command.Span
	choice := program.New(program.If, at)
	for _, w := range ways {
		if choice.Arms = append(choice.Arms, w.arm); w.callee == nil {
			continue
		}
		c.countInputs(len(w.callee.inputs), at)
		n := &program.Node{Op: program.Invoke, Span: at, Routine: w.callee.routine}
		for _, input := range w.callee.inputs {
			arg := given.values[input.name]
			if arg == nil {
				arg = c.fromData(command, given, input)
			} else if catcher := given.catchers[input.name]; catcher != nil && len(ways) == 1 {
				c.passed = append(c.passed, lazyParam{catcher, input})
			} else if catcher != nil { // another way may not read it
				c.passed = append(c.passed, lazyParam{catcher, &variable{name: input.name}})
			}
			n.Args = append(n.Args, arg)
		}
		if output != nil {
			n = &program.Node{Op: program.Capture, Span: at, Slot: output.slot, Flavor: w.callee.kind, Body: []*program.Node{n}}
		}
		if w.arm.Body = []*program.Node{n}; len(ways) == 1 {
			return n
		}
	}
	return choice
}

// kept works out v once, and returns what reads it.
func (c *compiler) kept(v *program.Node, out *statements) *program.Node {
	first, again := c.once(v)
	if first != again {
		out.add(first)
	}
	return again
}

// givenTwice lets the later param win in a template that is not strict, as the releases that it was written for do.
func (c *compiler) givenTwice(name syntax.Name) {
	if problem := "the param " + fault.Quote(name.Text) + " is given twice"; c.current.Mode == syntax.Strict {
		c.reject(name.Span, syntax.Duplicate, problem)
	} else {
		c.b.Note(fault.Warning, name.Span, syntax.Duplicate, problem, nil)
	}
}

func (c *compiler) noteUnknownParam(name syntax.Name, callee *template) {
	const mostWarnings = 100 // each searches all the inputs
	if !c.b.Checking || name.Text == "" || len(c.b.Diagnostics) > mostWarnings {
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

// fromData returns the argument for an input that no {param} gives.
func (c *compiler) fromData(command *syntax.Command, given *arguments, input *variable) *program.Node {
	at, param := command.Span, input.param
	own := c.current.inputOf[input.name]
	switch {
	case given.bound != nil && (given.data != nil || command.AllData):
		return program.New(program.Coalesce, at, program.NewField(at, given.bound, input.name, nil), c.fromData(command, &arguments{data: given.data}, input))
	case given.bound != nil && param != nil && !param.Optional:
		c.risks++
		return program.NewGuard(fieldOf(at, given.bound, input.name), ^value.KindsOf(value.Absent), rules.Fail(fault.Arguments, lacks(input)))
	case given.bound != nil:
		return c.supplied(fieldOf(at, given.bound, input.name), param, false)
	case given.data != nil:
		return c.supplied(fieldOf(at, given.data, input.name), param, true)
	case command.AllData && own != nil:
		return c.supplied(own.read(at), param, own.param == nil)
	case command.AllData && c.current.isBare():
		return c.supplied(dataField(at, input.name), param, true)
	case command.AllData:
		return c.supplied(fieldOf(at, c.current.inputOf[wholeRecord].read(at), input.name), param, true)
	case param == nil:
		return program.NewConst(at, value.Value{})
	case !param.Optional:
		c.reject(at, fault.Arguments, lacks(input))
	}
	return c.nothing()
}

//go:noinline
func lacks(input *variable) string {
	return "this call lacks the required param " + fault.Quote(input.name)
}
