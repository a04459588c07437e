package freemarker

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Markup belongs to the format that it was made in. Under another, what is only
// escaped text is escaped afresh, and anything else is an error. Most templates
// have one format, so markup of the environment's home format need not name it.

// Formats beside those that a host can ask for go by their own names, such as "XHTML" and "HTML{RTF}".
const (
	xhtml frontend.Format = "XHTML"
	rtf   frontend.Format = "RTF"
	// oldHTML leaves apostrophes. No template can name it.
	oldHTML frontend.Format = "old HTML"
)

// plainFormats escape nothing. Only the first, which is frontend.Text, prints markup as it is.
const plainFormats = "text plainText JavaScript JSON CSS"

//go:noinline
func isMarkup(format frontend.Format) bool { return !builtin.Lists(plainFormats, string(format)) }

func formatName(format frontend.Format) string {
	switch format {
	case frontend.Text:
		return "undefined"
	case frontend.HTML, frontend.XML:
		return strings.ToUpper(string(format))
	}
	return string(format)
}

// formatCalled returns the format with a name, or "".
func formatCalled(name string) frontend.Format {
	outer, inner, isCombined := strings.Cut(name, "{")
	inner, isClosed := strings.CutSuffix(inner, "}")
	switch {
	case name == "undefined":
		return frontend.Text
	case name == "HTML" || name == "XML":
		return frontend.Format(strings.ToLower(name))
	case name == "XHTML" || name == "RTF" || name != "text" && builtin.Lists(plainFormats, name),
		isCombined && isClosed && len(name) < 40 && escapesAs(outer) && escapesAs(inner):
		return frontend.Format(name)
	}
	return ""
}

func escapesAs(name string) bool { return isMarkup(cmp.Or(formatCalled(name), frontend.Text)) }

// formatNamed returns the format that e names. In "{RTF}", the outer one is the format around it.
func (c *compiler) formatNamed(e *syntax.Expr, around frontend.Format) frontend.Format {
	name := e.Value.Str()
	if strings.HasPrefix(name, "{") {
		name = formatName(around) + name
	}
	format := formatCalled(name)
	if format == "" && e.Op != syntax.Broken {
		c.reject(e.Span, fault.Unsupported, "the output format "+e.Span.Text()+
			` is not supported; there are HTML, XHTML, XML, RTF, one of those inside another as in "HTML{RTF}", plainText, JavaScript, JSON and CSS`)
	}
	return cmp.Or(format, frontend.Text)
}

// documentOf returns HTML or XML if the evaluator is to follow the context of a format, and otherwise "".
func (env *environment) documentOf(format frontend.Format) frontend.Format {
	switch {
	case env.isUnguarded:
	case format == frontend.HTML || format == xhtml:
		return frontend.HTML
	case format == frontend.XML:
		return format
	}
	return ""
}

// appendEscaped escapes a text as the original does, wherever it stands.
func appendEscaped(dst []byte, format frontend.Format, text string) []byte {
	if outer, inner, isCombined := strings.Cut(string(format), "{"); isCombined {
		return appendEscaped(dst, frontend.Format(outer), units.View(appendEscaped(nil, frontend.Format(inner[:len(inner)-1]), text)))
	}
	special, escapes := `<>&"'`, [...]string{"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"}
	switch format {
	case frontend.XML, "XML":
		escapes[4] = "&apos;"
	case oldHTML:
		special = special[:4]
	case rtf:
		special, escapes = `\{}`, [5]string{`\\`, `\{`, `\}`}
	}
	for i := range len(text) {
		if k := strings.IndexByte(special, text[i]); k >= 0 {
			dst = append(dst, escapes[k]...)
		} else {
			dst = append(dst, text[i])
		}
	}
	return dst
}

func (env *environment) formatOf(markup value.Value) frontend.Format {
	if f := markup.Fragment(); f != nil && f.Format != "" {
		return frontend.Format(f.Format)
	}
	return env.home
}

func isOnlyText(markup value.Value) bool {
	f := markup.Fragment()
	return f != nil && f.OnlyText
}

// jointFormat returns the format that some parts have when they are joined.
func (s *site) jointFormat(parts []value.Value) frontend.Format {
	format, found := s.format, false
	for _, part := range parts {
		if part.IsMarkup() && !isOnlyText(part) {
			return s.formatOf(part)
		} else if part.IsMarkup() && !found {
			format, found = s.formatOf(part), true
		}
	}
	return format
}

// fitted returns operand i as it is, unless it is markup of another format. Then it returns the text that was escaped.
func (s *site) fitted(r program.Runtime, i int, v value.Value, format frontend.Format) value.Value {
	if !v.IsMarkup() || s.formatOf(v) == format {
		return v
	} else if !isOnlyText(v) {
		at := s.operands[i].Span
		fault.RaiseAt(at, fault.Type, quoted(at)+" is markup in the format "+formatName(s.formatOf(v))+", which cannot be turned into "+formatName(format))
	}
	var text []byte
	for _, hole := range v.Fragment().Holes {
		r.Spend(4 + len(hole.Raw)/8)
		text = append(text, hole.Raw...)
	}
	return value.OfString(units.View(text))
}

// inFormat returns n, the lowered e, as the current format prints it.
func (c *compiler) inFormat(e *syntax.Expr, n *program.Node) *program.Node {
	if !c.mixesFormats || c.format == frontend.Text || kindOf(e) != unknown {
		return n
	}
	s := c.site("print", forPrinting, e)
	s.Reads = all
	return s.call(nowhere, n)
}

func forPrinting(s *site, r program.Runtime, a []value.Value) value.Value {
	v := s.fitted(r, 0, a[0], s.format)
	if a[0].IsMarkup() && !v.IsMarkup() && isMarkup(s.format) { // it stays escaped, even under #noautoesc
		return joinMarkup(s, r, []value.Value{v})
	}
	return v
}

// labelled returns markup that was made at the site, with the site's format.
func labelled(s *site, _ program.Runtime, a []value.Value) value.Value {
	if s.format == s.home {
		return a[0]
	}
	markup := value.Fragment{Text: a[0].Str()}
	if f := a[0].Fragment(); f != nil {
		markup = *f
	}
	markup.Format = string(s.format)
	return value.OfFragment(&markup)
}
