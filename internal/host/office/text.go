package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/profile"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// transcript is a part's plain text while it is being read. A paragraph is a
// line, a table's row is a line with tabs, and a description has a line of its own.
type transcript struct {
	xmltext.Scanner
	tags    []tag
	text    []byte
	profile *profile.Profile
	anchors []anchor
	open    []string

	paragraphs int  // around the current place
	afterSpace bool // OpenDocument would collapse a space here
	copying    int  // the depth from which the XML only repeats what came before it, or 0

	places  []extent // of each tag
	copied  []bool
	shown   []int
	regions []region
	latest  map[string]int // the last tag shown with each text
}

// anchor says how much text there is up to an offset of the XML.
type anchor struct{ xml, text int32 }

// readText sets a part's text and its tags, and returns the spans of those that the author wrote.
func (p *part) readText(tags []tag) (written []source.Span) {
	t := transcript{
		Scanner: xmltext.Scanner{Source: p.XML}, profile: p.Profile, tags: tags, open: []string{""},
		places: make([]extent, len(tags)), copied: make([]bool, len(tags)), latest: map[string]int{},
	}
	for t.Next() {
		switch t.Kind {
		case xmltext.Open:
			t.enter()
		case xmltext.Close:
			t.leave()
		case xmltext.Text:
			t.content(t.open[len(t.open)-1])
		}
	}
	name, text, anchors := units.Valid(p.entry), units.View(t.text), t.anchors
	p.Text, p.copies = &source.File{Name: name, Text: text}, &source.File{Name: name, Text: text}
	p.Locate = func(xml int) int { return locate(anchors, xml) }
	p.regions = t.regions
	p.Tags = make([]frontend.PartTag, len(tags))
	for n, tag := range tags {
		file := p.Text
		if t.copied[n] {
			file = p.copies
		}
		p.Tags[n] = frontend.PartTag{Span: file.Span(t.places[n].Start, t.places[n].End), Value: tag.value, Index: tag.index, Escape: tag.escape}
		if tag.describes != nil && tag.describes.isPicture {
			p.Tags[n].Escape = inPictureDescription(tag.escape, p.Tags[n].Span)
		}
	}
	for _, n := range t.shown {
		written = append(written, p.Tags[n].Span)
	}
	return written
}

func locate(anchors []anchor, xml int) (text int) {
	for len(anchors) > 0 {
		if middle := len(anchors) / 2; int(anchors[middle].xml) <= xml {
			text, anchors = int(anchors[middle].text), anchors[middle+1:]
		} else {
			anchors = anchors[:middle]
		}
	}
	return text
}

func (t *transcript) anchor(xml int) {
	t.anchors = append(t.anchors, anchor{int32(xml), int32(len(t.text))})
}

func (t *transcript) write(text string) {
	if t.copying == 0 {
		t.text = append(t.text, text...)
		t.anchor(t.End)
	}
}

func (t *transcript) endsWith(c byte) bool { return len(t.text) > 0 && t.text[len(t.text)-1] == c }

func (t *transcript) startLine() {
	if len(t.text) > 0 && !t.endsWith('\n') && !t.endsWith('\t') && t.copying == 0 {
		t.text = append(t.text, '\n')
	}
}

func (t *transcript) enter() {
	if t.profile.Is(t.Name, profile.Deleted) {
		t.Skip()
		return
	}
	if text := character(&t.Scanner, t.open[len(t.open)-1]); text != "" {
		t.write(text)
		t.afterSpace = false
	}
	if name := regionOf(t.Name); name != "" {
		t.regions = append(t.regions, region{len(t.text), name})
	}
	// Word saves a drawing again for old readers, and a picture's description again inside it.
	if t.open = append(t.open, t.Name); t.copying == 0 && (t.Name == "mc:Fallback" || t.Name == "pic:cNvPr") {
		t.copying = len(t.open)
	}
	if t.profile.Is(t.Name, profile.TextLine) {
		t.startLine()
		t.paragraphs, t.afterSpace = t.paragraphs+1, true
	}
	if t.Name != "wp:docPr" && strings.IndexByte(t.Token(), frontend.MarkStart) < 0 {
		return
	}
	for a := t.After(xmltext.Attribute{}); a.End > 0; a = t.After(a) {
		if a.Value != "" && (a.Name == "descr" || a.Name == "title") || strings.IndexByte(a.Value, frontend.MarkStart) >= 0 {
			if a.Name == "r:id" {
				a.Start += strings.IndexByte(a.Value, ' ') + 1
			}
			t.line(a.Start, a.End)
		}
	}
}

func (t *transcript) leave() {
	switch t.Name {
	case "w:p", "text:p", "text:h", "a:p":
		t.paragraphs--
		t.write("\n")
	case "w:tc", "table:table-cell":
		t.endWith("\t", '\n')
	case "w:tr", "table:table-row":
		t.endWith("\n", '\t')
	}
	if t.copying == len(t.open) {
		t.copying = 0
	}
	t.open = t.open[:len(t.open)-1]
}

// endWith puts a separator in place of a lesser one.
func (t *transcript) endWith(separator string, lesser byte) {
	if t.endsWith(lesser) && !t.Empty && t.copying == 0 {
		t.text = t.text[:len(t.text)-1]
	}
	t.write(separator)
}

func (t *transcript) content(holder string) {
	switch inParagraph := t.paragraphs > 0; {
	case holder == "w:t" || holder == "a:t" || holder == "m:t":
		t.marked(t.Start, t.End, false)
	case inParagraph && (strings.HasPrefix(holder, "text:") || t.profile.Is(holder, profile.RichText)):
		t.marked(t.Start, t.End, true)
	case holder == "svg:title" || holder == "svg:desc" || strings.IndexByte(t.Token(), frontend.MarkStart) >= 0:
		t.line(t.Start, t.End)
	}
}

func (t *transcript) line(from, to int) {
	t.startLine()
	t.marked(from, to, false)
	t.startLine()
}

// marked writes a range of XML text, with its tags back in place.
func (t *transcript) marked(from, to int, collapse bool) {
	for from < to {
		if t.Source[from] == frontend.MarkStart {
			n, length := frontend.ReadMark(t.Source[from:to])
			t.tag(n)
			from += length
		} else {
			text, _, _ := strings.Cut(t.Source[from:to], string(frontend.MarkStart))
			if from += len(text); t.copying == 0 {
				t.plain(strings.TrimRight(text, addressStart), collapse)
			}
		}
		t.anchor(from)
	}
}

func (t *transcript) plain(text string, collapse bool) {
	start := len(t.text)
	if t.text = xmltext.AppendText(t.text, text); !collapse {
		return
	}
	kept := t.text[:start]
	for _, c := range t.text[start:] {
		if c > ' ' || !t.afterSpace {
			kept = append(kept, max(c, ' '))
		}
		t.afterSpace = c <= ' '
	}
	t.text = kept
}

func (t *transcript) tag(n int) {
	text := t.tags[n].text
	if original, known := t.latest[text]; known && t.copying > 0 {
		t.places[n], t.copied[n] = t.places[original], true
		return
	}
	t.places[n] = extent{Start: len(t.text), End: len(t.text) + len(text)}
	t.text, t.afterSpace = append(t.text, text...), false
	t.shown, t.latest[text] = append(t.shown, n), n
}

type extent struct{ Start, End int }
