// Package bridge answers JavaScript's calls, in every wasm build but the Worker's.
//
// JavaScript writes a tape into the input buffer and names an operation. The
// reply is a range of linear memory that lasts until the next call. Nothing
// here needs syscall/js, reflect or fmt.
package bridge

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/report"
	"github.com/proviso-engine/proviso/internal/host/tape"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// The statuses of a call, as in js/bridge/bridge.ts.
const (
	statusDone   = 0
	statusFailed = 1 // the reply is an error
	statusGone   = 2 // the handle's resource must be compiled again
)

// Buffers that grew past this size are not kept.
const keptBuffer = 4 << 20

// Operation is something that JavaScript may ask for. Run may raise an error.
type Operation struct {
	Name string
	Run  func(c *Call)
	// OnResource says that the call's handle must name a kept resource.
	OnResource bool
}

// Call is one request, and its reply.
type Call struct {
	Kit      *frontend.Kit
	Handle   uint32
	Resource *Resource
	Reply    jsontext.Writer // JSON, or any other bytes

	tape  tape.Reader
	table *table
}

// Server holds what lasts between calls.
type Server struct {
	operations []Operation
	input      []byte
	call       Call
	table      table
}

// NewServer returns a server for the operations that a main hands in. The kit is nil if it has no templates.
func NewServer(kit *frontend.Kit, groups ...[]Operation) *Server {
	s := new(Server)
	s.call.table, s.call.Kit = &s.table, kit
	s.operations = append([]Operation{{Name: "operations", Run: s.listOperations}}, resourceOperations...)
	for _, group := range groups {
		s.operations = append(s.operations, group...)
	}
	return s
}

func (s *Server) listOperations(c *Call) {
	c.Reply.Open('[')
	for _, operation := range s.operations {
		c.Reply.String(operation.Name)
	}
	c.Reply.Close(']')
}

// Reserve returns the buffer for the next call's tape.
func (s *Server) Reserve(size int) []byte {
	if size > len(s.input) || len(s.input) > max(keptBuffer, 2*size) {
		s.input = make([]byte, size+size/8+4096)
	}
	return s.input[:size]
}

// Serve runs an operation on the first length bytes of the reserved buffer.
func (s *Server) Serve(operation int, handle uint32, length int) (status int32, reply []byte) {
	c := &s.call
	if c.Reply.Bytes = c.Reply.Bytes[:0]; cap(c.Reply.Bytes) > keptBuffer {
		c.Reply.Bytes = nil
	}
	defer func() {
		if r := recover(); r != nil {
			c.Reply.Bytes = c.Reply.Bytes[:0]
			report.Error(&c.Reply, fault.Of(r))
			status, reply = statusFailed, c.Reply.Bytes
		}
	}()
	if operation < 0 || operation >= len(s.operations) {
		fault.Raise(fault.Unsupported, "this wasm file cannot do that; it is the forms build, or of another version")
	}
	c.Handle, c.Resource = handle, nil
	if s.operations[operation].OnResource {
		if c.Resource = s.table.get(handle); c.Resource == nil {
			return statusGone, nil
		}
	}
	c.tape.Reset(s.input[:length])
	s.operations[operation].Run(c)
	return statusDone, c.Reply.Bytes
}

// Text reads a string from the tape. It is a copy, which may be kept.
func (c *Call) Text() string { return strings.Clone(c.tape.Text()) }

// Word is Text for a string that is needed only during the call.
func (c *Call) Word() string { return c.tape.Text() }

// Whole reads a whole value from the tape, which lasts as long as the call.
func (c *Call) Whole(limits *limit.Limits) value.Value { return c.tape.Value(nil, limits) }

// Selected reads the data and the globals, as the call's resource selects them.
func (c *Call) Selected() (data, globals value.Value) {
	r := c.Resource
	return r.adapt(c.tape.Value(r.dataReads(), r.Program.Limits), c.tape.Value(r.Reads.Globals, r.Program.Limits))
}

// WholeInputs reads all of the data and the globals.
func (c *Call) WholeInputs() (data, globals value.Value) {
	return c.Resource.adapt(c.Whole(c.Resource.Program.Limits), c.Whole(c.Resource.Program.Limits))
}

// Must raises err, if there is one.
func Must(err *fault.Error) {
	if err != nil {
		panic(err)
	}
}
