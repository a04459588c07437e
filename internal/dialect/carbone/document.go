package carbone

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Part is one XML file of a document, with its tags taken out.
type Part struct {
	XML    string                   // with an outline.Mark for each tag
	Tags   []PartTag                // by the number in the mark
	Text   *source.File             // what a reader sees, which spans point into
	Locate func(xml int) (text int) // turns an offset in the one into an offset in the other

	Profile  *Profile
	NoteLoop func(opening string) // is told of each element whose children a loop repeats
}

// Profile names a format's elements by what may be done to them. Each list has spaces around every name.
type Profile struct {
	// Flowing elements stay valid with only some of their content. Others, such
	// as a drawing or a note, must keep children that no tag shows.
	Flowing string
	Rigid   string // elements whose children no loop may repeat
}

// PartTag is a tag of a Part.
type PartTag struct {
	// Span is in another file than the part's Text if the tag is only a copy that
	// the word processor made. Such a tag has no branches of its own.
	Span source.Span
	// Value is the same for the tags of one attribute, and 0 outside attributes.
	Value int
	// Index is the same for the tags of one table of contents, which copies them from headings, and 0 outside.
	Index  int
	Escape func(dst []byte, text string, lineBreaks bool) []byte
}

// PartEnd follows each part in the output. No value can print it.
const PartEnd = "\x00"

// CompileParts translates a document into one program. An alias holds in every part.
func CompileParts(b *program.Builder, parts []*Part, options *frontend.Options) {
	c := start(b, options)
	c.office = true
	for _, part := range parts {
		for _, t := range part.Tags {
			if !strings.Contains(t.Span.Text(), "#") {
				continue
			}
			if text := c.textInPart(t.Span).text; text[0] == '#' {
				c.declare(text)
			}
		}
	}
	c.declareFromPartials()
	for _, part := range parts {
		c.part, c.file = part, &source.File{Text: part.XML}
		b.Main.Body = append(append(b.Main.Body, c.translate(outline.Marked)...), program.NewText(source.Span{}, PartEnd))
	}
	c.withdrawFixes()
}

func (c *compiler) partTag(t *tag) *PartTag {
	n, _ := outline.ReadMark(c.Source[c.Pieces[t.piece].Start:])
	return &c.part.Tags[n]
}

// NewArm is the builder's, but leaves out the branches of a copied tag.
func (c *compiler) NewArm(branch program.Branch, test *program.Node, body ...*program.Node) *program.Arm {
	if c.part != nil && branch.Span.File != c.part.Text {
		return &program.Arm{Branch: program.NoBranch, Test: test, Body: body}
	}
	return c.Builder.NewArm(branch, test, body...)
}

func (t *PartTag) printer(lineBreaks bool) *program.Printer {
	escape := t.Escape
	return &program.Printer{Append: appendValue,
		Escape: func(dst []byte, at markup.Context, _ value.Value, text string) ([]byte, markup.Context) {
			return escape(dst, text, lineBreaks), at
		}}
}

// canCut reports whether a document stays valid without what lies between two tags.
func (c *compiler) canCut(begin, end *tag) bool {
	if c.partTag(begin).Value != c.partTag(end).Value {
		return false
	}
	left, right := c.Pieces[begin.piece].Owner, c.Pieces[end.piece].Owner
	common := outline.Common(left, right)
	for _, e := range [...]*outline.Element{left, right} {
		for ; e != common; e = e.Parent {
			if !e.Is(c.part.Profile.Flowing) {
				return false
			}
		}
	}
	return true
}

// canRepeat reports whether a document stays valid when a loop repeats children of an element.
func (c *compiler) canRepeat(parent *outline.Element, first, last *tag) bool {
	if index := c.partTag(first).Index; index != 0 && index != c.partTag(last).Index {
		c.reject(first.whole, fault.Unbalanced, "this loop starts in a table of contents, which copied the tag from a heading, and ends outside it: delete that entry of the table")
	}
	if parent.ContentStart > parent.Start {
		c.part.NoteLoop(c.Source[c.Pieces[parent.Start].Start:c.Pieces[parent.ContentStart-1].End])
	}
	if c.Pieces[first.piece].Owner == parent || c.Pieces[last.piece].Owner == parent {
		if c.partTag(first).Value != c.partTag(last).Value {
			return parent.Is(c.part.Profile.Flowing) && !c.InOpening(first.piece)
		}
		return true
	}
	return !parent.Is(c.part.Profile.Rigid)
}
