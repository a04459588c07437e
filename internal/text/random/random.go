// Package random gives templates numbers that look random, and are the same in every render with the same seed.
package random

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Source is the state of a SplitMix64 generator. A render draws from its own copy.
type Source uint64

// Seeded reads the setting "seed", which is 0 if it is left out.
func Seeded(seed value.Value) Source {
	n := seed.Num()
	if !seed.IsNullish() && (seed.Kind() != value.Number || n != math.Trunc(n) || math.Abs(n) > 1<<53) {
		fault.Raise(fault.BadOption, `the setting "seed" must be a whole number`)
	}
	return Source(int64(n))
}

// Fraction draws a number from 0 to below 1.
func (s *Source) Fraction() float64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return float64((z^z>>31)>>11) / (1 << 53)
}
