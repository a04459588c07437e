package freemarker

import (
	"strings"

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

// plainText escapes nothing, like frontend.Text, but does not print markup as it is.
const plainText frontend.Format = "plainText"

func isMarkup(format frontend.Format) bool { return format == frontend.HTML || format == frontend.XML }

func formatName(format frontend.Format) string {
	switch format {
	case frontend.Text:
		return "undefined"
	case plainText:
		return string(format)
	}
	return strings.ToUpper(string(format))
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
