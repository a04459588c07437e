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

// Template is one template of a file, or a bare body.
type Template struct {
	Name      Name // with its namespace; empty for a bare body
	Namespace string
	Kind      string // as written, or empty
	Params    []*Param
	Block     Block
	Calls     []*Command
	Undotted  bool // its name has no dot before it, as only later releases allow
	HasMaps   bool // it makes a map, or declares one
}

// Param declares a parameter, or a value injected from $ij.
type Param struct {
	Name     Name
	Types    []string // the outer type of each member of its union, such as "list"; none if it is untyped
	Maps     *rules.Layout
	Optional bool
	Injected bool
	Default  *Expr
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
