package bridge

import (
	"encoding/binary"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/host/report"
)

var formOperations = []Operation{
	{Name: "form", Run: compileForm},
	{Name: "evaluate", Run: evaluateForm, OnResource: true},
	{Name: "explainForm", Run: explainForm, OnResource: true},
	{Name: "formPaths", Run: func(c *Call) { c.Reply.Strings(c.Form().Paths) }, OnResource: true},
	{Name: "formSpec", Run: func(c *Call) { c.Reply.Value(c.Form().Spec.Value) }, OnResource: true},
	{Name: "formWarnings", Run: func(c *Call) { report.Diagnostics(&c.Reply, c.Form().Warnings()) }, OnResource: true},
}

// Form returns the form that the call is on.
func (c *Call) Form() *form.Form { return c.Resource.Owner.(*form.Form) }

// formOptions reads hiddenValues, and then live as text that is empty for false.
func (c *Call) formOptions() form.Input { return form.InputOf(c.tape.Text(), c.tape.Text() != "") }

func compileForm(c *Call) {
	f, err := form.Compile(c.Text(), limit.Standard())
	Must(err)
	c.Keep(&Resource{Unit: &f.Unit, Owner: f})
}

// A field crosses as one word, as js/form.ts reads it. Its lists are in the low bits.
const (
	inRowBit    = 1 << 4
	numberShift = 5 // the field's rank, or the length of its path if it is in a row
)

// evaluateForm replies with a count, a word for each field, and then the paths of those in rows.
func evaluateForm(c *Call) {
	input := c.formOptions()
	input.Data, input.External = c.Selected()
	result, err := c.Form().Evaluate(input)
	Must(err)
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

func explainForm(c *Call) {
	input := c.formOptions()
	input.Data, input.External = c.WholeInputs()
	e, err := c.Form().Explain(input, new(eval.Trace))
	Must(err)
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
		w.Key("pointer").String(c.Form().Pointer(reason.Span))
		if reason.Step != form.NoStep {
			w.Key("step").Int(reason.Step)
		}
		w.Close('}')
	}
	w.Close(']')
	w.Close('}')
}
