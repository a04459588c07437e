//go:build js

package main

import (
	"github.com/proviso-engine/proviso/internal/analysis/check"
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/report"
)

var templateOperations = []bridge.Operation{
	{Name: "compile", Run: compile},
	{Name: "render", Run: render, OnResource: true},
	{Name: "explain", Run: explain, OnResource: true},
	{Name: "check", Run: checkTemplate},
}

func compile(c *bridge.Call) {
	unit, err := compiled.Template(c.Text(), takeOptions())
	bridge.Must(err)
	c.Keep(&bridge.Resource{Unit: unit})
}

func render(c *bridge.Call) {
	data, globals := c.Selected()
	m := eval.Start(c.Resource.Program, nil)
	defer m.Release()
	_, _, err := m.Run(data, globals)
	bridge.Must(err)
	c.Reply.Bytes = m.SwapOutput(c.Reply.Bytes)
}

func explain(c *bridge.Call) {
	data, globals := c.WholeInputs()
	var trace eval.Trace
	output, err := c.Resource.Render(data, globals, &trace)
	bridge.Must(err)
	report.PackedExplanation(&c.Reply, output, &trace)
}

func checkTemplate(c *bridge.Call) {
	options := takeOptions()
	kit.Find(options.Dialect) // the caller's mistake, not the template's
	postDiagnostics(check.Template(c.Text(), options, c.Whole(options.Limits), c.Whole(options.Limits)))
}
