// Package compiled holds a program that is ready to run. It knows no dialect,
// so the small build can use it without the template front ends.
package compiled

import (
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Unit is a compiled template or condition. It is immutable, and safe to share.
type Unit struct {
	Source  *source.File
	Program *program.Program
	Reads   reads.Set
}

// Build runs a front end, and stops at its first error.
func Build(main *source.File, limits *limit.Limits, translate func(*program.Builder)) (u *Unit, err *fault.Error) {
	err = fault.CatchIn(fault.Compile, func() {
		b := program.NewBuilder(limits)
		translate(b)
		u = Finish(main, b)
	})
	return u, err
}

// Finish readies what a front end built. It may raise the error of a limit.
func Finish(main *source.File, b *program.Builder) *Unit {
	p := b.Finish()
	u := &Unit{Source: main, Program: p, Reads: reads.Analyse(p)}
	p.Measure = u.Reads.Measure
	eval.Prepare(p)
	return u
}

// Weight estimates the bytes of memory that the unit holds, for caches.
func (u *Unit) Weight() int {
	const perUnit, perNode = 1500, 400
	return perUnit + 2*(len(u.Source.Text)+u.Program.Held) + perNode*len(u.Program.Nodes)
}

// Render returns the output. The trace may be nil.
func (u *Unit) Render(data, globals value.Value, trace *eval.Trace) (string, *fault.Error) {
	m := eval.Start(u.Program, trace)
	defer m.Release()
	output, _, err := m.Run(data, globals)
	return string(output), err
}

// Test returns the result of a condition. The trace may be nil.
func (u *Unit) Test(data, external value.Value, trace *eval.Trace) (bool, *fault.Error) {
	m := eval.Start(u.Program, trace)
	defer m.Release()
	_, result, err := m.Run(data, external)
	return result.Bool(), err
}
