package freemarker

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

func evalJSON(s *site, r program.Runtime, a []value.Value) (result value.Value) {
	text := s.text(r, 0, a[0])
	s.blaming(func() {
		vetJSON(r, text)
		result = jsontext.Parse(&source.File{Name: lateMark, Text: text}, r.Limits())
	})
	return result
}

// vetJSON raises an error for what package jsontext takes beyond JSON and comments, and pays for reading the numbers.
func vetJSON(r program.Runtime, text string) {
	var before byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c <= ' ':
			continue
		case strings.HasPrefix(text[i:], "/*"):
			comment, _, _ := strings.Cut(text[i+2:], "*/")
			i += len(comment) + len("*/") + 1
			continue
		case c-'0' < 10:
			number := text[i : len(text)-len(strings.TrimLeft(text[i:], "0123456789.eE+-"))]
			r.Spend(2 * jsval.NumberCost(number))
			i += len(number) - 1
		case c == '/':
			for i < len(text) && text[i] != '\n' && text[i] != '\r' {
				i++
			}
			continue
		case c == '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			before = c
			continue
		case c == '\'' || c == ':' && before != '"':
			fault.Raise(fault.BadJSON, "invalid JSON: keys and strings need double quotation marks")
		case before == ',' && (c == ']' || c == '}'):
			fault.Raise(fault.BadJSON, "invalid JSON: a comma cannot follow the last item")
		}
		before = text[i]
	}
}
