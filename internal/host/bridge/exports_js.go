package bridge

import (
	"runtime"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/program"
)

var (
	running *Server
	// lastReply keeps the reply alive, and replyRange is its address and length for JavaScript.
	lastReply  []byte
	replyRange [2]uint32
)

// Only JavaScript calls these, which staticcheck cannot see.
var _, _, _, _, _ = exportBody, exportReserve, exportReply, exportCall, exportItemSize

// Run serves JavaScript for ever.
func (s *Server) Run() {
	running = s
	select {}
}

//go:wasmexport reserve
func exportReserve(size uint32) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(running.Reserve(int(size))))
}

//go:wasmexport reply
func exportReply() unsafe.Pointer { return unsafe.Pointer(&replyRange) }

//go:wasmexport itemSize
func exportItemSize() uint32 { return program.ItemSize }

//go:wasmexport call
func exportCall(operation int32, handle, length uint32) (status int32) {
	// Nothing else gives the collector's goroutines a turn between calls.
	runtime.Gosched()
	return replyWith(running.Serve(int(operation), handle, int(length)))
}

//go:wasmexport body
func exportBody() (status int32) { return replyWith(renderBody()) }

func replyWith(status int32, reply []byte) int32 {
	lastReply = reply
	replyRange = [2]uint32{uint32(uintptr(unsafe.Pointer(unsafe.SliceData(lastReply)))), uint32(len(lastReply))}
	return status
}
