package engine

import (
	"sync"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// JSON is data that is still JSON text. It keeps every digit of a long number
// and the order of every key, and may have comments and trailing commas.
type JSON string

// inputs are the values of one run, and the storage that they borrow.
type inputs struct {
	converter
	data, globals value.Value
}

var idleInputs = sync.Pool{New: func() any { return new(inputs) }}

// readInputs converts what a program reads of the data and the globals.
func readInputs(data, globals any, read reads.Set, limits *limit.Limits) (*inputs, *fault.Error) {
	in := idleInputs.Get().(*inputs)
	err := fault.CatchIn(fault.Render, func() {
		in.start(limits)
		if in.data = in.convert(data, read.Data); data == nil {
			in.data = value.EmptyObject()
		}
		if globals != nil {
			in.globals = in.convert(globals, read.Globals)
		}
	})
	return in, err
}

// readSample converts all of the data and the globals, for work that shows them. If
// that fails, as on a cycle or a channel, it converts only what a render would.
func readSample(data, globals any, read reads.Set, limits *limit.Limits) (*inputs, *fault.Error) {
	if in, err := readInputs(data, globals, reads.Set{}, limits); err == nil {
		return in, nil
	}
	return readInputs(data, globals, read, limits)
}

// reader is readInputs or readSample.
type reader func(data, globals any, read reads.Set, limits *limit.Limits) (*inputs, *fault.Error)

// read converts a render's inputs, and lets the template's project add to them.
func (t *Template) read(convert reader, data any) (*inputs, *fault.Error) {
	selected := t.unit.Reads
	if t.plan != nil && t.plan.Adapt != nil {
		selected.Data = nil
	}
	in, err := convert(data, t.globals, selected, t.unit.Program.Limits)
	if err == nil && t.plan != nil {
		err = fault.CatchIn(fault.Render, func() { in.data, in.globals = t.plan.Inputs(in.data, in.globals) })
	}
	return in, err
}

func (in *inputs) release() {
	in.arena.Clear()
	in.data, in.globals = value.Value{}, value.Value{}
	idleInputs.Put(in)
}

// valueOf converts all of x, into storage of its own.
func valueOf(x any, limits *limit.Limits) value.Value {
	var c converter
	c.start(limits)
	return c.convert(x, nil)
}
