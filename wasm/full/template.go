//go:build js

package main

import (
	"github.com/proviso-engine/proviso/internal/analysis/check"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/report"
)

var studyOperations = []bridge.Operation{
	{Name: "explain", Run: explain, OnResource: true},
	{Name: "check", Run: checkTemplate},
}

func explain(c *bridge.Call) {
	data, globals := c.WholeInputs()
	var trace eval.Trace
	output, err := c.Resource.Render(data, globals, &trace)
	bridge.Must(err)
	report.PackedExplanation(&c.Reply, output, &trace)
}

func checkTemplate(c *bridge.Call) {
	options := c.Options()
	kit.Find(options.Dialect) // the caller's mistake, not the template's
	postDiagnostics(check.Template(c.Text(), options, c.Whole(options.Limits), c.Whole(options.Limits)))
}
