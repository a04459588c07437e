//go:build js

// The small build: conditions and forms alone.
package main

import (
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/bridge/exampleops"
	"github.com/proviso-engine/proviso/internal/host/bridge/formops"
)

func main() { bridge.NewServer(nil, formops.Conditions, formops.Forms, exampleops.Examples).Run() }
