package pict

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// noteStrayTags looks in plain text for what was meant to be a tag.
func (c *compiler) noteStrayTags(text source.Span) {
	all := text.Text()
	for at := 0; at < len(all) && len(c.Diagnostics) < mostSuggestions; at++ {
		switch rest := within(text, at, len(all)); {
		case strings.HasPrefix(all[at:], opener):
			c.noteStrayOpener(rest)
			at++
		case all[at] == '{' || all[at] == '~':
			c.noteHalfOpener(rest)
		}
	}
}

// strayTag returns the source from the start of text to the first brace, and whether that closes it.
func strayTag(text source.Span) (tag source.Span, closed bool) {
	const longest = 300
	line := text.Text()[1:min(len(text.Text()), longest)]
	end := strings.IndexAny(line, "{}\r\n")
	if end < 0 || line[end] != '}' {
		return text, false
	}
	return within(text, 0, end+2), true
}

// rewrite returns the fix that makes a stray tag one with this content.
//
//go:noinline
func rewrite(tag source.Span, content string) *fault.Fix {
	return fault.Replace(tag, opener+content+closer)
}

//go:noinline
func content(tag source.Span) string { return strings.Trim(tag.Text(), "{~}") }

// noteHalfOpener reports a known tag that starts with only "{" or "~".
func (c *compiler) noteHalfOpener(text source.Span) {
	name := nameAt(text.File, int(text.Start)+1)
	if !strings.HasPrefix(text.File.Text[name.End:], ":") || c.formOf(name.Text()) == nil {
		return
	}
	// Without a "~" at its end or an address in it, this may well be JavaScript's {T: 1}.
	tag, closed := strayTag(text)
	if closed && (strings.HasSuffix(tag.Text(), closer) || strings.Contains(tag.Text(), ":Record.") || strings.Contains(tag.Text(), ":AppData.")) {
		c.warn(tag, unknownTag, "a tag starts with {~ and ends with ~}, so this stays as text", rewrite(tag, content(tag)))
	}
}

// noteStrayOpener explains why the "{~" that text starts with opens no tag.
func (c *compiler) noteStrayOpener(text source.Span) {
	rest := text.Text()[len(opener):]
	spaces := len(rest) - len(strings.TrimLeft(rest, " "))
	name := nameAt(text.File, int(text.Start)+len(opener)+spaces)
	after := text.File.Text[name.End:]
	padding := len(after) - len(strings.TrimLeft(after, " "))
	hasColon := strings.HasPrefix(after[padding:], ":")
	tag, closed := strayTag(text)
	switch form := c.formOf(name.Text()); {
	case name.Start == name.End:
	case hasColon && form != nil && spaces+padding > 0:
		padded := within(text, len(opener), int(name.End-text.Start)+padding)
		c.warn(padded, unknownTag, "a tag's name has no spaces around it, so this stays as text", fault.Replace(padded, name.Text()))
	case hasColon && form != nil:
		var fix *fault.Fix
		if closed {
			fix = rewrite(tag, content(tag))
		}
		c.warn(within(text, 0, len(opener)+len(name.Text())+1), unclosedTag, "this tag has no ~}, so it stays as text", fix)
	case hasColon && !slices.Contains(roots, name.Text()):
		c.warnUnknown(name, unknownTag, "tag", c.tagNames(), "it stays as text")
	case !closed || !strings.HasSuffix(tag.Text(), closer):
	case hasColon:
		c.warn(name, unknownTag, "unknown tag "+fault.Quote(name.Text())+", so it stays as text", nil)
	case form != nil:
		c.warn(tag, unknownTag, "a colon must follow the name of a tag, so this stays as text", nil)
	default:
		address := strings.TrimSpace(content(tag))
		var fix *fault.Fix
		if slices.Contains(roots, name.Text()) {
			fix = rewrite(tag, "D:"+address)
		} else if !strings.ContainsAny(address, " :^") && spell.Nearest(name.Text(), likelyRoots) == "" {
			fix = rewrite(tag, "D:Record."+address)
		}
		c.warn(tag, unknownTag, "this names no tag, so it stays as text; {~D:address~} prints a value", fix)
	}
}

func (c *compiler) tagNames() (names []string) {
	names = slices.DeleteFunc(c.tags.Names(), func(name string) bool { return c.tags.Find(name).Code.shape == "" })
	for _, f := range c.options.Functions {
		names = append(names, f.Name)
	}
	return names
}
