package soy

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// variable is a param, a let or a loop's variable.
//
// A let or a param is lazy in Soy, so its value may fail unseen. Here it is
// worked out at once, and a failure is kept in the slot until it is read. That
// is left out again wherever the variable is sure to be read.
type variable struct {
	name    string
	slot    int
	param   *syntax.Param   // if it is a declared one
	let     *syntax.Command // if one declares it
	isItem  bool            // of a loop, whose index and count are in the next slots
	isIndex bool
	isMap   bool
	isBlock bool // of a kind other than text

	region  int
	certain bool            // it is read in the region that declares it
	catcher *program.Node   // the Try or the Attempt around a let's value
	guards  []*program.Node // its reads, which raise a failure again
}

// lazyParam is the catcher around a value that a call passes.
type lazyParam struct {
	catcher *program.Node
	to      *variable
}

//go:noinline
func (c *compiler) newVariable(slots int) *variable {
	return &variable{slot: c.current.routine.NewSlots(slots)}
}

//go:noinline
func (v *variable) read(at source.Span) *program.Node { return program.NewLocal(at, v.slot) }

// declare brings a variable into scope, until leaveScope.
func (c *compiler) declare(name syntax.Name, v *variable) {
	switch {
	case name.Text == "":
		return
	case name.Text == "ij":
		c.reject(name.Span, syntax.Duplicate, "$ij is the injected data, and cannot be declared")
	case c.scope[name.Text] != nil:
		c.reject(name.Span, syntax.Duplicate, "$"+name.Text+" is already declared; Soy cannot change a variable, so use another name")
		return
	case c.isFree[name.Text]:
		c.reject(name.Span, syntax.Duplicate, "$"+name.Text+" is also read from the data; give this variable another name")
	}
	v.name, v.region = name.Text, c.region
	c.scope[name.Text], c.isFree[name.Text] = v, false
	c.locals, c.variables = append(c.locals, name.Text), append(c.variables, v)
}

// leaveScope forgets the names that were declared since there were so many.
func (c *compiler) leaveScope(count int) {
	for _, name := range c.locals[count:] {
		delete(c.scope, name)
	}
	c.locals = c.locals[:count]
}

// enterRegion starts code that may not run, and returns the region to go back to.
//
//go:noinline
func (c *compiler) enterRegion() (outer int) {
	c.regions++
	outer, c.region = c.region, c.regions
	return outer
}

// isData reports whether e is a variable that a bare body takes from the data.
func (c *compiler) isData(e *syntax.Expr) bool {
	return e.Form == syntax.Variable && c.scope[e.Name.Text] == nil
}

func (c *compiler) variable(e *syntax.Expr) *program.Node {
	name := e.Name.Text
	v := c.scope[name]
	switch free, known := c.isFree[name]; {
	case v != nil:
		return c.use(v, e.Span)
	case name == "ij":
		fault.RaiseAt(e.Span, fault.Syntax, "$ij needs a name after it, as in $ij.locale")
	case known && !free:
		fault.RaiseAt(e.Span, fault.UnknownName, "$"+name+" is used outside the block that declares it")
	case !c.current.isBare():
		var known []string
		for _, local := range c.locals {
			known = append(known, "$"+local)
		}
		err := spell.Unknown(e.Name.Span, "variable", "$"+name, known)
		if err.Fix == nil {
			err.Message += "; declare it with {@param " + name + ": ?}"
		}
		panic(err)
	}
	c.isFree[name] = true
	return dataField(e.Span, name)
}

func (c *compiler) use(v *variable, at source.Span) *program.Node {
	read := v.read(at)
	if v.certain = v.certain || v.region == c.region; v.catcher == nil && v.param == nil {
		return read
	}
	if v.catcher != nil {
		c.risks++
	}
	guard := program.NewGuard(read, ^value.KindsOf(value.Opaque), &rules.Rethrow)
	v.guards = append(v.guards, guard)
	return guard
}

// lazily lowers the value or the block of a let or a param. The statement stores
// it in a slot, and the catcher is nil if it cannot fail.
func (c *compiler) lazily(command *syntax.Command, slot int) (statement, catcher *program.Node) {
	risks, outer := c.risks, c.enterRegion()
	defer func() { c.region = outer }()
	if command.Expr == nil {
		statement = c.capture(command, slot)
		if c.risks > risks {
			statement = &program.Node{Op: program.Attempt, Span: command.Span, Slot: slot, Arms: []*program.Arm{plumbing(nil, nil, statement), plumbing(nil, nil)}}
			catcher = statement
		}
		return statement, catcher
	}
	v := c.value(command.Expr)
	if c.risks > risks && c.current.prints() { // an extern's variables are not lazy
		v = program.New(program.Try, v.Span, v, program.NewLocal(source.Span{}, c.current.routine.NewSlots(1)))
		v.Slot, catcher = v.Args[1].Slot, v
	}
	return program.NewSetLocal(command.Span, slot, v), catcher
}

// settleLaziness takes out each catcher whose failure would be raised anyway, and each guard that is then idle.
func (c *compiler) settleLaziness() {
	mayHoldFailure := map[string]bool{} // by name, since data="all" hands params on
	for _, passed := range c.passed {
		if passed.to.certain {
			unwrap(passed.catcher)
		} else {
			mayHoldFailure[passed.to.name] = true
		}
	}
	for _, v := range c.variables {
		if v.catcher != nil && v.certain {
			unwrap(v.catcher)
		} else if v.catcher != nil || mayHoldFailure[v.name] {
			continue
		}
		for _, guard := range v.guards {
			unwrap(guard)
		}
	}
}

// unwrap puts in n's place the node that it wraps.
func unwrap(n *program.Node) {
	if n.Op == program.Attempt {
		n.Op, n.Body, n.Arms = program.Block, n.Arms[0].Body, nil
		return
	}
	inner := n.Args[0]
	n.Op, n.Span, n.Slot, n.Text, n.Value, n.Accept = inner.Op, inner.Span, inner.Slot, inner.Text, inner.Value, inner.Accept
	n.Args, n.Arms, n.Func = inner.Args, inner.Arms, inner.Func
}
