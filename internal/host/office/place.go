package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// locate makes an error name its place and quote its tag, since a line number means nothing in a word processor.
func (c *Contents) locate(err *fault.Error) *fault.Error {
	if err == nil || err.Span.File == nil {
		return err
	}
	p := c.partOf(err.Span.File)
	if p == nil {
		if err.Span.File.Name == "" { // in the XML
			err.Span = source.Span{}
		}
		return err
	}
	if err.Span.File = p.Text; err.Fix != nil {
		err.Fix.Span.File = p.Text
	}
	err.Message += " (in " + p.placeOf(err.Span) + `, at "` + surroundings(err.Span) + `")`
	return err
}

// region is where some element starts in a part's text, with what its author calls it.
type region struct {
	start int
	name  string
}

// regionOf returns what an author calls the content of an element, if that is a place of its own.
func regionOf(element string) string {
	switch element {
	case "w:body", "office:text":
		return "the body"
	case "w:hdr", "style:header", "style:header-left", "style:header-first", "loext:header-first":
		return "the header"
	case "w:ftr", "style:footer", "style:footer-left", "style:footer-first", "loext:footer-first":
		return "the footer"
	case "w:footnotes":
		return "a footnote"
	case "w:endnotes":
		return "an endnote"
	case "w:comments":
		return "a comment"
	case "Relationships":
		return "a link's address"
	case "cp:coreProperties", "Properties", "office:meta":
		return "the document's properties"
	case "c:chartSpace", "office:chart":
		return "a chart"
	case "dgm:dataModel", "dsp:drawing":
		return "a SmartArt diagram"
	case "w:numbering":
		return "a list's numbering"
	}
	return ""
}

// placeOf says where a span is. A part that no author sees has only its name.
func (p *part) placeOf(span source.Span) string {
	place := p.Text.Name
	for _, r := range p.regions {
		if r.start <= int(span.Start) {
			place = r.name
		}
	}
	return place
}

func (c *Contents) partOf(file *source.File) *part {
	for _, p := range c.tagged {
		if file == p.Text || file == p.copies {
			return p
		}
	}
	return nil
}

// surroundings returns the tag that a span starts in, with a few words on either side.
func surroundings(span source.Span) string {
	const margin, longestTag = 30, 200
	text, start, end := span.File.Text, int(span.Start), int(span.Start)
	for start > max(0, int(span.Start)-longestTag) && start < len(text) && text[start] != '{' && text[start-1] != '}' {
		start--
	}
	for end < min(len(text), int(span.Start)+longestTag) && (end == int(span.Start) || text[end-1] != '}') {
		end++
	}
	before, after := text[:start], text[end:]
	if len(before) > margin {
		before = before[len(before)-margin:]
		before = "…" + before[strings.IndexAny(before, " \t\n")+1:]
	}
	if len(after) > margin {
		after = after[:margin]
		if cut := strings.LastIndexAny(after, " \t\n"); cut > 0 {
			after = after[:cut]
		}
		after += "…"
	}
	words := strings.FieldsFunc(before+text[start:end]+after, func(r rune) bool { return r <= ' ' })
	return strings.ToValidUTF8(strings.Join(words, " "), "")
}
