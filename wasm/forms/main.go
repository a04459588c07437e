//go:build js

// The small build: conditions and forms alone.
package main

import "github.com/proviso-engine/proviso/internal/host/bridge"

func main() { bridge.NewServer().Run() }
