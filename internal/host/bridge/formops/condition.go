package formops

import (
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/report"
)

// Conditions compiles, tests and explains a condition.
var Conditions = []bridge.Operation{
	{Name: "condition", Run: compileCondition},
	{Name: "test", Run: testCondition, OnResource: true},
	{Name: "explainCondition", Run: explainCondition, OnResource: true},
	{Name: "conditionWarnings", Run: func(c *bridge.Call) { report.Diagnostics(&c.Reply, statement.Warnings(c.Resource.Unit)) }, OnResource: true},
}

func compileCondition(c *bridge.Call) {
	unit, err := statement.Compile(c.Text(), limit.Standard())
	bridge.Must(err)
	c.Keep(&bridge.Resource{Unit: unit})
}

// testCondition replies with one byte, 1 or 0.
func testCondition(c *bridge.Call) {
	data, external := c.Selected()
	holds, err := c.Resource.Test(data, external, nil)
	bridge.Must(err)
	c.Reply.Bytes = append(c.Reply.Bytes, 0)
	if holds {
		c.Reply.Bytes[0] = 1
	}
}

func explainCondition(c *bridge.Call) {
	data, external := c.WholeInputs()
	var trace eval.Trace
	holds, err := c.Resource.Test(data, external, &trace)
	bridge.Must(err)
	report.ConditionExplanation(&c.Reply, holds, &trace)
}
