// Package template joins the front ends, the evaluator and the analyses. The Go
// API, the wasm bridge and the HTTP handler are each a thin layer over it.
package template

import (
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Compile translates a template, and stops at its first error.
func Compile(text string, options *Options) (*compiled.Unit, *fault.Error) {
	main := source.Saved(options.Name, text)
	return compiled.Build(main, options.limits(), func(b *program.Builder) { translate(b, main, options) })
}

func translate(b *program.Builder, main *source.File, options *Options) {
	front := Find(options.Dialect)
	resolved := options.Resolve(main)
	if resolved.Format != frontend.Text {
		b.Scan, b.Settle = resolved.Format.Scan(), escape.Settle
	}
	front.Compile(b, main, resolved)
}
