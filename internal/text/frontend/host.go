package frontend

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

const hostCallCost, hostFailureCost = 200, 800

// HostFunction wraps a function of the host, so that its failure is an error at the call.
func HostFunction(name string, call func(args []value.Value) (value.Value, error)) *program.Func {
	simply := func(args []value.Value) (value.Value, error) {
		return call(typed.Simplified(value.OfList(args)).Items())
	}
	return &program.Func{Name: name, Impure: true, Run: func(r program.Runtime, args []value.Value) value.Value {
		return CallMethod(r, name, simply, args)
	}}
}

// CallMethod runs a host's function or a Callable's Method, and pays for it.
func CallMethod(r program.Runtime, name string, call func([]value.Value) (value.Value, error), args []value.Value) value.Value {
	r.Spend(hostCallCost)
	for _, arg := range args {
		chargeForCopy(r, arg, 1)
	}
	result, err := call(args)
	if err != nil {
		r.Spend(hostFailureCost)
		panic(&fault.Error{Code: fault.HostFunction, Message: name + "() failed: " + err.Error(), Cause: err})
	}
	chargeForCopy(r, result, 1)
	return result
}

// CallDirective runs a Callable's Directive, and pays for it. The body may raise an error.
func CallDirective(r program.Runtime, name string, c *value.Callable, parameters value.Value, body func(loopValues []value.Value) value.Value) value.Value {
	return CallMethod(r, name, func([]value.Value) (value.Value, error) {
		return c.Directive(parameters, func(loopValues []value.Value) value.Value {
			return CallMethod(r, name, func([]value.Value) (value.Value, error) { return body(loopValues), nil }, loopValues)
		})
	}, []value.Value{parameters})
}

// Body renders a directive's content for the host, whose own code no error may be raised through.
type Body func(loopValues func() []value.Value) (value.Value, *fault.Error)

// HostDirective makes a Callable's Directive. An error in the content fails the render, whatever the host makes of it.
func HostDirective(run func(parameters value.Value, body Body) (value.Value, error)) func(value.Value, func([]value.Value) value.Value) (value.Value, error) {
	return func(parameters value.Value, render func([]value.Value) value.Value) (value.Value, error) {
		var content value.Value
		var failure *fault.Error
		isOver := false
		result, err := run(parameters, func(loopValues func() []value.Value) (value.Value, *fault.Error) {
			if isOver {
				return value.Value{}, &fault.Error{Code: fault.HostFunction, Message: "the body was called after its directive had returned"}
			}
			if failure == nil {
				failure = fault.Catch(func() { content = render(loopValues()) })
			}
			return content, failure
		})
		if isOver = true; failure != nil {
			panic(failure)
		}
		if result.IsMarkup() && content.IsMarkup() && result.Str() == content.Str() {
			result = content // which knows what in it is data, and so is guarded wherever it is printed
		}
		return result, err
	}
}

// chargeForCopy pays for handing v to the host, or taking it back. A list that holds another twice
// is small to build, but not to copy.
func chargeForCopy(r program.Runtime, v value.Value, depth int) {
	r.Limits().Check(limit.DataDepth, depth)
	r.Spend(10 + len(v.Str())/8 + jsval.DigitsCost(v))
	v = v.Fields()
	for _, item := range v.Items() {
		chargeForCopy(r, item, depth+1)
	}
	for i, item := range v.Values() {
		r.Spend(len(v.Keys()[i]) / 2)
		chargeForCopy(r, item, depth+1)
	}
}
