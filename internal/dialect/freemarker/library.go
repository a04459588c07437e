package freemarker

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Each built-in is a row of one of the tables in library_*.go. An ordinary one has a rule, which is
// called with its subject and its arguments. One that makes branches, or is lazy, has a lowering too.

// code is what a row says beyond what all dialects share.
type code struct {
	run     rule
	lower   func(*compiler, *syntax.Expr) *program.Node // in place of plainCall
	gives   value.Kind
	traits  traits
	variant int // tells apart the rows that share a rule
}

type (
	row   = builtin.Builtin[code]
	table = builtin.Table[code]
	cost  = program.Cost
)

type traits uint8

const (
	converts        traits = 1 << iota // it takes a number or a date for an argument that is a string
	opens                              // it reads a namespace as a hash
	glances                            // it keeps nothing of its subject
	ignoresSettings                    // no #setting changes its result
	countsEarly                        // a wrong number of arguments is an error of the compile
)

const (
	unknown = value.Absent // as a kind that is given: it depends, and the result may be missing

	all     = program.Everything
	surface = program.Surface
	outline = program.Outline
)

// tables is set at start-up only because the lowerings in the rows refer to it.
var tables []table

func init() {
	tables = []table{choiceBuiltIns, numberBuiltIns, textBuiltIns, sequenceBuiltIns, loopBuiltIns, escapingBuiltIns, dateBuiltIns, typeBuiltIns, codeBuiltIns}
}

var tableTitles = [...]string{"Choices", "Numbers", "Strings", "Sequences and hashes", "Loop variables", "Escaping", "Dates", "Types", "Code"}

// sorts lists the tables for editors.
func sorts() (list []builtin.Sort) {
	for i, t := range tables {
		usage := "<#assign x = v?NAMEARGS>"
		if &t[0] == &loopBuiltIns[0] {
			usage = "<#list v as item><#assign x = item?NAMEARGS></#list>"
		}
		list = append(list, builtin.Sort{Title: tableTitles[i], Usage: usage, Operand: "v", Entries: t.Entries(), Open: "(", Between: ", ", Close: ")"})
	}
	return list
}

// rowOf returns the row of a built-in, or nil.
func rowOf(name string) *row {
	if strings.HasPrefix(name, "iso_") {
		name, _ = splitISO(name)
	}
	for _, t := range tables {
		if found := t.Find(name); found != nil {
			return found
		}
	}
	return nil
}

func unknownBuiltIn(e *syntax.Expr) *fault.Error {
	reason := ""
	switch e.Text {
	case "new", "api", "has_api":
		reason = ": it works on Java objects"
	case "children", "parent", "root", "ancestors", "node_name", "node_type", "node_namespace", "next_sibling", "previous_sibling":
		reason = ": it works on XML nodes"
	default:
		var names []string
		for _, t := range tables {
			names = append(names, t.Names()...)
		}
		err := spell.Unknown(e.Mark, "built-in", e.Mark.Text(), nil)
		if meant := cmp.Or(builtInMeant(e.Text), spell.Nearest(e.Text, names)); meant != "" {
			err.Message, err.Fix = err.Message+"; did you mean "+fault.Quote(meant)+"?", renaming(e, meant)
		}
		return err
	}
	return &fault.Error{Code: fault.Unsupported, Span: e.Mark, Message: "?" + e.Text + " is not supported" + reason}
}

// misfit says what is wrong with the number of a built-in's arguments, if anything.
func misfit(b *row, e *syntax.Expr) string {
	problem := b.Takes.Misfit("?"+e.Text, len(e.Args)-1)
	if problem == "" && e.Called && len(e.Args) == 1 {
		return "?" + e.Text + " takes no parentheses that are empty"
	}
	return problem
}
