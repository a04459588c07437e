package freemarker

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// load returns what runs the file that n names. Unless isOptional is true, it is an error if there is none.
func (c *compiler) load(n *syntax.Node, isOptional *program.Node, run func(p partial, isSure bool) []*program.Node) *program.Node {
	files, isSure := c.reachable(n)
	if isSure {
		return inTurn(run(files[0], true)...)
	} else if len(files) == 0 && n.Expr.Is(value.String) && isOptional.Op == program.Const && !isOptional.Value.Bool() {
		c.noteUnknownPartial(n)
	}
	slot, found := c.seek(n, files, isOptional)
	choice := withArms(program.If, n.Tag)
	for i, p := range files {
		choice.Arms = append(choice.Arms, plumbing(c.holds(slot, i), run(p, false)...))
	}
	return inTurn(found, choice)
}

//go:noinline
func (c *compiler) holds(slot, number int) *program.Node {
	return c.compareCounts("==", program.NewLocal(nowhere, slot), constant(value.OfInt(number)))
}

// seek returns what stores in a slot the index among files of the one that n names, or -1.
func (c *compiler) seek(n *syntax.Node, files []partial, isOptional *program.Node) (slot int, store *program.Node) {
	from, shelf := c.unit.Source.Name, c.shelf
	find := c.printingSite(n.Name, func(s *site, r program.Runtime, a []value.Value) value.Value {
		path := s.text(r, 0, a[0])
		r.Spend((60+2*len(path))*(1+8*strings.Count(path, "*")) + len(files))
		found := shelf.find(candidates(from, path), s.settings(r).localeName)
		if found.file == nil && !a[1].Bool() {
			fault.Raise(fault.UnknownTemplate, "there is no partial named "+fault.Quote(path))
		}
		return value.OfInt(slices.Index(files, found))
	}, outline, n.Expr)
	slot = c.routine.NewSlots(1)
	return slot, program.NewSetLocal(nowhere, slot, find.call(n.Expr.Span, c.expression(n.Expr), isOptional))
}

// runFile returns the statements that run a file, and keep .template_name true meanwhile.
func (c *compiler) runFile(u *unit, run *program.Node) []*program.Node {
	if c.running == nil {
		return []*program.Node{run}
	}
	save, restore := c.keeping(c.running)
	return []*program.Node{save, c.running.store(constant(value.OfString(u.name))), run, restore}
}

// keeping returns the statements that remember a variable's value, and go back to it.
func (c *compiler) keeping(v *variable) (save, restore *program.Node) {
	slot := c.routine.NewSlots(1)
	return program.NewSetLocal(nowhere, slot, v.slotNode(nowhere)), v.store(program.NewLocal(nowhere, slot))
}

// runOnce returns the statement that runs a library without its output, unless it has run.
func (c *compiler) runOnce(at source.Span, u *unit) *program.Node {
	loaded, yes := u.space.loaded, constant(value.OfBool(true))
	run := &program.Node{Op: program.Invoke, Span: at, Routine: u.routine}
	silently := &program.Node{Op: program.Retract, Span: at, Args: []*program.Node{yes}, Body: c.runFile(u, run)}
	return withArms(program.If, at, plumbing(isSet(loaded.slotNode(nowhere))), plumbing(nil, loaded.store(yes), silently))
}

var includeNames = []string{"parse", "ignore_missing", "encoding"}

// isParsed reports whether an #include may run its file as a template.
func isParsed(n *syntax.Node) bool {
	for _, a := range slices.Backward(n.Args) {
		if a.Name == "parse" {
			return !a.Value.Is(value.Bool) || a.Value.Value.Bool()
		}
	}
	return true
}

func (c *compiler) include(n *syntax.Node) *program.Node {
	isOptional, parsed := constant(value.OfBool(false)), constant(value.OfBool(true))
	c.noteRepeats(n.Args, "parameter")
	for _, a := range n.Args {
		switch syntax.SnakeCase(a.Name) {
		case "parse":
			parsed = c.test(a.Value)
		case "ignore_missing":
			isOptional = c.test(a.Value)
		case "encoding":
			c.checkEncoding(a.Value)
		default:
			c.rejectWith(spell.Unknown(a.Span, "parameter of #include", a.Name, includeNames))
		}
	}
	return c.load(n, isOptional, func(p partial, isSure bool) []*program.Node {
		raw := program.NewText(p.file.Span(0, len(p.file.Text)), p.file.Text)
		if !isParsed(n) {
			return []*program.Node{raw}
		}
		u := c.unitOf(p, c.unit.space)
		run := &program.Node{Op: program.Invoke, Span: n.Tag, Routine: u.routine}
		c.spend(n.Tag, len(c.lent)+len(u.Body)/8)
		for _, name := range c.lent {
			places, _ := c.localPlaces(nowhere, name)
			run.Args = append(run.Args, firstOf(nowhere, places))
		}
		if parsed.Op != program.Const {
			return []*program.Node{withArms(program.If, n.Tag, plumbing(parsed, c.runFile(u, run)...), plumbing(nil, raw))}
		} else if isSure {
			u.eachSureVariable(math.MaxInt32, c.learn)
		}
		return c.runFile(u, run)
	})
}

func (c *compiler) importLibrary(n *syntax.Node) *program.Node {
	if n.Expr.Op == syntax.Broken {
		return constant(value.Value{})
	}
	v := c.unit.space.variables[n.Text]
	loading := c.load(n, constant(value.OfBool(false)), func(p partial, _ bool) []*program.Node {
		u := c.library(p)
		body := []*program.Node{c.runOnce(n.Tag, u), v.store(viewOf(nowhere, u.space))}
		if c.unit.space == c.main {
			body = append(body, c.globals.variables[n.Text].store(viewOf(nowhere, u.space)))
		}
		return body
	})
	c.learn(v)
	return loading
}
