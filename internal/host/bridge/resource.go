package bridge

import (
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/report"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// Resource is something compiled that JavaScript has a handle to.
type Resource struct {
	*compiled.Unit
	// Owner is what the unit is part of, such as a form.
	Owner any
	// Inputs, if there is one, changes the data and the globals on their way in. ReadsAll says that it needs all of the data.
	Inputs   func(data, globals value.Value) (value.Value, value.Value)
	ReadsAll bool
}

var resourceOperations = []Operation{
	{Name: "describe", Run: describe, OnResource: true},
	{Name: "dispose", Run: func(c *Call) { c.table.drop(c.Handle) }},
}

// Keep stores a resource under the call's handle, and replies with what JavaScript must send it.
func (c *Call) Keep(r *Resource) {
	c.table.put(c.Handle, r)
	w := &c.Reply
	w.Open('{')
	writeSelection(w.Key("data"), r.dataReads())
	writeSelection(w.Key("globals"), r.Reads.Globals)
	w.Key("dataSize").Int(r.Program.Limits[limit.DataSize])
	w.Key("dataDepth").Int(r.Program.Limits[limit.DataDepth])
	w.Close('}')
}

var everything = reads.Selection{Whole: true}

func (r *Resource) dataReads() *reads.Selection {
	if r.ReadsAll {
		return &everything
	}
	return r.Reads.Data
}

func (r *Resource) adapt(data, globals value.Value) (value.Value, value.Value) {
	if r.Inputs == nil {
		return data, globals
	}
	return r.Inputs(data, globals)
}

func describe(c *Call) {
	w := &c.Reply
	w.Open('{')
	report.Branches(w.Key("branches"), c.Resource.Program.Branches)
	w.Key("paths").Strings(c.Resource.Reads.Data.Paths())
	w.Close('}')
}

func writeSelection(w *jsontext.Writer, s *reads.Selection) {
	switch {
	case s == nil:
		w.Value(value.NullValue())
		return
	case s.Whole:
		w.Bool(true)
		return
	}
	w.Open('{')
	fields := s.Fields
	if s.WholeObject() {
		w.Key("keys").Value(value.NullValue())
		fields = nil
	} else {
		w.Key("keys").Strings(s.Shape.Keys())
	}
	w.Key("fields").Open('[')
	for _, field := range fields {
		writeSelection(w, field)
	}
	w.Close(']')
	writeSelection(w.Key("items"), s.Items)
	w.Close('}')
}
