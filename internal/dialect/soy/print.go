package soy

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

func (c *compiler) print(command *syntax.Command, out *statements) {
	e := command.Expr
	switch {
	case command.Directives != nil:
		c.output(command.Span, c.directives(command), rules.AppendText, out)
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

// output prints v, escaped for the current place.
func (c *compiler) output(at source.Span, v *program.Node, appendText func(program.Runtime, []byte, value.Value) []byte, out *statements) {
	lead, printer := c.place.Print(at)
	printer.Append = appendText
	out.addText(at, lead)
	out.add(program.NewPrint(at, &printer, v))
}

// directives returns a print's value after its directives.
func (c *compiler) directives(command *syntax.Command) *program.Node {
	e, list := command.Expr, command.Directives
	v := program.NewGuard(c.printable(e), ^value.KindsOf(value.Absent), &program.Func{Name: "print", Meaning: program.Check, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			raiseUndefined(e.Span)
			return args[0]
		}})

	// The tags that the last directives add are markup, so the text is escaped before them.
	escapeAt := len(list)
	for c.place.IsProse() && !c.place.IsPlain() && escapeAt > 0 && addsTags(list[escapeAt-1]) {
		escapeAt--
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
	return v
}

func addsTags(directive *syntax.Expr) bool {
	row := rules.Directives.Find(directive.Name.Text)
	return row != nil && row.Code.AddsTags
}

func (c *compiler) directive(e *syntax.Expr) *program.Func {
	row := c.builtin(&directives, e, len(e.Args))
	if row.Code.TextOnly && !c.place.IsPlain() {
		c.b.Reject(&fault.Error{
			Code: fault.Arguments, Span: e.Span, Fix: &fault.Fix{Title: "Remove the directive", Span: e.Span},
			Message: "|" + e.Name.Text + ` is only for kind="text"; here every value is escaped for its place, and markup needs kind="html" or trusted()`,
		})
	}
	return c.checked(&directives, row)
}
