package pict

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

const quotes = "\"'`"

// argumentEnd returns the offset of the comma or bracket that ends a call's argument, or the length of text.
func argumentEnd(text string, at int) int {
	for depth := 0; at < len(text); at++ {
		switch c := text[at]; {
		case strings.IndexByte(quotes, c) >= 0:
			at += 1 + strings.IndexByte(text[at+1:], c)
		case c == '(':
			depth++
		case depth == 0 && (c == ',' || c == ')'):
			return at
		case c == ')':
			depth--
		}
	}
	return at
}

// callEnd returns the offset of the bracket that closes the one at an offset, or the length of text.
func callEnd(text string, at int) int {
	for at < len(text) && text[at] != ')' {
		at = argumentEnd(text, at+1)
	}
	return at
}

// arguments returns those of a call in the address at span. One in quotes is text, and any other is an address.
func (call *step) arguments(span source.Span) (parts []part) {
	inside := trim(within(span, call.start, call.end-1))
	text := inside.Text()
	for at := 0; text != "" && at <= len(text); {
		end := argumentEnd(text, at)
		argument := part{Span: trim(within(inside, at, end)), role: addressRole}
		if written := argument.Text(); isQuoted(written) {
			argument = part{Span: within(argument.Span, 1, len(written)-1), role: textRole}
		} else {
			argument.address = parseAddress(written)
		}
		parts, at = append(parts, argument), end+1
	}
	return parts
}

func isQuoted(text string) bool {
	last := len(text) - 1
	return last > 0 && text[0] == text[last] && strings.IndexByte(quotes, text[0]) >= 0
}

// readCall calls a member and reads the steps after that. If it is no method, the whole address is false.
func (c *compiler) readCall(member *program.Node, span source.Span, steps address, s *scope) *program.Node {
	c.Enter(span)
	written, owner := within(span, 0, steps[0].end), program.NewConst(source.Span{}, value.Value{})
	if member.Op == program.Field {
		owner = member.Args[0]
	}
	name := program.NewConst(source.Span{}, value.OfString(steps[0].key))
	store, method := s.keep(member)
	call := program.NewCall(written, &callMethod, method, name)
	for _, argument := range steps[0].arguments(span) {
		call.Args = append(call.Args, c.readOrText(&argument, argument.role == addressRole, s))
	}
	if rest := steps[1:]; len(rest) > 0 {
		store, result := s.keep(call)
		plain := rest.plain()
		call = program.New(program.Sequence, span, store, c.readOn(descend(result, span, rest[:plain]), span, rest[plain:], s))
	}
	c.Leave()
	return choice(program.NewCall(written, &isMethod, store, name, owner), call, program.NewConst(span, value.OfBool(false)))
}

// readOrText gives the value at a part that is an address, and the text of any other.
func (c *compiler) readOrText(p *part, isAddress bool, s *scope) *program.Node {
	if isAddress {
		return c.read(p, s)
	}
	return program.NewConst(p.Span, value.OfString(p.Text()))
}

// The methods that JavaScript gives every object, and every array.
const (
	objectMethods = "toString toLocaleString valueOf hasOwnProperty"
	arrayMethods  = "at concat entries every filter find findIndex flat flatMap includes indexOf join keys lastIndexOf map " +
		"pop push reduce reverse shift slice some sort splice toReversed toSorted unshift values"
)

// isMethod takes a member, its name and what it is a member of. It is Impure because only the host makes
// methods, so an analysis that tries values of its own would never find one.
var isMethod = program.Func{Name: "method", Impure: true, Reads: program.Outline, Run: func(r program.Runtime, args []value.Value) value.Value {
	name, owner := args[1].Str(), args[2].Kind()
	switch {
	case methodOf(args[0]) != nil:
		return value.OfBool(true)
	case owner == value.List && builtin.Lists(arrayMethods, name), owner > value.Null && (owner < value.List || builtin.Lists(objectMethods, name)):
		fault.Raise(fault.Unsupported, "JavaScript's own methods, such as "+fault.Quote(name)+", are not supported; use a tag, or a method() of the host's")
	case r.Checking():
		r.Warn(noMethod, "there is no method "+fault.Quote(name)+", so the whole address is false; the host wraps a function in method()", nil)
	}
	return value.OfBool(false)
}}

func methodOf(v value.Value) func([]value.Value) (value.Value, error) {
	if callable := v.Callable(); callable != nil {
		return callable.Method
	}
	return nil
}

// callMethod takes a method, its name and its arguments.
var callMethod = program.Func{Name: "call", Impure: true, Run: func(r program.Runtime, args []value.Value) value.Value {
	return frontend.CallMethod(r, args[1].Str(), methodOf(args[0]), args[2:])
}}
