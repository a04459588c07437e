package freemarker

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// Before anything is lowered, one pass over every file that can be reached finds all the variables
// that each namespace may ever have, and gives each a slot. It also learns which of them can only
// hold one macro or one library, so that calls through them need no search.

// namespace is a set of variables: those of the main template, of a library, of #global, or of a macro.
type namespace struct {
	name      string // tells it from all others, even in a copy
	variables map[string]*variable
	ordered   []*variable
	units     []*unit   // the first is the file that it belongs to
	loaded    *variable // for a library, says that it has run

	isTranslated bool // another file may run in place of the first
}

type variable struct {
	name    string
	slot    int
	isLocal bool
	lateKey string // of one that was made during the render, and so has no slot

	// At most one of these is set: if that is all the variable can hold.
	macro   *macro
	library *namespace

	macros  []*macro  // all that are defined under its name
	growth  *variable // says that nothing else holds its value
	isEarly bool      // it has a value before any macro or include can run
	isSet   [2]bool   // by now, in the file and in the macro that is being lowered
}

func (space *namespace) add(v *variable) *variable {
	if space.variables == nil {
		space.variables = map[string]*variable{}
	}
	space.variables[v.name], space.ordered = v, append(space.ordered, v)
	return v
}

// declare notes that a variable is given a macro, a library, or if both are nil something else.
func (c *compiler) declare(space *namespace, name string, m *macro, library *namespace) *variable {
	v := space.variables[name]
	if v == nil {
		v = c.newShared(space.name + " " + name)
		v.name, v.macro, v.library = name, m, library
		return space.add(v)
	}
	if v.macro != m || v.library != library {
		v.macro, v.library = nil, nil
	}
	return v
}

func (c *compiler) declareLocal(name string) *variable {
	if v := c.locals.variables[name]; v != nil {
		return v
	}
	return c.locals.add(&variable{name: name, slot: c.routine.NewSlots(1), isLocal: true})
}

// declarations finds the variables of every file that can be reached.
type declarations struct {
	*compiler
	visible  []string        // the local variables around the current node
	lendable map[string]bool // those around some #include
	atCalls  map[string]bool // those around some call of a macro
	foreign  []func()        // assignments to another namespace, which wait until it is known
}

func (c *compiler) declareAll() {
	d := declarations{compiler: c, lendable: map[string]bool{}, atCalls: map[string]bool{}}
	for i := 0; i < len(c.units); i++ {
		if c.unit, d.visible = c.units[i], nil; i == 0 && c.place != nil {
			d.visible = slices.Clip(c.place.locals)
		}
		d.body(c.unit.Body)
	}
	if c.runsText {
		c.openToText()
	}
	for _, declare := range d.foreign {
		declare()
	}
	for _, u := range c.units {
		if u == u.space.units[0] && !u.space.isTranslated {
			u.eachSureVariable(u.FirstCall, func(v *variable) { v.isEarly = true })
		}
		for i := 0; u.isIncluded && i < len(u.Names); i++ {
			name := u.Names[i]
			if stem, _ := cutLoopSuffix(name); d.lendable[stem] || d.lendable[name] || c.lendsToCalls && (d.atCalls[stem] || d.atCalls[name]) {
				c.lent = append(c.lent, name)
			}
		}
	}
	slices.Sort(c.lent)
	c.lent = slices.Compact(c.lent)
}

// eachSureVariable visits what a file always defines or assigns before an offset.
func (u *unit) eachSureVariable(before int32, visit func(*variable)) {
	for _, m := range u.macros {
		visit(m.variable)
	}
	for _, n := range u.Body {
		if n.Span.End > before {
			break
		}
		for i := 0; n.Name == "assign" && n.Expr == nil && i < len(n.Args); i++ {
			visit(u.space.variables[n.Args[i].Name])
		}
	}
}

func (d *declarations) body(body []*syntax.Node) {
	for _, n := range body {
		d.spend(n.Span, 1)
		outer := len(d.visible)
		d.visible = append(d.visible, n.Vars...)
		d.node(n)
		d.body(n.Body)
		d.visible = d.visible[:outer]
	}
}

func (d *declarations) node(n *syntax.Node) {
	u := d.unit
	for i, sought := 0, d.sought(n); i < len(sought); i++ {
		d.node(sought[i])
		found, _ := d.reachable(sought[i])
		for _, p := range found {
			d.library(p)
		}
	}
	switch n.Name {
	case syntax.Call:
		d.spend(n.Tag, len(d.visible)/8)
		for _, name := range d.visible {
			d.atCalls[name] = true
		}
		if assignment := capturingAssignment(n); assignment != nil {
			d.node(assignment)
		}
	case "setting":
		if d.place == nil { // otherwise it is true already, and other renders may be reading it
			d.env.mutable = true
		}
	case "assign", "global":
		declare := func() {
			d.scope = scope{unit: u}
			for _, a := range n.Args {
				if space := d.assignedSpace(n); space != nil {
					d.prepareGrowth(d.declare(space, a.Name, nil, nil), a)
					continue
				}
				d.spend(n.Tag, len(d.spaces))
				for _, space := range d.spaces { // any may turn out to be meant
					d.declare(space, a.Name, nil, nil)
				}
			}
		}
		if n.Expr != nil {
			d.foreign = append(d.foreign, declare)
		} else {
			declare()
		}
	case "macro", "function":
		m := &macro{Node: n, unit: u, routine: d.b.NewRoutine(n.Text)}
		if d.place != nil {
			m.madeBy = d.place.builtIn
		}
		m.routine.NewSlots(contentSlot + 1 + len(n.Args))
		m.variable = d.declare(u.space, n.Text, m, nil)
		m.variable.macros, u.macros = append(m.variable.macros, m), append(u.macros, m)
		d.visible = append(d.visible, m.localNames()...)
	case "include":
		d.spend(n.Tag, len(d.visible)/8)
		for _, name := range d.visible {
			d.lendable[name] = true
		}
		found, _ := d.reachable(n)
		for _, p := range found {
			if isParsed(n) {
				included := d.unitOf(p, u.space)
				included.isIncluded = true
				included.isReached = included.isReached || u.isReached && n.Expr.Is(value.String)
			}
		}
	case "import":
		var only *namespace
		found, _ := d.reachable(n)
		for _, p := range found {
			if library := d.library(p); n.Expr.Is(value.String) {
				only, library.isReached = library.space, library.isReached || u.isReached
			}
		}
		if slices.ContainsFunc(found, func(p partial) bool { return p.name != found[0].name }) {
			only = nil
		}
		if d.declare(u.space, n.Text, nil, only); u.space == d.main {
			d.declare(d.globals, n.Text, nil, only)
		}
	}
}

// sought is optionalTemplates, spared where there are none.
func (d *declarations) sought(n *syntax.Node) []*syntax.Node {
	if !d.lendsToCalls {
		return nil
	}
	return optionalTemplates(n)
}

// assignedSpace returns the namespace that #assign, #global or #local writes to, or nil.
func (c *compiler) assignedSpace(n *syntax.Node) *namespace {
	switch {
	case n.Name == "global":
		return c.globals
	case n.Name == "local":
		return c.locals
	case n.Expr == nil:
		return c.unit.space
	}
	return c.namespaceNamed(n.Expr)
}
