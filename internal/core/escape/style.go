package escape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
)

// What is left could be part of a name, a number or a list, and nothing more.
const cssSyntaxSet = nonWordSet &^ (1<<' ' | 1<<'-' | 1<<'#' | 1<<'.' | 1<<',' | 1<<'%')

var cssSyntax = Table{low: cssSyntaxSet & half, high: cssSyntaxSet >> 64, form: asCSS}

// appendInStyle is appendInScript for CSS.
func appendInStyle(dst []byte, at markup.Context, text string, joins bool) []byte {
	table := Table{low: controlSet, form: asCSS}
	table.add('\\')
	if at.State() == markup.RawText {
		table.low |= markupSet
	}
	switch at.CSS() {
	case markup.CSSValue:
		if !joins && (cssSyntax.avoids(text) || isContainedCSS(at, text)) {
			return append(dst, text...)
		}
		table = cssSyntax
	case markup.CSSDoubleQuoted, markup.CSSDoubleQuotedURL:
		table.add('"')
	case markup.CSSSingleQuoted, markup.CSSSingleQuotedURL:
		table.add('\'')
	case markup.CSSURL:
		table.low |= quoteSet | 1<<'(' | 1<<')' | 1<<' '
	case markup.CSSComment:
		table.add('*')
		joins = joins || strings.HasPrefix(text, "/")
	}
	if at.AfterBackslash() && text != "" && (joins || text[0] < 0x80 && table.has(text[0])) {
		dst = append(dst, '\\') // or the author's backslash would cancel ours
	}
	if joins {
		return table.appendApart(dst, text)
	}
	return table.Append(dst, text)
}

// isContainedCSS reports whether text closes all that it opens and reaches no
// further than its place: one value after a ":", and otherwise some declarations.
func isContainedCSS(at markup.Context, text string) bool {
	if at.AfterBackslash() || text[0] == '*' || strings.Contains(text, "/*") || strings.HasSuffix(text, "/") {
		return false
	}
	sheet := markup.AdvanceHTML(0, "<style>")
	depth := 0
	for i := 0; i < len(text); i++ {
		c, state := text[i], sheet.CSS()
		if c == '\\' || c == '<' || c == '>' || c == '{' || c == '}' || c < ' ' && (!isSpace(c) || state != markup.CSSValue) ||
			c == '&' && at.State() == markup.RawText {
			return false
		}
		if state == markup.CSSValue || state == markup.CSSURL {
			switch c {
			case '(':
				depth++
				if hasSuffixFold(text[:i], "expression") {
					return false
				}
			case ')':
				depth--
			case '@', '[', ']':
				if state == markup.CSSValue || c != '@' {
					return false
				}
			case '"', '\'':
				if state == markup.CSSURL && sheet.URL() != markup.URLStart {
					return false
				}
			case ';':
				if state == markup.CSSValue && at.InDeclaration() && i < len(text)-1 {
					return false
				}
			}
		}
		if sheet = markup.AdvanceHTML(sheet, text[i:i+1]); depth < 0 || runs(sheet) {
			return false
		}
	}
	return depth == 0 && sheet.CSS() == markup.CSSValue
}

func hasSuffixFold(text, suffix string) bool {
	return len(text) >= len(suffix) && hasPrefixFold(text[len(text)-len(suffix):], suffix)
}

// hasPrefixFold ignores the case of ASCII letters in text. prefix is in lower case.
func hasPrefixFold(text, prefix string) bool {
	if len(text) < len(prefix) {
		return false
	}
	for i := 0; i < len(prefix); i++ {
		if c := text[i]; c != prefix[i] && (c < 'A' || c > 'Z' || c|0x20 != prefix[i]) {
			return false
		}
	}
	return true
}
