package bridge

import (
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/host/report"
)

var conditionOperations = []Operation{
	{Name: "condition", Run: compileCondition},
	{Name: "test", Run: testCondition, OnResource: true},
	{Name: "explainCondition", Run: explainCondition, OnResource: true},
	{Name: "conditionWarnings", Run: func(c *Call) { report.Diagnostics(&c.Reply, statement.Warnings(c.Resource.Unit)) }, OnResource: true},
}

func compileCondition(c *Call) {
	unit, err := statement.Compile(c.Text(), limit.Standard())
	Must(err)
	c.Keep(&Resource{Unit: unit})
}

// testCondition replies with one byte, 1 or 0.
func testCondition(c *Call) {
	data, external := c.Selected()
	holds, err := c.Resource.Test(data, external, nil)
	Must(err)
	c.Reply.Bytes = append(c.Reply.Bytes, 0)
	if holds {
		c.Reply.Bytes[0] = 1
	}
}

func explainCondition(c *Call) {
	data, external := c.WholeInputs()
	var trace eval.Trace
	holds, err := c.Resource.Test(data, external, &trace)
	Must(err)
	report.ConditionExplanation(&c.Reply, holds, &trace)
}
