package soy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// group is the templates that one delegate call, or a call of one modifiable template, chooses among.
type group struct {
	name     string
	variants []string // in the order of the source, with "" for none
	// active has, for each variant, the template of the one mod that is active, or else the one outside any mod.
	// It has several if mods clash.
	active  map[string][]*template
	defined map[[2]string]bool // by mod and variant
}

//go:noinline
func (c *compiler) groupNamed(name string) *group {
	if c.groups[name] == nil {
		c.groups[name] = &group{name: name, active: map[string][]*template{}, defined: map[[2]string]bool{}}
	}
	return c.groups[name]
}

func (c *compiler) formGroups() {
	for _, t := range c.templates {
		if t.Modifiable {
			t.group = c.groupNamed(cmp.Or(t.Joins, "{"+t.Name.Text+"}"))
			c.b.Recover(func() { c.enrol(t, t.group, "") })
		}
	}
	for _, t := range c.templates {
		c.b.Recover(func() {
			if t.isDelegate() && t.Name.Text != "." {
				c.enrol(t, c.groupNamed(t.Name.Text), t.file.Mod)
			} else if name := t.Modifies; name.Text != "" && !t.file.failedToImport(name.Text) {
				standard := c.find(name.Text, t.file)
				if standard == nil {
					panic(c.unknownTemplate(name, t.file))
				} else if !standard.Modifiable {
					fault.RaiseAt(name.Span, fault.Arguments, fault.Quote(name.Text)+` can be modified only if it has modifiable="true"`)
				}
				c.enrol(t, standard.group, t.file.Mod)
			}
		})
	}
}

func (c *compiler) enrol(t *template, g *group, mod string) {
	variant, isConstant := c.constantVariant(t.Variant, t.file)
	if !isConstant {
		fault.RaiseAt(t.Variant.Span, fault.Arguments, "a template's variant must be a string or an int, or a constant or a global that is one")
	}
	if g.defined[[2]string{mod, variant}] {
		fault.RaiseAt(t.Name.Span, syntax.Duplicate, g.describe(variant)+" is already defined")
	}
	g.defined[[2]string{mod, variant}] = true
	switch earlier := g.active[variant]; {
	case mod != "" && !c.isActive(mod):
	case earlier == nil:
		g.variants, g.active[variant] = append(g.variants, variant), []*template{t}
	case mod == "":
	case earlier[0].file.Mod == "" || earlier[0].Modifiable:
		earlier[0] = t
	default:
		g.active[variant] = append(earlier, t)
	}
}

func (g *group) describe(variant string) string {
	text := "the delegate " + fault.Quote(strings.Trim(g.name, "{}"))
	if variant != "" {
		text += " with the variant " + fault.Quote(variant)
	}
	return text
}

// constantVariant returns the text of a variant, if the source alone decides it.
func (c *compiler) constantVariant(e *syntax.Expr, f *file) (text string, isConstant bool) {
	if e == nil {
		return "", true
	}
	v := e.Value
	if e.Form == syntax.Global {
		if s, size := c.meaning(e, f); s == nil {
			v = c.globals.Get(f.expand(e.Name.Text))
		} else if s.folded != nil && size == len(e.Name.Text) {
			v = s.folded.Value
		}
	}
	if v.Kind() == value.Number {
		return string(rules.AppendText(nil, nil, v)), true
	}
	return v.Str(), v.Kind() == value.String
}

// modified returns what stands for t where no variant can be given: itself, or the template of an active mod.
//
//go:noinline
func (t *template) modified() *template {
	if t.group != nil && t.group.active[""] != nil {
		return t.group.active[""][0]
	}
	return t
}

// groupOf returns the group that a call chooses from, or else its one template. Both are nil if it names nothing.
func (c *compiler) groupOf(call *syntax.Command, f *file) (*group, *template) {
	if call.IsDelegate {
		return c.groupNamed(call.Name.Text), nil
	}
	t := c.find(call.Name.Text, f)
	if t != nil && t.group != nil {
		return t.group, nil
	}
	return nil, t
}

// choices returns the variants that a call may ask a group for, the one that it falls back on last.
func (c *compiler) choices(g *group, call *syntax.Command, f *file) []string {
	variant, isConstant := c.constantVariant(call.Variant, f)
	if !isConstant {
		c.countInputs(len(g.variants), call.Span)
		return append(slices.DeleteFunc(slices.Clone(g.variants), func(variant string) bool { return variant == "" }), "")
	} else if g.active[variant] == nil {
		variant = ""
	}
	return []string{variant}
}

// callees returns the templates that a call may run.
func (c *compiler) callees(call *syntax.Command, f *file) (all []*template) {
	if call.Callee != nil {
		c.countInputs(len(c.valued), call.Span)
		return slices.DeleteFunc(slices.Clone(c.valued), (*template).isExtern)
	}
	g, t := c.groupOf(call, f)
	if t != nil {
		return []*template{t}
	} else if g != nil {
		for _, variant := range c.choices(g, call, f) {
			if active := g.active[variant]; len(active) == 1 {
				all = append(all, active[0])
			}
		}
	}
	return all
}

// delegateWays returns the ways of a call of a group.
func (c *compiler) delegateWays(g *group, call *syntax.Command, out *statements) (ways []way) {
	at, variants := call.Span, c.choices(g, call, c.current.file)
	if call.IsDelegate && len(g.defined) == 0 && c.find(call.Name.Text, c.current.file) != nil && strings.Contains(call.Name.Text, ".") {
		c.reject(call.Name.Span, fault.UnknownTemplate, fault.Quote(call.Name.Text)+" is no {deltemplate}, so it is run with {call}")
	}
	var subject *program.Node
	if _, isConstant := c.constantVariant(call.Variant, c.current.file); !isConstant {
		asked := c.loose(call.Variant)
		if !call.IsDelegate || c.edition == &rules.Current {
			asked = program.New(program.Coalesce, asked.Span, asked, constantText(source.Span{}, ""))
		}
		subject = c.kept(program.NewGuard(asked, value.KindsOf(value.String), &rules.Variant), out)
	}
	for i, variant := range variants {
		w := way{arm: plumbing(nil, nil)}
		if i < len(variants)-1 {
			test := program.NewCompare(call.Variant.Span, rules.Operator("=="), subject, constantText(source.Span{}, variant))
			w.arm = c.arm(at, source.Span{}, "variant '"+variant+"'", test)
		} else if i > 0 {
			w.arm = c.arm(at, source.Span{}, "any other variant", nil)
		}
		problem := ""
		switch active := g.active[variant]; {
		case len(active) == 1:
			w.callee = active[0]
		case active != nil:
			problem = g.describe(variant) + " is in two active mods, " + active[0].file.Mod + " and " + active[1].file.Mod
		case !call.MayBeEmpty:
			problem = g.describe("") + ` has no active template for this call; define one with no variant, or add allowemptydefault="true"`
		}
		if problem != "" {
			w.arm.Body = []*program.Node{program.NewCall(at, rules.Fail(fault.UnknownTemplate, problem))}
		}
		ways = append(ways, w)
	}
	return ways
}
