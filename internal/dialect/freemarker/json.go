package freemarker

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

func evalJSON(s *site, r program.Runtime, a []value.Value) (result value.Value) {
	text := s.text(r, 0, a[0])
	s.blaming(func() {
		result = jsontext.Parse(&source.File{Name: lateMark, Text: text}, r.Limits())
		refuseLooseJSON(text)
	})
	return result
}

// refuseLooseJSON raises an error for what package jsontext takes beyond JSON and comments. That has read the text.
func refuseLooseJSON(text string) {
	var before byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c <= ' ':
			continue
		case strings.HasPrefix(text[i:], "/*"):
			i += strings.Index(text[i+2:], "*/") + len("*/") + 1
			continue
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
