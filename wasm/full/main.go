//go:build js

// The full build: every dialect, and what editors need.
package main

import (
	"runtime"
	"slices"

	"github.com/proviso-engine/proviso/internal/host/bridge"
)

// Go collects whenever its heap has doubled, which for a small heap is several
// times in one compile. These bytes are never touched, and make it wait.
var ballast = make([]byte, 6<<20)

func main() {
	bridge.NewServer(slices.Concat(templateOperations, documentOperations, editorOperations, folderOperations)...).Run()
	runtime.KeepAlive(ballast)
}
