package pict

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/random"
)

// What compiling during a render costs, in steps.
const (
	compileCost        = 200
	compileCostPerByte = 10
	compileCostPerPart = 300
)

// lowerDynamic serves the tags where the data says what is rendered. Their
// Funcs take that, then the Record, and last the Context if it is passed on.
func (c *compiler) lowerDynamic(p *piece, s *scope) *program.Node {
	c.dynamic = true
	r := c.recordAt(p.part(1), s)
	n := program.NewCall(p.span, p.rule(), c.read(p.part(0), s), r.raw(p.span))
	c.calls = append(c.calls, call{n, s})
	return n
}

func (c *compiler) lowerByReference(p *piece, s *scope) []*program.Node {
	n := c.lowerDynamic(p, s)
	n.Func.Run = c.library.renderNamed
	return only(n)
}

func (c *compiler) lowerFromAddress(p *piece, s *scope) []*program.Node {
	n, shared := c.lowerDynamic(p, s), c.library
	// A template in the data can read anything. As an argument, the globals are sent whole.
	c.readsContext = true
	n.Args = []*program.Node{n.Args[0], program.New(program.Globals, source.Span{}), n.Args[1]}
	n.Func.Run = func(r program.Runtime, args []value.Value) value.Value {
		if text := args[0].Str(); text != "" {
			parts := strings.Count(text, closer) + strings.Count(text, "^") + strings.Count(text, "(") + strings.Count(text, ".")/4
			cost := compileCostPerByte*len(text) + compileCostPerPart*parts
			r.Invoke(shared.routineFor(r, "template", text, cost, n, func(c *compiler, file *source.File, s *scope) []*program.Node {
				return c.lower(&template{file: file}, s)
			}), args[2:])
		}
		return value.Value{}
	}
	return only(n)
}

func (l *library) renderNamed(r program.Runtime, args []value.Value) value.Value {
	if name := textOf(r, args[0]); jsval.Truthy(args[0]) && l.templates[name] != nil {
		r.Invoke(l.templates[name].routine, args[1:])
	}
	return value.Value{}
}

// sighting is a template or a sum from the data, at the tag that renders it.
type sighting struct {
	text string
	tag  source.Span
}

// state is what lasts for one render.
type state struct {
	compiled map[sighting]*program.Routine
	random   random.Source
}

func (l *library) stateOf(r program.Runtime) *state {
	if *r.State() == nil {
		*r.State() = &state{compiled: map[sighting]*program.Routine{}, random: l.seed}
	}
	return (*r.State()).(*state)
}

// routineFor compiles what a tag's first operand gave, once in a render.
func (l *library) routineFor(r program.Runtime, what, text string, cost int, tag *program.Node,
	lower func(*compiler, *source.File, *scope) []*program.Node) *program.Routine {
	compiled := l.stateOf(r).compiled
	if routine := compiled[sighting{text, tag.Span}]; routine != nil {
		return routine
	}
	r.Limits().CheckSources(text)
	r.Spend(compileCost + cost)
	c := &compiler{Builder: program.NewBuilder(r.Limits()), library: l, rendering: true, readsContext: true}
	routine := c.NewRoutine("")
	// Data has no place in the source, so the tag stands for all that comes of it.
	err := fault.Catch(func() {
		routine.Body = lower(c, &source.File{Text: text}, c.recordScope(routine))
		c.passContext()
		for _, each := range c.Routines {
			c.FinishRoutine(each)
		}
	})
	if err != nil {
		fault.RaiseAt(tag.Span, err.Code, "in the "+what+" from the data: "+err.Message+" (read from "+fault.Quote(tag.Args[0].Span.Text())+")")
	}
	program.Walk(c.Routines, func(n *program.Node) { n.Span = tag.Span })
	compiled[sighting{text, tag.Span}] = routine
	return routine
}
