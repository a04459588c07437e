//go:build js

// The Worker's build: package server, on one instance that stays warm. js/worker starts it.
package main

import (
	"net/http"
	"runtime"
	"runtime/debug"

	"github.com/syumai/workers"

	"github.com/proviso-engine/proviso/internal/host/server"
)

// Linear memory never shrinks, so the collector works harder from here on.
const softMemoryLimit = 48 << 20

// Go collects whenever its heap has doubled. These bytes are never touched, and make it wait.
var ballast = make([]byte, 4<<20)

func main() {
	debug.SetMemoryLimit(softMemoryLimit)
	handler := server.New(kit, environment)
	workers.ServeNonBlock(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host := host{r.Body.(rawBody).GetRawJSBody()}
		r.Body, r.ContentLength = &body{host: host}, int64(host.Get("size").Float())
		handler.ServeHTTP(wholeWriter{w, host}, r)
	}))
	workers.Ready()
	waitOnLargeStack(nil)
	runtime.KeepAlive(ballast)
}

// waitOnLargeStack blocks for ever. Go starts a goroutine with a stack of the
// average size, so a request's own then need not grow, which took 8% of its time.
//
//go:noinline
func waitOnLargeStack(never chan int) byte {
	var room [96 << 10]byte
	return room[<-never]
}
