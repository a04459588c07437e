package pict

import "github.com/proviso-engine/proviso/internal/core/source"

// partials lists the named templates that a file's own tags name. The data may name others.
func partials(file *source.File) (names []string) {
	listed := map[string]bool{"": true}
	for _, p := range (vocabulary{tags, func(string) bool { return false }}).scan(file) {
		for _, part := range p.parts {
			if name := part.Text(); part.role == nameRole && !listed[name] {
				listed[name], names = true, append(names, name)
			}
		}
	}
	return names
}
