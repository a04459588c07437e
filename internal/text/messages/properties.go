package messages

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

const (
	blanks  = " \t\f"
	lineEnd = '\n'
)

// propertiesReader gives the characters of logical lines, which a backslash may continue.
type propertiesReader struct {
	file *source.File
	at   int
}

// ReadProperties reads a file as java.util.Properties does. The entries have no locale.
func ReadProperties(file *source.File) (entries []Entry) {
	r := propertiesReader{file: file}
	for {
		r.skip(blanks + "\r\n")
		switch rest := file.Text[r.at:]; {
		case rest == "":
			return entries
		case rest[0] == '#' || rest[0] == '!':
			for r.at < len(file.Text) && file.Text[r.at] != '\r' && file.Text[r.at] != '\n' {
				r.at++
			}
		default:
			key := r.text(blanks + "=:")
			if r.skip(blanks); r.peek() == '=' || r.peek() == ':' {
				r.at++
				r.skip(blanks)
			}
			start := r.at
			text := r.text("")
			entries = append(entries, Entry{Key: key, Text: text, Span: file.Span(start, r.at)})
		}
	}
}

// peek returns the next byte of the logical line, or lineEnd. It passes any continuations before it.
func (r *propertiesReader) peek() byte {
	text := r.file.Text
	for r.at < len(text) && text[r.at] == '\\' && (r.at+1 == len(text) || text[r.at+1] == '\r' || text[r.at+1] == '\n') {
		rest := strings.TrimPrefix(strings.TrimPrefix(text[r.at+1:], "\r"), "\n")
		r.at = len(text) - len(strings.TrimLeft(rest, blanks))
	}
	if r.at == len(text) || text[r.at] == '\r' {
		return lineEnd
	}
	return text[r.at]
}

func (r *propertiesReader) skip(chars string) {
	for strings.IndexByte(chars, r.peek()) >= 0 && r.at < len(r.file.Text) {
		r.at++
	}
}

// text reads up to the end of the line, or to one of stops that is not escaped.
func (r *propertiesReader) text(stops string) string {
	var text []byte
	var high rune // the half of a pair that the last escape gave
	for c := r.peek(); c != lineEnd && strings.IndexByte(stops, c) < 0; c = r.peek() {
		before := high
		if r.at, high = r.at+1, 0; c != '\\' {
			text = append(text, c)
			continue
		}
		c = r.file.Text[r.at]
		r.at++
		if i := strings.IndexByte("tnrf", c); i >= 0 {
			text = append(text, "\t\n\r\f"[i])
		} else if c != 'u' {
			text = append(text, c)
		} else if high = r.code(); utf16.DecodeRune(before, high) != utf8.RuneError {
			text = utf8.AppendRune(text[:len(text)-utf8.RuneLen(utf8.RuneError)], utf16.DecodeRune(before, high))
		} else {
			text = utf8.AppendRune(text, high)
		}
	}
	return string(text)
}

// code reads the four digits after \u.
func (r *propertiesReader) code() rune {
	start := r.at - len(`\u`)
	var hex []byte
	for ; len(hex) < 4 && strings.IndexByte(digits+"abcdefABCDEF", r.peek()) >= 0; r.at++ {
		hex = append(hex, r.peek())
	}
	if len(hex) < 4 {
		fault.RaiseAt(r.file.Span(start, r.at), BadFile, `\u needs four hexadecimal digits; a backslash itself is written \\`)
	}
	code, _ := strconv.ParseUint(string(hex), 16, 16)
	return rune(code)
}
