package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A namespace that is used as a value shows later assignments, so its value is
// only a view, which names it. Whatever reads a hash then asks whether it has
// been given a view, and if so reads the variables as they are. Few templates
// make views, and the others are lowered without that question.

type views struct {
	// viewed is the namespaces that may be values, and holders those of them that have each name.
	viewed  []*namespace
	holders map[string][]*namespace
	// storedSpecials stands in for .vars and .globals, which mean what they would where they are read.
	storedSpecials map[string]*namespace
	readers        map[string]*program.Routine // by what they read of a view
}

var liveSpecials = [...]string{fromLocals: "vars", fromGlobals: "globals"}

func viewOf(at source.Span, space *namespace) *program.Node {
	return program.NewConst(at, value.OfOpaque(space))
}

func isView(v value.Value) bool {
	_, is := v.Opaque().(*namespace)
	return is
}

// mayBeView reports whether e can give a view.
func (c *compiler) mayBeView(e *syntax.Expr) bool {
	if c.viewed == nil || kindOf(e) != unknown {
		return false
	}
	for e.Op == syntax.Dot || e.Op == syntax.Group || e.Op == syntax.Index {
		e = e.Args[0]
	}
	return e.Op != syntax.Variable || c.isDeclared(e.Text)
}

// isViewOf returns the test of whether a slot holds the view of a namespace, or for nil any view.
func isViewOf(slot int, space *namespace) *program.Node {
	return program.NewCall(nowhere, &program.Func{Name: "view", Reads: outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
		viewed, is := a[0].Opaque().(*namespace)
		return value.OfBool(is && (space == nil || viewed.name == space.name))
	}}, program.NewLocal(nowhere, slot))
}

//go:noinline
func giving(test, result *program.Node) *program.Arm {
	arm := plumbing(test)
	arm.Value = result
	return arm
}

// operand lowers e where a hash would be read whole.
//
//go:noinline
func (c *compiler) operand(e *syntax.Expr) *program.Node { return c.opened(e, c.expression(e)) }

// opened returns n, the lowered e, with a hash in place of a view.
func (c *compiler) opened(e *syntax.Expr, n *program.Node) *program.Node {
	if !c.mayBeView(e) {
		return n
	} else if space, isConstant := n.Value.Opaque().(*namespace); isConstant && space.name[0] != '.' {
		return c.snapshot(e.Span, space)
	}
	slot, choice := c.routine.NewSlots(1), withArms(program.Choose, nowhere)
	for _, name := range liveSpecials {
		if space := c.storedSpecials[name]; space != nil {
			choice.Arms = append(choice.Arms, giving(isViewOf(slot, space), c.allVariables(nowhere, name)))
		}
	}
	whole := c.readView(slot, "namespace", c.viewed, func(space *namespace) *program.Node { return c.snapshot(nowhere, space) })
	choice.Arms = append(choice.Arms, whole, giving(nil, program.NewLocal(nowhere, slot)))
	return program.New(program.Sequence, e.Span, program.NewSetLocal(nowhere, slot, n), choice)
}

// throughViews returns field, or the variable of that name if its subject turns out to be a view.
func (c *compiler) throughViews(field *program.Node) *program.Node {
	key, subject, slot := field.Text, field.Args[0], c.routine.NewSlots(1)
	choice := withArms(program.Choose, nowhere)
	for from, name := range liveSpecials {
		if space := c.storedSpecials[name]; space != nil {
			choice.Arms = append(choice.Arms, giving(isViewOf(slot, space), c.lookUp(nowhere, key, from)))
		}
	}
	if holders := c.holders[key]; holders != nil {
		choice.Arms = append(choice.Arms, c.readView(slot, "."+key, holders, func(space *namespace) *program.Node {
			return c.read(nowhere, space.variables[key])
		}))
	} else if choice.Arms == nil {
		return field
	}
	field.Args[0], choice.Arms = program.NewLocal(subject.Span, slot), append(choice.Arms, giving(nil, field))
	return program.New(program.Sequence, field.Span, program.NewSetLocal(nowhere, slot, subject), choice)
}

// readView returns the arm for a slot that holds a view. All places that read the same thing share one routine, which tries each namespace.
func (c *compiler) readView(slot int, what string, spaces []*namespace, read func(*namespace) *program.Node) *program.Arm {
	reader := c.readers[what]
	if reader == nil {
		reader = c.b.NewRoutine(what)
		view, each := reader.NewSlots(1), withArms(program.Choose, nowhere)
		for _, space := range spaces {
			each.Arms = append(each.Arms, giving(isViewOf(view, space), read(space)))
		}
		reader.Body, c.readers[what] = []*program.Node{program.New(program.Return, nowhere, each)}, reader
	}
	return giving(isViewOf(slot, nil), &program.Node{Op: program.Invoke, Routine: reader, Args: []*program.Node{program.NewLocal(nowhere, slot)}})
}
