package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// flow is text that reads as one, however it is cut.
type flow struct {
	current   candidate   // from the last opening brace, while that is not closed
	outer     candidate   // the one before, if the current one may be its argument
	whole     []candidate // the tags of this paragraph
	preserved int         // the last holder that was made to keep its spaces
}

type candidate struct {
	tag
	written []byte
	pieces  []piece
	before  string // what comes before its mark
	seam    string // XML that ends its run at its brace, and starts another like it
}

// piece is a range of a tag's XML.
type piece struct {
	start, end int
	holder     int // where the element around it starts, if that drops the spaces at its edges unless told not to
}

func (fl *flow) extend(text string, p piece) {
	if c := &fl.current; c.written != nil {
		c.written, c.pieces = xmltext.AppendText(c.written, text), append(c.pieces, p)
	}
}

// read follows a flow over a range of text. Its tags are like the given one.
func (f *finder) read(fl *flow, from, to int, like tag) {
	c, holder := &fl.current, 0
	if top := &f.open[len(f.open)-1]; like.value == 0 && (top.name == "w:t" || top.name == "w:instrText") {
		holder = top.start
	}
	seam, seamKnown := "", like.value != 0 || f.quirks
	begin := func() {
		if !seamKnown {
			seam, seamKnown = f.seam(), true
		}
		*c = candidate{tag: like, written: []byte{}, seam: seam}
	}
	opened := false // the latest brace is in this range, at from
	for i := from; i < to; i++ {
		if f.Source[i] == '{' {
			if opened && strings.ContainsAny(f.Source[from:i], "([") {
				begin()
			}
			fl.extend(f.Source[from:i], piece{from, i, holder})
			fl.outer = *c
			opened, from, c.written = true, i, nil
		} else if f.Source[i] == '}' && (opened || c.written != nil) {
			if opened && (f.syntax.IsTag(f.Source[from:i]) || strings.Contains(f.Source[from:i], "&")) {
				begin()
			}
			fl.extend(f.Source[from:i+1], piece{from, i + 1, holder})
			if f.resume(fl) {
				opened, from = false, i+1
				continue
			}
			if c.text = units.View(c.written); c.text != "" && f.syntax.IsTag(c.text) {
				f.keep(fl, c)
			}
			opened, c.written = false, nil
		}
	}
	if opened {
		begin()
	}
	fl.extend(f.Source[from:to], piece{from, to, holder})
}

func (f *finder) keep(fl *flow, c *candidate) {
	f.spendOnTag(c.text)
	c.index, f.kept = f.index(), append(f.kept, c.text)
	fl.whole = append(fl.whole, *c)
}

// longestProperties bounds the formatting of a run that is written again where the run is cut.
const longestProperties = 2000

// seam returns XML that cuts the current run in two, or nothing if its formatting is past all reason.
func (f *finder) seam() string {
	var ends, starts string
	top := len(f.open) - 1
	if run := &f.open[top-1]; f.open[top].name == "w:t" && run.name == "w:r" && len(run.properties) < longestProperties {
		return "</w:t></w:r><w:r>" + run.properties + `<w:t xml:space="preserve">`
	}
	for e := &f.open[top]; e.name == "text:span"; e = &f.open[top] {
		if len(starts)+e.end-e.start > longestProperties {
			return ""
		}
		ends, starts, top = ends+"</text:span>", f.Source[e.start:e.end]+starts, top-1
	}
	return ends + starts
}

func endsLoop(tag string) bool { return strings.Contains(strings.Join(strings.Fields(tag), ""), "+1") }

// An alias may stand for either end of a loop.
func mayEndLoop(tag string) bool   { return endsLoop(tag) || strings.Contains(tag, "$") }
func mayStartLoop(tag string) bool { return !endsLoop(tag) && strings.ContainsAny(tag, "[$") }

// mayLoopAcross reports whether a loop may start in one piece of marked XML and end in a later one.
func mayLoopAcross(pieces []string, tags []tag) bool {
	started := false
	for _, xml := range pieces {
		starts := false
		for at := strings.IndexByte(xml, frontend.MarkStart); at >= 0; at = strings.IndexByte(xml, frontend.MarkStart) {
			n, length := frontend.ReadMark(xml[at:])
			if started && mayEndLoop(tags[n].text) {
				return true
			}
			starts, xml = starts || mayStartLoop(tags[n].text), xml[at+length:]
		}
		started = started || starts
	}
	return false
}

// settle takes a flow's whole tags out of the XML.
//
// A loop repeats the elements between its tags, but a writer cannot see where
// runs begin. So in a paragraph that holds a whole loop, each of the loop's tags
// gets a run of its own, and the loop reaches from tag to tag.
func (f *finder) settle(fl *flow) {
	starts, ends := false, false
	for i := range fl.whole {
		ends = ends || starts && mayEndLoop(fl.whole[i].text)
		starts = starts || mayStartLoop(fl.whole[i].text)
	}
	var edits xmltext.Edits
	for _, c := range fl.whole {
		mark := c.before + frontend.Mark(len(f.tags))
		if f.isEcho != nil && f.isEcho(c.text) {
			mark, f.erased = "", true
		} else if f.tags = append(f.tags, c.tag); ends && strings.ContainsAny(c.text, "[$") {
			f.spend(len(c.seam))
			mark = c.seam + mark + c.seam
		}
		for _, p := range c.pieces {
			if p.holder > fl.preserved {
				edits, fl.preserved = append(edits, f.preserveSpaces(p.holder)), p.holder
			}
			edits, mark = append(edits, xmltext.Edit{Start: p.start, End: p.end, Text: mark}), ""
		}
	}
	f.edits.Merge(edits)
	fl.whole = fl.whole[:0]
}

func (f *finder) preserveSpaces(holder int) xmltext.Edit {
	s := xmltext.Scanner{Source: f.Source, End: holder}
	s.Next()
	if a := s.Attribute("xml:space"); a.End > 0 {
		return xmltext.Edit{Start: a.Start, End: a.End, Text: "preserve"}
	}
	return xmltext.Edit{Start: s.End - 1, End: s.End - 1, Text: ` xml:space="preserve"`}
}
