package pict

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// lowerRule prints what the tag's own rule makes of the value at its address.
func (c *compiler) lowerRule(p *piece, s *scope) []*program.Node {
	return p.print(&c.plain, program.NewCall(p.span, p.rule(), c.read(p.part(0), s)))
}

func toPascalCase(r program.Runtime, args []value.Value) value.Value {
	if args[0].IsNullish() {
		return value.Value{}
	}
	var name []byte
	inWord := false
	for _, c := range []byte(textOf(r, args[0])) {
		isLetter := c|0x20-'a' < 26
		if isLetter && inWord {
			name = append(name, c)
		} else if isLetter {
			name = append(name, c&^0x20)
		}
		inWord = isLetter
	}
	return value.OfString(string(name))
}

// lowerScriptString leaves the text as it is under quirks, since the engine's pattern matches nothing.
func (c *compiler) lowerScriptString(p *piece, s *scope) []*program.Node {
	if c.options.Quirks {
		return p.print(&c.plain, program.NewCall(p.span, &toText, c.read(p.part(0), s)))
	}
	return c.lowerRule(p, s)
}

func toScriptString(r program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() != value.String {
		return toText.Run(r, args)
	}
	var text []byte
	for _, c := range []byte(args[0].Str()) {
		if i := strings.IndexByte("\\\"'\n\r", c); i >= 0 {
			text = append(text, '\\', `\"'nr`[i])
		} else {
			text = append(text, c)
		}
	}
	return value.OfString(string(text)).WithFlavor(escape.JSEscaped)
}

func (c *compiler) lowerRandom(p *piece, _ *scope) []*program.Node {
	return c.printRandom(p, wholeNumber(p.part(0), 0), wholeNumber(p.part(1), 9999999), 0)
}

func (c *compiler) lowerRandomString(p *piece, _ *scope) []*program.Node {
	return c.printRandom(p, 0, wholeNumber(p.part(1), 9999), wholeNumber(p.part(0), 4))
}

// printRandom prints a whole number from least to below most, with zeros before it up to a length.
func (c *compiler) printRandom(p *piece, least, most, length float64) []*program.Node {
	f, shared := p.rule(), c.library
	f.Run = func(r program.Runtime, _ []value.Value) value.Value {
		drawn := value.OfNumber(least + math.Floor(shared.stateOf(r).random.Fraction()*(most-least)))
		if !(length > 0) {
			return drawn
		}
		text := jsval.Text(drawn)
		zeros := max(int(min(length, math.MaxInt32))-len(text), 0)
		r.Reserve(zeros)
		return value.OfString(strings.Repeat("0", zeros) + text)
	}
	return p.print(&c.plain, program.NewCall(p.span, f))
}

// noteNumbers reports a part that must be written as a whole number, and is not.
func (c *compiler) noteNumbers(p *piece) {
	for i := range p.parts {
		if part := &p.parts[i]; part.role == textRole && !part.isEmpty() && wholeNumber(part, 0) != jsval.ToNumber(value.OfString(part.Text())) {
			c.warn(part.Span, fault.BadValue, p.name.Text()+" takes a whole number here, written out, but got "+fault.Quote(part.Text()), nil)
		}
	}
}
