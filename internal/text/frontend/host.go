package frontend

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// HostFunction wraps a function of the host, so that its failure is an error at the call.
func HostFunction(name string, call func(args []value.Value) (value.Value, error)) *program.Func {
	const cost, failureCost = 200, 800
	return &program.Func{Name: name, Impure: true, Run: func(r program.Runtime, args []value.Value) value.Value {
		r.Spend(cost)
		for _, arg := range args {
			chargeForCopy(r, arg, 1)
		}
		result, err := call(args)
		if err != nil {
			r.Spend(failureCost)
			panic(&fault.Error{Code: fault.HostFunction, Message: name + "() failed: " + err.Error(), Cause: err})
		}
		chargeForCopy(r, result, 1)
		return result
	}}
}

// chargeForCopy pays for handing v to the host, or taking it back. A list that holds another twice
// is small to build, but not to copy.
func chargeForCopy(r program.Runtime, v value.Value, depth int) {
	r.Limits().Check(limit.DataDepth, depth)
	r.Spend(10 + len(v.Str())/8 + jsval.DigitsCost(v))
	for _, item := range v.Items() {
		chargeForCopy(r, item, depth+1)
	}
	for i, item := range v.Values() {
		r.Spend(len(v.Keys()[i]) / 2)
		chargeForCopy(r, item, depth+1)
	}
}
