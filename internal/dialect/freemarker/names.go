package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// A name may be a loop variable, a local, a variable of the namespace, a global or data, in that
// order, and which one is known only when it is read. So a read is a Coalesce of the places that can
// ever hold the name, cut short at the first that is known to have a value by then.

// loopVariable is a variable of a loop, of nested content or of a lambda.
type loopVariable struct {
	name    string
	slot    int
	loop    int  // the first slot of its Each or Repeat, or NoSlot
	isFinal bool // it is never null, or hides outer variables even then
}

//go:noinline
func (v *variable) slotNode(at source.Span) *program.Node {
	if v.isLocal {
		return program.NewLocal(at, v.slot)
	} else if v.lateKey != "" {
		return lateAccess(at, v.lateKey)
	}
	return &program.Node{Op: program.Shared, Span: at, Slot: v.slot}
}

//go:noinline
func (v *variable) store(n *program.Node) *program.Node {
	if v.lateKey != "" {
		return lateAccess(nowhere, v.lateKey, n)
	}
	set := program.NewSetLocal(nowhere, v.slot, n)
	if !v.isLocal {
		set.Op = program.SetShared
	}
	return set
}

// learn notes that a variable has a value from here on. Reading it then needs no
// fallback, which would count as a read of the data.
func (c *compiler) learn(v *variable) {
	if !*c.isSetHere(v) {
		*c.isSetHere(v), c.known = true, append(c.known, v)
	}
}

func (c *compiler) isSetHere(v *variable) *bool {
	if c.macro != nil {
		return &v.isSet[1]
	}
	return &v.isSet[0]
}

// forget undoes what was learnt since c.known had a length.
func (c *compiler) forget(length int) {
	for _, v := range c.known[length:] {
		*c.isSetHere(v) = false
	}
	c.known = c.known[:length]
}

func (c *compiler) isKnown(v *variable) bool {
	return *c.isSetHere(v) || v.isEarly && c.routine != c.unit.space.units[0].routine
}

// read returns the value of a variable, which is absent until it is set.
func (c *compiler) read(at source.Span, v *variable) *program.Node {
	for _, m := range v.macros {
		if c.place == nil { // otherwise all are
			m.routine.Dynamic = true
		}
	}
	if v.growth == nil || c.isGlancing {
		return v.slotNode(at)
	}
	return program.New(program.Sequence, at, v.growth.store(constant(value.Value{})), v.slotNode(at))
}

// snapshot returns the variables of a namespace as a hash.
func (c *compiler) snapshot(at source.Span, space *namespace) *program.Node {
	var names []string
	var values []*program.Node
	c.spend(at, len(space.ordered))
	for _, v := range space.ordered {
		names, values = append(names, v.name), append(values, c.read(nowhere, v))
	}
	return hashOf(at, names, values, false)
}

// hashOf returns a hash whose keys are known. It leaves out missing values unless told to keep them.
func hashOf(at source.Span, names []string, values []*program.Node, keepsMissing bool) *program.Node {
	var keysCost cost
	for _, name := range names {
		keysCost.Call += int32(program.KeyCost(name))
	}
	return program.NewCall(at, &program.Func{Name: "hash", Cost: keysCost, Run: func(_ program.Runtime, a []value.Value) value.Value {
		var hash value.ObjectBuilder
		for i, v := range a {
			if keepsMissing || !v.IsNullish() {
				hash.Set(names[i], v)
			}
		}
		return hash.Value()
	}}, values...)
}

// cutLoopSuffix splits the old names x_index and x_has_next into a loop variable and a built-in.
func cutLoopSuffix(name string) (stem, builtIn string) {
	if stem, found := strings.CutSuffix(name, "_index"); found {
		return stem, "index"
	} else if stem, found := strings.CutSuffix(name, "_has_next"); found {
		return stem, "has_next"
	}
	return name, ""
}

// localPlaces lists where a name may be within the routine, and says whether it surely is in one of them.
func (c *compiler) localPlaces(at source.Span, name string) (places []*program.Node, sure bool) {
	stem, builtIn := cutLoopSuffix(name)
	for i := len(c.loops) - 1; i >= 0; i-- {
		if v := &c.loops[i]; v.name == name {
			if places = append(places, program.NewLocal(at, v.slot)); v.isFinal {
				return places, true
			}
		} else if v.name == stem && v.loop != program.NoSlot {
			return append(places, c.loopFact(at, builtIn, v.loop)), true
		}
	}
	if v := c.locals.variables[name]; v != nil {
		return append(places, c.read(at, v)), c.isKnown(v)
	}
	return places, false
}

// localsHere returns the names of the loop variables and the locals, and their values.
func (c *compiler) localsHere(at source.Span) (names []string, values []*program.Node) {
	for _, v := range c.loops {
		if names = append(names, v.name); v.loop != program.NoSlot {
			names = append(names, v.name+"_index", v.name+"_has_next")
		}
	}
	for _, v := range c.locals.ordered {
		names = append(names, v.name)
	}
	c.spend(at, len(names)*(2+len(c.loops)/8))
	slices.Sort(names)
	names = slices.Compact(names)
	for _, name := range names {
		places, _ := c.localPlaces(nowhere, name)
		values = append(values, firstOf(nowhere, places))
	}
	return names, values
}

// The levels at which the search for a name can start.
const (
	fromLocals = iota
	fromGlobals
	fromData
)

// lookUp returns the value of a name: the first of the places that can ever hold it.
func (c *compiler) lookUp(at source.Span, name string, from int) *program.Node {
	var places []*program.Node
	sure := false
	if from == fromLocals {
		places, sure = c.localPlaces(at, name)
	}
	isLocal := len(places) > 0
	for level, space := range [...]*namespace{fromLocals: c.unit.space, fromGlobals: c.globals} {
		if v := space.variables[name]; v != nil && !sure && level >= from {
			places, sure = append(places, c.read(at, v)), c.isKnown(v)
		}
	}
	if !sure {
		for _, root := range [...]*program.Node{dataRoot(), globalsRoot()} {
			field := program.NewField(at, root, name, nil)
			field.Fallback = isLocal
			places = append(places, field)
		}
		if host := c.options.Function(name); host != nil {
			places = append(places, constant(value.OfOpaque(host)))
		}
	}
	c.spend(at, len(places)/4)
	return firstOf(at, places)
}

//go:noinline
func dataRoot() *program.Node { return program.New(program.Data, nowhere) }

//go:noinline
func globalsRoot() *program.Node { return program.New(program.Globals, nowhere) }

func firstOf(at source.Span, places []*program.Node) *program.Node {
	switch len(places) {
	case 0:
		return constant(value.Value{})
	case 1:
		return places[0]
	}
	return program.New(program.Coalesce, at, places...)
}

// keyOf returns the key of a.key or a["key"].
func keyOf(e *syntax.Expr) (key string, ok bool) {
	if e.Op == syntax.Index {
		return e.Args[1].Value.Str(), e.Args[1].Is(value.String)
	}
	return e.Text, e.Op == syntax.Dot
}

// variableNamed returns the only variable of a namespace that e can mean, or nil.
func (c *compiler) variableNamed(e *syntax.Expr) *variable {
	if key, ok := keyOf(e); ok {
		if space := c.namespaceNamed(e.Args[0]); space != nil {
			return space.variables[key]
		}
	}
	if e.Op != syntax.Variable || c.isLocal(e.Text) {
		return nil
	}
	own, global := c.unit.space.variables[e.Text], c.globals.variables[e.Text]
	if own == nil {
		return global
	} else if global == nil || own.library != nil && own.library == global.library {
		return own
	}
	return nil
}

func (c *compiler) isLocal(name string) bool {
	return c.locals != nil && c.locals.variables[name] != nil ||
		slices.ContainsFunc(c.loops, func(v loopVariable) bool { return v.name == name })
}

// namespaceNamed returns the namespace that e always means, or nil.
func (c *compiler) namespaceNamed(e *syntax.Expr) *namespace {
	switch {
	case e.Op != syntax.Special:
		if v := c.variableNamed(e); v != nil {
			return v.library
		}
	case e.Text == "main":
		return c.main
	case e.Text == "namespace":
		return c.unit.space
	case e.Text == "locals" && c.macro != nil:
		return c.locals
	}
	return nil
}

// member returns a variable that is named through a namespace or a special hash, or nil if of is neither.
func (c *compiler) member(at source.Span, of *syntax.Expr, key string) *program.Node {
	if space := c.namespaceNamed(of); space != nil {
		if v := space.variables[key]; v != nil {
			return c.read(at, v)
		}
		return program.NewConst(at, value.Value{})
	}
	if from := slices.Index(specialNames[:fromData+1], of.Text); of.Op == syntax.Special && from >= 0 {
		return c.lookUp(at, key, from)
	}
	return nil
}
