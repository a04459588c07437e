// Package formops has the bridge's operations on conditions and forms.
package formops

import (
	"encoding/binary"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/report"
)

// Forms compiles, evaluates and explains a form.
var Forms = []bridge.Operation{
	{Name: "form", Run: compileForm},
	{Name: "evaluate", Run: evaluateForm, OnResource: true},
	{Name: "explainForm", Run: explainForm, OnResource: true},
	{Name: "formPaths", Run: func(c *bridge.Call) { c.Reply.Strings(Form(c).Paths) }, OnResource: true},
	{Name: "formSpec", Run: func(c *bridge.Call) { c.Reply.Value(Form(c).Spec.Value) }, OnResource: true},
	{Name: "formWarnings", Run: func(c *bridge.Call) { report.Diagnostics(&c.Reply, Form(c).Warnings()) }, OnResource: true},
}

// Form returns the form that the call is on.
func Form(c *bridge.Call) *form.Form { return c.Resource.Owner.(*form.Form) }

// Options reads hiddenValues, and then live as text that is empty for false.
func Options(c *bridge.Call) form.Input { return form.InputOf(c.Word(), c.Word() != "") }

func compileForm(c *bridge.Call) {
	f, err := form.Compile(c.Text(), limit.Standard())
	bridge.Must(err)
	c.Keep(&bridge.Resource{Unit: &f.Unit, Owner: f})
}

// A field crosses as one word, as js/form.ts reads it. Its lists are in the low bits.
const (
	inRowBit    = 1 << 4
	numberShift = 5 // the field's rank, or the length of its path if it is in a row
)

// evaluateForm replies with a count, a word for each field, and then the paths of those in rows.
func evaluateForm(c *bridge.Call) {
	input := Options(c)
	input.Data, input.External = c.Selected()
	result, err := Form(c).Evaluate(input)
	bridge.Must(err)
	reply := binary.LittleEndian.AppendUint32(c.Reply.Bytes, uint32(len(result.Fields)))
	for _, field := range result.Fields {
		word := uint32(field.Rank) << numberShift
		if field.Rank == form.InRow {
			word = uint32(units.Len(field.Path))<<numberShift | inRowBit
		}
		reply = binary.LittleEndian.AppendUint32(reply, word|uint32(field.Lists))
	}
	for _, field := range result.Fields {
		if field.Rank == form.InRow {
			reply = append(reply, field.Path...)
		}
	}
	c.Reply.Bytes = reply
	result.Release()
}

func explainForm(c *bridge.Call) {
	input := Options(c)
	input.Data, input.External = c.WholeInputs()
	e, err := Form(c).Explain(input, new(eval.Trace))
	bridge.Must(err)
	w := &c.Reply
	w.Open('{')
	for _, list := range [...]form.List{form.Hidden, form.Required, form.Missing, form.NotInDocument} {
		w.Key(list.String()).Strings(e.Paths(list))
	}
	report.TraceEntries(w, e.Trace)
	w.Key("reasons").Open('[')
	for _, reason := range e.Reasons {
		w.Open('{')
		w.Key("path").String(reason.Path)
		w.Key("list").String(reason.List.String())
		report.Span(w, "span", reason.Span)
		w.Key("pointer").String(Form(c).Pointer(reason.Span))
		if reason.Step != form.NoStep {
			w.Key("step").Int(reason.Step)
		}
		w.Close('}')
	}
	w.Close(']')
	w.Close('}')
}
