package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// ?eval and ?interpret compile text during a render. Such a late compile works on copies of the
// program's namespaces, whose variables keep their slots, so the program itself never changes.
// The locals at the place are its parameters, and a variable that only it has lives in the render's
// state. To the analyses it is a call that reads all the data, and may run or assign anything.

// place is what text that is run sees.
type place struct {
	*compiler // which has finished by then
	builtIn   *site
	unit      *unit
	format    frontend.Format
	locals    []string
}

// lateText is what a render compiles only once.
type lateText struct {
	at           *site
	text, locals string
}

// openToText allows for what text that is run may do to the files that are known.
func (c *compiler) openToText() {
	for _, u := range c.units {
		for _, m := range u.macros {
			m.routine.Dynamic = true
		}
		for i := 0; c.interprets && i < len(u.Names); i++ {
			if name := u.Names[i]; !builtin.Lists(standardDirectives, name) {
				for _, space := range [...]*namespace{u.space, c.globals} {
					if space.variables[name] == nil {
						c.declare(space, name, nil, nil)
					}
				}
			}
		}
	}
	if !c.interprets || c.place != nil {
		return
	}
	c.env.mutable = true
	anyAssignment := c.b.NewRoutine("") // it never runs, but tells the proofs what a call may change
	for _, space := range append([]*namespace{c.globals}, c.spaces...) {
		for _, v := range space.ordered {
			v.macro, anyAssignment.Body = nil, append(anyAssignment.Body, v.store(v.slotNode(nowhere)))
		}
		if space.loaded != nil {
			anyAssignment.Body = append(anyAssignment.Body, space.loaded.store(space.loaded.slotNode(nowhere)))
		}
	}
}

// newShared returns a variable that lasts for the whole render. Late compiles that use one key share it.
//
//go:noinline
func (c *compiler) newShared(key string) *variable {
	if c.place != nil {
		return &variable{lateKey: key}
	}
	return &variable{slot: c.b.NewSharedSlot()}
}

// lateAccess reads a variable that has no slot, or assigns it if it is given a value.
func lateAccess(at source.Span, key string, assigned ...*program.Node) *program.Node {
	access := &program.Func{Name: "variable", Gives: program.ItemOfFirst, Metered: true, Cost: cost{Call: int32(2 * program.KeyCost(key))}}
	access.Run = func(r program.Runtime, a []value.Value) value.Value {
		if len(a) > 0 {
			stateOf(r).late[key] = a[0]
		}
		return stateOf(r).late[key]
	}
	return program.NewCall(at, access, assigned...)
}

// runningText lowers a built-in whose rule runs its subject. The roots of the data come next, and then more.
func (c *compiler) runningText(e *syntax.Expr, locals []string, more ...*program.Node) *program.Node {
	s := c.librarySite(e)
	s.place = &place{c, s, c.unit, c.format, locals}
	return c.calling(s.call(e.Span, append([]*program.Node{c.expression(e.Args[0]), dataRoot(), globalsRoot()}, more...)...))
}

func (c *compiler) withLocals(e *syntax.Expr) *program.Node {
	names, values := c.localsHere(e.Span)
	return c.runningText(e, names, values...)
}

func (c *compiler) unlessData(e *syntax.Expr) *program.Node {
	if c.isData {
		return c.reject(e.Mark, fault.Unsupported, "?interpret is not supported inside ?eval")
	}
	return c.runningText(e, nil)
}

func eval(s *site, r program.Runtime, a []value.Value) value.Value {
	return s.run(r, s.compiled(r, "("+s.text(r, 0, a[0])+")", "eval", s.place.locals), a[3:])
}

func interpret(s *site, r program.Runtime, a []value.Value) value.Value {
	text, name := a[0], "anonymous_interpreted"
	if parts := text.Items(); len(parts) > 0 {
		if text = parts[0]; len(parts) > 1 {
			name = s.string(0, parts[1])
		}
	}
	written := s.string(0, text)
	s.compiled(r, written, name, nil) // a mistake in it is an error even if it is never called
	return value.OfOpaque(directive(func(r program.Runtime, call *call) value.Value {
		s.run(r, s.compiled(r, written, name, call.locals), call.localValues)
		return call.nested(r)
	}))
}

func (s *site) run(r program.Runtime, routine *program.Routine, locals []value.Value) (result value.Value) {
	s.blaming(func() { result = r.Invoke(routine, locals) })
	return result
}

// blaming gives an error in text that is run the place of the built-in. No default outside covers it.
func (s *site) blaming(work func()) {
	caught := fault.Catch(work)
	if caught == nil {
		return
	}
	err := *caught
	if err.Code == fault.Missing {
		err.Code = fault.BadValue
	}
	if file := err.Span.File; file == nil || strings.Contains(file.Name, lateMark) {
		if err.Span, err.Fix = s.operands[0].Span.To(s.mark), nil; !err.IsLimit() && !strings.HasPrefix(err.Message, "in the text") {
			err.Message = "in the text of " + s.named(0) + ", which ?" + s.Name + " reads: " + err.Message
		}
	}
	panic(&err)
}

// lateMark stands in the name of a text that is run, after that of the file that runs it.
const lateMark = "->"

func (s *site) compiled(r program.Runtime, text, name string, locals []string) *program.Routine {
	const compileCost, byteCost, nodeCost = 900, 16, 30
	kept, key := stateOf(r), lateText{s, text, strings.Join(locals, " ")}
	if kept.compiled == nil {
		kept.compiled, kept.late = map[lateText]*program.Routine{}, map[string]value.Value{}
	}
	if routine := kept.compiled[key]; routine != nil {
		r.Spend(program.KeyCost(text) + len(key.locals))
		return routine
	}
	r.Limits().CheckSources(text)
	r.Spend(compileCost + byteCost*len(text))
	at := *s.place
	at.locals = locals
	c, copied := at.lateCompiler(r, s.Name == "eval")
	defer func() { // also what a compile did before it failed
		for file := range c.templates {
			copied += len(file.Text) / 4
		}
		r.Spend(nodeCost * (copied + len(c.b.Nodes)))
	}()
	s.blaming(func() {
		file := &source.File{Name: at.unit.Source.Name + lateMark + strings.ReplaceAll(name, "/", "_"), Text: text}
		c.unitOf(partial{at.unit.name + lateMark + name, file}, c.spaces[slices.Index(at.spaces, at.unit.space)])
		c.lowerAll()
		c.b.Finish()
		c.b.FinishRoutine(c.units[0].routine)
	})
	for _, n := range c.b.Nodes { // an explanation cannot quote the text, but can say what wrote the output
		if n.Span.File != c.units[0].Source {
			continue
		} else if n.Span = nowhere; n.Op == program.Text || n.Op == program.Print || n.Op == program.Rewrite {
			n.Span = s.operands[0].Span.To(s.mark)
		}
	}
	kept.compiled[key] = c.units[0].routine
	return kept.compiled[key]
}

// lateCompiler returns a compiler for text at a place, and how many variables it had to copy.
func (at *place) lateCompiler(r program.Runtime, isData bool) (c *compiler, copied int) {
	from := at.compiler
	c = &compiler{
		b: program.NewBuilder(r.Limits()), options: from.options, env: from.env, document: from.document, shelf: from.shelf,
		templates: map[*source.File]*template{}, libraries: map[string]*namespace{},
		mainName: from.mainName, place: at, isData: isData, features: from.features, budget: spareNodes,
	}
	copies := map[*namespace]*namespace{}
	for _, space := range append([]*namespace{from.globals}, from.spaces...) {
		copies[space] = &namespace{name: space.name, loaded: space.loaded, isTranslated: true}
	}
	for space, twin := range copies {
		for _, v := range space.ordered {
			own := *v
			own.library, own.macros = copies[v.library], nil
			twin.add(&own)
		}
		copied += 1 + len(space.ordered)/2
	}
	c.main, c.globals = copies[from.main], copies[from.globals]
	for _, space := range from.spaces {
		if c.spaces = append(c.spaces, copies[space]); space != from.main {
			c.libraries[space.name[1:]] = copies[space]
		}
	}
	return c, copied
}
