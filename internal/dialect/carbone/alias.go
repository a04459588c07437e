package carbone

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/limit"
	"github.com/proviso-engine/proviso/internal/spell"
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

// expand substitutes the alias that a tag starts with, and reports whether it was declared.
func (c *compiler) expand(t *tagText) bool {
	const longestChain = 20
	var used []int
	for strings.HasPrefix(t.text, "$") {
		end := indexFrom(t.text, 1, ".[(:")
		name := t.text[1:end]
		at, known := c.aliasAt[name]
		if !known {
			c.noteUndeclared(t, name)
			return false
		}
		if slices.Contains(used, at) {
			fault.RaiseAt(t.whole, fault.Syntax, "the alias "+fault.Quote("$"+name)+" is defined in terms of itself")
		}
		if used = append(used, at); len(used) > longestChain {
			fault.RaiseAt(t.whole, "limit-nesting", "this alias goes through more than "+strconv.Itoa(longestChain)+" others")
		}
		var arguments []Range
		if strings.HasPrefix(t.text[end:], "(") {
			if arguments, end = splitList(t.text, end); end < 0 {
				fault.RaiseAt(t.whole, fault.Syntax, "the arguments of "+fault.Quote("$"+name)+` have no closing ")"`)
			}
		}
		t.replaceStart(end, c.substitute(&c.aliases[at], t, arguments))
	}
	return true
}

func (c *compiler) substitute(a *alias, t *tagText, arguments []Range) string {
	var text []byte
	for i := 0; i < len(a.body); {
		end := indexFrom(a.body, i+1, "$.,:()[]=<>!+-*/'")
		part := a.body[i:end]
		if n := slices.Index(a.parameters, part); n >= len(arguments) {
			part = ""
		} else if n >= 0 {
			part = t.text[arguments[n].Start:arguments[n].End]
		}
		if c.expanded += len(part) + len(a.parameters)/8; c.expanded > c.Limits[limit.SourceSize] {
			c.Limits.Exceed(limit.SourceSize, t.whole)
		}
		// What aliases add is found out only as it is compiled, so less of it is allowed.
		if c.expandedMarks += 4 * limit.PunctuationIn(part); c.expandedMarks > c.Limits[limit.Punctuation] {
			c.Limits.Exceed(limit.Punctuation, t.whole)
		}
		text, i = append(text, part...), end
	}
	return string(text)
}

func (c *compiler) noteUndeclared(t *tagText, name string) {
	if !c.Checking {
		return
	}
	var names []string
	for _, a := range c.aliases[:min(len(c.aliases), 200)] {
		names = append(names, a.name)
	}
	unknown := spell.Unknown(t.span(1, 1+len(name)), "alias", name, names)
	c.Note(fault.Warning, t.whole, "undeclared-alias", "this tag prints nothing: "+unknown.Message, unknown.Fix)
}
