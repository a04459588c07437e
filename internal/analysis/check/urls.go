package check

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Printed implements eval.Checker. It finds values that are safe in a URL, but break it.
func (t *trial) Printed(r program.Runtime, p eval.Printed) {
	part, n := p.At.URL(), p.Node
	isAfterPath := part == markup.URLQuery || part == markup.URLFragment
	if !isAfterPath && part != markup.URLPath || n.Span.File == nil || t.warned[n.Span] {
		return
	}
	found := fault.Error{Span: n.Span}
	if t.front.ForURL != nil {
		found.Fix = t.front.ForURL(n, p.Value.Kind())
	}
	switch {
	case p.Value.Kind() == value.Number && found.Fix != nil:
		const probe, plain = 10452, "10452"
		if printed := string(n.Printer.Append(r, nil, value.OfNumber(probe))); printed != plain {
			found.Code, found.Message = "number-in-url", "this number is formatted for people, so "+plain+" is "+fault.Quote(printed)+" in the URL"
			t.noteOnce(fault.Warning, found)
		}
	case p.Value.IsPlain(value.String) && isAfterPath && !n.Printer.AsIs && !isWholeQuery(p) && !isPercentEncoded(p.Text, part):
		found.Code = "unencoded-url"
		found.Message = fault.Quote(p.Value.Str()) + " is not percent-encoded, so a sign such as & or + in this value changes the URL"
		if found.Fix == nil {
			found.Message += "; encode it in the data"
		}
		t.noteOnce(fault.Warning, found)
	}
}

// isWholeQuery reports whether a value brings its own names, as "page=2&sort=date" does.
func isWholeQuery(p eval.Printed) bool {
	name, _, isPair := strings.Cut(p.Value.Str(), "=")
	startsPair := strings.HasSuffix(p.Before, "?") || strings.HasSuffix(p.Before, "&") || strings.HasSuffix(p.Before, "&amp;")
	return isPair && isPercentEncoded(strings.TrimPrefix(name, "&"), markup.URLQuery) && (startsPair || strings.HasPrefix(name, "&"))
}

func isPercentEncoded(text string, part markup.URLPart) bool {
	text = strings.ReplaceAll(text, "&#39;", "'")
	for i := range len(text) {
		c := text[i]
		switch {
		case c < 0x80 && isPathByte(c), strings.IndexByte("-~!*'(),", c) >= 0, c == '/' && part == markup.URLFragment:
		case c == '%' && i+2 < len(text) && strings.Trim(text[i+1:i+3], "0123456789ABCDEFabcdef") == "":
		default:
			return false
		}
	}
	return true
}
