package datetime

import "syscall/js"

// Now returns the current instant. It asks the host, because package time is heavy in the wasm.
func Now() int64 { return int64(js.Global().Get("Date").Call("now").Float()) }
