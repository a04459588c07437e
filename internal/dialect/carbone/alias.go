package carbone

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// alias is a declaration such as {#name($a) = d.path}.
type alias struct {
	name, body string
	parameters []string
}

// parseAlias reads a tag that starts with "#".
func parseAlias(text string) (a alias, ok bool) {
	end := indexFrom(text, 1, "(=")
	a.name = text[1:end]
	if strings.HasPrefix(text[end:], "(") {
		var items []Range
		if items, end = splitList(text, end); end < 0 {
			return a, false
		}
		for _, item := range items {
			a.parameters = append(a.parameters, text[item.Start:item.End])
		}
	}
	a.body, ok = strings.CutPrefix(text[end:], "=")
	return a, ok && a.name != ""
}

// declare adds an alias. The first of a name wins.
func (c *compiler) declare(text string) bool {
	a, ok := parseAlias(text)
	if _, known := c.aliasAt[a.name]; ok && !known {
		if c.aliasAt == nil {
			c.aliasAt = map[string]int{}
		}
		c.aliasAt[a.name], c.aliases = len(c.aliases), append(c.aliases, a)
	}
	return ok
}

func (c *compiler) declareFromPartials() {
	for _, file := range c.options.Partials {
		if !strings.Contains(file.Text, "#") {
			continue
		}
		pieces := outline.Scan(file.Text, c.syntax()).Pieces
		for i := range pieces {
			if pieces[i].Kind != outline.Tag {
				continue
			}
			if t := c.textOf(file, &pieces[i]); t.text[0] == '#' {
				c.declare(t.text)
			}
		}
	}
}

// expand pastes the declared aliases into a tag, and reports whether the tag then starts with a path.
func (c *compiler) expand(t *tagText) bool {
	if len(c.aliases) > 0 && strings.Contains(t.text, "$") {
		*t = c.paste(t, nil)
	}
	if strings.HasPrefix(t.text, "$") {
		c.noteUndeclared(t, t.text[1:indexFrom(t.text, 1, ".[(:")])
		return false
	}
	return true
}

// paste replaces each declared alias that stands outside quotes. The text is the body of the last of those in use.
func (c *compiler) paste(t *tagText, inUse []int) tagText {
	c.Enter(t.whole)
	defer c.Leave()
	var text []byte
	pasted := tagText{whole: t.whole, origins: []origin{}}
	for i := 0; i < len(t.text); {
		var next tagText
		if at, end := c.aliasNamed(t.text, i); end > 0 {
			next, i = c.use(t, at, Range{Start: i, End: end}, inUse)
		} else {
			end = nextAlias(t.text, i)
			next, i = t.part(i, end), end
		}
		text, pasted.origins = append(text, next.text...), append(pasted.origins, next.origins...)
	}
	pasted.text = string(text)
	return pasted
}

// nextAlias returns the first "$" after i that is outside quotes, or the text's length.
func nextAlias(text string, i int) int {
	for i = indexFrom(text, i+1, `$'"`); i < len(text) && text[i] != '$'; i = indexFrom(text, i, `$'"`) {
		switch before := text[i-1]; {
		case text[i] == '\'' && before == '.':
			i = quotedKeyEnd(text, i)
		case text[i] == '\'' && isIn(before, "(,=<>"):
			i = quoteEnd(text, i)
		case isIn(before, "=<>"):
			i = min(indexFrom(text, i+1, `"`)+1, len(text))
		default:
			i++
		}
	}
	return i
}

// aliasNamed finds the alias whose name stands at i. The end is 0 if there is none.
func (c *compiler) aliasNamed(text string, i int) (at, end int) {
	if text[i] != '$' {
		return 0, 0
	}
	// A name may hold a sign, so the longest is tried first.
	for _, stops := range [...]string{"$.[(:,)]", "$.[(:,)]=<>!+*/", "$.[(:,)]=<>!+*/-"} {
		end = indexFrom(text, i+1, stops)
		if at, known := c.aliasAt[text[i+1:end]]; known {
			return at, end
		}
	}
	return 0, 0
}

// use returns what an alias stands for at one place, and where its arguments end there.
func (c *compiler) use(t *tagText, at int, name Range, inUse []int) (body tagText, end int) {
	const longestChain = 20
	a, end := &c.aliases[at], name.End
	if slices.Contains(inUse, at) {
		fault.RaiseAt(t.whole, fault.Syntax, "the alias "+fault.Quote("$"+a.name)+" is defined in terms of itself")
	}
	if len(inUse) >= longestChain {
		fault.RaiseAt(t.whole, "limit-nesting", "this alias goes through more than "+strconv.Itoa(longestChain)+" others")
	}
	var items []Range
	// After an alias for a formatter's name, the parentheses are the formatter's.
	if strings.HasPrefix(t.text[end:], "(") && (a.parameters != nil || name.Start == 0 || t.text[name.Start-1] != ':') {
		if items, end = splitList(t.text, end); end < 0 {
			fault.RaiseAt(t.whole, fault.Syntax, "the arguments of "+fault.Quote("$"+a.name)+` have no closing ")"`)
		}
	}
	span, arguments := t.span(name.Start, end), make([]string, len(items))
	for n, item := range items {
		c.countPasted(t.text[item.Start:item.End], 0, span)
		argument := t.part(item.Start, item.End)
		arguments[n] = c.paste(&argument, inUse).text
	}
	if c.Checking && inUse == nil {
		c.pasted = append(c.pasted, span)
	}
	if len(arguments) != len(a.parameters) {
		c.Note(fault.Warning, span, "alias-arguments", fault.Quote("$"+a.name)+" takes "+counted(len(a.parameters))+", and is given "+strconv.Itoa(len(arguments)), nil)
	}
	body = tagText{text: c.substitute(a, arguments, t.whole), whole: t.whole}
	body.origins = slices.Repeat([]origin{{span.Start, span.End}}, len(body.text))
	return c.paste(&body, append(inUse, at)), end
}

func (c *compiler) substitute(a *alias, arguments []string, at source.Span) string {
	var text []byte
	for i := 0; i < len(a.body); {
		end := indexFrom(a.body, i+1, "$.,:()[]=<>!+-*/'")
		part := a.body[i:end]
		if n := slices.Index(a.parameters, part); n >= len(arguments) {
			part = ""
		} else if n >= 0 {
			part = arguments[n]
		}
		c.countPasted(part, len(a.parameters)/8, at)
		text, i = append(text, part...), end
	}
	return string(text)
}

// countPasted holds what aliases add to the limits of the source.
func (c *compiler) countPasted(text string, effort int, at source.Span) {
	if c.expanded += len(text) + effort; c.expanded > c.Limits[limit.SourceSize] {
		c.Limits.Exceed(limit.SourceSize, at)
	}
	// It is found out only as it is compiled, so less of it is allowed.
	if c.expandedMarks += 4 * limit.PunctuationIn(text); c.expandedMarks > c.Limits[limit.Punctuation] {
		c.Limits.Exceed(limit.Punctuation, at)
	}
}

// isPasted reports whether any of a span is an alias's name, which no fix may touch.
//
//go:noinline
func (c *compiler) isPasted(span source.Span) bool {
	return slices.ContainsFunc(c.pasted, func(name source.Span) bool {
		return name.File == span.File && name.Start < span.End && span.Start < name.End
	})
}

// noteRedeclared points out a declaration that loses to another of the same name.
func (c *compiler) noteRedeclared(t *tag) {
	if a, _ := parseAlias(t.text); c.aliases[c.aliasAt[a.name]].body != a.body {
		c.Note(fault.Warning, t.whole, "duplicate-alias", "this has no effect: the first declaration of "+fault.Quote("$"+a.name)+" holds everywhere", nil)
	}
}

//go:noinline
func (c *compiler) aliasNames() (names []string) {
	for _, a := range c.aliases[:min(len(c.aliases), 200)] {
		names = append(names, a.name)
	}
	return names
}

// nearAlias returns the alias that a literal such as $totl was meant to be, or "".
func (c *compiler) nearAlias(text string) string {
	if name, found := strings.CutPrefix(text, "$"); found && len(name) > 2 {
		if near := spell.Nearest(name, c.aliasNames()); near != "" {
			return "$" + near
		}
	}
	return ""
}

func (c *compiler) noteUndeclared(t *tagText, name string) {
	if !c.Checking {
		return
	}
	unknown := spell.Unknown(t.span(1, 1+len(name)), "alias", name, c.aliasNames())
	c.Note(fault.Warning, t.whole, "undeclared-alias", "this tag prints nothing: "+unknown.Message, unknown.Fix)
}
