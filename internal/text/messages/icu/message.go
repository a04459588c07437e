// Package icu reads and writes messages in the syntax of ICU's MessageFormat: text, placeholders, plural and select.
package icu

import (
	"strconv"
	"strings"
)

// Message is a text with its parts.
type Message []Part

// Kind says what a part is.
type Kind uint8

const (
	Text        Kind = iota
	Placeholder      // {NAME}
	Count            // the "#" in a case of a plural
	Plural
	Select
)

// Part is one piece of a message.
type Part struct {
	Kind   Kind
	Text   string // without its quoting, or else the name
	Offset int    // of a plural
	Cases  []Case
}

// Case is one way through a plural or a select.
type Case struct {
	Key  string // "=1", a plural category, or a value to select
	Body Message
}

// Other is the key of the case that is taken when no other is.
const Other = "other"

// Exact returns the number of a key such as "=1".
func (c *Case) Exact() (n float64, ok bool) {
	digits, found := strings.CutPrefix(c.Key, "=")
	n, err := strconv.ParseFloat(digits, 64)
	return n, found && err == nil && strings.Trim(digits, "+-.0123456789") == ""
}

// String writes m with no space and no quote that it can do without, so messages that mean the same are spelt the same.
func (m Message) String() string { return string(m.Append(nil, AppendQuoted)) }

// Append adds m to dst, and leaves its text to a function, which is told whether that is in a case of a plural.
func (m Message) Append(dst []byte, text func(dst []byte, text string, inPlural, last bool) []byte) []byte {
	return m.append(dst, text, Text)
}

func (m Message) append(dst []byte, text func([]byte, string, bool, bool) []byte, parent Kind) []byte {
	for i := 0; i < len(m); i++ {
		switch part := &m[i]; part.Kind {
		case Text:
			joined := []byte(part.Text)
			for ; i+1 < len(m) && m[i+1].Kind == Text; i++ {
				joined = append(joined, m[i+1].Text...)
			}
			dst = text(dst, string(joined), parent == Plural, parent == Text && i+1 == len(m))
		case Count:
			dst = append(dst, '#')
		default:
			dst = append(append(dst, '{'), part.Text...)
			if part.Kind == Select {
				dst = append(dst, ",select,"...)
			} else if part.Kind == Plural {
				dst = append(dst, ",plural,"...)
			}
			if part.Offset != 0 {
				dst = append(dst, "offset:"+strconv.Itoa(part.Offset)+" "...)
			}
			for _, c := range part.Cases {
				dst = append(c.Body.append(append(append(dst, c.Key...), '{'), text, part.Kind), '}')
			}
			dst = append(dst, '}')
		}
	}
	return dst
}

// AppendQuoted adds text so that it is read as it is. Unless it is the last of the whole message, some syntax follows it.
func AppendQuoted(dst []byte, text string, inPlural, last bool) []byte {
	quoting := false
	for i := range len(text) {
		c := text[i]
		if c != '\'' && quoting != isSyntax(c, inPlural) {
			dst, quoting = append(dst, '\''), !quoting
		}
		alone := !quoting && (i+1 == len(text) && last || i+1 < len(text) && text[i+1] != '\'' && !isSyntax(text[i+1], inPlural))
		if dst = append(dst, c); c == '\'' && !alone {
			dst = append(dst, c)
		}
	}
	if quoting {
		dst = append(dst, '\'')
	}
	return dst
}

func isSyntax(c byte, inPlural bool) bool { return c == '{' || c == '}' || c == '#' && inPlural }
