package bridge

import (
	"errors"
	"runtime"
	"strconv"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/report"
	"github.com/proviso-engine/proviso/internal/host/tape"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// callFunction runs a host function on arguments in JSON. An index below zero is the complement of a method's or a
// directive's. It has no result, since a directive's body may move the stack that one would be written to.
//
//go:wasmimport proviso callFunction
func callFunction(index int32, args unsafe.Pointer, length uint32)

//go:wasmimport proviso answerLength
func answerLength() uint32

// takeAnswer copies a tape: whether a function succeeded and then its result or its message, or else a body's loop values.
//
//go:wasmimport proviso takeAnswer
func takeAnswer(into unsafe.Pointer)

func answer() *tape.Reader {
	bytes := make([]byte, answerLength())
	takeAnswer(unsafe.Pointer(&bytes[0]))
	reader := &tape.Reader{Typed: running.call.tape.Typed}
	reader.Reset(bytes)
	return reader
}

// HostFunction is one of the functions that JavaScript gives with each call.
func HostFunction(name string, index int, limits *limit.Limits) *program.Func {
	return frontend.HostFunction(name, func(args []value.Value) (value.Value, error) {
		return CallHost(index, args, limits)
	})
}

// CallHost runs one of the functions that JavaScript gave with the call.
func CallHost(index int, args []value.Value, limits *limit.Limits) (value.Value, error) {
	var w jsontext.Writer
	AppendTyped(&w, value.OfList(args))
	callFunction(int32(index), unsafe.Pointer(&w.Bytes[0]), uint32(len(w.Bytes)))
	return outcome(limits)
}

// outcome takes the result of what JavaScript was last asked, or its failure.
func outcome(limits *limit.Limits) (value.Value, error) {
	reader := answer()
	if !reader.Value(nil, limits).Bool() {
		return value.Value{}, errors.New(reader.Text())
	}
	return reader.Value(nil, limits), nil
}

// WithTypedValues lets the server take dates, methods and the like, for which only templates have a use.
func (s *Server) WithTypedValues() *Server {
	s.call.tape.Typed = tape.ReadTyped(hostCallable)
	return s
}

func hostCallable(index int, isDirective bool, limits *limit.Limits) *value.Callable {
	c := &value.Callable{Source: index}
	if isDirective {
		c.Directive = frontend.HostDirective(func(parameters value.Value, body frontend.Body) (value.Value, error) {
			return callDirective(^index, parameters, openDirective{body, limits})
		})
	} else {
		c.Method = func(args []value.Value) (value.Value, error) { return CallHost(^index, args, limits) }
	}
	return c
}

// Each directive that is under way keeps frames on the host's stack, which no yield can empty.
const deepestDirective = 100

type openDirective struct {
	body   frontend.Body
	limits *limit.Limits
}

var openDirectives []openDirective

func callDirective(index int, parameters value.Value, d openDirective) (value.Value, error) {
	depth := len(openDirectives)
	if depth == deepestDirective {
		fault.Raise("limit-call-depth", "the host's directives nest deeper than "+strconv.Itoa(deepestDirective)+" levels")
	}
	openDirectives = append(openDirectives, d)
	defer func() { openDirectives[depth], openDirectives = openDirective{}, openDirectives[:depth] }()
	runtime.Gosched() // which leaves the fewest such frames
	return CallHost(index, []value.Value{parameters}, d.limits)
}

// renderBody renders the content of the innermost directive, for its function.
func renderBody() (status int32, reply []byte) {
	var w jsontext.Writer
	d := openDirectives[len(openDirectives)-1]
	content, err := d.body(func() []value.Value { return answer().Value(nil, d.limits).Items() })
	if err != nil {
		report.Error(&w, err)
		return statusFailed, w.Bytes
	}
	AppendTyped(&w, content)
	return statusDone, w.Bytes
}
