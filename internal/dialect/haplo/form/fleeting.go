package form

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
)

// isFleeting reports whether submitting c's element may change what c read, so
// that the conditions inside the element cannot count on it.
func (c *condition) isFleeting() bool {
	for i, read := range c.operands {
		if read == nil {
			continue
		}
		// Writing beside a list's length or item turns the list into an object.
		at := read
		for n := c.statement.Parts[i].Operand; n.Op == program.Field; n, at = n.Args[0], at.parent {
			if n.Func != nil {
				read = at.parent
			}
		}
		if c.element.touches(read) {
			return true
		}
	}
	return false
}

// touches reports whether el, or an element inside it, writes at, inside or around a place.
func (el *element) touches(p *place) bool {
	if el.place != nil {
		return el.place.holds(p) || p.holds(el.place)
	}
	return slices.ContainsFunc(el.children, func(child *element) bool { return child.touches(p) })
}

func (p *place) holds(inner *place) bool {
	for inner != nil && inner != p {
		inner = inner.parent
	}
	return inner != nil
}
