// Package frontend is the contract of a dialect: what it provides, and what it is told.
package frontend

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Compiler is all that a render needs of a dialect. A main that links no more wraps it in an empty Dialect.
type Compiler struct {
	Name string

	// Compile translates main, and the partials that it needs, into b. It raises
	// errors with package fault, and goes on after them with b.Recover. What
	// it builds then need not run, but must be a whole tree, for the analyses to walk.
	Compile func(b *program.Builder, main *source.File, options *Options)
}

// Dialect is one template or condition language, with what checks, editors and folders need of it.
type Dialect struct {
	Compiler

	// Extensions are those that mark a file as the dialect's, beside its own name.
	Extensions []Extension

	// Builtins lists the dialect's tables.
	Builtins func() []builtin.Sort

	// Documents is nil unless office documents are written in this dialect.
	Documents *Documents

	// Unreachable may reword the warnings of branches that never run, given each one's label.
	Unreachable func(warnings []fault.Diagnostic, labels []string, limits *limit.Limits)

	// Tokens cuts any text, however broken, into ranges to highlight, in order.
	Tokens func(text string) []Token
	// TokensUnder, where the settings may change the syntax, does the same by those.
	TokensUnder func(text string, settings value.Value) []Token

	// Comments are the marks that an editor writes to keep text from running.
	Comments CommentMarks

	// Complete offers what may be typed at a byte offset of text, however broken.
	Complete func(text string, offset int) Completion

	// Resembles counts the marks of this dialect in text that no other would have.
	Resembles func(text string) int

	// PrintTag is what stands around a dotted path of the data in the tag that prints it.
	PrintTag Brackets

	// ForURL, where the dialect has a way, gives the fix that makes a Print of a string or a number fit for a URL.
	ForURL func(print *program.Node, printed value.Kind) *fault.Fix

	// Partials, where a template names the files that it needs, lists those that
	// file names, as keys of Options.Partials. A host uses it to fetch them.
	Partials func(file *source.File) []string

	// Computed, where a render may work out a partial's name, lists what each such name in a file starts with.
	Computed func(file *source.File) []string

	// Preloaded, where the settings may name partials too, lists those.
	Preloaded func(settings value.Value) []string

	// Translations, where a partial may have a file for each locale, lists the names that are tried
	// before its own in a locale. Locales lists those that a file may change to, perhaps with AnyLocale.
	Translations func(name, locale string) []string
	Locales      func(file *source.File) []string

	// Defines, where a partial is found by what it holds and not by its name,
	// lists what a file holds. Partials then gives names of that sort. One with a "/" is
	// also sought by each of its ends.
	Defines func(file *source.File) []string
}

// Several ends a name that any number of files may define, all of which are wanted.
const Several = "*"

// TokensOf cuts a text into ranges to highlight, as some settings have it read.
func (d *Dialect) TokensOf(text string, settings value.Value) []Token {
	if d.TokensUnder == nil {
		return d.Tokens(text)
	}
	return d.TokensUnder(text, settings)
}

// PartialsOf lists the partials that a file names.
func (d *Dialect) PartialsOf(file *source.File) []string {
	if d.Partials == nil {
		return nil
	}
	return d.Partials(file)
}

// Extension is the end of a file's name, in lower case and without its dot.
type Extension struct {
	Name     string
	Format   Format
	Document bool // a word processor's file, whose content gives its format
	Alone    bool // it does not count after a dialect's name
}

// Brackets are the two ends of a tag.
type Brackets struct{ Open, Close string }

// CommentMarks are empty for a sort of comment that a dialect lacks.
type CommentMarks struct {
	Line        string
	Open, Close string
}

// Token is a range of bytes to highlight. Plain template text has none.
type Token struct {
	Start, End int
	Class      Class
}

// Class is the part that a token plays.
type Class string

const (
	Delimiter Class = "delimiter"
	Keyword   Class = "keyword"
	Function  Class = "function"
	Variable  Class = "variable"
	Property  Class = "property"
	String    Class = "string"
	Number    Class = "number"
	Operator  Class = "operator"
	Comment   Class = "comment"
)

// Completion is what may replace the text from From up to the cursor.
type Completion struct {
	From  int
	Words []Word

	// Keys lists objects whose keys may be typed there.
	Keys []DataPath
}

// Word is a keyword, a function or a variable to offer.
type Word struct {
	Text   string
	Class  Class
	Detail string // a few words on what it does
}

// DataPath leads from the data, or the globals, to a value.
type DataPath struct {
	Globals bool
	Steps   []string // keys, and AnyItem
}

// AnyItem is the step into the items of a list.
const AnyItem = "[]"

// Descend takes one step into each sample.
func Descend(samples []value.Value, step string) (found []value.Value) {
	for _, v := range samples {
		if step == AnyItem {
			found = append(append(found, v.Items()...), v.Values()...)
		} else if member := v.Get(step); member.Kind() != value.Absent {
			found = append(found, member)
		}
	}
	return found
}

// AnyLocale stands for a locale that a template works out as it runs.
const AnyLocale = "*"
