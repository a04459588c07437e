// Package formsubject shows a form to the search for examples. It stands apart, so that forms can be linked without that.
package formsubject

import (
	"github.com/proviso-engine/proviso/internal/analysis/examples"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
)

// Of returns the subject for a form that is evaluated with the options of input. It may raise the error of a limit.
func Of(f *form.Form, input form.Input) examples.Subject {
	provable, err := f.Logic()
	logic := provable
	if err == nil && input.IgnoreHidden {
		logic, err = f.GuardedLogic()
	}
	if err != nil {
		panic(err)
	}
	return examples.Subject{Logic: logic, Provable: provable, Answers: f.Answers, Render: func(in examples.Inputs, trace *eval.Trace, _ int) (int, *fault.Error) {
		const stepsPerNode = 10
		input.Data, input.External = in.Data, in.Globals
		_, err := f.Explain(input, trace)
		return stepsPerNode * len(logic.Program.Nodes), err
	}}
}
