//go:build !js

package datetime

import "time"

// Now returns the current instant.
func Now() int64 { return time.Now().UnixMilli() }
