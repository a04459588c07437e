package pict

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The application object is the global Pict, with the stores as further fields. It is the
// roots Pict and Fable, and the default Scope and Context[0]. It is built only where it is
// read whole, so that reading one field does not send all the others.

var stores = []string{"AppData", "Bundle", "TempData"}

const browserAddress, defaultBrowserAddress = "browserAddress", "window._Pict"

// readApplication reads the first of some steps, if there is one, and returns those that are left.
// As a fallback, it is not listed among the paths that are read.
func readApplication(span source.Span, steps address, fallback bool) (*program.Node, address) {
	field := func(name string) *program.Node {
		n := global(span, name)
		n.Fallback = fallback
		return n
	}
	if len(steps) == 0 {
		whole := program.NewCall(span, &toApplication, field("Pict"))
		for _, name := range stores {
			whole.Args = append(whole.Args, field(name))
		}
		return whole, nil
	}
	key, n := steps[0].key, descend(field("Pict"), span, steps[:1])
	switch {
	case slices.Contains(stores, key):
		n.Args[0].Fallback = true
		store := field(key)
		store.Span = n.Span
		if n = program.New(program.Coalesce, n.Span, store, n); len(steps) == 1 {
			n = asRecord(n.Span, n)
		}
	case key == browserAddress:
		n = program.New(program.Coalesce, n.Span, n, program.NewConst(source.Span{}, value.OfString(defaultBrowserAddress)))
	}
	return n, steps[1:]
}

// toApplication takes the global Pict, and then the stores.
var toApplication = program.Func{Name: "Pict", Run: func(r program.Runtime, args []value.Value) value.Value {
	var object value.ObjectBuilder
	object.Set(browserAddress, value.OfString(defaultBrowserAddress))
	for _, name := range stores {
		object.Set(name, emptyObject())
	}
	copyFields(r, &object, args[0])
	for i, name := range stores {
		if store := args[1+i]; !store.IsNullish() {
			object.Set(name, store)
		}
	}
	return object.Value()
}}

func copyFields(r program.Runtime, object *value.ObjectBuilder, from value.Value) {
	for i, key := range from.Keys() {
		if r.Spend(program.KeyCost(key)); from.Values()[i].Kind() != value.Absent {
			object.Set(key, from.Values()[i])
		}
	}
}

// orApplication reads the first of some steps from given if the test holds, and otherwise from the application.
func orApplication(test, given *program.Node, span source.Span, steps address) (*program.Node, address) {
	otherwise, rest := readApplication(span, steps, true)
	return choice(test, descend(given, span, steps[:len(steps)-len(rest)]), otherwise), rest
}

func (s *scope) readScope(span, root source.Span, steps address) (*program.Node, address) {
	given, test := global(root, "Scope"), global(root, "Scope")
	switch {
	case s.view == nil:
	case s.view.Op == program.Local:
		return s.view, steps
	default:
		given, test = program.New(program.Coalesce, root, s.view, given), program.New(program.Coalesce, root, s.view, test)
	}
	if len(steps) == 0 {
		given = asRecord(root, given)
	}
	return orApplication(program.NewCall(source.Span{}, &isGiven, test), given, span, steps)
}

// readContext puts the application in place of the empty object that a chain starts with by default.
func (c *compiler) readContext(span, root source.Span, steps address, s *scope) (*program.Node, address) {
	isFirst, outermost := len(steps) > 0 && steps[0].key == "0" && steps[0].access != keyed, s
	for outermost.outer != nil {
		outermost = outermost.outer
	}
	if isFirst && outermost.context.Op == program.Const { // a view's
		return outermost.record.node, steps[1:]
	}
	c.readsContext = true
	chain, test := s.chain(root), program.NewCall(source.Span{}, &hasOwnFirst, outermost.context)
	if outermost.context.Op == program.Field {
		test = program.NewCall(source.Span{}, &isList, global(root, "Context"))
	}
	switch {
	case len(steps) == 0:
		application, _ := readApplication(span, nil, true)
		return choice(test, chain, program.NewCall(root, &withFirst, chain, application)), nil
	case isFirst:
		return orApplication(test, descend(chain, span, steps[:1]), span, steps[1:])
	}
	return chain, steps
}

var (
	isGiven = program.Func{Name: "given", Meaning: program.Empty, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfBool(jsval.Truthy(args[0])) }}
	isList = program.Func{Name: "array", Meaning: program.KindTest, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(args[0].Kind() == value.List)
		}}
	hasOwnFirst = program.Func{Name: "Context", Run: func(_ program.Runtime, args []value.Value) value.Value {
		items := args[0].Items()
		return value.OfBool(len(items) == 0 || items[0].Record() != &standIn)
	}}
	withFirst = program.Func{Name: "Context", Run: func(_ program.Runtime, args []value.Value) value.Value {
		return value.OfList(append([]value.Value{args[1]}, args[0].Items()[1:]...))
	}}
)

// lowerInstance lowers {~P~}. The browser's address is code, so it is printed as it is.
func (c *compiler) lowerInstance(p *piece, _ *scope) []*program.Node {
	application := global(source.Span{}, "Pict")
	application.Fallback = true
	given := program.NewField(source.Span{}, application, browserAddress, nil)
	code := given
	if c.asIs.Escape != nil {
		code = program.NewCall(p.span, p.rule(), given)
	}
	return only(&program.Node{Op: program.If, Span: p.span, Arms: []*program.Arm{
		{Branch: program.NoBranch, Test: program.NewCall(source.Span{}, &isDefined, given), Body: p.print(&c.asIs, code)},
		{Branch: program.NoBranch, Body: only(program.NewText(p.span, defaultBrowserAddress))},
	}})
}

// onlyNames lets through what can neither end the markup around it nor call anything, or what the host vouches for.
func onlyNames(_ program.Runtime, args []value.Value) value.Value {
	text := args[0].Str()
	isOther := func(c rune) bool { return c >= 0x80 || !isNameByte(byte(c)) && c != '.' && c != '$' }
	if args[0].Kind() != value.String || !args[0].IsMarkup() && strings.ContainsFunc(text, isOther) {
		fault.Raise(fault.BadValue, `"Pict.browserAddress" is printed as code, so it must be names with dots between them, or else trusted()`)
	}
	return args[0]
}
