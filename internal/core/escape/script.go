package escape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const regexSet = nonWordSet &^ (1<<' ' | 1<<',' | 1<<'@' | 1<<'#')

var (
	jsRegex   = Table{low: regexSet & half, high: regexSet >> 64, wide: wideSeparators, form: asUnicode}
	notInWord = Table{low: nonWordSet & half, high: nonWordSet >> 64, wide: wideSpaces, form: asUnicode}
)

// appendInScript prints a value in JavaScript. In an attribute, the caller then
// escapes the result. joins says that the first byte must be kept apart from
// what stands before it.
func appendInScript(dst []byte, at markup.Context, v value.Value, text string, joins bool) []byte {
	table := scriptTable(at)
	switch at.JS() {
	case markup.JSValue:
		if joins {
			dst = append(dst, ' ')
		}
		return appendInCode(dst, at, v, text)
	case markup.JSDoubleQuoted:
		table.add('"')
	case markup.JSSingleQuoted:
		table.add('\'')
	case markup.JSTemplate:
		table.add('`')
		if strings.Contains(text, "${") || strings.HasSuffix(text, "$") {
			table.add('$')
		}
		joins = joins || strings.HasPrefix(text, "{")
	case markup.JSBlockComment:
		table.add('*')
		table.form = asUnicode
		joins = joins || strings.HasPrefix(text, "/")
	case markup.JSRegex:
		if text == "" && at.AtRegexStart() { // "//" would start a comment
			return append(dst, "(?:)"...)
		}
		table = jsRegex
	case markup.JSLost:
		table = notInWord
	}
	if at.AfterBackslash() && text != "" && (text[0] >= 0x80 || table.has(text[0]) || joins) {
		dst = append(dst, '\\') // or the author's backslash would cancel ours
	}
	if joins && text != "" && text[0] != '\\' && text[0] < 0x80 {
		dst, text = asUnicode.append(dst, rune(text[0])), text[1:]
	}
	if v.Flavor() == JSEscaped && at.JS() <= markup.JSTemplate {
		return appendKeepingEscapes(dst, at, &table, text)
	}
	return table.Append(dst, text)
}

// outerTable holds what the markup around a script would read as its own.
func outerTable(at markup.Context) Table {
	table := Table{wide: wideSeparators, form: asJSON}
	if at.State() == markup.RawText {
		table.low = markupSet
	} else if at.URL() == markup.URLScript {
		table.add('%')
	}
	return table
}

// scriptTable holds what every string in the script needs, whatever its delimiter.
func scriptTable(at markup.Context) Table {
	table := outerTable(at)
	table.low |= controlSet
	table.add('\\')
	if at.State() == markup.RawText {
		table.low |= quoteSet
		table.add('`')
	}
	return table
}

func appendInCode(dst []byte, at markup.Context, v value.Value, text string) []byte {
	if at.AtJSName() && notInWord.avoids(text) {
		return notInWord.Append(dst, text)
	}
	if isLiteral(v, text) {
		if text[0] == '-' && len(dst) > 0 && dst[len(dst)-1] == '-' {
			dst = append(dst, ' ')
		}
		return append(dst, text...)
	}
	// A string that a javascript: URL ends with is loaded as a page. An object is not.
	boxed := at.URL() == markup.URLScript && strings.IndexByte(text, '<') >= 0
	if boxed {
		dst = append(dst, "Object("...)
	}
	if v.Flavor() == JSON {
		table := outerTable(at)
		dst = table.Append(dst, text)
	} else {
		dst = appendStringLiteral(dst, at, v, text)
	}
	if boxed {
		dst = append(dst, ')')
	}
	return dst
}

func appendStringLiteral(dst []byte, at markup.Context, v value.Value, text string) []byte {
	// More than a string needs, so that the value is inert even if the scanner has misread the script.
	table := scriptTable(at)
	table.low |= quoteSet | 1<<'(' | 1<<'='
	table.add('`')
	dst = append(dst, '"')
	if v.Flavor() == JSEscaped {
		dst = appendKeepingEscapes(dst, at, &table, text)
	} else {
		dst = table.Append(dst, text)
	}
	return append(dst, '"')
}

// appendKeepingEscapes prints a JSEscaped string.
func appendKeepingEscapes(dst []byte, at markup.Context, table *Table, text string) []byte {
	isJSON := at.ScriptType() == markup.ScriptJSON
	for {
		i := strings.IndexByte(text, '\\')
		if i < 0 || i == len(text)-1 {
			return table.Append(dst, text)
		}
		dst = table.Append(dst, text[:i])
		switch c := text[i+1]; {
		case c == 'x' && isJSON:
			dst = append(dst, `\u00`...)
		case c == '\'' && isJSON, c == '>' && at.State() == markup.RawText:
			dst = asUnicode.append(dst, rune(c))
		case strings.IndexByte(`\/"'>bfnrtux`, c) >= 0:
			dst = append(dst, '\\', c)
		default:
			dst, text = append(dst, `\\`...), text[i+1:]
			continue
		}
		text = text[i+2:]
	}
}

// isLiteral reports whether text can stand in code as it is: a number, true,
// false, null, or the numbers that a list or a number with grouping prints as.
func isLiteral(v value.Value, text string) bool {
	if text == "true" || text == "false" || text == "null" {
		return true
	}
	if v.Kind() != value.Number && v.Kind() != value.List {
		return isNumber(text)
	}
	for more := true; more; {
		var item string
		if item, text, more = strings.Cut(text, ","); !isNumber(item) && item != "NaN" && strings.TrimPrefix(item, "-") != "Infinity" {
			return false
		}
	}
	return true
}

// isNumber reports whether text is a number as JSON writes it, or one with zeros in front.
func isNumber(text string) bool {
	text, ok := cutDigits(strings.TrimPrefix(text, "-"))
	if ok && strings.HasPrefix(text, ".") {
		text, ok = cutDigits(text[1:])
	}
	if ok && len(text) > 1 && text[0]|0x20 == 'e' {
		if text = text[1:]; text[0] == '+' || text[0] == '-' {
			text = text[1:]
		}
		text, ok = cutDigits(text)
	}
	return ok && text == ""
}

// cutDigits returns text without its leading digits, and whether it had any.
func cutDigits(text string) (string, bool) {
	i := 0
	for i < len(text) && '0' <= text[i] && text[i] <= '9' {
		i++
	}
	return text[i:], i > 0
}
