package carbone

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
)

// role is what a tag is for.
type role uint8

const (
	silent role = iota // an alias's declaration, or a tag that leads nowhere
	prints
	begins
	ends
	drops
	sets
)

type tag struct {
	tagText
	piece    int
	role     role
	path     *step
	pathEnd  int     // in the text
	iterated []*step // the steps with an iterator, as written, outermost first
	swept    []*step // those that set or an aggregator goes through, likewise
	calls    []call
	wording  string // of a translation, if that is all that it is
	action   int    // the call that gives the tag its role, unless it prints

	misspelt bool    // it has an unknown formatter, so what it does is a guess
	misread  bool    // its keys need no further look
	marker   bool    // it has an [i+1]
	loops    []*loop // one for each of iterated
}

// call is a formatter with its arguments.
type call struct {
	*formatter
	lowering
	function *program.Func
	host     *program.Func
	span     source.Span
	from, to int // in the tag's text
	args     []Range
	unclosed bool
}

// readTags makes the tags of the current unit, and declares its aliases.
func (c *compiler) readTags() {
	translated := c.placeTranslations()
	c.places = make([]place, len(c.Pieces)+1)
	for i := range c.Pieces {
		if c.Pieces[i].Kind != outline.Tag {
			continue
		}
		t := translated[i]
		if t == nil {
			t = &tag{piece: i}
			t.tagText = c.textOfTag(t)
		}
		c.tags, c.places[i].tag = append(c.tags, t), t
		if t.text[0] == '#' && c.declare(t.text) {
			c.noteRedeclared(t)
		} else if t.text[0] == '#' {
			c.noteVanishes(t)
		}
	}
}

func (c *compiler) textOfTag(t *tag) tagText {
	if c.part != nil {
		return c.textInPart(c.partTag(t).Span)
	}
	return c.textOf(c.file, &c.Pieces[t.piece])
}

func (c *compiler) parseTags() {
	blocks := 0
	for _, t := range c.tags {
		switch {
		case t.text[0] == '#':
		case !c.Recover(func() { c.parseTag(t) }):
			t.role, t.iterated, c.damaged = silent, nil, true
		case t.role == ends && blocks > 0:
			blocks--
		case t.role == begins:
			if blocks++; blocks > c.Limits[limit.Nesting] {
				c.Limits.Exceed(limit.Nesting, t.whole)
			}
		}
	}
}

func (c *compiler) parseTag(t *tag) {
	switch t.text[0] {
	case 't', 'o':
		return
	case 'b':
		c.Note(fault.Warning, t.whole, "colour-ignored", "bindColor prints nothing and changes no colour, as in Carbone 3.8.2", nil)
		return
	}
	if !c.expand(&t.tagText) {
		return
	}
	p := pathParser{compiler: c, tag: t, text: t.text}
	if t.path = p.absolute(); t.path == nil || p.at < len(t.text) && t.text[p.at] != ':' {
		c.noteUnreadable(t)
		return
	}
	t.role, t.pathEnd, t.iterated = prints, p.at, p.iterated
	c.noteKeys(t)
	for i, changes := p.at, 0; i < len(t.text); {
		before := len(t.calls)
		if i = c.parseCall(t, i+1); len(t.calls) > before && t.calls[before].changesValue() {
			changes++
			c.checkLength(changes, t.whole)
		}
	}
	c.findSweeps(t)
	c.noteCalls(t)
}

// checkLength refuses a run of operations, each on the result of the last, before its nodes are built.
//
//go:noinline
func (c *compiler) checkLength(operations int, span source.Span) {
	if operations > 4*c.Limits[limit.Nesting] {
		c.Limits.Exceed(limit.Nesting, span)
	}
}

// parseCall reads the formatter that starts at from, and returns its end.
func (c *compiler) parseCall(t *tag, from int) int {
	nameEnd := indexFrom(t.text, from, "(:")
	f := call{from: from, to: nameEnd}
	name := t.text[from:nameEnd]
	if strings.HasPrefix(t.text[nameEnd:], "(") {
		if f.args, f.to = splitList(t.text, nameEnd); f.to < 0 {
			c.closeArguments(t, &f, name)
		}
		if f.to < len(t.text) && t.text[f.to] != ':' {
			fault.RaiseAt(t.span(f.to, f.to+1), fault.Syntax, `expected ":" or "}" after `+fault.Quote(t.text[from:f.to]))
		}
	} else if name == "" {
		return nameEnd
	}
	f.span = t.span(from, f.to)
	c.resolve(t, &f, name, t.span(from, nameEnd))
	if t.role == drops {
		last := &t.calls[t.action]
		c.reject(f.span, fault.Syntax, last.Name+" must be the last formatter of its tag")
		return len(t.text)
	}
	if t.role == prints && f.role > prints {
		t.role, t.action = f.role, len(t.calls)
	}
	t.calls = append(t.calls, f)
	return f.to
}

// closeArguments ends a list that has no ")". Carbone takes the tag's last character for one, whatever it is.
func (c *compiler) closeArguments(t *tag, f *call, name string) {
	f.to = len(t.text)
	span, last := t.span(f.from, f.to), &f.args[len(f.args)-1]
	text := t.text[last.Start:]
	message := "the arguments of " + fault.Quote(name) + ` have no closing ")"`
	if _, quoted := unquote(text); !quoted && text != "" {
		if text[0] == '\'' {
			fault.RaiseAt(span, fault.Syntax, message+", or a quote is not closed")
		}
		_, size := utf8.DecodeLastRuneInString(text)
		last.End -= size
		message += ", so the last of them reads as " + fault.Quote(text[:len(text)-size])
	}
	f.unclosed = true
	c.Note(fault.Warning, span, "unclosed-arguments", message, &fault.Fix{Title: `Add ")"`, Span: endOf(span), Text: ")"})
}

// written returns an argument as it stands in the tag, or "" if there is none.
//
//go:noinline
func (t *tag) written(f *call, n int) string {
	if n >= len(f.args) {
		return ""
	}
	return t.text[f.args[n].Start:f.args[n].End]
}

func (t *tag) argumentSpan(f *call, n int) source.Span {
	if t.written(f, n) == "" {
		return f.span
	}
	return t.span(f.args[n].Start, f.args[n].End)
}

// unquote returns what a literal says, and whether it was in single quotes.
func unquote(text string) (string, bool) {
	if len(text) < 2 || text[0] != '\'' || text[len(text)-1] != '\'' {
		return text, false
	}
	return strings.ReplaceAll(text[1:len(text)-1], "''", "'"), true
}
