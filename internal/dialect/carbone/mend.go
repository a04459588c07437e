package carbone

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/program"
	"github.com/proviso-engine/proviso/internal/source"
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
	doubted  []*fault.Fix
}

const mostBroken = 200

func (c *compiler) addBroken(b brokenTag) {
	if len(c.broken) < mostBroken {
		b.text, b.fix = withoutSpaces(b.text), c.unproven(b.fix)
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
	c.findBrokenTags()
	for _, b := range c.broken {
		if !b.blamed {
			c.Note(fault.Warning, b.span, b.code, b.message, b.fix)
		}
	}
}

// NoteBrokenTags checks the text of a document's part that has no sound tag.
func NoteBrokenTags(b *program.Builder, text *source.File) {
	if b.Checking {
		c := &compiler{Builder: b, part: &Part{Text: text}}
		c.noteBrokenTags()
	}
}

// unproven marks a fix that may bring a new error to light, so that it is tried before it is offered.
func (c *compiler) unproven(fix *fault.Fix) *fault.Fix {
	if fix != nil && c.Checking && len(c.doubted) < 2*mostBroken {
		c.doubted = append(c.doubted, fix)
	}
	return fix
}

// proveFixes takes back the unproven fixes that do not work. Where the two ends
// of a loop or a block are both broken, neither can be mended alone, so one fix mends both.
func (c *compiler) proveFixes() {
	if len(c.doubted) == 0 {
		return
	}
	const mostBytes, mostTrials = 1 << 19, 40 // to compile again
	trials, errors := min(max(mostBytes/(len(c.Source)+1), 2), mostTrials), errorsIn(c.Diagnostics)
	works := func(fix *fault.Fix, mended int) bool {
		trials--
		return trials >= 0 && c.errorsAfter(fix) <= errors-mended
	}
	var failed []*fault.Diagnostic
	for i := range c.Diagnostics {
		d := &c.Diagnostics[i]
		if d.Fix != nil && slices.Contains(c.doubted, d.Fix) && !works(d.Fix, errorsIn(c.Diagnostics[i:i+1])) {
			failed = append(failed, d)
		}
	}
	slices.SortFunc(failed, func(a, b *fault.Diagnostic) int { return int(a.Fix.Span.Start - b.Fix.Span.Start) })
	joint := jointFix(failed)
	if trials++; joint != nil && (len(failed) < 2 || !works(joint, 0)) {
		joint = nil
	}
	for _, d := range failed {
		d.Fix = joint
	}
}

// jointFix makes one fix of several, which are in order. It is nil if they overlap.
func jointFix(found []*fault.Diagnostic) (joint *fault.Fix) {
	for _, d := range found {
		switch next := d.Fix; {
		case joint == nil:
			joint = &fault.Fix{Title: "Mend this tag and its partners", Span: next.Span, Text: next.Text}
		case next.Span.Start < joint.Span.End:
			return nil
		default:
			joint.Text += next.Span.File.Text[joint.Span.End:next.Span.Start] + next.Text
			joint.Span.End = next.Span.End
		}
	}
	return joint
}

func (c *compiler) errorsAfter(fix *fault.Fix) int {
	b := program.NewBuilder(c.Limits)
	b.Checking = true
	trial := start(b, c.options)
	trial.file = &source.File{Text: c.Source[:fix.Span.Start] + fix.Text + c.Source[fix.Span.End:]}
	trial.office = c.office
	if fault.Catch(func() { trial.translate(c.syntax()) }) != nil {
		return math.MaxInt
	}
	return errorsIn(b.Diagnostics)
}

func errorsIn(found []fault.Diagnostic) (count int) {
	for i := range found {
		if found[i].Severity == fault.Fatal {
			count++
		}
	}
	return count
}
