package soy

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/autoescape"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

func (c *compiler) print(command *syntax.Command, out *statements) {
	e := command.Expr
	switch {
	case command.Directives != nil:
		v, how := c.directives(command)
		c.outputAs(how, command.Span, v, rules.AppendText, out)
	case c.isOtherAttributes(e):
		c.outputAs(snug, command.Span, c.value(e), appendData, out)
	case c.namesTemplate(e):
		call := c.asCall(e)
		call.Span = command.Span
		c.call(call, out)
	case c.edition.Undefined != nil:
		c.risks++
		c.output(command.Span, c.value(e), appendAny, out)
	case c.isData(e):
		c.output(command.Span, c.loose(e), appendData, out)
	default:
		c.risks++
		c.output(command.Span, c.value(e), func(r program.Runtime, dst []byte, v value.Value) []byte {
			if v.Kind() == value.Absent {
				raiseUndefined(e.Span)
			}
			return rules.AppendText(r, dst, v)
		}, out)
	}
}

// isOtherAttributes reports whether e is the param of {@attribute *}.
func (c *compiler) isOtherAttributes(e *syntax.Expr) bool {
	v := c.scope[e.Name.Text]
	return e.Form == syntax.Variable && v != nil && v.param != nil && v.param.Attribute == "*"
}

// appendData prints a variable of a bare body, which is null if the data lacks it.
func appendData(r program.Runtime, dst []byte, v value.Value) []byte {
	if v.Kind() == value.Absent {
		v = value.NullValue()
	}
	return rules.AppendText(r, dst, v)
}

// appendAny prints undefined too.
func appendAny(r program.Runtime, dst []byte, v value.Value) []byte {
	if v.Kind() == value.Absent {
		return append(dst, "undefined"...)
	}
	return rules.AppendText(r, dst, v)
}

func raiseUndefined(at source.Span) {
	fault.RaiseAt(at, fault.Missing, fault.Quote(at.Text())+" is undefined, so it cannot be printed; test it first, or give it a default with ?:")
}

// escaping is what a print, or its directives, say of its escaping.
type escaping uint8

const (
	automatic escaping = iota
	blessed            // it need not be a resource
	snug               // it ends a tag
	lifted
)

// output prints v, escaped for the current place.
func (c *compiler) output(at source.Span, v *program.Node, appendText func(program.Runtime, []byte, value.Value) []byte, out *statements) {
	c.outputAs(automatic, at, v, appendText, out)
}

func (c *compiler) outputAs(how escaping, at source.Span, v *program.Node, appendText func(program.Runtime, []byte, value.Value) []byte, out *statements) {
	lead, printer := c.place.Print(at, how == blessed)
	if how == snug {
		printer = autoescape.Snug(printer)
	}
	switch isLifted := how == lifted || c.mode == syntax.Unescaped; {
	case c.place.IsPlain():
	case isLifted && c.follows:
		printer = autoescape.AsIs
	case isLifted:
		printer = program.Printer{}
	case c.mode == syntax.Noncontextual && c.follows:
		printer = autoescape.Guarded
	case c.mode == syntax.Noncontextual:
		printer = autoescape.Entities
	case c.follows:
		printer = autoescape.Followed(printer)
	}
	printer.Append = appendText
	out.addText(at, lead)
	out.add(program.NewPrint(at, &printer, v))
}

// directives returns a print's value after its directives.
func (c *compiler) directives(command *syntax.Command) (_ *program.Node, how escaping) {
	e, list := command.Expr, command.Directives
	v := program.NewGuard(c.printable(e), ^value.KindsOf(value.Absent), &program.Func{Name: "print", Meaning: program.Check, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			raiseUndefined(e.Span)
			return args[0]
		}})

	// The tags that the last directives add are markup, so the text is escaped before them.
	escapeAt := len(list)
	for c.place.IsProse() && !c.place.IsPlain() && escapeAt > 0 && c.codeOf(list[escapeAt-1]).AddsTags {
		escapeAt--
	}
	hosted := false // so its result is data
	for _, directive := range list {
		hosted = hosted || c.options.Function(directive.Name.Text) != nil
		if code := c.codeOf(directive); code.Escapes {
			how = lifted
		} else if code.Blesses && how == automatic {
			how = blessed
		}
	}
	isMarkup := false
	if how == lifted || c.mode == syntax.Unescaped {
		escapeAt = len(list)
	} else if c.mode == syntax.Noncontextual && (c.options.OriginalEscaping || c.place.IsProse() && !c.place.IsLost() && !hosted) { // there it comes before them all
		escapeAt, isMarkup = 0, true
	}
	for i, directive := range list {
		if i == escapeAt {
			v = program.NewCall(v.Span, &rules.Markup, v)
		}
		f := c.options.Function(directive.Name.Text)
		if f == nil {
			f = c.directive(directive)
		}
		v = c.apply(e.Span.To(directive.Span), f, append([]*program.Node{v}, c.values(directive.Args)...)...)
	}
	if isMarkup { // and not lifted, since this template may be called where a guard is needed
		v = program.NewCall(v.Span, &rules.AsMarkup, v)
	}
	return v, how
}

// codeOf returns what is known of a directive, which is nothing if it is the host's.
func (c *compiler) codeOf(directive *syntax.Expr) (code rules.Code) {
	if row := rules.Directives.Find(directive.Name.Text); row != nil && c.options.Function(directive.Name.Text) == nil {
		return row.Code
	}
	return code
}

func (c *compiler) directive(e *syntax.Expr) *program.Func {
	row := c.builtin(&directives, e, len(e.Args))
	if row.Code.Escapes && !c.place.IsPlain() && c.current.Mode == syntax.Strict {
		c.b.Reject(&fault.Error{
			Code: fault.Arguments, Span: e.Span, Fix: &fault.Fix{Title: "Remove the directive", Span: e.Span},
			Message: "|" + e.Name.Text + ` is only for kind="text" and templates that are not strict; here every value is escaped for its place, and markup needs kind="html" or trusted()`,
		})
	}
	return c.checked(&directives, row)
}
