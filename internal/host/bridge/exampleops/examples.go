// Package exampleops has the bridge's operation that finds examples.
package exampleops

import (
	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/formsubject"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/bridge/formops"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// Examples works on anything compiled.
var Examples = []bridge.Operation{{Name: "examples", Run: findExamples, OnResource: true}}

// findExamples takes the key that the globals go under in the reply, a form's options, and then a sample.
func findExamples(c *bridge.Call) {
	globalsKey := c.Text()
	subject := examples.Of(c.Resource.Unit)
	if f, isForm := c.Resource.Owner.(*form.Form); isForm {
		subject = formsubject.Of(f, formops.Options(c))
	}
	var sample examples.Inputs
	sample.Data, sample.Globals = c.WholeInputs()
	found, w := examples.Find(subject, sample), &c.Reply
	w.Open('{')
	w.Key("examples").Open('[')
	for _, example := range found.Examples {
		w.Open('{')
		w.Key("name").String(example.Name)
		writeInputs(w, example.Data, globalsKey, example.Globals)
		if typed.Holds(example.Data) || typed.Holds(example.Globals) {
			w.Key("marked").Open('{')
			writeInputs(w, typed.Marked(example.Data), globalsKey, typed.Marked(example.Globals))
			w.Close('}')
		}
		w.Key("branches").Ints(example.Branches)
		w.Close('}')
	}
	w.Close(']')
	w.Key("unreachable").Ints(found.Unreachable)
	w.Key("unknown").Ints(found.Unknown)
	w.Close('}')
}

func writeInputs(w *jsontext.Writer, data value.Value, globalsKey string, globals value.Value) {
	bridge.AppendTyped(w.Key("data"), data)
	if !globals.IsNullish() {
		bridge.AppendTyped(w.Key(globalsKey), globals)
	}
}
