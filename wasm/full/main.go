//go:build js

// The full build: every dialect, and what editors need.
package main

import (
	"runtime"

	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/bridge/exampleops"
	"github.com/proviso-engine/proviso/internal/host/bridge/formops"
)

// Go collects whenever its heap has doubled, which for a small heap is several
// times in one compile. These bytes are never touched, and make it wait.
var ballast = make([]byte, 6<<20)

func main() {
	bridge.NewServer(kit,
		bridge.Templates, bridge.Packs, studyOperations, formops.Conditions, formops.Forms, exampleops.Examples,
		documentOperations, editorOperations, folderOperations, projectOperations,
	).WithTypedValues().Run()
	runtime.KeepAlive(ballast)
}
