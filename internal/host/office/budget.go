package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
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
	room := b.limits[limit.SourceSize] - b.size
	if len(xml)*elementSize <= room || !strings.Contains(xml, "{") {
		return
	}
	b.limits.Check(limit.SourceSize, b.size+elementSize*strings.Count(xml, "<"))
	if len(xml) > 2*room {
		b.limits.Check(limit.SourceSize, b.size+textSize(xml)/2) // entities and deleted text count for less
	}
}

// textSize is the bytes between XML's tags, without indentation or embedded files.
func textSize(xml string) (size int) {
	for between := range strings.SplitSeq(xml, "<") {
		if tag, text, _ := strings.Cut(between, ">"); tag != "office:binary-data" {
			size += len(strings.TrimSpace(text))
		}
	}
	return size
}
