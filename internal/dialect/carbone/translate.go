package carbone

// A {t(key)} is settled before any other tag is read. Its text is cut into wording and tags,
// and its piece of the outline is repeated for each of them. So the tags of a translation can do
// all that others can, while their spans all point at the {t(key)}.

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/charref"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

type translator struct {
	bundleAt map[source.Span]*messages.Bundle // for each {t(key)} whose text has tags
	lookUp   *program.Func                    // the formatter t
	checked  map[string]bool                  // the keys whose texts have been
}

// placeTranslations gives each {t(key)} of the outline the pieces that its text needs, and returns their tags.
func (c *compiler) placeTranslations() (byPiece map[int]*tag) {
	byPiece, copies, added := map[int]*tag{}, map[int]int{}, 0
	for i := range c.Pieces {
		if c.Pieces[i].Kind != outline.Tag {
			continue
		}
		written := c.sourceOfTag(i)
		if !outline.IsTranslation(written) {
			continue
		}
		at := c.file.Span(c.Pieces[i].Start, c.Pieces[i].End)
		if c.part != nil {
			at = c.partTag(&tag{piece: i}).Span
		}
		tags := c.translation(nil, c.keyOf(written, at, c.holdsEntities()), at)
		for n, t := range tags {
			t.piece = i + added + n
			byPiece[t.piece] = t
		}
		if len(tags) > 1 {
			copies[i], added = len(tags)-1, added+len(tags)-1
		}
	}
	if added > 0 {
		c.Repeat(copies)
	}
	return byPiece
}

func (c *compiler) holdsEntities() bool { return c.part == nil && c.options.Format != frontend.Text }

// keyOf returns all that stands between the outer parentheses of a {t(key)}.
func (c *compiler) keyOf(written string, at source.Span, hasEntities bool) string {
	key := written[strings.IndexByte(written, '(')+1 : len(written)-1]
	end := strings.LastIndexByte(key, ')')
	if end < 0 {
		c.Note(fault.Warning, at, "unclosed-arguments", `this tag has no closing ")", so it prints nothing`, nil)
		return ""
	}
	if rest := strings.TrimFunc(key[end+1:], jsval.IsSpace); rest != "" {
		c.Note(fault.Warning, at, "never-runs", fault.Quote(rest)+" is ignored, because a {t(...)} takes no formatters", nil)
	}
	if hasEntities {
		return charref.Decode(key[:end])
	}
	return key[:end]
}

// textFor returns the text of a key, which is the key itself if there is no bundle.
func (c *compiler) textFor(key string, at source.Span) (string, *messages.Bundle) {
	text, bundle := c.options.Messages.Lookup(key)
	if c.Checking && key != "" {
		c.noteTranslations(key, bundle, at)
	}
	if bundle == nil {
		return key, nil
	}
	c.countPasted(text, 0, at)
	return text, bundle
}

// translation adds what the text of a key is made of.
func (c *compiler) translation(tags []*tag, key string, at source.Span) []*tag {
	c.Enter(at)
	defer c.Leave()
	text, bundle := c.textFor(key, at)
	if bundle == nil || !strings.Contains(text, "{") {
		return append(tags, newWording(text, at))
	}
	file := &source.File{Text: text}
	for _, piece := range outline.Scan(text, outline.Flat).Pieces {
		switch written := text[piece.Start:piece.End]; {
		case piece.Kind != outline.Tag:
			tags = append(tags, newWording(written, at))
		case outline.IsTranslation(written):
			tags = c.translation(tags, c.keyOf(written, at, false), at)
		default:
			t := &tag{tagText: standingAt(cleanTag(file, &piece, nil, c.options.Quirks).text, at)}
			c.pasteTranslations(&t.tagText, false)
			if c.bundleAt == nil {
				c.bundleAt = map[source.Span]*messages.Bundle{}
			}
			tags, c.bundleAt[at] = append(tags, t), bundle
		}
	}
	return tags
}

func newWording(text string, at source.Span) *tag {
	return &tag{tagText: standingAt("t", at), wording: text}
}

// standingAt returns text that was written elsewhere, with a span as the origin of every byte.
func standingAt(text string, at source.Span) tagText {
	t := tagText{text: text, whole: at, origins: make([]origin, len(text))}
	for i := range t.origins {
		t.origins[i] = origin{at.Start, at.End}
	}
	return t
}

// printWording prints a translation's own text, which is escaped as a value would be.
func (c *compiler) printWording(t *tag) *program.Node {
	return program.NewPrint(t.whole, c.printerOf(t, false), program.NewConst(t.whole, value.OfString(t.wording)))
}

// pasteTranslations makes one quoted literal of each argument that has a {t(key)} in it.
func (c *compiler) pasteTranslations(t *tagText, hasEntities bool) {
	if !strings.Contains(t.text, "{") {
		return
	}
	var text []byte
	pasted := tagText{whole: t.whole, origins: []origin{}}
	add := func(more string, at source.Span) {
		for text = append(text, more...); len(pasted.origins) < len(text); {
			pasted.origins = append(pasted.origins, origin{at.Start, at.End})
		}
	}
	for i, quoted, wrapped := 0, false, false; i < len(t.text); i++ {
		char, at := t.text[i], t.span(i, i+1)
		switch {
		case wrapped && isIn(char, ",)]"):
			add("'", at)
			wrapped = false
		case !wrapped && !quoted && i > 0 && isIn(t.text[i-1], "(,=") && startsTranslated(t.text[i:]):
			add("'", at)
			wrapped = true
		}
		if char != '{' {
			add(t.text[i:i+1], at)
			quoted = quoted != (char == '\'' && !wrapped)
			continue
		}
		end := min(indexFrom(t.text, i, "}")+1, len(t.text))
		at = t.span(i, end)
		literal, _ := c.textFor(c.keyOf(t.text[i:end], at, hasEntities), at)
		add(strings.ReplaceAll(literal, "'", "''"), at)
		c.pasted, i = append(c.pasted, at), end-1
	}
	pasted.text = string(text)
	*t = pasted
}

// startsTranslated reports whether the argument that text starts with has a {t(key)} outside quotes.
func startsTranslated(text string) bool {
	return strings.HasPrefix(text[indexFrom(text, 0, "{',()[]="):], "{")
}

// applyTranslation is the formatter t. What it gives is data, so no tag in it runs.
func applyTranslation(ch *chain, f *call) {
	catalog := messages.Catalog{Chain: ch.options.Messages.Chain}
	if len(catalog.Chain) == 0 {
		return
	}
	if ch.lookUp == nil {
		ch.lookUp = new(f.Func())
		ch.lookUp.Run = func(_ program.Runtime, args []value.Value) value.Value { return translateValue(&catalog, args[0]) }
	}
	ch.transform(f, ch.lookUp)
}

func translateValue(catalog *messages.Catalog, v value.Value) value.Value {
	key := v.Str()
	if v.Kind() == value.Number || v.Kind() == value.Bool {
		key = string(jsval.AppendText(nil, v))
	}
	if text, bundle := catalog.Lookup(key); bundle != nil && key != "" {
		return value.OfString(text)
	}
	return v
}
