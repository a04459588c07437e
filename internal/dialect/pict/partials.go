package pict

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
)

// partials lists the named templates that a file's own tags name. The data may name others.
func partials(file *source.File) (names []string) {
	listed := map[string]bool{"": true}
	add := func(name string) {
		if !listed[name] {
			listed[name], names = true, append(names, name)
		}
	}
	for _, p := range (vocabulary{tags, func(string) bool { return false }}).scan(file) {
		for _, part := range p.parts {
			if part.role == nameRole {
				add(part.Text())
			}
		}
		if p.form != nil {
			for _, name := range strings.Fields(p.form.Code.uses) {
				add(name)
			}
		}
	}
	return names
}
