package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// noteOnce gives a piece of information the first time that it applies.
func (c *compiler) noteOnce(span source.Span, code, message string) {
	if c.Checking && !slices.Contains(c.noted, code) {
		c.noted = append(c.noted, code)
		c.Note(fault.Info, span, code, message, nil)
	}
}

// withdrawFixes takes back those that would overwrite an alias's name, or the markup inside a tag.
func (c *compiler) withdrawFixes() {
	for i := range c.Diagnostics {
		if d := &c.Diagnostics[i]; d.Fix != nil && d.Fix != c.joint && (c.isPasted(d.Span) || c.part == nil && c.options.Format != frontend.Text && strings.Contains(d.Fix.Span.Text(), "<")) {
			d.Fix = nil
		}
	}
}

// dropLesserNotes leaves a tag that has an error without its other findings, which mostly follow from the same mistake.
func (c *compiler) dropLesserNotes() {
	var wrong []source.Span
	for _, d := range c.Diagnostics {
		if d.Severity != fault.Fatal {
			continue
		}
		if at := slices.IndexFunc(c.tags, func(t *tag) bool { return t.whole.Holds(d.Span) }); at >= 0 {
			wrong = append(wrong, c.tags[at].whole)
		}
	}
	c.Diagnostics = slices.DeleteFunc(c.Diagnostics, func(d fault.Diagnostic) bool {
		return d.Severity != fault.Fatal && slices.ContainsFunc(wrong, func(tag source.Span) bool { return tag.Holds(d.Span) })
	})
}

const vanishes = "these braces count as a tag, but hold no proper path or alias, so they print nothing"

//go:noinline
func (c *compiler) noteVanishes(t *tag) {
	c.Note(fault.Warning, t.whole, "vanishing-braces", vanishes, nil)
}

func (c *compiler) noteIdleTest(t *tag) {
	for i := len(t.calls) - 1; i >= 0; i-- {
		if f := &t.calls[i]; f.sort == tests && !t.misspelt {
			c.Note(fault.Warning, f.span, "idle-test", f.Name+" has no effect without show, elseShow, a block or drop after it", nil)
			return
		}
	}
}

// noteRawValue points out a last show whose failure prints the value, unless that is the idiom for a default.
func (c *compiler) noteRawValue(t *tag) {
	last := &t.calls[len(t.calls)-1]
	if !c.Checking || t.misspelt || last.sort != shows || last.hides || len(t.calls) > 1 && t.calls[len(t.calls)-2].findsEmpty {
		return
	}
	c.Note(fault.Info, last.span, "show-without-else", "when the test fails, this tag prints the value itself, because no elseShow follows",
		&fault.Fix{Title: "Print nothing instead", Span: endOf(last.span), Text: ":elseShow('')"})
}
