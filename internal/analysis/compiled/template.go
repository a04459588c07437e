package compiled

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Template translates a template, and stops at its first error.
func Template(text string, options *frontend.Request) (*Unit, *fault.Error) {
	main := source.Saved(options.Name, text)
	return Build(main, options.Bounds(), func(b *program.Builder) { options.Translate(b, main) })
}
