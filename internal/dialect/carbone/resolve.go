package carbone

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// outOfScope names formatters that some version of Carbone has.
const outOfScope = "color barcode chart imageFit autoOrient appendFile attachFile appendTemplate defaultURL transform svgUpdate" +
	" fillField fill check uncheck checkField svgSelectiveUpdate sign formatR"

// resolve finds the formatter with a name. One of the host's may replace any that only changes the value.
func (c *compiler) resolve(t *tag, f *call, name string, span source.Span) {
	row := formatters.Find(name)
	if f.host = c.options.Function(name); f.host != nil && (row == nil || !row.Code.isLogic()) {
		f.formatter, f.function = &formatter{Name: name, Takes: standIn.Takes}, f.host
		return
	}
	if row == nil {
		row = c.unknownFormatter(t, name, span)
	} else if row.Code.newer {
		c.noteOnce(span, "newer-than-engine", name+" is in Carbone's manual, but Carbone 3.8.2 does not have it")
	}
	f.formatter, f.lowering, f.host = row, row.Code, nil
	if row.Aliases != "" {
		named := *row
		f.formatter, named.Name = &named, name // as messages call it
	}
	if f.asks != "" {
		row = formatters.Find(f.asks)
	}
	f.function = c.functionOf(row)
}

// functionOf gives the same Func for every use of a formatter, so that the analyses know two tests to be one.
func (c *compiler) functionOf(row *formatter) *program.Func {
	if c.functions[row] == nil {
		fn := row.Func()
		fn.AsNumber, c.functions[row] = row.Code.asNumber, &fn
		if fn.AsNumber != nil {
			c.heedDates(&fn)
		}
	}
	return c.functions[row]
}

// with returns the formatter's Func, running some code that was made for this call.
//
//go:noinline
func (f *call) with(run func(program.Runtime, []value.Value) value.Value) *program.Func {
	fn := *f.function
	fn.Run = run
	return &fn
}

// unknownFormatter reports a name, and returns the formatter to go on with. In a
// tag that only marks a loop's end, no formatter runs, so there it is no error.
func (c *compiler) unknownFormatter(t *tag, name string, span source.Span) *formatter {
	names := formatters.Names()
	for _, host := range c.options.Functions {
		names = append(names, host.Name)
	}
	err := spell.Unknown(span, "formatter", name, names)
	if builtin.Lists(outOfScope, name) {
		err = &fault.Error{Code: fault.Unsupported, Span: span, Message: "the formatter " + fault.Quote(name) + " is not supported; a host function can take its place"}
	}
	if slices.ContainsFunc(t.iterated, func(s *step) bool { return s.brackets.next }) {
		c.Note(fault.Warning, span, err.Code, err.Message, err.Fix)
		return &standIn
	}
	c.Reject(err)
	t.misspelt = true
	if err.Fix != nil {
		if meant := formatters.Find(err.Fix.Text); meant != nil && meant.Code.isLogic() && meant.Code.sort != announces {
			return meant
		}
	}
	return &standIn
}

// standIn takes the place of an unknown formatter while the rest of a template is checked.
var standIn = formatter{Takes: "arguments...", Code: lowering{apply: func(*chain, *call) {}}}
