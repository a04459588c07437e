package syntax

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func (c *cursor) stringLiteral() *Expr {
	span, t := c.here(), c.take()
	if t.Text[0] == 'r' {
		return &Expr{Op: Literal, Span: span, Value: value.OfString(t.Text[2 : len(t.Text)-1])}
	}
	written := t.Text[1 : len(t.Text)-1]
	text := unescape(written, span)
	if len(text) <= 3 || !c.style.interpolates(written) {
		return &Expr{Op: Literal, Span: span, Value: value.OfString(text)}
	}

	inner := cursor{b: c.b, file: c.file, shift: c.shift + t.Start + 1, literal: c.literal, style: c.style, inMacro: c.inMacro}
	if len(text) != len(written) {
		inner.literal = span
	}
	var parts []*Expr
	for s := (Scanner{Text: text, Style: c.style, inString: true}); s.Next(); {
		if p := &s.Piece; p.Kind == TextPiece {
			parts = append(parts, &Expr{Op: Literal, Span: inner.span(p.Start, p.End), Value: value.OfString(text[p.Start:p.End])})
		} else {
			inner.start(p)
			parts = append(parts, inner.interpolation(text[p.Start]))
		}
	}
	return c.build(Interpolated, span, "", parts...)
}

func (s Style) interpolates(text string) bool {
	if s.Sigil == '[' {
		return strings.Contains(text, "[=")
	}
	return strings.Contains(text, "${") || s.Sigil == 0 && strings.Contains(text, "#{")
}

func (c *cursor) interpolation(sigil byte) *Expr {
	e := c.expression()
	if refuseCollection(e, "printed"); sigil == '#' {
		requireLiteral(e, value.Number)
		e = c.build(Numerical, e.Span, c.decimals(), e)
	}
	c.finish()
	return e
}

// decimals reads the "; m1M3" of #{...}, if it is there, and returns the number pattern that it stands for.
func (c *cursor) decimals() string {
	const longest = 50
	least, most := 0, longest
	if c.accept(";") {
		at, rest := c.here(), c.name("a format such as m1M3")
		for least, most = -1, -1; rest != ""; {
			letter, digits := rest[0], rest[1:]
			rest = strings.TrimLeft(digits, "0123456789")
			n, err := strconv.Atoi(digits[:len(digits)-len(rest)])
			switch {
			case err == nil && letter == 'm' && least < 0:
				least = n
			case err == nil && letter == 'M' && most < 0:
				most = n
			default:
				fault.RaiseAt(at, fault.Syntax, "the format of #{...} is m and the fewest decimals, M and the most, or both")
			}
		}
		if most < 0 {
			most = least
		}
		if least = max(least, 0); least > most || most > longest {
			fault.RaiseAt(at, fault.Syntax, "in #{...}, m cannot be more than M, nor either more than 50")
		}
	}
	return strings.TrimSuffix("0."+strings.Repeat("0", least)+strings.Repeat("#", most-least), ".")
}

func unescape(text string, at source.Span) string {
	if strings.IndexByte(text, '\\') < 0 {
		return text
	}
	const written, meant = `"'\nrtfblga{=`, "\"'\\\n\r\t\f\b<>&{="
	var out []byte
	var before rune // the last code unit, which may be the first of a pair
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' {
			out, before = append(out, text[i]), 0
			continue
		}
		i++
		if k := strings.IndexByte(written, text[i]); k >= 0 {
			out, before = append(out, meant[k]), 0
			continue
		}
		digits := text[i+1 : min(i+5, len(text))]
		digits = digits[:len(digits)-len(strings.TrimLeft(digits, "0123456789abcdefABCDEF"))]
		if text[i] != 'x' || digits == "" {
			r, _ := utf8.DecodeRuneInString(text[i:])
			fault.RaiseAt(at, fault.Syntax, `a string cannot hold the escape \`+string(r)+`; double the backslash, or write a raw string r"..."`)
		}
		unit, _ := strconv.ParseUint(digits, 16, 16)
		r := rune(unit)
		if pair := utf16.DecodeRune(before, r); pair != utf8.RuneError {
			out, r = out[:len(out)-len("\ufffd")], pair
		}
		out, before = utf8.AppendRune(out, r), r
		i += len(digits)
	}
	return string(out)
}
