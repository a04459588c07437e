package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// brokenTag is text that was meant as a tag, but is none, or not the one that it seems.
type brokenTag struct {
	span          source.Span
	text          string // what it was meant to say, near enough
	code, message string
	fix           *fault.Fix
	blamed        bool
}

type mending struct {
	broken   []brokenTag // of the current text
	searched bool        // for those that are no tags at all
	joint    *fault.Fix  // it copies the text between the tags that it mends
}

const mostBroken = 200

func (c *compiler) addBroken(b brokenTag) {
	if len(c.broken) < mostBroken {
		b.text = withoutSpaces(b.text)
		c.broken = append(c.broken, b)
	}
}

// noteUnreadable is for a tag whose path cannot be read, as when it lacks a "]".
func (c *compiler) noteUnreadable(t *tag) {
	b := brokenTag{span: t.whole, text: t.text, code: "vanishing-braces", message: vanishes}
	if open := strings.LastIndexByte(t.text, '['); open > strings.LastIndexByte(t.text, ']') {
		end := indexFrom(t.text, open, ".:)")
		b.code, b.message = "broken-tag", `this tag lacks a "]", so it prints nothing`
		if b.fix = (&fault.Fix{Title: `Add "]"`, Span: endOf(t.span(open, end)), Text: "]"}); strings.HasPrefix(t.text[end:], ")") {
			b.fix = fault.Replace(t.span(end, end+1), "]")
		}
	}
	c.addBroken(b)
}

// rejectUnpaired reports a tag that lacks its partner. If a broken tag was meant as that partner, the error is there.
func (c *compiler) rejectUnpaired(span source.Span, message string, isPartner func(text string) bool) {
	c.findBrokenTags()
	for i := range c.broken {
		if b := &c.broken[i]; !b.blamed && isPartner(b.text) {
			b.blamed = true
			c.Reject(&fault.Error{Code: fault.Unbalanced, Span: b.span, Fix: b.fix, Message: b.message + "; " + fault.Quote(span.Text()) + " needs it"})
			return
		}
	}
	// Many tags may end one loop, and one error is enough for them all.
	if !strings.HasSuffix(span.Text(), "]") || !slices.ContainsFunc(c.broken, func(b brokenTag) bool { return isPartner(b.text) }) {
		c.reject(span, fault.Unbalanced, message)
	}
}

func (c *compiler) noteBrokenTags() {
	if c.findBrokenTags(); c.part == nil {
		c.joinFixes()
	}
	for _, b := range c.broken {
		if !b.blamed {
			c.Note(fault.Warning, b.span, b.code, b.message, b.fix)
		}
	}
}

// noteBrokenTagsIn checks the text of a document's part that has no sound tag.
func noteBrokenTagsIn(b *program.Builder, text *source.File) {
	if b.Checking {
		c := &compiler{Builder: b, unit: &unit{part: &frontend.Part{Text: text}}}
		c.noteBrokenTags()
	}
}

// joinFixes gives one fix to the broken tags that start and end loops or blocks, since none of them can be mended alone.
func (c *compiler) joinFixes() {
	var paired []*brokenTag
	ends := false
	for i := range c.broken {
		b := &c.broken[i]
		closes := strings.Contains(b.text, "+1]") || closesBlock(b.text)
		if !b.blamed && b.fix != nil && (closes || opensBlock(b.text) || strings.Contains(b.text, "[i")) {
			paired, ends = append(paired, b), ends || closes
		}
	}
	if !ends || len(paired) < 2 {
		return
	}
	slices.SortFunc(paired, func(a, b *brokenTag) int { return int(a.fix.Span.Start - b.fix.Span.Start) })
	joint := &fault.Fix{Title: "Mend this tag and its partners", Span: startOf(paired[0].fix.Span)}
	for _, b := range paired {
		if next := b.fix; next.Span.Start >= joint.Span.End {
			joint.Text += c.Source[joint.Span.End:next.Span.Start] + next.Text
			joint.Span.End, b.fix = next.Span.End, joint
		}
	}
	c.joint = joint
}
