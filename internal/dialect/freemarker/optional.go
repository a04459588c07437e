package freemarker

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// .get_optional_template(path) gives a file as a value, which can be included or imported later. So it is
// declared as both an #include and an #import, and each file that it may find gets a routine for either.

// asInclude returns the #include that a call of .get_optional_template stands for, or nil if e is not one.
func asInclude(e *syntax.Expr) *syntax.Node {
	if e.Op != syntax.Invoke || len(e.Args) < 2 || e.Args[0].Op != syntax.Special || e.Args[0].Text != "get_optional_template" {
		return nil
	}
	return &syntax.Node{Name: "include", Tag: e.Span, Expr: e.Args[1]}
}

func optionalTemplates(n *syntax.Node) (found []*syntax.Node) {
	inTag(n, func(_, e *syntax.Expr) {
		if include := asInclude(e); include != nil {
			found = append(found, include)
		}
	})
	return found
}

func (c *compiler) optionalTemplate(e *syntax.Expr) *program.Node {
	isText, problem := false, builtin.Signature("path, options?").Misfit(".get_optional_template", len(e.Args)-1)
	if problem != "" {
		return c.fail(e.Span, fault.Arguments, problem)
	} else if c.isData {
		return c.reject(e.Span, fault.Unsupported, ".get_optional_template is not supported inside ?eval")
	} else if len(e.Args) > 2 {
		options := c.expression(e.Args[2]).Value
		if options.Kind() != value.Object || slices.ContainsFunc(options.Keys(), func(key string) bool { return key != "parse" && key != "encoding" }) {
			return c.fail(e.Args[2].Span, fault.Unsupported, `the options of .get_optional_template must be written out, and are "parse" and "encoding"`)
		}
		isText = options.Get("parse").Kind() == value.Bool && !options.Get("parse").Bool()
	}
	n := asInclude(e)
	files, _ := c.reachable(n)
	slot, found := c.seek(n, files, constant(value.OfBool(true)))
	choice := withArms(program.Choose, e.Span)
	for i, p := range files {
		choice.Arms = append(choice.Arms, giving(c.holds(slot, i), constant(c.handle(e.Span, p, isText))))
	}
	var absent value.ObjectBuilder
	absent.Set("exists", value.OfBool(false))
	choice.Arms = append(choice.Arms, giving(nil, constant(absent.Value())))
	return program.New(program.Sequence, e.Span, found, choice)
}

// handle returns the hash for a file that exists.
func (c *compiler) handle(at source.Span, p partial, isText bool) value.Value {
	lent, included, library := c.lent, c.unitOf(p, c.unit.space), c.library(p)
	include := c.helper(len(lent), func() []*program.Node {
		if isText {
			return []*program.Node{program.NewText(p.file.Span(0, len(p.file.Text)), p.file.Text)}
		}
		run := &program.Node{Op: program.Invoke, Span: at, Routine: included.routine}
		for slot := range lent {
			run.Args = append(run.Args, program.NewLocal(nowhere, slot))
		}
		return c.runFile(included, run)
	})
	load := c.helper(0, func() []*program.Node { return []*program.Node{c.runOnce(at, library)} })
	var hash value.ObjectBuilder
	hash.Set("exists", value.OfBool(true))
	hash.Set("include", value.OfOpaque(directive(func(r program.Runtime, call *call) value.Value {
		if len(call.args) > 0 || !call.content.IsNullish() {
			fault.Raise(fault.Arguments, "the include of .get_optional_template takes no arguments and no content")
		}
		locals := make([]value.Value, len(lent))
		for i, name := range lent {
			if k, found := slices.BinarySearch(call.locals, name); found {
				locals[i] = call.localValues[k]
			}
		}
		r.Invoke(include, locals)
		return value.Value{}
	})))
	hash.Set("import", value.OfOpaque(method(func(r program.Runtime, _ []value.Value) value.Value {
		r.Invoke(load, nil)
		return value.OfOpaque(library.space)
	})))
	return hash.Value()
}

// helper returns a routine with some parameters, for a rule to run.
func (c *compiler) helper(parameters int, lower func() []*program.Node) *program.Routine {
	outer, routine := c.routine, c.b.NewRoutine("")
	c.spend(c.unit.Source.Span(0, 0), 4+parameters)
	routine.NewSlots(parameters)
	c.routine = routine
	routine.Dynamic, routine.Body = true, lower()
	c.routine = outer
	return routine
}
