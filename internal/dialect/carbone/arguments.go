package carbone

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// noteCalls points out the formatters and arguments of a tag that do not do what they seem to.
func (c *compiler) noteCalls(t *tag) {
	if !c.Checking || t.misspelt || slices.ContainsFunc(t.iterated, func(s *step) bool { return s.brackets.next }) {
		return
	}
	var connective *call // with no test after it so far
	for i := range t.calls {
		f := &t.calls[i]
		switch {
		case t.role > prints && i > t.action:
			c.Note(fault.Warning, f.span, "never-runs", f.Name+" never runs, because "+t.calls[t.action].Name+" ends the chain", nil)
			return
		case t.role == ends && i < t.action:
			continue // an End tag often repeats the test of its Begin
		case f.sort == joins:
			connective = f
		case f.sort == tests || f.sort == announces:
			connective = nil
		}
		if !f.unclosed {
			c.noteArguments(t, f)
		}
	}
	if connective != nil {
		c.Note(fault.Warning, connective.span, "idle-test", connective.Name+" joins nothing without a test after it, such as ifNEM", nil)
	}
}

func (c *compiler) noteArguments(t *tag, f *call) {
	takes := f.Takes
	if kind, _ := unquote(t.written(f, 0)); f.role == drops && kind != "p" && kind != "row" {
		takes = "element?"
	}
	if c.noteSurplus(t, f, takes) {
		return
	}
	if misfit := takes.Misfit(f.Name, 0); misfit != "" && t.written(f, 0) == "" {
		c.Note(fault.Warning, f.span, "missing-argument", misfit, nil)
	}
	for n := range f.args {
		if text, span := t.written(f, n), t.argumentSpan(f, n); isPath(text) {
			if f.role != sets {
				c.notePath(text, span)
			}
		} else if text != "" && !c.noteArgument(t, f, n, typeOf(takes, n)) {
			c.noteLiteral(f, text, span)
		}
	}
	if literal, _ := unquote(t.written(f, 0)); f.sort == tests && literal != "" && !isPath(t.written(f, 0)) && !slices.ContainsFunc(c.sampled(t.path), isTrueDate) {
		c.noteOperand(f, literal, t.argumentSpan(f, 0))
	}
}

// noteSurplus reports whether a formatter has arguments that it ignores, as it does in Carbone.
func (c *compiler) noteSurplus(t *tag, f *call, takes builtin.Signature) bool {
	if len(f.args) == 0 {
		return false
	}
	from, to := f.args[0].Start, f.args[len(f.args)-1].End
	all := t.span(from, to)
	least, most := takes.Range()
	first := typeOf(takes, 0)
	if least == 0 && most > 0 && f.host == nil && (first == "" || first == "prose") && t.text[from:to] == "," {
		c.Note(fault.Warning, all, "surplus-argument", "a comma separates arguments, unless it is between single quotes", quoteFix(all, ","))
		return true
	}
	if first == "pattern" && t.written(f, 1) == "YYYY" && strings.Contains(t.written(f, 0), "D") && !strings.ContainsAny(t.text[from:to], "'.") {
		c.Note(fault.Warning, all, "surplus-argument", "what follows the comma is read as the input pattern, unless all is between single quotes", quoteFix(all, strings.Trim(all.Text(), quotes)))
		return true
	}
	if len(f.args) <= most || strings.Trim(t.text[f.args[most].Start:to], ",") == "" {
		return false
	}
	surplus := t.span(f.args[most].Start, to)
	message := takes.Misfit(f.Name, len(f.args)) + ": it ignores " + fault.Quote(t.text[f.args[most].Start:to])
	fix := &fault.Fix{Title: "Remove it", Span: surplus}
	if most > 0 {
		fix.Span = t.span(f.args[most].Start-1, to)
	}
	if first == "prose" {
		if message += "; text with a comma needs single quotes"; !strings.Contains(t.text[from:to], "'") && !isPath(t.text[from:to]) {
			fix = quoteFix(all, strings.Trim(all.Text(), `"`))
		}
	}
	c.Note(fault.Warning, surplus, "surplus-argument", message, fix)
	return true
}

func counted(arguments int) string {
	switch arguments {
	case 0:
		return "no argument"
	case 1:
		return "one argument"
	}
	return strconv.Itoa(arguments) + " arguments"
}

// typeOf returns the type of argument n, which is "" for any text.
func typeOf(takes builtin.Signature, n int) string {
	if all := takes.Parameters(); n < len(all) {
		return all[n].Type
	} else if len(all) > 0 && all[len(all)-1].Repeats {
		return all[len(all)-1].Type
	}
	return ""
}

// noteArgument reports whether a literal is not of its type.
func (c *compiler) noteArgument(t *tag, f *call, n int, kind string) bool {
	text, _ := unquote(t.written(f, n))
	span, amount := t.argumentSpan(f, n), wholeNumber(value.OfString(text))
	isDecimals := amount >= 0 && amount <= 100 && amount == math.Trunc(amount)
	var wanted string
	var fix *fault.Fix
	switch {
	case kind == "number" && math.IsNaN(amount):
		wanted = "a number"
	case kind == "int" && amount != math.Trunc(amount):
		wanted = "a whole number"
	case kind == "decimals" && !isDecimals:
		if wanted = "the number of decimals"; text == "L" {
			fix = fault.Replace(span, "2")
		}
	case kind == "money" && !isDecimals && text != "L" && text != "LL" && text != "M":
		wanted = "the number of decimals, L, LL or M"
		if _, isCode := locale.LookupCurrency(text); isCode && len(f.args) == 1 {
			wanted += "; a currency comes second, or in settings.currencyTarget"
			fix = fault.Replace(span, "2, "+text)
		}
	case kind == "path" && f.role != sets && text != "0": // which the manual uses for no partition
		wanted = "a path, such as .group"
	case kind == "bool" && text != "true" && text != "false":
		wanted = "true or false"
	case kind == "wrap" && text != "true" && text != "false" && text != "last":
		wanted = "true, false or last"
	case kind == "pattern" || kind == "input":
		return c.notePattern(text, span)
	default:
		return false
	}
	c.Note(fault.Warning, span, "wrong-argument", f.Name+" cannot use "+fault.Quote(text)+": here it takes "+wanted, fix)
	return true
}

func (c *compiler) notePattern(pattern string, span source.Span) bool {
	mended := mendPattern(pattern)
	if mended == pattern {
		return false
	}
	fix := fault.Replace(span, mended)
	if written := span.Text(); written != pattern {
		fix = quoteFix(span, mendPattern(strings.Trim(written, quotes+"'")))
	}
	c.Note(fault.Warning, span, "date-pattern", "did you mean "+fault.Quote(mended)+"? YYYY is the year, MM the month and DD the day; mm is the minute and dd the weekday", fix)
	return true
}

const quotes = `"‘’“”„‚«»`

func quoteFix(span source.Span, text string) *fault.Fix {
	return fault.Replace(span, "'"+strings.ReplaceAll(text, "'", "''")+"'")
}

func (c *compiler) notePath(text string, span source.Span) {
	switch {
	case isAbsolute(text):
		c.noteOnce(span, "absolute-argument", "this reads the data, as the manual says; Carbone 3.8.2 takes it as text")
	case text[0] == '.' && !math.IsNaN(jsval.ToNumber(value.OfString(text))):
		c.Note(fault.Warning, span, "number-as-path", "an argument that starts with a dot is a path, not a number", fault.Replace(span, "0"+text))
	}
}

func (c *compiler) noteLiteral(f *call, text string, span source.Span) {
	written := span.Text()
	inside := strings.Trim(text, quotes)
	near := c.nearAlias(text)
	switch _, quoted := unquote(text); {
	case quoted:
		if strings.Contains(text, "&amp;") {
			c.Note(fault.Info, span, "entity-in-argument", `in a tag, "&amp;" is five characters: write "&" alone`, nil)
		}
	case near != "":
		c.Note(fault.Warning, span, "undeclared-alias", "this is text, because no such alias is declared; did you mean "+fault.Quote(near)+"?", fault.Replace(span, near))
	case inside != text && !strings.HasPrefix(text, inside) && !strings.HasSuffix(text, inside) || inside == "":
		severity := fault.Warning
		if text[0] == '"' && f.sort != tests {
			severity = fault.Info
		}
		c.Note(severity, span, "wrong-quotes", "only straight single quotes enclose text, so these are part of it", quoteFix(span, strings.Trim(written, quotes)))
	case written != text && withoutSpaces(written) == text && typeOf(f.Takes, 0) != "expression":
		c.Note(fault.Warning, span, "spaces-vanish", "spaces count only between single quotes, so this reads as "+fault.Quote(text), quoteFix(span, written))
	}
}

// noteOperand looks at the literal that a test compares with.
func (c *compiler) noteOperand(f *call, literal string, span source.Span) {
	_, canonical := canonicalNumber(value.OfString(literal))
	switch meaning := f.function.Meaning; {
	case meaning == program.Contains && canonical && !c.options.Quirks:
		c.noteOnce(span, "number-in-list", "this matches a number in a list too, as the manual says; Carbone 3.8.2 matches only text")
	case meaning == program.Equal || meaning == program.NotEqual:
		if n := jsval.ToNumber(value.OfString(literal)); !canonical && !math.IsNaN(n) && strings.Contains(literal, ".") {
			c.Note(fault.Info, span, "compared-as-text", f.Name+" compares text, and no number prints as "+fault.Quote(literal), nil)
		}
	case meaning < program.Less || meaning > program.GreaterOrEqual:
	case math.IsNaN(jsval.ParseFloat(literal)):
		c.Note(fault.Warning, span, "not-a-number", f.Name+" compares numbers only, so this test never holds", nil)
	case looksLikeDate(literal):
		c.Note(fault.Warning, span, "date-as-number", f.Name+" reads only the number that this starts with, unless the value is a true date; compare dates through formatD(YYYYMMDD)", nil)
	}
}
