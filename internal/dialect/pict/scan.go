package pict

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const opener, closer = "{~", "~}"

// piece is a tag, or the text between two tags.
type piece struct {
	span     source.Span
	form     *form // nil for text
	name     source.Span
	parts    []part
	dropped  source.Span // what follows the last part that counts, from its separator on
	problem  *fault.Error
	reviewed bool // of a sum: it has been parsed before
}

// part is what stands between two separators of a tag.
type part struct {
	source.Span
	role    byte
	address address
}

// scan cuts a file into pieces. The result is never nil.
func (v vocabulary) scan(file *source.File) []piece {
	text := file.Text
	pieces := make([]piece, 0, 2*strings.Count(text, closer)+1)
	done := 0
	for at := 0; ; {
		skipped := strings.Index(text[at:], opener)
		if skipped < 0 {
			break
		}
		start := at + skipped
		name := nameAt(file, start+len(opener))
		at = int(name.End)
		form := v.formAfter(name)
		if form == nil {
			continue
		}
		length := strings.Index(text[at:], closer)
		if length < 0 {
			break
		}
		if start > done {
			pieces = append(pieces, piece{span: file.Span(done, start)})
		}
		end := at + length
		tag := piece{span: file.Span(start, end+len(closer)), form: form, name: name}
		if body := file.Span(at+1, end); form.Code.joins() {
			tag.split(body)
		} else {
			tag.split(trim(body))
		}
		pieces = append(pieces, tag)
		at, done = end+len(closer), end+len(closer)
	}
	if done < len(text) {
		pieces = append(pieces, piece{span: file.Span(done, len(text))})
	}
	return pieces
}

// nameAt returns the word that starts at an offset, which may be empty.
func nameAt(file *source.File, start int) source.Span {
	end := start
	for end < len(file.Text) && isNameByte(file.Text[end]) {
		end++
	}
	return file.Span(start, end)
}

func isNameByte(c byte) bool { return c|0x20-'a' < 26 || c-'0' < 10 || c == '_' || c >= 0x80 }

// formAfter returns the form of the tag that a name opens, or nil if it opens none.
func (v vocabulary) formAfter(name source.Span) *form {
	text, rest := name.Text(), name.File.Text[name.End:]
	const breakpoint = "Breakpoint" // whatever follows it
	hasColon, isClosed := strings.HasPrefix(rest, ":"), strings.HasPrefix(rest, closer)
	switch {
	case strings.HasPrefix(text, breakpoint) && !v.isHostFunction(text):
		return v.tags.Find(breakpoint)
	case hasColon, isClosed && text == breakpoint:
		return v.formOf(text)
	case !isClosed:
		return nil
	}
	if f := v.tags.Find(text); f != nil && f.Code.shape == "" {
		return f
	}
	return nil
}

// split cuts a tag's body into parts, as its form's shape says.
func (p *piece) split(body source.Span) {
	shape := p.form.Code.shape
	if shape == "" || p.form.Code.hosted && body.Start == body.End {
		return
	}
	p.parts = make([]part, 0, (len(shape)+1)/2)
	for len(shape) > 1 {
		role, separator, stops := shape[0], shape[1], shape[1:2]
		if separator == '*' {
			separator, stops = '^', "^"
		} else if shape = shape[2:]; p.isCondition() && separator == '^' {
			stops = "^:" // a colon ends the whole comparison
		}
		text := body.Text()
		length := strings.IndexAny(text, stops)
		if length < 0 {
			p.add(role, body)
			return
		}
		p.add(role, within(body, 0, length))
		if shape == "" || text[length] != separator {
			p.dropped = within(body, length, len(text))
			return
		}
		body.Start += int32(length + 1)
	}
	p.add(shape[0], body)
}

func (p *piece) add(role byte, span source.Span) {
	// Only a part with nothing at all in it keeps the Record.
	if p.form.Code.trims || role == addressRole || role == pathRole || role == recordRole && jsval.Trim(span.Text()) != "" {
		span = trim(span)
	}
	if role == idRole {
		if role = addressRole; !math.IsNaN(jsval.ToNumber(value.OfString(span.Text()))) {
			role = textRole
		}
	}
	p.parts = append(p.parts, part{Span: span, role: role})
}

// part returns a part by its position. One that was left out is empty, and nowhere.
//
//go:noinline
func (p *piece) part(i int) *part {
	if i < len(p.parts) {
		return &p.parts[i]
	}
	return new(part)
}

// body returns all that stands between a tag's colon and its end.
func (p *piece) body() source.Span {
	return p.span.File.Span(int(p.name.End)+1, int(p.span.End)-len(closer))
}

func (p *piece) isCondition() bool { return strings.IndexByte(p.form.Code.shape, operatorRole) >= 0 }

// resolve parses a tag's addresses, and returns what makes it unsupported, if anything.
func (c *compiler) resolve(p *piece) *fault.Error {
	for i := range p.parts {
		part := &p.parts[i]
		if !part.isAddress() || p.ignores(i) {
			continue
		}
		if part.address = parseAddress(part.Text()); p.form.Code.hosted && !part.address.hasRoot() && part.address.root() != stateRoot {
			continue // it is text
		}
		if err := c.unsupported(part); err != nil {
			return err
		}
	}
	return nil
}

// ignores reports whether a part is the placeholder after TRUE or FALSE.
func (p *piece) ignores(i int) bool {
	return p.isCondition() && i == rightPart && isBooleanOperator(p.parts[operatorPart].Text())
}

func (p *part) isAddress() bool {
	return p.role == addressRole || p.role == recordRole || p.role == pathRole
}

func (p *part) isEmpty() bool { return p.Start == p.End }

// within returns a range of a span, by offsets from its start.
//
//go:noinline
func within(span source.Span, start, end int) source.Span {
	return source.Span{File: span.File, Start: span.Start + int32(start), End: span.Start + int32(end)}
}

func trim(span source.Span) source.Span {
	text := span.Text()
	start := len(text) - len(strings.TrimLeftFunc(text, jsval.IsSpace))
	return within(span, start, start+len(jsval.Trim(text)))
}
