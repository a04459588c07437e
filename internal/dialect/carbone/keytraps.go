package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// sampled returns some of the values that the sample has at a path.
func (c *compiler) sampled(s *step) (found []value.Value) {
	const most = 50
	switch stored := c.storageOf(s); {
	case stored != nil && stored.variable != nil: // the sample no longer tells
		return nil
	case c.Sample.Kind() == value.Absent || s.parent == nil && s.key != "d":
		return nil
	case s.parent == nil:
		return []value.Value{c.Sample}
	}
	for _, v := range c.sampled(s.parent) {
		if s.brackets != nil {
			found = append(found, v.Items()[:min(len(v.Items()), most-len(found))]...)
		} else if member := v.Get(s.key); !member.IsNullish() {
			found = append(found, member)
		}
	}
	return found
}

//go:noinline
func anyHas(objects []value.Value, key string) bool {
	return slices.ContainsFunc(objects, func(v value.Value) bool { return v.Get(key).Kind() != value.Absent })
}

// noteKeys points out the keys of a tag's path that lose their spaces, and the first that was meant as a formatter or is code.
func (c *compiler) noteKeys(t *tag) {
	var keys []*step
	for s := t.path; s.parent != nil; s = s.parent {
		// A plain compile looks only for what may leave a block's other tag alone.
		if s.brackets == nil && !s.quoted && (c.Checking || opensBlock(s.key) || closesBlock(s.key)) {
			keys = append(keys, s)
		}
	}
	for _, s := range slices.Backward(keys) {
		if span := t.span(s.at, s.at+len(s.key)); span.Text() != s.key && anyHas(c.sampled(s.parent), span.Text()) {
			c.Note(fault.Warning, span, "spaces-vanish", "spaces count only between single quotes, so this reads the key "+fault.Quote(s.key), quoteFix(span, span.Text()))
		}
		at := c.formatterIn(s, s == t.path)
		switch isCode := strings.ContainsAny(s.key, "=;(|"); {
		case at < 0 && !isCode || anyHas(c.sampled(s.parent), s.key):
			continue
		case at < 0:
			c.noteVanishes(t)
		default:
			sign := t.span(s.at+at-1, s.at+at)
			c.addBroken(brokenTag{span: t.whole, text: t.text, code: "formatter-as-key", fix: fault.Replace(sign, ":"),
				message: `a formatter follows ":", not ` + fault.Quote(t.text[s.at+at-1:s.at+at]) + ", so " + fault.Quote(s.key) + " is read as a key"})
		}
		t.misread = true
		return
	}
}

// formatterIn returns where the name of a formatter starts in a key, if the key can hardly be meant as one, or else -1.
func (c *compiler) formatterIn(s *step, last bool) int {
	at := strings.IndexAny(s.key, "|;,") + 1
	name := s.key[at:indexFrom(s.key, at, "(|")]
	switch {
	case formatters.Find(name) == nil && c.options.Function(name) == nil:
		return -1
	case at > 0:
		return at
	case s.parent.parent == nil || !last && name == s.key:
		return -1
	case name != s.key:
		return 0
	}
	// A plain word, such as count, is a likely key too, unless the sample has no object there.
	if parents := c.sampled(s.parent); len(parents) > 0 && parents[0].Kind() != value.Object || formatters.Find(name) != nil && name != strings.ToLower(name) {
		return 0
	}
	return -1
}

// noteMisreadKeys points out a key that is read from what the sample has as a list.
func (c *compiler) noteMisreadKeys(t *tag) {
	if t.misread || c.Sample.Kind() == value.Absent {
		return
	}
	t.misread = true // a tag may be compiled many times
	for s := t.path; s.parent != nil; s = s.parent {
		if _, isIndex := jsval.ArrayIndex(s.key); s.brackets != nil || isIndex || s.key == "length" || s.key == "" {
			continue
		}
		lists := c.sampled(s.parent)
		if len(lists) == 0 || slices.ContainsFunc(lists, func(v value.Value) bool { return v.Kind() != value.List }) {
			continue
		}
		list, item := s.parent.identity(), "[0]"
		if c.passes[list] != nil {
			item = "[i]"
		}
		c.Note(fault.Warning, s.span, "key-of-list", list+" is a list, so it has no "+fault.Quote(s.key)+": pick an item with [0], or loop with [i] and [i+1]",
			&fault.Fix{Title: "Add " + item, Span: endOf(s.parent.span), Text: item})
	}
}
