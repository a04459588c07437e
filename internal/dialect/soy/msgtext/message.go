// Package msgtext gives a {msg} as translators see it: its text with named placeholders, and its id.
//
// A print, a call and an HTML tag are each a placeholder, and so is the value of
// a plural or a select. Those that are written alike are one Part, but for calls
// and for tags that hold commands.
package msgtext

import (
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/messages/icu"
)

// Message is one block of a {msg}.
type Message struct {
	Text  icu.Message
	Parts []*Part // outer levels first

	genders []*Part
	named   map[string]*Part
	alike   map[identity]*Part
	markup  bool // its tags are placeholders
	blanks  []blank
}

// Part is what a name stands for.
type Part struct {
	Name     string
	Kind     icu.Kind          // Placeholder, Plural or Select
	Commands []*syntax.Command // those of a placeholder, or the plural or the select itself
	Plural   *syntax.Command   // the one around it, if any
}

// identity is the same for parts that are written alike.
type identity struct {
	kind           icu.Kind
	base, spelling string
}

// blank is a place in the text that waits for its part's name.
type blank struct {
	in   *icu.Message
	at   int
	part *Part
}

// level is a block that has yet to be read.
type level struct {
	block  *syntax.Block
	into   *icu.Message
	plural *syntax.Command
}

// Read describes a block that has compiled. In markup, its tags are placeholders.
func Read(block *syntax.Block, markup bool) *Message {
	m := &Message{named: map[string]*Part{}, alike: map[identity]*Part{}, markup: markup}
	for i, name := range genderNames(block.Genders) {
		gender := &syntax.Command{Word: "select", Span: block.Genders[i].Span, Expr: block.Genders[i]}
		m.genders = append(m.genders, m.part(icu.Select, name, spellCommand(gender), nil, gender))
	}
	for queue := []level{{block, &m.Text, nil}}; len(queue) > 0; {
		queue = append(queue[1:], m.read(queue[0])...)
	}
	m.number()
	for _, b := range m.blanks {
		(*b.in)[b.at].Text = b.part.Name
	}
	return m
}

// read adds one block's own parts, and returns the blocks inside it.
func (m *Message) read(l level) (inner []level) {
	for rest := slices.Clone(l.block.Body); len(rest) > 0; {
		command := rest[0]
		switch command.Word {
		case "":
			start := len(command.Text)
			if m.markup {
				start = tagStart(command.Text)
			}
			if start > 0 {
				*l.into = append(*l.into, icu.Part{Text: command.Text[:start]})
			}
			if start == len(command.Text) {
				break
			}
			var t tag
			rest[0] = command.Cut(start, len(command.Text))
			rest = t.read(rest)
			m.add(l, icu.Part{Kind: icu.Placeholder}, m.part(icu.Placeholder, t.base(), t.spelling, l.plural, t.commands...))
			continue
		case "plural", "select":
			inner = append(inner, m.choice(l, command)...)
		default:
			m.add(l, icu.Part{Kind: icu.Placeholder}, m.part(icu.Placeholder, baseOf(command, "XXX"), spellCommand(command), l.plural, command))
		}
		rest = rest[1:]
	}
	return inner
}

func (m *Message) choice(l level, command *syntax.Command) (inner []level) {
	choice, base := icu.Part{Kind: icu.Select, Cases: make([]icu.Case, len(command.Blocks))}, "STATUS"
	if command.Word == "plural" {
		choice.Kind, choice.Offset, base, l.plural = icu.Plural, command.Offset, "NUM", command
	}
	for i, block := range command.Blocks {
		c := &choice.Cases[i]
		switch {
		case block.Tests == nil:
			c.Key = icu.Other
		case choice.Kind == icu.Plural:
			c.Key = "=" + strconv.FormatFloat(block.Tests[0].Value.Num(), 'f', -1, 64)
		default:
			c.Key = block.Tests[0].Value.Str()
		}
		inner = append(inner, level{block, &c.Body, l.plural})
	}
	m.add(l, choice, m.part(choice.Kind, baseOf(command, base), spellCommand(command), l.plural, command))
	return inner
}

func (m *Message) add(l level, written icu.Part, part *Part) {
	m.blanks = append(m.blanks, blank{l.into, len(*l.into), part})
	*l.into = append(*l.into, written)
}

// part returns the part that is written so. Until number has run, its name is its base.
func (m *Message) part(kind icu.Kind, base string, spelling []byte, plural *syntax.Command, commands ...*syntax.Command) *Part {
	id := identity{kind, base, string(spelling)}
	if m.alike[id] == nil {
		m.alike[id] = &Part{base, kind, commands, plural}
		m.Parts = append(m.Parts, m.alike[id])
	}
	return m.alike[id]
}

// number tells apart the parts that share a name, and skips the names that others have.
func (m *Message) number() {
	sharers, last := map[string]int{}, map[string]int{}
	for _, part := range m.Parts {
		sharers[part.Name]++
	}
	for _, part := range m.Parts {
		for base := part.Name; sharers[base] > 1 && sharers[part.Name] > 0; {
			last[base]++
			part.Name = base + "_" + strconv.Itoa(last[base])
		}
		m.named[part.Name] = part
	}
}

// Part returns the part with a name, or nil.
func (m *Message) Part(name string) *Part { return m.named[name] }
