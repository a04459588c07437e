package pict

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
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
	every                 // []
	called                // (a, b): it calls what the step before read, and has its key
)

const digits = "0123456789"

func parseAddress(text string) address { return parseSteps(text, true) }

// parseSteps takes round brackets for a call, or else for a part of a key. A call that is not closed ends past the text.
func parseSteps(text string, calls bool) address {
	steps := make(address, 0, 3)
	lastBracket := strings.LastIndexByte(text, ']')
	for at := 0; at < len(text); at++ {
		start, first := at, len(steps)
		for at < len(text) && text[at] != '.' && (text[at] != '[' || at > lastBracket) && (text[at] != '(' || !calls) {
			at++
		}
		steps = append(steps, step{key: text[start:at], start: start, end: at})
		for ; at < len(text) && text[at] != '.'; at++ {
			if text[at] == '[' && at < lastBracket {
				end := at + strings.IndexByte(text[at:], ']')
				key, access := parseBrackets(jsval.Trim(text[at+1 : end]))
				steps = append(steps, step{key, access, at + 1, end + 1})
				at = end
			} else if text[at] == '(' && calls {
				end := callEnd(text, at)
				steps = append(steps, step{jsval.Trim(steps[len(steps)-1].key), called, at + 1, end + 1})
				at = end
			}
		}
		switch name := &steps[first]; {
		case len(steps) == first+1:
		case name.key == "":
			// Brackets with no name before them are only part of a key.
			steps = append(steps[:first], step{key: text[start:min(at, len(text))], start: start, end: min(at, len(text))})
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
	switch {
	case inside == "":
		return "", every
	case isQuoted(inside):
		return inside[1 : len(inside)-1], keyed
	}
	// Whatever starts with a whole number is an index.
	unsigned := strings.TrimLeft(inside, "+-")
	rest := strings.TrimLeft(unsigned, digits)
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

//go:noinline
func (a address) hasRoot() bool { return slices.Contains(roots, a.root()) }

// plain counts the steps before the first call or "[]".
func (a address) plain() int {
	for i := range a {
		if a[i].access >= every {
			return i
		}
	}
	return len(a)
}

// unsupported returns the error for what a part uses of the original's wider language, if anything.
func (c *compiler) unsupported(p *part) *fault.Error {
	a, problem, code := p.address, "", fault.Unsupported
	if p.role != pathRole && a.root() == stateRoot {
		problem = `the root "__State" is not supported; pass what it holds as AppData`
	}
	afterEvery := false
	for i := 0; i < len(a) && problem == ""; i++ {
		switch s := &a[i]; {
		case strings.Contains(s.key, "<<~?"), s.access == every && strings.HasPrefix(p.Text()[s.end:], "<<~?"):
			problem = "a filter in an address is not supported; loop with TS, and test each item with TIf"
		case s.access == every:
			afterEvery = true
		case s.access == called && s.end > len(p.Text()):
			problem, code = `this call has no ")"; a tag's separators end it even in quotes, and a key with a bracket is written as ["key"]`, fault.Syntax
		case s.access == called && (afterEvery || p.role == pathRole):
			problem = "a call on every item is not supported; loop with TS"
		case s.access == called:
			c.Enter(p.Span)
			var err *fault.Error
			for _, argument := range s.arguments(p.Span) {
				if err == nil {
					err = c.unsupported(&argument)
				}
			}
			if c.Leave(); err != nil {
				return err
			}
		case s.access != dotted:
		case strings.Contains(s.key, "{}"):
			problem = `"{}" in an address is not supported; loop with TS or TVS`
		case s.key == "" && i > 0 && (i+1 == len(a) || a[i+1].access == dotted):
			problem = `".." in an address is not supported; an outer Record is in Context`
		}
	}
	if problem == "" {
		return nil
	}
	return &fault.Error{Code: code, Message: problem, Span: p.Span}
}

// follow reads an address during a render, given its text.
func (a address) follow(r program.Runtime, v value.Value, text string) value.Value {
	return a.followFrom(r, v, text, "", 0)
}

// followFrom reads the steps from an offset of the text on. With its indexes filled in, what came before that is done.
func (a address) followFrom(r program.Runtime, v value.Value, text, done string, from int) value.Value {
	for i, s := range a {
		switch {
		case s.access == every && v.Kind() != value.List:
			return value.OfBool(false)
		case s.access == every && i+1 == len(a):
		case s.access == every:
			var found value.ObjectBuilder
			for index, item := range v.Items() {
				const itemCost = 20
				r.Spend(itemCost + len(done) + len(text))
				upToItem := done + text[from:s.start] + strconv.Itoa(index) + "]"
				found.Set(upToItem+text[s.end:], a[i+1:].followFrom(r, item, text, upToItem, s.end))
			}
			return found.Value()
		case s.access == called:
			return value.Value{}
		case v.Kind() == value.List && s.access <= indexed:
			v = listMember(v, s.key)
		case v.Kind() == value.Object && s.access != indexed:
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
