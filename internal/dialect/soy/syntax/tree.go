// Package syntax reads Soy source into a tree of templates, commands and expressions.
package syntax

import (
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// Name is a word, and where it stands. A variable's is without its "$".
type Name struct {
	Text string
	Span source.Span
}

// File is a whole file, or a bare body.
type File struct {
	Source    *source.File
	Namespace string
	Mod       string
	// CSSPrefix and CSSBase may stand for the "%" of a class, the first before a template's own base.
	CSSPrefix, CSSBase string

	Aliases   map[string]string
	Imports   []Import
	Types     []*NamedType
	Templates []*Template
}

// Import brings one name of another file, or the whole file if Name is empty.
type Import struct{ Path, Name, As Name }

// NamedType is a {type}.
type NamedType struct {
	Name     Name
	Type     *Type
	Size     int // of its source
	Exported bool
}

// Mode says how a template's prints are escaped.
type Mode uint8

const (
	Strict Mode = iota
	Contextual
	Noncontextual
	Unescaped
)

// Template is all that becomes a routine: a template, a bare body, an extern or a constant.
type Template struct {
	Name   Name   // with its namespace, but for a deltemplate; empty for a bare body
	Kind   string // as written, or empty
	Mode   Mode
	Params []*Param
	Block  Block // its Word is template, deltemplate, extern or const. A constant's body is one {return}

	CSSBase  string
	Exported bool
	Hosted   bool // an extern with no {autoimpl}
	Undotted bool // its name has no dot before it, as only later releases allow

	Modifiable bool
	Modifies   Name
	Joins      string // the name of the deltemplates that modify it too
	Variant    *Expr

	Calls    []*Command
	Mentions []*Expr // each Global and Function in it
	HasMaps  bool    // it makes a map or a set
}

// Param declares a parameter, or a value injected from $ij.
type Param struct {
	Name      Name
	Type      *Type // nil if it is untyped
	Optional  bool
	Injected  bool
	IsState   bool   // it is always its default
	Attribute string // its name in an element's tag, or "*" for all the others
	Default   *Expr

	// What follows is filled in once the names of types are known.

	Types []string // the outer type of each member of its union, such as "list"
	Maps  *rules.Layout
}

// Type is a type as written. The name of a union is "|".
type Type struct {
	Name   Name
	Args   []*Type
	Fields []string // of a record: one for each of Args
}

// Command is a piece of text, a tag, or a tag with all its blocks.
type Command struct {
	// Word is the command's name, or empty for text. Both "foreach" and a print with no keyword have their usual one.
	Word string
	Span source.Span // of the text, or the first tag

	Text string // after lines are joined
	// GapBefore and GapAfter say that joining lines left nothing of the white space at an end of Text.
	GapBefore, GapAfter bool

	Name        Name  // of a variable, a param or a callee
	Index       Name  // a loop's second variable
	Expr        *Expr // the value, the subject, or the record in data="..."
	Directives  []*Expr
	Kind        string // of a let or a param with a block
	AllData     bool   // data="all"
	Placeholder string // from phname="..."
	Offset      int    // of a plural
	Blocks      []*Block
	Params      []*Command
	Implied     bool // the author did not write it, so its blocks are no branches
	*Calling
}

// Calling is what the tag of a {call} or a {delcall} says besides the callee's name and its data.
type Calling struct {
	Callee     *Expr // in place of a name
	Variant    *Expr
	IsDelegate bool
	MayBeEmpty bool // allowemptydefault="true"
	MayFail    bool // errorfallback="skip"
}

// Block is the commands between two tags of one command.
type Block struct {
	Word  string      // of the tag that opens it, such as "elseif"
	Tag   source.Span // that tag
	Span  source.Span
	Tests []*Expr // a condition, or the values of a case
	Body  []*Command
	Translatable
}

// Form says what an expression is.
type Form uint8

const (
	Broken        Form = iota // its error has been reported
	Literal                   // Value
	Variable                  // $Name
	Member                    // Args[0].Name
	Index                     // Args[0][Args[1]]
	Method                    // Args[0].Name(Args[1:])
	Function                  // Name(Args), and a directive
	Unary                     // Name Args[0]
	Binary                    // Args joined by the operator Name; only +, and the logical ones, take more than two
	Ternary                   // Args[0] ? Args[1] : Args[2]
	Global                    // Name, which has no "$", and may have dots
	Apply                     // Args[0](Args[1:])
	Spread                    // ...Args[0]; in a Record it is both a key and its value
	InstanceOf                // Args[0] instanceof Name
	List                      // [Args]
	Record                    // Args are keys and values in turn
	Map                       // the same, from map()
	Comprehension             // [Args[1] for $Name, $Second in Args[0] if Args[2]]
)

// Expr is an expression. Its Form says which fields it uses.
type Expr struct {
	Form     Form
	NullSafe bool // it was written with "?." or "?["
	Grouped  bool // it stands in parentheses, which Span covers
	Named    bool // a Record that is written as the arguments of a call
	Span     source.Span
	Name     Name
	Second   *Name
	Value    value.Value
	Args     []*Expr

	height int
}

// Is reports whether e applies this operator.
func (e *Expr) Is(operator string) bool {
	return (e.Form == Unary || e.Form == Binary) && e.Name.Text == operator
}

// IsAccess reports whether e is a step in a chain such as $a.b[0].c().
func (e *Expr) IsAccess() bool { return Member <= e.Form && e.Form <= Method }

// Cut returns a range of a text.
//
//go:noinline
func (c *Command) Cut(from, to int) *Command {
	piece := *c
	piece.Text, piece.GapBefore, piece.GapAfter = c.Text[from:to], c.GapBefore && from == 0, c.GapAfter && to == len(c.Text)
	return &piece
}
