package office

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/profile"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// tag is a tag that has been taken out of the XML.
type tag struct {
	text   string
	value  int // as in frontend.PartTag
	index  int // likewise
	escape escaper

	describes   *drawing
	inChartData bool // if the part is a chart
}

// finder puts a mark in place of each tag, where its opening brace stood.
//
// A word processor cuts text wherever it likes, and puts anything between the
// cuts, even a text box with tags of its own. So the text is read in flows, as a
// reader follows it: sibling paragraphs share one, and their field codes another.
type finder struct {
	xmltext.Scanner
	*budget
	profile *profile.Profile
	syntax  *frontend.Documents
	quirks  bool
	open    []element
	story   *story // of the innermost paragraph
	tags    []tag
	edits   xmltext.Edits
	values  int

	objects
	isEcho  func(tag string) bool // may be nil
	erased  bool                  // an echo has been
	unbound map[string]bool       // the tags whose controls have lost their bindings
}

type element struct {
	name       string
	start, end int    // of its opening tag
	properties string // of a run
	inner      *story // of its paragraphs
	outer      *story // the one to go back to after a paragraph
}

type story struct{ text, code flow }

// markTags returns the marked XML and its tags, and reports whether the XML is well-formed.
func (c *Contents) markTags(name, xml string) (marked string, tags []tag, sound bool) {
	if strings.ContainsAny(xml, "\x00\x01\x02"+addressStart) {
		return "", nil, false
	}
	f := finder{Scanner: xmltext.Scanner{Source: xml}, quirks: c.quirks, budget: &c.budget, open: make([]element, 1, 32),
		profile: c.profile, syntax: c.syntax, isEcho: c.echoes(name), unbound: c.unbound}
	roots := 0
	for f.Next() {
		switch top := &f.open[len(f.open)-1]; {
		case f.Kind == xmltext.Broken || f.Kind == xmltext.Close && f.Name != top.name:
			return "", f.tags, false
		case f.Kind == xmltext.Open && (f.Name == "math" || f.Name == "math:math"):
			f.Skip() // a formula's source is full of braces
		case f.Kind == xmltext.Open:
			if len(f.open) == 1 {
				roots++
			}
			f.enter()
		case f.Kind == xmltext.Close:
			f.leave(top)
		case f.Kind == xmltext.Text && len(f.open) > 1:
			f.text(top)
		}
	}
	marked, sound = f.edits.Result(xml), roots == 1 && len(f.open) == 1
	if sound && f.erased && len(f.tags) == 0 {
		c.cleared[name], c.weight = marked, c.weight+len(marked)
	}
	return marked, f.tags, sound
}

// character returns the text that an element stands for inside another.
func character(s *xmltext.Scanner, parent string) string {
	switch s.Name {
	case "text:s":
		const most = 1000
		return strings.Repeat(" ", min(s.Count("text:c"), most))
	case "text:tab", "w:tab":
		if parent != "w:tabs" {
			return "\t"
		}
	case "text:line-break", "w:br", "w:cr":
		return "\n"
	case "w:noBreakHyphen":
		return "-"
	}
	return ""
}

func (f *finder) enter() {
	e, parent := element{name: f.Name, start: f.Start, end: f.End}, &f.open[len(f.open)-1]
	text := character(&f.Scanner, parent.name)
	if len(text) > f.End-f.Start {
		f.spend(len(text))
	}
	switch role := f.profile.Of(e.name); {
	case role&profile.Deleted != 0:
		f.Skip()
		return
	case e.name == "text:soft-page-break": // where a page ended when the template was saved
		f.Skip()
		f.edits.Add(e.start, f.End, "")
		return
	case text != "" && f.story != nil:
		f.Skip()
		f.story.text.extend(text, piece{start: e.start, end: f.End})
		return
	case role&profile.TextLine != 0:
		if parent.inner == nil {
			parent.inner = new(story)
		}
		e.outer, f.story = f.story, parent.inner
	}
	if len(f.open) >= frontend.Deepest {
		limits := limit.Limits{limit.Nesting: frontend.Deepest}
		limits.Check(limit.Nesting, frontend.Deepest+1)
	}
	f.open = append(f.open, e)
	f.enterObject(&e)
	if token := f.Token(); strings.IndexByte(token, '{') > 0 || strings.IndexByte(token, '%') > 0 {
		f.attributes()
	}
}

func (f *finder) leave(e *element) {
	f.open = f.open[:len(f.open)-1]
	if f.leaveObject(e); e.name == "w:rPr" || e.name == "a:rPr" {
		f.open[len(f.open)-1].properties = f.Source[e.start:f.End]
	} else if f.profile.Is(e.name, profile.TextLine) {
		f.settle(&f.story.text)
		f.settle(&f.story.code)
		f.story = e.outer
	}
}

func (f *finder) text(holder *element) {
	inParagraph := f.story != nil
	switch name := holder.name; {
	case inParagraph && name == "w:t":
		f.read(&f.story.text, f.Start, f.End, tag{escape: inWordText})
	case inParagraph && name == "a:t" && f.open[len(f.open)-2].name == "a:r" && len(f.open[len(f.open)-2].properties) < longestProperties:
		lineBreak := "</a:t></a:r><a:br/><a:r>" + f.open[len(f.open)-2].properties + "<a:t>"
		f.read(&f.story.text, f.Start, f.End, tag{escape: breakingWith(lineBreak)})
	case inParagraph && (name == "a:t" || name == "m:t"):
		f.read(&f.story.text, f.Start, f.End, tag{escape: inText})
	case inParagraph && name == "w:instrText":
		if fieldKind(f.Token()) == "TOC" {
			f.startIndex()
		}
		f.readCode(&f.story.code, f.Start, f.End, tag{})
	case inParagraph && f.profile.Is(name, profile.RichText):
		f.read(&f.story.text, f.Start, f.End, tag{escape: inOpenDocumentText, inChartData: len(f.open) > 2 && f.open[len(f.open)-2].name == "table:table-cell"})
	default:
		var alone flow
		f.read(&alone, f.Start, f.End, tag{escape: inText, describes: f.described(name), inChartData: name == "c:v"})
		f.settle(&alone)
	}
}

func (f *finder) attributes() {
	for a := f.After(xmltext.Attribute{}); a.End > 0; a = f.After(a) {
		f.values++
		like := tag{value: f.values}
		var alone flow
		switch {
		case strings.HasPrefix(a.Name, "xmlns"):
		case a.Name == "r:id": // with an address that has moved there
			if id, _, moved := strings.Cut(a.Value, " "); moved {
				f.readAddress(&alone, xmltext.Attribute{Value: a.Value[len(id)+1:], Start: a.Start + len(id) + 1}, like, true)
			}
		case isAddress(a.Name):
			f.readAddress(&alone, a, like, isLink(&f.Scanner))
		case a.Name == "w:instr":
			f.readCode(&alone, a.Start, a.End, like)
		default:
			like.escape, like.describes = inAttribute, f.described(f.Name)
			f.read(&alone, a.Start, a.End, like)
		}
		f.settle(&alone)
	}
}
