package bridge

import (
	"errors"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/tape"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// callFunction runs a host function on arguments in JSON, and returns the length of its answer.
//
//go:wasmimport proviso callFunction
func callFunction(index uint32, args unsafe.Pointer, length uint32) uint32

// takeResult copies that answer: a tape with whether it succeeded, then its result or its message.
//
//go:wasmimport proviso takeResult
func takeResult(into unsafe.Pointer)

func hostFunction(name string, index int, limits *limit.Limits) *program.Func {
	return frontend.HostFunction(name, func(args []value.Value) (value.Value, error) {
		return CallHost(index, args, limits)
	})
}

// CallHost runs one of the functions that JavaScript gave with the call.
func CallHost(index int, args []value.Value, limits *limit.Limits) (value.Value, error) {
	text := jsontext.Append(nil, value.OfList(args))
	return takeAnswer(callFunction(uint32(index), unsafe.Pointer(&text[0]), uint32(len(text))), limits)
}

func takeAnswer(length uint32, limits *limit.Limits) (value.Value, error) {
	answer := make([]byte, length)
	takeResult(unsafe.Pointer(&answer[0]))
	var reader tape.Reader
	reader.Reset(answer)
	if !reader.Value(nil, limits).Bool() {
		return value.Value{}, errors.New(reader.Text())
	}
	return reader.Value(nil, limits), nil
}
