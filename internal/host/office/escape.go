package office

import (
	"strconv"
	"strings"
)

// escaper prints a value in one kind of place. A value is always text, even a trusted one.
type escaper = func(dst []byte, text string, lineBreaks bool) []byte

var needsCare = func() (table [256]bool) {
	for c := range table {
		table[c] = c < ' ' || strings.IndexByte("&<>\"'\xef", byte(c)) >= 0
	}
	return table
}()

// appendXML leaves out the characters that XML forbids.
func appendXML(dst []byte, text string, inAttribute bool) []byte {
	from := 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if !needsCare[c] {
			continue
		}
		with, size := "", 1
		switch {
		case c == '&':
			with = "&amp;"
		case c == '<':
			with = "&lt;"
		case c == '>':
			with = "&gt;"
		case c == '\xef':
			if size = len("\uffff"); !strings.HasPrefix(text[i:], "\uffff") && !strings.HasPrefix(text[i:], "\ufffe") {
				continue
			}
		case c < ' ' && c != '\t' && c != '\n' && c != '\r':
		case !inAttribute:
			continue
		case c == '"':
			with = "&quot;"
		case c == '\'':
			with = "&apos;"
		default:
			with = "&#" + strconv.Itoa(int(c)) + ";"
		}
		dst, from = append(append(dst, text[from:i]...), with...), i+size
	}
	return append(dst, text[from:]...)
}

func inText(dst []byte, text string, _ bool) []byte { return appendXML(dst, text, false) }

func inAttribute(dst []byte, text string, _ bool) []byte { return appendXML(dst, text, true) }

var inWordText = breakingWith(`</w:t><w:br/><w:t xml:space="preserve">`)

// breakingWith returns an escaper for text whose lines are parted by some XML.
func breakingWith(lineBreak string) escaper {
	return func(dst []byte, text string, lineBreaks bool) []byte {
		for lineBreaks && strings.Contains(text, "\n") {
			var line string
			line, text, _ = strings.Cut(text, "\n")
			dst = append(appendXML(dst, strings.TrimSuffix(line, "\r"), false), lineBreak...)
		}
		return appendXML(dst, text, false)
	}
}

// inOpenDocumentText writes as elements the white space that a reader would collapse.
func inOpenDocumentText(dst []byte, text string, lineBreaks bool) []byte {
	from := 0
	for i := 0; i < len(text); i++ {
		if text[i] > ' ' {
			continue
		}
		with, end := "", i+1
		switch c := text[i]; {
		case c == ' ':
			for end < len(text) && text[end] == ' ' {
				end++
			}
			if i > 0 && text[i-1] > ' ' && end < len(text) {
				if i++; i == end {
					i--
					continue
				}
			}
			if with = "<text:s/>"; end-i > 1 {
				with = `<text:s text:c="` + strconv.Itoa(end-i) + `"/>`
			}
		case c == '\t':
			with = "<text:tab/>"
		case lineBreaks && c == '\n':
			with = "<text:line-break/>"
		case !lineBreaks || !strings.HasPrefix(text[i:], "\r\n"):
			continue
		}
		dst, from, i = append(appendXML(dst, text[from:i], false), with...), end, end-1
	}
	return appendXML(dst, text[from:], false)
}

// inFieldCode keeps a value inside the quotation marks of a field's argument.
func inFieldCode(dst []byte, text string, _ bool) []byte {
	return appendXML(dst, strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`), true)
}

// inAddress encodes what no address may hold, since Word refuses a document over it.
func inAddress(dst []byte, text string, _ bool) []byte {
	const hex = "0123456789ABCDEF"
	for i := range len(text) {
		if c := text[i]; c <= ' ' || c > '~' || strings.IndexByte("\"<>\\^`{|}", c) >= 0 {
			dst = append(dst, '%', hex[c>>4], hex[c&15])
		} else {
			dst = appendXML(dst, text[i:i+1], true)
		}
	}
	return dst
}

func startingAddress(dst []byte, text string, _ bool) []byte {
	return inAddress(dst, strings.TrimSpace(text), false)
}
