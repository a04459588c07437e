// Package spell finds what a mistyped name was meant to be.
package spell

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

const longestName = 63

// Nearest returns the known name that is closest to name, or "" if none is close.
func Nearest(name string, known []string) string {
	best, bestDistance := "", min((len(name)+1)/3, 3)+1
	if len(name) > longestName {
		return ""
	}
	lower := strings.ToLower(name)
	for _, candidate := range known {
		gap := len(candidate) - len(name)
		if candidate == name || max(gap, -gap) >= bestDistance || len(candidate) > longestName {
			continue
		}
		if d := distance(lower, strings.ToLower(candidate)); d < bestDistance {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// Unknown describes the unknown name at span, such as a "formatter", with a fix if one is near.
func Unknown(span source.Span, what, name string, known []string) *fault.Error {
	err := &fault.Error{Code: fault.UnknownName, Message: "unknown " + what + " " + fault.Quote(name), Span: span}
	if near := Nearest(name, known); near != "" {
		err.Message += "; did you mean " + fault.Quote(near) + "?"
		if span.File != nil {
			err.Fix = fault.Replace(span, near)
		}
	}
	return err
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b string) int {
	// Lowering a name can lengthen it by half.
	var rows [3][2 * (longestName + 1)]uint8
	for j := range len(b) + 1 {
		rows[0][j] = uint8(j)
	}
	for i := 1; i <= len(a); i++ {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		row[0] = uint8(i)
		for j := 1; j <= len(b); j++ {
			change := above[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], twoAbove[j-2]+1)
			}
		}
	}
	return int(rows[len(a)%3][len(b)])
}

// IsSlip reports whether one slip of the finger turns a into b, whatever their case.
func IsSlip(a, b string) bool {
	return max(len(a), len(b)) <= longestName && distance(strings.ToLower(a), strings.ToLower(b)) <= 1
}
