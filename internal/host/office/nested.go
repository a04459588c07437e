package office

import "github.com/proviso-engine/proviso/internal/core/units"

// resume is called at the closing brace of the current candidate. It reports whether
// that is an argument of the one that its opening brace broke off, which then goes on.
func (f *finder) resume(fl *flow) bool {
	inner, outer := fl.current, fl.outer
	if fl.outer.written = nil; len(outer.written) == 0 || len(inner.written) == 0 || !f.syntax.Holds(units.View(outer.written), units.View(inner.written)) {
		return false
	}
	outer.written, outer.pieces = append(outer.written, inner.written...), append(outer.pieces, inner.pieces...)
	fl.current = outer
	return true
}
