package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// File is a parsed template.
type File struct {
	Source *source.File
	Header []Arg // of #ftl
	Body   []*Node
	Names  []string // each variable that it reads, as often as it does

	// FirstCall is where the file may first run a macro, a function or an include.
	FirstCall int32
	// Damaged says that a tag could not be read. Only a check goes on after that.
	Damaged bool
}

// The names of the nodes that are not directives.
const (
	Text    = "(text)"
	Print   = "${"
	Call    = "@"
	Comment = "--"
	Result  = "(result)"
)

// Node is a directive, or one of Text, Print, Call, Comment and Result.
//
// The Body of an if, a list, a switch or an attempt holds its parts, each named
// for the tag that opens it. The first part of all but a switch repeats its parent.
type Node struct {
	Name   string
	Tag    source.Span // the tag that opens it
	Span   source.Span // all of it
	EndTag source.Span
	Text   string // of a Text; the name of a macro; the callee of a Call, as written
	Expr   *Expr
	Args   []Arg    // arguments, parameters or assignments
	Vars   []string // loop variables
	Body   []*Node

	Block bool // it has an end tag

	parent              *Node
	index               int
	isOldCall           bool // it was written as #call or #transform
	isPart              bool
	firstLine, lastLine int
	startsLine          bool // a text whose first line has been trimmed away
}

// Arg is an argument, a parameter or an assignment. Its name or its value may be left out.
type Arg struct {
	Name  string
	Span  source.Span // of the name
	Op    string      // "=", an operator such as "+=", or "..." for a catch-all parameter
	Value *Expr
}

// Inside returns the source between a node's opening tag and its end.
func (n *Node) Inside() source.Span {
	inside := source.Span{File: n.Tag.File, Start: n.Tag.End, End: n.Tag.End}
	if len(n.Body) > 0 {
		inside.End = max(inside.End, n.Body[len(n.Body)-1].Span.End)
	}
	return inside
}

// Op says what an expression does.
type Op uint8

const (
	Broken       Op = iota // it could not be read, and that has been reported
	Literal                // Value
	Interpolated           // a string literal with ${...} in it; Args are its parts
	Variable               // Text
	Special                // .Text
	ListOf                 // [Args...]
	HashOf                 // Args are keys and values in turn
	Group                  // (Args[0])
	Dot                    // Args[0].Text
	Index                  // Args[0][Args[1]]
	Invoke                 // Args[0](Args[1:]...)
	BuiltIn                // Args[0]?Text(Args[1:]...)
	Exists                 // Args[0]??
	Default                // Args[0]!Args[1], which may be left out
	Not                    // !Args[0]
	Sign                   // Text Args[0]
	Arithmetic             // Args[0] Text Args[1]
	Range                  // the same; a range with no end has one operand
	Comparison             // the same
	And                    // of all Args
	Or                     // of all Args
	Lambda                 // Text -> Args[0]
	Numerical              // #{Args[0]}, with the number pattern Text
)

// Expr is an expression.
type Expr struct {
	Op     Op
	Called bool // a built-in is followed by arguments
	Height int32
	Span   source.Span
	Mark   source.Span // the name of a built-in or a key
	Text   string
	Value  value.Value
	Args   []*Expr
	// Guard is the "??", the "!" or the like that follows this and more steps, and so does not cover it.
	Guard *Expr
}

// Bare returns e without the parentheses around it.
func (e *Expr) Bare() *Expr {
	for e.Op == Group {
		e = e.Args[0]
	}
	return e
}

// Is reports whether e is a literal of this kind.
func (e *Expr) Is(kind value.Kind) bool { return e.Op == Literal && e.Value.Kind() == kind }

// WrittenKind returns the kind of a literal, a list or a hash, or else value.Absent.
func (e *Expr) WrittenKind() value.Kind {
	switch e.Op {
	case Interpolated:
		return value.String
	case ListOf:
		return value.List
	case HashOf:
		return value.Object
	}
	return e.Value.Kind()
}

// KindName names a kind as FreeMarker's manual does.
func KindName(kind value.Kind) string {
	switch kind {
	case value.List:
		return "a sequence"
	case value.Object:
		return "a hash"
	}
	return "a " + kind.String()
}
