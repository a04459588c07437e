package engine

import (
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/formsubject"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// Examples accounts for every branch: an example takes it, or its id is in one of the lists.
type Examples struct {
	Examples    []Example
	Unreachable []int // no data can reach these
	Unknown     []int // these were neither reached nor proved dead
}

// Example is data that was seen to run without error.
type Example struct {
	Name     string // what sets it apart from the first example, in a few words
	Data     JSON
	Globals  JSON  // the external data of a condition or a form; an empty object if there is none
	Branches []int // the ids of those that it takes

	// Where the sample has typed values, JSON can hold only their text. These then hold the inputs as they ran, and are otherwise nil.
	TypedData, TypedGlobals any
}

// Examples returns a few sets of data that together take every branch that it can
// find a way to. They differ as little as they can from sample, which may be nil.
// It calls the template's functions, with made-up arguments.
func (t *Template) Examples(sample any) (*Examples, error) {
	return t.findExamples(func() examples.Subject { return examples.Of(t.unit) }, sample)
}

// Examples returns data for which the condition holds, and data for which it does not. The sample may be nil.
func (c *Condition) Examples(sample any) (*Examples, error) {
	return findExamples(func() examples.Subject { return examples.Of(c.unit) }, sample, c.external, c.unit)
}

// Examples returns documents that together make each of the form's conditions
// hold, and not hold. The sample and the external data may be nil.
func (f *Form) Examples(sample, externalData any) (*Examples, error) {
	return f.ExamplesWith(sample, FormOptions{ExternalData: externalData})
}

// ExamplesWith is Examples for a form that is evaluated with options.
func (f *Form) ExamplesWith(sample any, options FormOptions) (*Examples, error) {
	subject := func() examples.Subject { return formsubject.Of(f.form, options.input()) }
	return findExamples(subject, sample, options.ExternalData, &f.form.Unit)
}

func findExamples(subject func() examples.Subject, data, globals any, unit *compiled.Unit) (*Examples, error) {
	return (&Template{unit: unit, globals: globals}).findExamples(subject, data)
}

func (t *Template) findExamples(subject func() examples.Subject, data any) (*Examples, error) {
	in, err := t.read(readSample, data)
	if err != nil {
		return nil, publicError(err)
	}
	defer in.release()
	sample := examples.Inputs{Globals: in.globals}
	if data != nil {
		sample.Data = in.data
	}
	var found *examples.Result
	err = fault.CatchIn(fault.Render, func() { found = examples.Find(subject(), sample) })
	if err != nil {
		return nil, publicError(err)
	}
	all := &Examples{Unreachable: found.Unreachable, Unknown: found.Unknown}
	for _, e := range found.Examples {
		if e.Globals.IsNullish() {
			e.Globals = value.EmptyObject()
		}
		example := Example{Name: e.Name, Data: JSON(jsontext.Append(nil, e.Data)), Globals: JSON(jsontext.Append(nil, e.Globals)), Branches: e.Branches}
		if typed.Holds(e.Data) || typed.Holds(e.Globals) {
			example.TypedData, example.TypedGlobals = public(e.Data), public(e.Globals)
		}
		all.Examples = append(all.Examples, example)
	}
	return all, nil
}
