package program

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Program is a compiled template or condition.
type Program struct {
	// A front end sets Main and Truth. Scan and Settle start out as the format needs them.

	Main *Routine
	// Truth says whether a value that is not a boolean passes a test, or raises
	// an error. It sees only the value's Outline.
	Truth func(v value.Value) bool
	// ListCost is the steps that a Func may spend on a list that it reads whole, in a
	// dialect where any of them takes a list as its text. Otherwise it is nil.
	ListCost func(list value.Value) int
	// Scan follows the output's context over the author's text, and over values
	// that are markup. It is nil when no Printer needs to know the context.
	Scan markup.Scan
	// Settle finishes a printed value whose safety depends on the text after it.
	Settle func(dst []byte, at markup.Context, next string) ([]byte, markup.Context)

	Routines    []*Routine
	Branches    []Branch // by id
	SharedSlots int
	Nodes       []*Node // each one once, after those below it
	Limits      *limit.Limits
	Held        int // the bytes of options that it keeps in memory
	// Measure counts the data that the program reads, by which its default limits grow.
	Measure func(data, globals value.Value) limit.Amount
}

const (
	mostDiagnostics = 200
	longestLabel    = 80
)

// Builder collects a program, and what is wrong with it, from a front end.
type Builder struct {
	Program
	Diagnostics []fault.Diagnostic

	// Checking says that someone will read every diagnostic. Otherwise the first
	// error ends the compile, and the search for traps may be left out.
	Checking bool
	// Sample is the data that a check was given, if any. It may change diagnostics, but never the program.
	Sample, SampleGlobals value.Value

	branchIDs map[Branch]int
	depth     int
}

// NewBuilder returns an empty builder.
func NewBuilder(limits *limit.Limits) *Builder {
	return &Builder{Program: Program{Limits: limits}}
}

// NewRoutine adds a routine.
func (b *Builder) NewRoutine(name string) *Routine {
	r := &Routine{Name: name}
	b.Routines = append(b.Routines, r)
	return r
}

// NewSharedSlot reserves a variable that lasts for the whole render.
func (b *Builder) NewSharedSlot() int {
	b.SharedSlots++
	return b.SharedSlots - 1
}

// NewArm returns an arm with a branch id. Source that is compiled twice keeps its id.
func (b *Builder) NewArm(branch Branch, test *Node, body ...*Node) *Arm {
	if len(branch.Label) > longestLabel {
		branch.Label = strings.ToValidUTF8(branch.Label[:longestLabel], "") + "…"
	}
	if strings.ContainsAny(branch.Label, "\r\n\t") {
		branch.Label = strings.Join(strings.Fields(branch.Label), " ")
	}
	key := Branch{Span: branch.Span, Label: branch.Label}
	id, known := b.branchIDs[key]
	if !known {
		if b.branchIDs == nil {
			b.branchIDs = map[Branch]int{}
		}
		id = len(b.Branches)
		b.branchIDs[key] = id
		b.Branches = append(b.Branches, branch)
	}
	return &Arm{Branch: id, Test: test, Body: body}
}

// Enter counts one level of a parser's recursion, and Leave ends it. Go's
// runtime does not survive an overflow of the wasm host's stack.
func (b *Builder) Enter(at source.Span) {
	if b.depth++; b.depth > b.Limits[limit.Nesting] {
		b.Limits.Exceed(limit.Nesting, at)
	}
}

// Leave ends what Enter began.
func (b *Builder) Leave() { b.depth-- }

// Recover runs one part of a compile, such as one tag, and reports whether it
// succeeded. When checking, its error is noted so that the front end can go on.
func (b *Builder) Recover(work func()) (ok bool) {
	if !b.Checking {
		work()
		return true
	}
	depth := b.depth
	err := fault.Catch(work)
	if err != nil {
		b.depth = depth
		b.Reject(err)
	}
	return err == nil
}

// Reject reports an error. It returns only when checking, and only while it is worth going on.
//
//go:noinline
func (b *Builder) Reject(err *fault.Error) {
	if !b.Checking || err.IsLimit() || len(b.Diagnostics) >= 2*mostDiagnostics {
		panic(err)
	}
	b.Diagnostics = append(b.Diagnostics, fault.Diagnostic{Severity: fault.Fatal, Error: *err})
}

// Note reports a trap as a fault.Warning or as fault.Info. The fix may be nil.
//
//go:noinline
func (b *Builder) Note(severity fault.Severity, span source.Span, code, message string, fix *fault.Fix) {
	if b.Checking && len(b.Diagnostics) < mostDiagnostics {
		b.Diagnostics = append(b.Diagnostics, fault.Diagnostic{
			Severity: severity,
			Error:    fault.Error{Code: code, Message: message, Span: span, Fix: fix},
		})
	}
}

// Failed reports whether an error has been noted.
func (b *Builder) Failed() bool {
	for i := range b.Diagnostics {
		if b.Diagnostics[i].Severity == fault.Fatal {
			return true
		}
	}
	return false
}
