//go:build !wasm

package program

import "sync/atomic"

// Memo holds what renders have learnt about a Text node. They may race to fill it.
type Memo struct{ atomic.Pointer[Transition] }
