package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/limit"
)

// What things count as against the limit on a template's size. Most of a part's
// XML is formatting, which costs little, so its length would be a poor measure.
const (
	elementSize = len("<a/>") // for each opening or closing tag
	tagSize     = 64          // beyond its text
)

// budget adds up a document's size as a template.
type budget struct {
	limits *limit.Limits
	size   int
	marks  int // of punctuation, in tags
}

func (b *budget) spend(size int) {
	b.size += size
	b.limits.Check(limit.SourceSize, b.size)
}

func (b *budget) spendOnTag(text string) {
	b.spend(tagSize)
	b.marks += limit.PunctuationIn(text)
	b.limits.Check(limit.Punctuation, b.marks)
}

// foresee refuses XML that could not be afforded if it had tags, since finding that out takes long.
func (b *budget) foresee(xml string) {
	if len(xml)*elementSize > b.limits[limit.SourceSize]-b.size && strings.Contains(xml, "{") {
		b.limits.Check(limit.SourceSize, b.size+elementSize*strings.Count(xml, "<"))
	}
}
