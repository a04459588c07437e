package soy

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// The codes of traps.
const (
	precedence     = "precedence"
	constantTest   = "constant-test"
	givesBoolean   = "gives-boolean"
	joinedWords    = "joined-words"
	editionDiffers = "edition-differs"
	engineDiffers  = "engine-differs"
)

// noteTraps reports what is surprising in e itself, but not in its operands.
func (c *compiler) noteTraps(e *syntax.Expr, wanted need) {
	switch {
	case e.IsComparison():
		c.noteComparison(e, e.Args[0], e.Args[1])
	case e.Is("or") && wanted != truthOnly && e.Args[len(e.Args)-1].Value.Kind() > value.Bool:
		c.warn(e, givesBoolean, `"or" gives true or false, never one of its operands; for a default, use ?: or ||`, fault.Replace(e.Name.Span, "||"))
	case e.Is("%") && c.edition == &rules.Of2018 && (e.Args[0].Is("/") || e.Args[1].Is("/")):
		c.warn(e, fault.Type, `"/" always gives a float, and "%" needs ints; round it with floor()`, nil)
	case e.Is("?:") && wanted == truthOnly && e.Args[1].IsComparison() && !e.Args[1].Grouped && e.Args[1].Args[0].Form == syntax.Literal:
		withDefault := e.Args[0].Span.To(e.Args[1].Args[0].Span)
		c.warn(e, precedence, `"?:" binds loosest, so the comparison applies only to the default`, fault.Replace(withDefault, "("+withDefault.Text()+")"))
	case e.Is("+") && wanted == truthOnly && slices.ContainsFunc(e.Args, func(part *syntax.Expr) bool { return part.Value.Str() != "" }):
		c.warn(e, precedence, `this condition is joined text, which is always true; "+" binds tighter than "? :", so put the choice in parentheses`, nil)
	case e.Form == syntax.Record || e.Form == syntax.Map:
		c.noteRepeatedKeys(e)
	case (e.Is("&&") || e.Is("||")) && wanted != truthOnly:
		for _, tested := range e.Args[:len(e.Args)-1] {
			c.noteTestedBlock(tested)
		}
	case e.Form == syntax.Variable && wanted == truthOnly:
		c.noteTestedBlock(e)
		if v := c.scope[e.Name.Text]; v != nil && v.param != nil && !v.param.Optional && slices.Equal(v.param.Types, []string{"list"}) {
			c.b.Note(fault.Info, e.Span, constantTest, "a list is true even when it is empty", fault.Replace(e.Span, "length("+e.Span.Text()+") > 0"))
		}
	}
}

// noteTestedBlock reports a test whose result depends on the edition, in a file that is too new for the default.
func (c *compiler) noteTestedBlock(e *syntax.Expr) {
	if v := c.scope[e.Name.Text]; e.Form == syntax.Variable && v != nil && v.isBlock && c.current.Undotted && !c.editionChosen {
		c.warn(e, editionDiffers, e.Span.Text()+` is false here if its block is empty, as in Soy of 2018, but true in current Soy, `+
			`which this file seems written for; choose with the setting "edition": "current" or "2018"`, nil)
	}
}

func (c *compiler) noteRepeatedKeys(e *syntax.Expr) {
	earlier := map[string]*syntax.Expr{}
	for i := 0; i < len(e.Args); i += 2 {
		if key := e.Args[i]; key.Form == syntax.Literal {
			name := key.Value.Str() + rules.Describe(key.Value)
			if hidden := earlier[name]; hidden != nil {
				c.warn(hidden, syntax.Ignored, "this entry is ignored, because the key "+hidden.Span.Text()+" comes again", nil)
			}
			earlier[name] = key
		}
	}
}

//go:noinline
func (c *compiler) warn(e *syntax.Expr, code, message string, fix *fault.Fix) {
	c.b.Note(fault.Warning, e.Span, code, message, fix)
}

func (c *compiler) noteComparison(e, left, right *syntax.Expr) {
	orders := e.Name.Text[0] == '<' || e.Name.Text[0] == '>'
	switch {
	case isNegation(left) && !left.Grouped && !isNegation(right) && right.Value.Kind() != value.Bool:
		compared := left.Args[0].Span.To(right.Span)
		c.warn(e, precedence, fault.Quote(left.Name.Text)+" applies only to "+left.Args[0].Span.Text()+", before the comparison", fault.Replace(compared, "("+compared.Text()+")"))
	case orders && left.IsComparison():
		c.warn(e, fault.Type, `comparisons cannot be chained, since a boolean has no order; join two with "and"`, nil)
	case orders && right.Form == syntax.Literal && right.Value.Kind() < value.Number:
		c.warn(e, fault.Type, "only two numbers or two strings have an order, so this always fails", nil)
	case orders && right.Value.Str() != "" && len(right.Value.Str()) < len("2000") && strings.Trim(right.Value.Str(), "0123456789") == "":
		c.b.Note(fault.Info, e.Span, fault.Type, "a string is ordered as text, so '9' is above '10', and against a number it fails", fault.Replace(right.Span, right.Value.Str()))
	case !orders && (isCollection(left) || isCollection(right)):
		c.warn(e, constantTest, "lists and records are equal only to themselves, never to a literal; test length() instead", nil)
	}
}

func isNegation(e *syntax.Expr) bool { return e.Is("not") || e.Is("!") }

func isCollection(e *syntax.Expr) bool { return e.Form >= syntax.List }

// noteJoinedWords reports a word that a line break seems to part from the print at i, but does not.
func (c *compiler) noteJoinedWords(body []*syntax.Command, i int) {
	if !c.place.IsProse() {
		return
	}
	if i > 0 && body[i-1].GapAfter {
		if last, _ := utf8.DecodeLastRuneInString(body[i-1].Text); isLetter(last) || last == ',' {
			c.noteJoined(body[i], "{sp}"+body[i].Span.Text())
		}
	}
	if i+1 < len(body) && body[i+1].GapBefore {
		if first, _ := utf8.DecodeRuneInString(body[i+1].Text); isLetter(first) {
			c.noteJoined(body[i], body[i].Span.Text()+"{sp}")
		}
	}
}

func (c *compiler) noteJoined(print *syntax.Command, spaced string) {
	fix := &fault.Fix{Title: "Add {sp}", Span: print.Span, Text: spaced}
	c.b.Note(fault.Info, print.Span, joinedWords, "a line break next to a tag leaves no space, so this value runs into the word beside it", fix)
}

// isLetter reports whether r is a letter of an alphabet that puts spaces between words.
func isLetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' || 'À' <= r && r <= 'ӿ' }
