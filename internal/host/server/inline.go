package server

import (
	"github.com/proviso-engine/proviso/internal/analysis/check"
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/host/report"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

var templateFields = append([]string{"template", "data"}, frontend.OptionNames("functions")...)

func (x *exchange) render() {
	body := x.fields(templateFields...)
	unit := x.compiled(body, x.compileTemplate).unit
	data, globals := inputs(body, "globals", unit.Program.Limits)
	m := eval.Start(unit.Program, nil)
	defer m.Release()
	output, _, err := m.Run(data, globals)
	must(err)
	x.reply.Bytes = make([]byte, 0, len(output)+len(output)/8+16)
	x.reply.Open('{')
	x.reply.Key("output").String(textOf(output))
	x.reply.Close('}')
}

func (x *exchange) explain() {
	body := x.fields(templateFields...)
	unit := x.compiled(body, x.compileTemplate).unit
	data, globals := inputs(body, "globals", unit.Program.Limits)
	var trace eval.Trace
	output, err := unit.Render(data, globals, &trace)
	must(err)
	report.Explanation(&x.reply, output, &trace)
}

func (x *exchange) check() {
	body := x.fields(templateFields...)
	options := x.compileOptions(body)
	if options.Front() != &haplo.Dialect {
		option(body, "template", value.String)
	}
	data, globals := input(body, "data", options.Limits), input(body, "globals", options.Limits)
	report.Diagnostics(&x.reply, check.Template(sourceOf(body.Get("template")), options, data, globals))
}

func (x *exchange) condition() {
	body := x.fields("condition", "data", "externalData", "limits")
	unit := x.compiled(body, compileCondition).unit
	data, external := inputs(body, "externalData", unit.Program.Limits)
	holds, err := unit.Test(data, external, nil)
	must(err)
	x.reply.Open('{')
	x.reply.Key("result").Bool(holds)
	x.reply.Close('}')
}

func (x *exchange) form() {
	body := x.fields("form", "data", "externalData", "hiddenValues", "limits")
	input := form.InputOf(option(body, "hiddenValues", value.String).Str(), false)
	f := x.compiled(body, compileForm).form
	input.Data, input.External = inputs(body, "externalData", f.Program.Limits)
	result, err := f.Evaluate(input)
	must(err)
	defer result.Release()
	x.reply.Open('{')
	for _, list := range [...]form.List{form.Hidden, form.Required, form.Missing, form.NotInDocument} {
		x.reply.Key(list.String()).Strings(result.Paths(list))
	}
	x.reply.Close('}')
}

// compiled returns what a body's source and options compile to. They are copied
// out of the body first, so that the cache holds nobody's data.
func (x *exchange) compiled(body value.Value, compile func(fields value.Value) *entry) *entry {
	var w jsontext.Writer
	w.Open('{')
	for i, name := range body.Keys() {
		if name != "data" && name != "globals" && name != "externalData" {
			w.Key(name).Value(body.Values()[i])
		}
	}
	w.Close('}')
	key := textOf(w.Bytes)
	e := x.cache.get(key)
	if e == nil {
		e = compile(parse("request", key, ownLimits()))
		x.cache.put(key, e)
	}
	return e
}

func (x *exchange) compileTemplate(fields value.Value) *entry {
	return entryOf(compiled.Template(option(fields, "template", value.String).Str(), x.compileOptions(fields)))
}

func compileCondition(fields value.Value) *entry {
	return entryOf(statement.Compile(sourceOf(fields.Get("condition")), limitsOf(fields)))
}

func compileForm(fields value.Value) *entry {
	f, err := form.Compile(sourceOf(fields.Get("form")), limitsOf(fields))
	must(err)
	return &entry{form: f, weight: f.Weight()}
}

func entryOf(unit *compiled.Unit, err *fault.Error) *entry {
	must(err)
	return &entry{unit: unit, weight: unit.Weight()}
}
