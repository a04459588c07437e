// Package jsontext reads and writes JSON. Unlike encoding/json it keeps key
// order, long numbers and places, and needs no reflection.
//
// It also reads what people write by hand, where the meaning is plain: a
// byte-order mark, comments, trailing commas, bare keys and single quotes.
package jsontext

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Syntax is a value with its place in the text.
type Syntax struct {
	Value   value.Value
	Span    source.Span
	Key     string // of an object's entry
	KeySpan source.Span
	Members []*Syntax // a list's items or an object's entries, as written
}

// Get returns an object's entry for a key, or nil.
func (s *Syntax) Get(key string) *Syntax {
	if s != nil && s.Value.Kind() == value.Object {
		for i := len(s.Members) - 1; i >= 0; i-- {
			if s.Members[i].Key == key {
				return s.Members[i]
			}
		}
	}
	return nil
}

// Parse reads a file, or raises an error. The value's strings borrow the file's text.
func Parse(file *source.File, limits *limit.Limits) value.Value {
	return (&parser{file: file, text: file.Text, limits: limits}).document(nil)
}

// ParseSyntax is Parse with the place of every value.
func ParseSyntax(file *source.File, limits *limit.Limits) *Syntax {
	root := new(Syntax)
	(&parser{file: file, text: file.Text, limits: limits}).document(root)
	return root
}

type parser struct {
	file   *source.File
	text   string
	limits *limit.Limits
	at     int
	depth  int
	size   int

	pending   []value.Value // the items of the open lists and objects
	keys      []string      // and the keys of the objects
	lastShape [8]*value.Shape
}

func (p *parser) document(syntax *Syntax) value.Value {
	p.size = len(p.text)
	if strings.HasPrefix(p.text, "\ufeff") {
		p.at = len("\ufeff")
	}
	v := p.value(syntax)
	if p.peek(); p.at < len(p.text) {
		p.expected("the end of the text")
	}
	return v
}

// peek skips blanks and comments, and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for p.at < len(p.text) {
		c := p.text[p.at]
		if c > ' ' && c != '/' && c != 0xc2 {
			return c
		}
		rest := p.text[p.at:]
		switch {
		case c == ' ' || c == '\n' || c == '\r' || c == '\t':
			p.at++
		case strings.HasPrefix(rest, "\u00a0"):
			p.at += 2
		case strings.HasPrefix(rest, "//"):
			for p.at < len(p.text) && p.text[p.at] != '\n' && p.text[p.at] != '\r' {
				p.at++
			}
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				p.fail(p.at, p.at+2, "this comment is never closed")
			}
			p.at += end + 4
		default:
			return c
		}
	}
	return 0
}

func (p *parser) fail(start, end int, message string) {
	fault.RaiseAt(p.file.Span(start, end), fault.BadJSON, "invalid JSON: "+message)
}

func (p *parser) expected(what string) {
	if p.at == len(p.text) {
		p.fail(p.at, p.at, "expected "+what+", but the text ends")
	}
	end := p.wordEnd()
	if end == p.at {
		_, size := utf8.DecodeRuneInString(p.text[p.at:])
		end += size
	}
	found := p.text[p.at:end]
	if strings.HasPrefix(found, "“") || strings.HasPrefix(found, "‘") {
		p.fail(p.at, p.at+len("“"), `expected a straight quote ("), but found a curly one`)
	}
	p.fail(p.at, end, "expected "+what+", but found "+fault.Quote(found))
}

func (p *parser) wordEnd() int {
	end := p.at
	for end < len(p.text) {
		r, size := utf8.DecodeRuneInString(p.text[end:])
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '$' {
			break
		}
		end += size
	}
	return end
}

func (p *parser) value(syntax *Syntax) (v value.Value) {
	c := p.peek()
	start := p.at
	if p.size += program.ItemSize; p.size > p.limits[limit.DataSize] {
		p.limits.Exceed(limit.DataSize, p.file.Span(start, start))
	}
	switch {
	case c == '[' || c == '{':
		v = p.container(c, syntax)
	case c == '"' || c == '\'':
		v = value.OfString(p.quoted())
	case c == '-' || c-'0' < 10:
		v = p.number()
	default:
		switch p.text[start:p.wordEnd()] {
		case "true", "false":
			v = value.OfBool(c == 't')
		case "null":
			v = value.NullValue()
		default:
			p.expected("a value")
		}
		p.at = p.wordEnd()
	}
	if syntax != nil {
		syntax.Value, syntax.Span = v, p.file.Span(start, p.at)
	}
	return v
}

func (p *parser) container(open byte, syntax *Syntax) value.Value {
	if p.depth++; p.depth > p.limits[limit.DataDepth] {
		p.limits.Exceed(limit.DataDepth, p.file.Span(p.at, p.at+1))
	}
	closer := open + 2 // ] or }
	firstItem, firstKey := len(p.pending), len(p.keys)
	for p.at++; p.peek() != closer; {
		var member *Syntax
		if syntax != nil {
			member = new(Syntax)
			syntax.Members = append(syntax.Members, member)
		}
		if open == '{' {
			p.keys = append(p.keys, p.key(member))
		}
		item := p.value(member)
		p.pending = append(p.pending, item)
		if c := p.peek(); c == ',' {
			p.at++
		} else if c != closer {
			p.expected(`"," or "` + string(rune(closer)) + `"`)
		}
	}
	p.at++
	p.depth--
	items, keys := append([]value.Value(nil), p.pending[firstItem:]...), p.keys[firstKey:]
	p.pending, p.keys = p.pending[:firstItem], p.keys[:firstKey]
	if open == '[' {
		return value.OfList(items)
	}
	return value.ObjectOf(keys, items, &p.lastShape[p.depth%len(p.lastShape)])
}

func (p *parser) key(member *Syntax) (key string) {
	start := p.at
	if c := p.peek(); c == '"' || c == '\'' {
		key = p.quoted()
	} else if end := p.wordEnd(); end > start {
		key, p.at = p.text[start:end], end
	} else {
		p.expected(`a key or "}"`)
	}
	if member != nil {
		member.Key, member.KeySpan = key, p.file.Span(start, p.at)
	}
	if p.peek() != ':' {
		p.expected(`":"`)
	}
	p.at++
	return key
}
