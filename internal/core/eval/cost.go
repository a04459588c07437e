package eval

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// What work costs, in steps. Charging for bytes built also caps memory.
const (
	passCost             = 2
	callCost             = 4
	funcCost             = 6
	looseArgumentCost    = 4
	captureCost          = 8
	attemptCost          = 4
	catchCost            = 220
	listCost             = 4
	objectCost           = 20
	holeCost             = 12
	bytesBuiltPerStep    = 8
	bytesSearchedPerStep = 24
	bytesComparedPerStep = 64
)

// Reading an argument up to this size is covered by funcCost, near enough.
const smallArgument = 40

// chargeArgument pays for f to search a large argument, or to read it as another kind: a text as a number, or a list as text.
func (m *Machine) chargeArgument(f *program.Func, arg value.Value, isSearched bool) {
	switch {
	case isSearched:
		m.Spend(size(arg) / bytesSearchedPerStep)
	case arg.Kind() == value.String:
		m.Spend(looseArgumentCost + jsval.NumberCost(arg.Str()))
	case arg.Kind() == value.List && m.program.ListCost != nil && f.Reads == program.Everything:
		m.Spend(m.program.ListCost(arg))
	}
}

// readingCost is the steps for reading all of an argument, and perhaps converting it.
func readingCost(v value.Value) int {
	switch {
	case v.Kind() == value.Number:
		return jsval.DigitsCost(v)
	case v.Kind() == value.String && v.Size() <= smallArgument:
		return looseArgumentCost + jsval.NumberCost(v.Str())
	}
	return looseArgumentCost + size(v)/bytesComparedPerStep
}

func size(v value.Value) int {
	if v.Kind() > value.String {
		return v.Size() * program.ItemSize
	}
	return v.Size()
}

// resultCost is the steps for making a result, of which so many bytes were built.
func resultCost(v value.Value, built int) int {
	steps := built / bytesBuiltPerStep
	switch v.Kind() {
	case value.List:
		steps += listCost
	case value.Object:
		steps += objectCost
	}
	return steps
}
