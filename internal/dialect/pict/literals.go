package pict

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
)

// noteLiteral reports a literal that is written as if TIfAbs parsed it.
func (c *compiler) noteLiteral(p *piece) {
	operator, literal := p.part(operatorPart), p.part(rightPart)
	name, text := operator.Text(), literal.Text()
	strict, equality := name == "===" || name == "!==", strings.HasPrefix(name, "==") || strings.HasPrefix(name, "!=")
	last, asAddress := len(text)-1, parseAddress(text)
	switch {
	case text == "" || p.ignores(rightPart):
	case strict && string(jsval.AppendNumber(nil, jsval.ParseFloat(text))) == text:
		c.warn(operator.To(literal.Span), strictLiteral, "the literal is always text, so the number "+text+" is not === to it; use "+name[:2]+
			" to compare numbers", fault.Replace(operator.Span, name[:2]))
	case equality && (text == "true" || text == "false"):
		var fix *fault.Fix
		if name[0] == '=' {
			fix = fault.Replace(operator.To(literal.Span), strings.ToUpper(text)+"^_")
		}
		c.Note(fault.Info, literal.Span, booleanLiteral, "this compares with the text "+fault.Quote(text)+", which the boolean "+text+
			" does not equal; the operator "+strings.ToUpper(text)+" tests a boolean", fix)
	case last > 0 && text[0] == text[last] && (text[0] == '"' || text[0] == '\''):
		c.warn(literal.Span, quotedLiteral, "the quotes are part of the literal, so the value must have them too", &fault.Fix{
			Title: "Remove the quotes", Span: literal.Span, Text: text[1:last],
		})
	case len(asAddress) > 1 && asAddress.hasRoot():
		c.warn(literal.Span, addressAsText, p.name.Text()+" compares with the text "+fault.Quote(text)+", not the value there; TIf takes an address",
			fault.Replace(p.name, "TIf"))
	case equality && jsval.Trim(text) != text:
		c.warn(literal.Span, spacedLiteral, "the spaces are part of the literal "+fault.Quote(text), fault.Replace(literal.Span, jsval.Trim(text)))
	}
}

// notePlaceholder reports a right side of TRUE or FALSE that seems meant to count.
func (c *compiler) notePlaceholder(p *piece) {
	operator, right := p.part(operatorPart).Text(), p.part(rightPart)
	text := strings.ToUpper(jsval.Trim(right.Text()))
	if isBooleanOperator(text) && text != operator || parseAddress(right.Text()).hasRoot() {
		c.warn(right.Span, droppedPart, fault.Quote(right.Text())+" is dropped, because "+operator+" tests only the left side", fault.Replace(right.Span, "_"))
	} else if c.options.Quirks && right.role != textRole && right.isEmpty() {
		c.warn(p.part(operatorPart).To(right.Span), fault.Arguments, "with quirks this never holds, because Pict wants a placeholder after "+operator+"^",
			&fault.Fix{Title: "Add _", Span: right.Span, Text: "_"})
	}
}

// notePolarity reports a word that a comment tag does not know.
func (c *compiler) notePolarity(p *piece) {
	polarity := p.part(1)
	if !slices.Contains([]string{"", "1", "t", "true", "0", "f", "false"}, strings.ToLower(polarity.Text())) {
		c.warn(polarity.Span, fault.UnknownName, "unknown polarity "+fault.Quote(polarity.Text())+", so it counts as false; write true or false", nil)
	}
}
