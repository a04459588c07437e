package soy

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// chain lowers a run of accesses, such as $a?.b[0].trim().
func (c *compiler) chain(e *syntax.Expr, wanted need) *program.Node {
	steps := []*syntax.Expr{e}
	for e = e.Args[0]; e.IsAccess() && !e.Grouped; e = e.Args[0] {
		steps = append(steps, e)
	}
	slices.Reverse(steps)
	if e.Form == syntax.Variable && e.Name.Text == "ij" && steps[0].Form == syntax.Member {
		return c.steps(program.New(program.Globals, source.Span{}), steps, wanted)
	}
	return c.steps(c.loose(e), steps, wanted)
}

func (c *compiler) steps(of *program.Node, steps []*syntax.Expr, wanted need) *program.Node {
	if len(steps) == 0 {
		return of
	}
	// Fields pass over null as it is. They give undefined for it, which may be good enough.
	onlyFields := !slices.ContainsFunc(steps, func(step *syntax.Expr) bool { return step.Form != syntax.Member })
	if !steps[0].NullSafe || of.Op == program.Globals || onlyFields && wanted != exactValue {
		return c.steps(c.step(of, steps[0]), steps[1:], wanted)
	}
	first, again := c.once(of)
	outer := c.enterRegion()
	rest := c.steps(c.step(again, steps[0]), steps[1:], wanted)
	c.region = outer
	return &program.Node{Op: program.Choose, Span: rest.Span, Arms: []*program.Arm{
		plumbing(program.NewCompare(source.Span{}, rules.Operator("=="), first, null()), c.nothing()),
		plumbing(nil, rest),
	}}
}

func (c *compiler) step(of *program.Node, e *syntax.Expr) *program.Node {
	switch name := e.Name.Text; {
	case e.Form == syntax.Method && name == "length" && len(e.Args) == 1 && c.isMap(e.Args[0]):
		return program.NewCall(e.Span, &rules.Size, of)
	case e.Form == syntax.Method:
		row := c.builtin(&methods, e, len(e.Args)-1)
		if row.Code.Compares && len(e.Args) > 1 {
			return c.apply(e.Span, c.checked(&methods, row), of, c.comparator(e.Args[1]))
		}
		return c.apply(e.Span, c.checked(&methods, row), append([]*program.Node{of}, c.values(e.Args[1:])...)...)
	case e.Form == syntax.Index:
		return c.index(of, e)
	case name == "length":
		return program.NewField(e.Span, of, name, &rules.Length)
	case name == "size" && c.isMap(e.Args[0]):
		return program.NewCall(e.Span, &rules.Size, of)
	case name == "size" && c.hasMaps:
		first, again := c.once(of)
		return &program.Node{Op: program.Choose, Span: e.Span, Arms: []*program.Arm{
			plumbing(program.NewCall(source.Span{}, &rules.IsMap, first), program.NewCall(e.Span, &rules.Size, again)),
			plumbing(nil, c.field(again, e)),
		}}
	}
	return c.field(of, e)
}

func (c *compiler) field(of *program.Node, e *syntax.Expr) *program.Node {
	if e.NullSafe {
		c.risks++
		return program.NewField(e.Span, of, e.Name.Text, &rules.NullSafe)
	}
	return program.NewField(e.Span, of, e.Name.Text, nil)
}

// index lowers brackets. A constant key makes a Field, which the analyses can follow.
func (c *compiler) index(of *program.Node, e *syntax.Expr) *program.Node {
	if e.NullSafe {
		of = c.require(of, value.KindsOf(value.List, value.Object), `"?[" needs a list, a record or null`)
	}
	key := c.loose(e.Args[1])
	c.risks++
	switch n := key.Value.Num(); {
	case key.Op != program.Const, c.hasMaps && rules.SpellsInt(key.Value.Str()):
	case key.Value.Kind() == value.String:
		return program.NewField(e.Span, of, key.Value.Str(), &rules.Index)
	case key.Value.IsPlain(value.Number) && n >= 0 && n == float64(int32(n)):
		ofObject := &rules.NotIntKeyed
		if c.hasMaps {
			ofObject = &rules.IntKeyed
		}
		return program.NewField(e.Span, program.NewGuard(of, ^value.KindsOf(value.Object), ofObject), strconv.Itoa(int(n)), &rules.Index)
	}
	return program.NewCall(e.Span, &rules.Index, of, key)
}

// isMap reports whether e is known to be a map or a set. Of anything else, only the render can tell.
func (c *compiler) isMap(e *syntax.Expr) bool {
	v := c.scope[e.Name.Text]
	return e.Form == syntax.Map || e.Form == syntax.Variable && v != nil && v.isMap
}
