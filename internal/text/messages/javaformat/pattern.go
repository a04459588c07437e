// Package javaformat formats messages as java.text.MessageFormat does in Java 17.
//
// It is stricter in one way: Java drops the rest of a pattern in which two braces stay open, and here that is an error.
package javaformat

import (
	"errors"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

// Pattern is a compiled message. It is safe for concurrent use.
type Pattern struct {
	parts  []part
	rest   string // the text after the last part
	locale *locale.Locale
	depth  int // of the choices around it

	// LoneApostrophe says that an apostrophe vanishes though it quotes no brace, as in "it's". Its author meant ''.
	LoneApostrophe bool
}

// part is an argument, with the text before it. At most one of its formats is set.
type part struct {
	before string
	index  int
	number *numfmt.Pattern
	date   *datetime.Pattern
	choice []arm
}

const (
	mostArguments = 10000
	deepest       = 20
)

// Compile reads a pattern.
func Compile(pattern string, l *locale.Locale) (*Pattern, error) { return compile(pattern, l, 0) }

func compile(pattern string, l *locale.Locale, depth int) (*Pattern, error) {
	if depth > deepest {
		return nil, errors.New("the choices nest deeper than " + strconv.Itoa(deepest) + " levels")
	}
	p := &Pattern{locale: l, depth: depth}
	var text []byte
	for i, quoted := 0, false; i < len(pattern); i++ {
		switch c := pattern[i]; {
		case strings.HasPrefix(pattern[i:], "''"):
			text, i = append(text, c), i+1
		case c == '\'':
			quoted = !quoted
			if quoted && !strings.HasPrefix(pattern[i:], "'{") && !strings.HasPrefix(pattern[i:], "'}") {
				p.LoneApostrophe = true
			}
		case c == '{' && !quoted:
			fields, size := splitArgument(pattern[i:])
			if size == 0 {
				return nil, errors.New("the brace that opens " + fault.Quote(pattern[i:]) + " is not closed")
			}
			next := part{before: string(text)}
			if err := p.readArgument(&next, fields); err != nil {
				return nil, errors.New("in " + fault.Quote(pattern[i:i+size]) + ", " + err.Error())
			}
			p.parts, text, i = append(p.parts, next), text[:0], i+size-1
		default:
			text = append(text, c)
		}
	}
	p.rest = string(text)
	return p, nil
}

// splitArgument cuts the argument that text starts with into index, type and style. Its size is 0 if it has no end.
func splitArgument(text string) (fields [3]string, size int) {
	field, start, open, quoted := 0, 1, 0, false
	for i := 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\'':
			quoted = !quoted
		case quoted:
		case c == ',' && field < len(fields)-1:
			fields[field], field, start = text[start:i], field+1, i+1
		case c == '{':
			open++
		case c == '}' && open > 0:
			open--
		case c == '}':
			fields[field] = text[start:i]
			return fields, i + 1
		}
	}
	return fields, 0
}

func keyword(field string) string { return strings.ToLower(trim(field)) }

// trim is Java's, which takes every control character for a space.
func trim(text string) string { return strings.TrimFunc(text, func(r rune) bool { return r <= ' ' }) }

func (p *Pattern) readArgument(into *part, fields [3]string) (err error) {
	if into.index, err = strconv.Atoi(fields[0]); err != nil || into.index < 0 || into.index >= mostArguments {
		return errors.New("an argument needs a number, as in {0}; a brace itself is written '{'")
	}
	switch kind, style := keyword(fields[1]), fields[2]; kind {
	case "":
	case "number":
		into.number, err = numfmt.Compile(numberFormat(style), p.locale)
	case "date":
		into.date, err = datetime.CompileJava(dateFormat(style), datetime.DateOnly, p.locale)
	case "time":
		into.date, err = datetime.CompileJava(dateFormat(style), datetime.TimeOnly, p.locale)
	case "choice":
		into.choice, err = p.readChoice(style)
	default:
		err = errors.New("the type " + fault.Quote(kind) + " is unknown; use number, date, time or choice")
	}
	return err
}

func numberFormat(style string) string {
	switch name := keyword(style); name {
	case "":
		return "number"
	case "integer":
		return "#,##0"
	case "currency", "percent":
		return name
	}
	return style
}

func dateFormat(style string) string {
	switch name := keyword(style); name {
	case "", "short", "medium", "long", "full":
		return name
	}
	return style
}

// Arguments returns how many arguments the pattern can use, which is its highest index and one.
func (p *Pattern) Arguments() (count int) {
	for _, part := range p.parts {
		count = max(count, part.index+1)
		for _, a := range part.choice {
			if a.pattern != nil {
				count = max(count, a.pattern.Arguments())
			}
		}
	}
	return count
}
