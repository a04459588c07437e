package autoescape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// HasTags reports whether a message that starts at p can hold tags.
func (p *Place) HasTags() bool { return p.IsProse() && !p.IsPlain() }

// Translation moves over a translation's own text, and returns it as it is output.
// Its entities are the translator's, but it can start no tag and end no value.
func (p *Place) Translation(text string, at source.Span) string {
	switch {
	case p.xml:
		text = withBareAmpersandsEscaped(text)
	case p.idle():
		return text
	case p.quoting:
		e := p.choose(at)
		return string(e.append(nil, value.OfString(text).WithFlavor(ownText), text))
	}
	output, _ := p.Text(strings.ReplaceAll(text, "<", "&lt;"), at)
	return output
}

// withBareAmpersandsEscaped keeps XML well formed, which forgives no "&" that starts no entity.
func withBareAmpersandsEscaped(text string) string {
	pieces := strings.Split(text, "&")
	for i := 1; i < len(pieces); i++ {
		if name, _, ends := strings.Cut(pieces[i], ";"); !ends || name == "" || !isName(name, "#") {
			pieces[i] = "amp;" + pieces[i]
		}
	}
	return strings.Join(pieces, "&")
}
