package soy

import (
	"encoding/base64"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/msgtext"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/messages/icu"
)

// translated lowers some of a translation. The count is what "#" stands for there.
//
// A placeholder is lowered afresh wherever it stands, so it is escaped, read and explained as in the source.
func (c *compiler) translated(t *translation, text icu.Message, count *program.Node, out *statements) {
	at := t.block.Span
	for i := range text {
		written := &text[i]
		c.countAdded(written.Text, at)
		switch part := t.Part(written.Text); {
		case written.Kind == icu.Text:
			out.addText(at, c.place.Translation(written.Text, at))
		case written.Kind == icu.Count:
			c.output(count.Span, c.apply(count.Span, c.checked(&functions, rules.Functions.Find("formatNum")), count), rules.AppendText, out)
		case written.Kind != icu.Placeholder:
			c.translatedChoice(t, written, part, out)
		case part.Kind != icu.Placeholder:
			c.output(part.Commands[0].Span, c.valueOf(part), rules.AppendText, out)
		default:
			c.message.plural = part.Plural
			for _, command := range part.Commands {
				if command.Word == "" {
					c.countAdded(command.Text, at)
				} else if command.Params == nil && command.Blocks == nil {
					c.countAdded(command.Span.Text(), at)
				} else {
					c.countAdded(at.Text(), at)
				}
				c.command(command, out)
			}
		}
	}
}

// countAdded holds what translations add to the limits of the source.
func (c *compiler) countAdded(text string, at source.Span) {
	const leastMarks = 4
	if c.addedSize += len(text); c.addedSize > c.b.Limits[limit.SourceSize] {
		c.b.Limits.Exceed(limit.SourceSize, at)
	}
	if c.addedMarks += leastMarks + limit.PunctuationIn(text); c.addedMarks > c.b.Limits[limit.Punctuation] {
		c.b.Limits.Exceed(limit.Punctuation, at)
	}
}

func (c *compiler) valueOf(part *msgtext.Part) *program.Node {
	command := part.Commands[0]
	c.countAdded(command.Span.Text(), command.Span)
	c.message.plural = part.Plural
	return c.value(command.Expr)
}

// translatedChoice lowers a plural or a select. Its branches are the translation's, and point at the source's tag.
func (c *compiler) translatedChoice(t *translation, choice *icu.Part, part *msgtext.Part, out *statements) {
	at, kind, need := part.Commands[0].Span, value.String, "{select} needs a string"
	if choice.Kind == icu.Plural {
		kind, need = value.Number, "{plural} needs a number"
	}
	first, subject := c.once(c.require(c.valueOf(part), value.KindsOf(kind), need))
	if first != subject {
		out.add(first)
	}
	count := subject
	if choice.Offset != 0 {
		count = c.apply(subject.Span, rules.Operator("-"), subject, program.NewConst(source.Span{}, value.OfInt(choice.Offset)))
	}
	n, outer, start := program.New(program.If, at), c.region, c.place.Fork()
	for _, way := range inOrderOfTrial(choice) {
		var test *program.Node
		switch exact, isExact := way.Exact(); {
		case way.Key == icu.Other:
		case choice.Kind == icu.Select:
			test = program.NewCompare(at, rules.Operator("=="), subject, program.NewConst(source.Span{}, value.OfString(way.Key)))
		case isExact:
			test = program.NewCompare(at, rules.Operator("=="), subject, program.NewConst(source.Span{}, value.OfNumber(exact)))
		default:
			if test = c.pluralTest(at, choice, way.Key, count); test == nil {
				continue
			}
		}
		// The same choice may come again in each case of another.
		c.countAdded(way.Key, at)
		t.trail = append(t.trail, choice.Text+" "+way.Key)
		arm, body := c.arm(at, source.Span{}, "translation: "+strings.Join(t.trail, ", "), test), statements{}
		c.enterRegion()
		c.place = start
		c.translated(t, way.Body, count, &body)
		c.place.Close(start, t.block.Tag)
		arm.Body, n.Arms, t.trail = body.add(), append(n.Arms, arm), t.trail[:len(t.trail)-1]
	}
	c.region = outer
	out.add(n)
}

// inOrderOfTrial puts the exact cases first and "other" last.
func inOrderOfTrial(choice *icu.Part) (cases []*icu.Case) {
	var later, last []*icu.Case
	for i := range choice.Cases {
		way := &choice.Cases[i]
		if _, isExact := way.Exact(); isExact {
			cases = append(cases, way)
		} else if way.Key != icu.Other {
			later = append(later, way)
		} else {
			last = append(last, way)
		}
	}
	return slices.Concat(cases, later, last)
}

// pluralTest returns the test for a category, or nil if the locale has no such numbers.
// It compares with a number of that category, which tells the search for examples what to try.
func (c *compiler) pluralTest(at source.Span, choice *icu.Part, category string, count *program.Node) *program.Node {
	if c.plurals == nil {
		c.plurals = rules.NewPlurals(c.options.Locale)
	}
	samples := c.plurals.Samples[category]
	if samples == nil {
		return nil
	}
	free := slices.IndexFunc(samples, func(n float64) bool {
		return !slices.ContainsFunc(choice.Cases, func(way icu.Case) bool {
			exact, isExact := way.Exact()
			return isExact && exact == n+float64(choice.Offset)
		})
	})
	return program.NewCall(at, &c.plurals.Alike, count, program.NewConst(source.Span{}, value.OfNumber(samples[max(free, 0)])))
}

// msgWithID lowers msgWithId($v). The id is that of the fallback, if its translation is what $v holds.
func (c *compiler) msgWithID(e *syntax.Expr) *program.Node {
	var body []*syntax.Command
	held := c.scope[e.Args[0].Name.Text]
	if e.Args[0].Form == syntax.Variable && held != nil && held.let != nil && held.let.Blocks != nil {
		body = slices.DeleteFunc(slices.Clone(held.let.Blocks[0].Body), func(c *syntax.Command) bool { return c.Word == "" && c.Text == "" })
	}
	if len(body) != 1 || body[0].Word != "msg" {
		fault.RaiseAt(e.Args[0].Span, fault.Arguments, "msgWithId() takes the variable of a {let} that holds one {msg} and nothing else")
	}
	c.countAdded(held.let.Blocks[0].Span.Text(), e.Span)
	markup := rules.FlavorOf(held.let.Kind) == rules.HTML
	o := describeMessage(body[0].Blocks[0], markup)
	if t := c.translationOf(body[0], markup); t != nil {
		o = t.original
	}
	var id [8]byte
	for i := range id {
		id[i] = byte(o.id >> (56 - 8*i))
	}
	text := func(s string) *program.Node { return program.NewConst(source.Span{}, value.OfString(s)) }
	return c.apply(e.Span, &rules.NewRecord, text("id"), text(base64.URLEncoding.EncodeToString(id[:])), text("msg"), c.value(e.Args[0]))
}
