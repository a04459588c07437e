package pict

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

var roots = []string{"Record", "AppData", "Bundle", "TempData", "Scope", "Context", "Pict", "Fable"}

// stateRoot is a root that only the original has.
const stateRoot = "__State"

// address is a path into the data. Its first step is the root, if it has one.
type address []step

type step struct {
	key        string
	access     access
	start, end int // of the key as written, and of the whole step
}

// access says what a step may read from.
type access uint8

const (
	dotted  access = iota // an object, or an array's item or length
	indexed               // [0]: only an array
	keyed                 // [key] or ["key"]: only an object
	nothing               // []
)

func parseAddress(text string) address {
	steps := make(address, 0, 3)
	lastBracket := strings.LastIndexByte(text, ']')
	for at := 0; at < len(text); at++ {
		start, first := at, len(steps)
		for at < len(text) && text[at] != '.' && (text[at] != '[' || at > lastBracket) {
			at++
		}
		steps = append(steps, step{key: text[start:at], start: start, end: at})
		for ; at < len(text) && text[at] != '.'; at++ {
			if text[at] == '[' && at < lastBracket {
				end := at + strings.IndexByte(text[at:], ']')
				key, access := parseBrackets(jsval.Trim(text[at+1 : end]))
				steps = append(steps, step{key, access, at + 1, end + 1})
				at = end
			}
		}
		switch name := &steps[first]; {
		case len(steps) == first+1:
		case name.key == "":
			// Brackets with no name before them are only part of a key.
			steps = append(steps[:first], step{key: text[start:at], start: start, end: at})
		default:
			// A name keeps its spaces, unless brackets follow it.
			name.start = name.end - len(strings.TrimLeftFunc(name.key, jsval.IsSpace))
			name.key = jsval.Trim(name.key)
			name.end = name.start + len(name.key)
		}
	}
	return steps
}

func parseBrackets(inside string) (string, access) {
	last := len(inside) - 1
	switch {
	case inside == "":
		return "", nothing
	case last > 0 && inside[0] == inside[last] && strings.Contains("\"'`", inside[:1]):
		return inside[1:last], keyed
	}
	// Whatever starts with a whole number is an index.
	unsigned := strings.TrimLeft(inside, "+-")
	rest := strings.TrimLeft(unsigned, "0123456789")
	if rest == unsigned {
		return inside, keyed
	}
	index, _ := strconv.Atoi(inside[:len(inside)-len(rest)])
	return strconv.Itoa(index), indexed
}

func (a address) root() string {
	if len(a) == 0 {
		return ""
	}
	return a[0].key
}

func (a address) hasRoot() bool { return slices.Contains(roots, a.root()) }

// unsupported names what the address uses of the original's wider language, if anything.
func (a address) unsupported(rooted bool) string {
	if rooted && a.root() == stateRoot {
		return `the root "__State" is not supported; pass what it holds as AppData`
	}
	for i, s := range a {
		switch {
		case s.access == nothing:
			return `"[]" in an address is not supported; loop with TS, or use PJU`
		case strings.Contains(s.key, "<<~?"):
			return "a filter in an address is not supported; loop with TS, and test each item with TIf"
		case s.access != dotted:
		case strings.Contains(s.key, "("):
			return `a function call in an address is not supported; call a host function as {~name:address~}, or write a key as ["key"]`
		case strings.Contains(s.key, "{}"):
			return `"{}" in an address is not supported; loop with TS or TVS`
		case s.key == "" && i > 0 && (i+1 == len(a) || a[i+1].access == dotted):
			return `".." in an address is not supported; an outer Record is in Context`
		}
	}
	return ""
}

// follow reads an address during a render.
func (a address) follow(v value.Value) value.Value {
	for _, s := range a {
		switch {
		case v.Kind() == value.List && s.access <= indexed:
			v = listMember(v, s.key)
		case s.access == dotted || s.access == keyed:
			v = v.Get(s.key)
		default:
			return value.Value{}
		}
	}
	return v
}

// listMember returns an array's item or length. It is absent for anything but an array.
func listMember(list value.Value, key string) value.Value {
	items := list.Items()
	if key == "length" && list.Kind() == value.List {
		return value.OfInt(len(items))
	}
	if index, ok := jsval.ArrayIndex(key); ok && index < len(items) {
		return items[index]
	}
	return value.Value{}
}

// read lowers an address. One without a root is missing.
func (c *compiler) read(p *part, s *scope) *program.Node {
	if !p.address.hasRoot() {
		if c.Checking {
			return program.NewCall(p.Span, &mistaken)
		}
		return program.NewConst(p.Span, value.Value{})
	}
	var n *program.Node
	steps, rootSpan := p.address[1:], within(p.Span, 0, p.address[0].end)
	switch root := p.address.root(); {
	case root == "Context":
		c.readsContext = true
		n, steps = s.readContext(p.Span, rootSpan, steps)
	case root == "Scope":
		n, steps = readScope(p.Span, rootSpan, steps)
	case root == "Pict" || root == "Fable":
		n, steps = readApplication(p.Span, steps, false)
	case root != "Record":
		if n = global(rootSpan, root); len(steps) == 0 {
			n = asRecord(rootSpan, n)
		}
	case len(steps) == 0:
		n = s.record.whole(rootSpan)
	case s.record.node != nil:
		n = s.record.node
	default:
		n, steps = s.record.member(within(p.Span, 0, steps[0].end), steps[0]), steps[1:]
	}
	return descend(n, p.Span, steps)
}

// descend reads some steps of the address at span.
func descend(n *program.Node, span source.Span, steps address) *program.Node {
	for _, next := range steps {
		var otherwise *program.Func
		if _, isIndex := jsval.ArrayIndex(next.key); next.access != keyed && (isIndex || next.key == "length") {
			otherwise = &memberOfList
		}
		if next.access == indexed {
			n = program.NewGuard(n, 1<<value.List, &toMissing)
		}
		n = program.NewField(within(span, 0, next.end), n, next.key, otherwise)
	}
	return n
}

func global(span source.Span, name string) *program.Node {
	return program.NewField(span, program.New(program.Globals, source.Span{}), name, nil)
}

var memberOfList = program.Func{Name: "member", Reads: program.Outline, Gives: program.ItemOfFirst,
	Run: func(_ program.Runtime, args []value.Value) value.Value { return listMember(args[0], args[1].Str()) }}

// mistaken is missing too, but the analyses cannot tell. So the branches that an address
// without a root cuts off get no findings of their own, beside its warning.
var mistaken = program.Func{Name: "missing", Impure: true, Run: toMissing.Run}

var toMissing = program.Func{Name: "missing", Reads: program.Outline,
	Run: func(program.Runtime, []value.Value) value.Value { return value.Value{} }}
