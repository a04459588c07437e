package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

func appendValue(r program.Runtime, dst []byte, v value.Value) []byte {
	if v.IsNullish() {
		return dst
	}
	if v.Kind() == value.List {
		r.Spend(jsval.TextCost(v))
	}
	return jsval.AppendText(dst, v)
}

//go:noinline
func (c *compiler) plainPrinter() *program.Printer {
	if c.printer == nil {
		c.printer = &program.Printer{Append: appendValue}
		switch format := c.options.Format; {
		case format != frontend.Text && c.options.OriginalEscaping:
			c.printer.Escape = escapeAsCarbone
		case format == frontend.HTML:
			c.printer.Escape = escape.HTML
		case format == frontend.XML:
			c.printer.Escape = escape.XML
		}
	}
	return c.printer
}

// escapeAsCarbone escapes "&", "<" and ">" and drops control characters, wherever the value stands.
func escapeAsCarbone(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
	if v.IsMarkup() {
		return append(dst, text...), at
	}
	for i := range len(text) {
		switch c := text[i]; {
		case c == '&':
			dst = append(dst, "&amp;"...)
		case c == '<':
			dst = append(dst, "&lt;"...)
		case c == '>':
			dst = append(dst, "&gt;"...)
		case c >= ' ' || isIn(c, "\t\n\r"):
			dst = append(dst, c)
		}
	}
	return dst, at
}

// printerOf returns a tag's printer. Only an office file's text heeds convCRLF, which asks for line breaks.
func (c *compiler) printerOf(t *tag, lineBreaks bool) *program.Printer {
	if c.part != nil {
		return partPrinter(c.partTag(t), lineBreaks)
	}
	lineBreak := profile.LineBreakIn(c.Pieces[t.piece].Owner.Name)
	if !lineBreaks || !c.office || c.InOpening(t.piece) || lineBreak == "" {
		return c.plainPrinter()
	}
	plain := c.plainPrinter().Escape
	return &program.Printer{Append: appendValue,
		Escape: func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
			return breakLines(plain, dst, at, v, text, lineBreak)
		}}
}

func breakLines(plain escape.Func, dst []byte, at markup.Context, v value.Value, text, lineBreak string) ([]byte, markup.Context) {
	for {
		line, rest, more := strings.Cut(text, "\n")
		if !more || v.IsMarkup() {
			return plain(dst, at, v, text)
		}
		dst, at = plain(dst, at, v, strings.TrimSuffix(line, "\r"))
		dst, text = append(dst, lineBreak...), rest
	}
}

// print returns the statements of a tag that prints.
func (c *compiler) print(t *tag) []*program.Node {
	ch := c.runChain(t, len(t.calls))
	if len(t.calls) == 0 && t.path.brackets != nil {
		ch.value = program.NewCall(ch.value.Span, &scalar, ch.value)
	}
	if ch.verdict != nil && ch.known == unknown {
		c.noteIdleTest(t)
	}
	nodes := []*program.Node{program.NewPrint(t.whole, ch.printer, ch.value)}
	if ch.armsBeforeCount == len(ch.arms) {
		// A show that ends the chain before count() uses up no number.
		nodes, ch.before = append(ch.before, nodes...), nil
	}
	if len(ch.arms) > 0 {
		if !ch.ended {
			ch.arms = append(ch.arms, c.NewArm(program.Branch{Span: t.whole, Label: "else"}, nil, nodes...))
			c.noteRawValue(t)
		}
		nodes = []*program.Node{conditional(t.whole, ch.arms)}
	}
	nodes = append(ch.before, nodes...)
	if test := c.isPrintable(t); test != nil {
		nodes = []*program.Node{conditional(t.whole, plainArms(test, nodes, nil))}
	}
	if test := c.accepts(t); test != nil {
		arms := c.namedArms(t.path.span, t.whole, "if "+t.filterText(), plainArms(test, nodes, nil))
		return []*program.Node{conditional(t.whole, arms)}
	}
	return nodes
}

// isPrintable returns a test for a tag such as {d.list[i]:count}, and nil for others. Carbone prints
// nothing for a loop's item that is an object, whatever the formatters. A host function, an aggregator and printJSON still get it.
func (c *compiler) isPrintable(t *tag) *program.Node {
	b := t.path.brackets
	if b == nil || b.iterators == nil || len(t.calls) == 0 || slices.ContainsFunc(t.calls, func(f call) bool { return f.host != nil || f.seesItems || f.gives != nil }) {
		return nil
	}
	if slices.ContainsFunc(t.calls, func(f call) bool { return f.counts }) {
		c.Note(fault.Info, t.path.span, "whole-item", "if the item is an object, this tag prints nothing: name one of its keys", nil)
	}
	return program.NewCall(t.path.span, &isNotObject, c.read(t.path))
}

var isNotObject = program.Func{Name: "printable", Reads: program.Outline, Run: func(_ program.Runtime, args []value.Value) value.Value {
	return value.OfBool(args[0].Kind() != value.Object)
}}
