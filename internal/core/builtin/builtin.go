// Package builtin is the one way to declare a formatter, function, method, directive or tag.
//
// A dialect keeps a Table for each sort. A row states all that is known of one
// built-in, and everything else is derived from it: the error for a wrong number of
// arguments, the spelling hint, the Func with its cost and its facts, completion,
// hover, the playground's reference, and the sweep of limits. Tables are static
// data, so they cost nothing at start-up.
package builtin

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Builtin is one row. Code is what its dialect needs to lower it, where Run alone does not do.
type Builtin[Code any] struct {
	Name    string
	Aliases string // other names, with spaces between
	Takes   Signature
	Help    string // from Help

	Cost program.Cost

	// The facts for the analyses, as in program.Func.
	Meaning program.Meaning
	Phrase  string
	Reads   program.Depth
	Gives   program.Provenance
	Impure  bool
	Metered bool

	Run  func(r program.Runtime, args []value.Value) value.Value
	Code Code
}

// Func returns the row as a rule. The analyses know two tests to be one by their Func or its Rule.
func (b *Builtin[Code]) Func() program.Func {
	return program.Func{
		Name: b.Name, Run: b.Run, Cost: b.Cost,
		Meaning: b.Meaning, Phrase: b.Phrase, Reads: b.Reads, Gives: b.Gives, Impure: b.Impure, Metered: b.Metered,
	}
}

// Table is the built-ins of one sort.
type Table[Code any] []Builtin[Code]

// Find returns the row with this name or alias, or nil.
func (t Table[Code]) Find(name string) *Builtin[Code] {
	for i := range t {
		if t[i].Name == name || t[i].Aliases != "" && Lists(t[i].Aliases, name) {
			return &t[i]
		}
	}
	return nil
}

// Names returns every name and alias, for a spelling hint.
func (t Table[Code]) Names() (names []string) {
	for i := range t {
		names = append(append(names, t[i].Name), strings.Fields(t[i].Aliases)...)
	}
	return names
}

// Entries returns the table as people read it.
func (t Table[Code]) Entries() []Entry {
	entries := make([]Entry, len(t))
	for i := range t {
		entries[i] = Entry{t[i].Name, strings.Fields(t[i].Aliases), t[i].Takes, t[i].Help}
	}
	return entries
}

// Entry is what editors show of a built-in.
type Entry struct {
	Name    string
	Aliases []string
	Takes   Signature
	Help    string
}

// Detail returns the arguments and the help in one line.
func (e *Entry) Detail() string {
	if e.Takes == "" {
		return e.Help
	}
	return "(" + e.Takes.String() + ") " + e.Help
}

// Sort is a table, and how its built-ins are written.
type Sort struct {
	Title   string // such as "Formatters"
	Usage   string // a whole tag that applies NAME to the data's v, with ARGS for any arguments
	Operand string // an argument that is the data's v
	Entries []Entry
	// Open, Between and Close spell ARGS.
	Open, Between, Close string
}

// Call returns a tag that calls a built-in with some arguments.
func (s *Sort) Call(name string, args ...string) string {
	list := ""
	if len(args) > 0 {
		list = s.Open + strings.Join(args, s.Between) + s.Close
	}
	return strings.Replace(strings.Replace(s.Usage, "ARGS", list, 1), "NAME", name, 1)
}

// Lists reports whether a name is among some, which have spaces between.
func Lists(names, name string) bool {
	for names != "" {
		var first string
		if first, names, _ = strings.Cut(names, " "); first == name {
			return true
		}
	}
	return false
}
