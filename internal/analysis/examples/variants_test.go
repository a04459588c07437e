package examples

import (
	"testing"
	"time"

	"github.com/proviso-engine/proviso/internal/core/value"
)

func TestAsDate(t *testing.T) {
	for millis := int64(1e11 + 1); millis < 4e12; millis += 80_001_000 {
		want := time.UnixMilli(millis).UTC().Format(time.RFC3339)
		if got := asDate(value.OfNumber(float64(millis)), want).Str(); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
