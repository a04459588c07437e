// Package report writes results as the JSON that js/types.ts describes, for the
// wasm bridge and the HTTP handler alike. Offsets are in UTF-16 units.
package report

import (
	"encoding/binary"

	"github.com/proviso-engine/proviso/internal/analysis/explain"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// Span writes an entry for a span, unless it is nowhere.
func Span(w *jsontext.Writer, key string, span source.Span) {
	if span.File == nil {
		return
	}
	place := span.Place()
	w.Key(key).Open('{')
	if place.File != "" {
		w.Key("file").String(place.File)
	}
	w.Key("start").Int(place.Start)
	w.Key("end").Int(place.End)
	w.Key("line").Int(place.Line)
	w.Key("column").Int(place.Column)
	w.Close('}')
}

// Attach ends a reply with bytes that JSON would carry badly, and then the JSON's length.
func Attach(w *jsontext.Writer, bytes []byte) {
	w.Bytes = binary.LittleEndian.AppendUint32(append(w.Bytes, bytes...), uint32(len(w.Bytes)))
}

// Error writes an error.
func Error(w *jsontext.Writer, err *fault.Error) {
	w.Open('{')
	if err.Phase != "" {
		w.Key("phase").String(string(err.Phase))
	}
	errorEntries(w, err)
	w.Close('}')
}

func errorEntries(w *jsontext.Writer, err *fault.Error) {
	w.Key("code").String(err.Code)
	w.Key("message").String(err.Message)
	Span(w, "span", err.Span)
	if err.Pointer != "" {
		w.Key("pointer").String(err.Pointer)
	}
}

// Diagnostics writes what a check found.
func Diagnostics(w *jsontext.Writer, found []fault.Diagnostic) {
	w.Open('[')
	for i := range found {
		w.Open('{')
		w.Key("severity").String(string(found[i].Severity))
		errorEntries(w, &found[i].Error)
		if fix := found[i].Fix; fix != nil {
			w.Key("fix").Open('{')
			w.Key("title").String(fix.Title)
			Span(w, "span", fix.Span)
			w.Key("text").String(fix.Text)
			w.Close('}')
		}
		w.Close('}')
	}
	w.Close(']')
}

// Branches writes a program's branches.
func Branches(w *jsontext.Writer, branches []program.Branch) {
	w.Open('[')
	for id, branch := range branches {
		w.Open('{')
		w.Key("id").Int(id)
		Span(w, "span", branch.Span)
		w.Key("label").String(branch.Label)
		if branch.Body.End > branch.Body.Start {
			Span(w, "body", branch.Body)
		}
		w.Close('}')
	}
	w.Close(']')
}

// Explanation writes a render's output and its trace.
func Explanation(w *jsontext.Writer, output string, trace *eval.Trace) {
	w.Open('{')
	w.Key("output").String(output)
	inline.explanationEntries(w, output, trace)
	w.Close('}')
}

func (p *places) explanationEntries(w *jsontext.Writer, output string, trace *eval.Trace) {
	p.traceEntries(w, trace)
	offsets := units.NewIndex(output)
	var values explain.Abridger
	w.Key("origins").Open('[')
	for i := range trace.Origins {
		origin := &trace.Origins[i]
		w.Open('{')
		p.outputRange(w, offsets.Offset(origin.Start), offsets.Offset(origin.End))
		p.span(w, origin.Node.Span)
		valueEntries(w, &values, origin.Value)
		w.Close('}')
	}
	w.Close(']')
}

// TraceEntries writes a trace's decisions into an open object.
func TraceEntries(w *jsontext.Writer, trace *eval.Trace) { inline.traceEntries(w, trace) }

func (p *places) traceEntries(w *jsontext.Writer, trace *eval.Trace) {
	w.Key("steps").Open('[')
	var values explain.Abridger
	var scratch []byte
	for i := range trace.Steps {
		p.step(w, &trace.Steps[i], &values, &scratch)
	}
	w.Close(']')
	w.Key("counts").Ints(trace.Counts)
	w.Key("truncated").Bool(trace.Truncated)
}

func (p *places) step(w *jsontext.Writer, s *eval.Step, values *explain.Abridger, scratch *[]byte) {
	w.Open('{')
	w.Key("branch").Int(s.Branch)
	w.Key("passes").Ints(s.Passes)
	w.Key("operands").Open('[')
	for _, operand := range s.Operands {
		w.Open('{')
		p.span(w, operand.Node.Span)
		valueEntries(w, values, operand.Value)
		w.Close('}')
	}
	w.Close(']')
	w.Key("tests").Open('[')
	for _, test := range s.Tests {
		p.test(w, test, true, scratch)
	}
	w.Close(']')
	if len(s.Inner) > 0 {
		w.Key("inner").Open('[')
		for _, test := range s.Inner {
			inline.test(w, test, false, scratch)
		}
		w.Close(']')
	}
	if s.Error != nil {
		Error(w.Key("error"), s.Error)
	}
	w.Close('}')
}

func (p *places) test(w *jsontext.Writer, test eval.Test, withBranch bool, scratch *[]byte) {
	w.Open('{')
	p.span(w, test.Node.Span)
	w.Key("holds").Bool(test.Holds)
	*scratch = explain.AppendSentence((*scratch)[:0], test)
	w.Key("text").String(units.View(*scratch))
	if withBranch && test.Branch != program.NoBranch {
		w.Key("branch").Int(test.Branch)
	}
	if test.Negated {
		w.Key("negated").Bool(true)
	}
	if test.Decisive {
		w.Key("decisive").Bool(true)
	}
	w.Close('}')
}

func valueEntries(w *jsontext.Writer, values *explain.Abridger, v value.Value) {
	if v.Kind() == value.Absent {
		return
	}
	short, abridged := values.Abridge(v)
	w.Key("value").Value(short)
	if abridged {
		w.Key("abridged").Bool(true)
	}
}

// ConditionExplanation writes a condition's result and its trace.
func ConditionExplanation(w *jsontext.Writer, holds bool, trace *eval.Trace) {
	w.Open('{')
	w.Key("result").Bool(holds)
	TraceEntries(w, trace)
	w.Close('}')
}
