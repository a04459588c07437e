package escape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// leavesOpen reports whether the text that follows a value decides if the value is harmless.
func leavesOpen(after markup.Context, text string) bool {
	if inner, ok := after.Revealed(); ok && leavesOpen(inner, text) {
		return true
	}
	switch after.State() {
	case markup.BeforeValue:
		return true
	case markup.Comment, markup.CDATA, markup.Instruction:
		return after.Partial()
	}
	part := after.URL()
	return text != "" && (part == markup.URLScheme || part == markup.URLDataType) && after.MayBecomeCode()
}

// Settle must be called before template text is appended at an unsettled
// context. It appends whatever keeps the value before from joining up with the
// text, and returns the context at which the text then starts.
func Settle(dst []byte, at markup.Context, text string) ([]byte, markup.Context) {
	if text == "" {
		return dst, at
	}
	filler := fillerAt(at, text)
	// HTML and XML agree on where each filler leads.
	return append(dst, filler...), markup.AdvanceHTML(at, filler)
}

func fillerAt(at markup.Context, text string) (filler string) {
	if inner, ok := at.Revealed(); ok {
		if filler = fillerAt(inner, text); filler != "" || !at.Partial() {
			return filler
		}
	}
	switch at.State() {
	case markup.BeforeValue: // the value was empty, and would swallow the next attribute
		if isSpace(text[0]) {
			filler = `""`
		}
	case markup.Comment, markup.CDATA, markup.Instruction: // it ended in part of the closing delimiter
		if text[0] == '>' || at.State() != markup.Instruction && len(text) > 1 && text[1] == '>' && strings.IndexByte("-!]", text[0]) >= 0 {
			filler = " "
		}
	default: // it ended in part of a scheme
		if becomesCode(at, text) {
			filler = blockedFragment
		}
	}
	return filler
}

// replay prints a fragment's own text as markup, and its data afresh for the
// place where it now stands. Fragments may nest deeper than the stack could go.
func (g guard) replay(dst []byte, at markup.Context, fragment *value.Fragment) ([]byte, markup.Context) {
	type position struct {
		fragment     *value.Fragment
		hole, offset int
	}
	stack := append(make([]position, 0, 8), position{fragment: fragment})
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		text, holes := top.fragment.Text, top.fragment.Holes
		end := len(text)
		if top.hole < len(holes) {
			end = holes[top.hole].Start
		}
		if top.offset < end {
			dst, at = g.asIs(dst, at, text[top.offset:end])
		}
		if top.hole == len(holes) {
			stack = stack[:len(stack)-1]
			continue
		}
		hole := &holes[top.hole]
		top.hole, top.offset = top.hole+1, hole.End
		if inner := hole.Value.Fragment(); inner != nil && inner.Text != "" {
			stack = append(stack, position{fragment: inner})
		} else {
			dst, at = g.print(dst, at, hole.Value, hole.Raw)
		}
	}
	return dst, at
}

func isSpace(c byte) bool { return c <= ' ' && uint64(spaceSet)>>c&1 != 0 }
