package statement

import (
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// Compile translates the JSON text of a condition. Branch 0 is taken
// when it holds, and branch 1 when it does not. Nil limits are the standard ones.
func Compile(text string, limits *limit.Limits) (*compiled.Unit, *fault.Error) {
	if limits == nil {
		limits = limit.Standard()
	}
	main := &source.File{Text: units.Valid(text)}
	return compiled.Build(main, limits, func(b *program.Builder) {
		Read(b, main, func(root *jsontext.Syntax) { TranslateAlone(b, root) })
	})
}

// Warnings returns what will surprise in a compiled condition.
func Warnings(u *compiled.Unit) []fault.Diagnostic {
	b := program.NewBuilder(u.Program.Limits)
	Read(b, u.Source, func(root *jsontext.Syntax) { CheckAlone(b, root) })
	for i := range b.Diagnostics {
		b.Diagnostics[i].Phase = fault.Compile
	}
	return b.Diagnostics
}

// CheckAlone is TranslateAlone, and notes in b all that is surprising.
func CheckAlone(b *program.Builder, root *jsontext.Syntax) {
	var notes Notes
	for _, part := range TranslateAlone(b, root).Parts {
		if !notes.Full() && !notes.Check(&part) && part.Func != nil {
			notes.CheckOrder(&part)
			notes.CheckSample(&part, b.Sample, b.SampleGlobals)
		}
		notes.CheckKeys(&part)
	}
	b.Diagnostics = append(b.Diagnostics, notes...)
}

// TranslateAlone makes a statement the main routine of b.
func TranslateAlone(b *program.Builder, root *jsontext.Syntax) *Statement {
	s := Translate(b, root)
	holds := b.NewArm(program.Branch{Span: root.Span, Label: "holds"}, s.Node)
	fails := b.NewArm(program.Branch{Span: root.Span, Label: "does not hold"}, nil)
	holds.Value = program.NewConst(root.Span, value.OfBool(true))
	fails.Value = program.NewConst(root.Span, value.OfBool(false))
	choice := &program.Node{Op: program.Choose, Span: root.Span, Arms: []*program.Arm{holds, fails}}
	b.Main = b.NewRoutine("condition")
	b.Main.Body = []*program.Node{program.New(program.Return, root.Span, choice)}
	return s
}
