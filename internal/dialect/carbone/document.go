package carbone

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

var documents = frontend.Documents{IsTag: outline.IsTag, Holds: outline.Holds, Compile: compileParts, NoteBrokenTags: noteBrokenTagsIn}

// compileParts translates a document into one program.
func compileParts(b *program.Builder, parts []*frontend.Part, options *frontend.Options) {
	c := start(b, options)
	c.office = true
	var units []*unit
	for _, part := range parts {
		units = append(units, &unit{Outline: outline.Scan(part.XML, outline.Marked), file: &source.File{Text: part.XML}, part: part, profile: part.Profile})
	}
	c.translate(units)
}

// isCopy reports whether a word processor has copied a tag from elsewhere in the document.
func (c *compiler) isCopy(t *tag) bool {
	return c.part != nil && (t.whole.File != c.part.Text || c.partTag(t).Index != 0)
}

//go:noinline
func (c *compiler) partTag(t *tag) *frontend.PartTag {
	n, _ := frontend.ReadMark(c.Source[c.Pieces[t.piece].Start:])
	return &c.part.Tags[n]
}

// is reports whether an element, which may be nil, has any of some roles.
//
//go:noinline
func (c *compiler) is(e *outline.Element, roles profile.Role) bool {
	return e != nil && c.profile.Is(e.Name, roles)
}

// NewArm is the builder's, but leaves out the branches of a copied tag.
func (c *compiler) NewArm(branch program.Branch, test *program.Node, body ...*program.Node) *program.Arm {
	if c.part != nil && branch.Span.File != c.part.Text {
		return &program.Arm{Branch: program.NoBranch, Test: test, Body: body}
	}
	return c.Builder.NewArm(branch, test, body...)
}

func partPrinter(t *frontend.PartTag, lineBreaks bool) *program.Printer {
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
			if !c.is(e, profile.Flowing) {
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
			return c.is(parent, profile.Flowing) && !c.InOpening(first.piece)
		}
		return true
	}
	return !c.is(parent, profile.Rigid)
}
