package soy

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/dialect/soy/msgtext"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/messages"
	"github.com/proviso-engine/proviso/internal/text/messages/icu"
)

// translator finds the translations of messages.
type translator struct {
	// respelt has, for each bundle, its texts by the one spelling of their keys.
	respelt map[*messages.Bundle]map[string]string
	// The bytes and the punctuation that translations have added to the source.
	addedSize, addedMarks int
	plurals               *rules.Plurals
}

// original is a block of a {msg}, and what a bundle may know it by.
type original struct {
	*msgtext.Message
	block   *syntax.Block
	id      uint64
	spelled string
}

// translation is the text that takes the place of an original.
type translation struct {
	*original
	text  icu.Message
	trail []string // the cases around what is being lowered
}

func describeMessage(block *syntax.Block, markup bool) *original {
	trimChoices(block)
	m := msgtext.Read(block, markup)
	return &original{m, block, m.ID(block.Meaning), m.Text.String()}
}

// trimChoices drops the white space around each plural and select.
func trimChoices(block *syntax.Block) {
	if choice := soleChoice(block); choice != nil && choice.Word == "select" {
		for _, inner := range choice.Blocks {
			trimChoices(inner)
		}
	}
}

// translationOf returns the translation of a {msg}, or else that of its fallback, or else nil.
func (c *compiler) translationOf(command *syntax.Command, markup bool) *translation {
	catalog := &c.options.Messages
	if len(catalog.Chain) == 0 && (!c.b.Checking || len(catalog.All) == 0) {
		return nil
	}
	var chosen *translation
	for i, block := range command.Blocks {
		o := describeMessage(block, markup)
		at := slices.IndexFunc(catalog.Chain, func(b *messages.Bundle) bool { return c.textIn(b, o) != "" })
		var used *messages.Bundle
		if at >= 0 && chosen == nil {
			used = catalog.Chain[at]
			text, err := c.parseTranslation(used, o)
			if err != nil {
				panic(err)
			}
			chosen = &translation{original: o, text: text}
		}
		if c.b.Checking {
			c.noteTranslations(o, used, at < 0 && i == 0)
		}
	}
	return chosen
}

// textIn returns a bundle's text for a message, or "".
func (c *compiler) textIn(b *messages.Bundle, o *original) string {
	for _, key := range [...]string{strconv.FormatUint(o.id, 10), o.block.AlternateID, o.spelled} {
		if text := b.Text(key); text != "" && key != "" {
			return text
		}
	}
	if c.respelt == nil {
		c.respelt = map[*messages.Bundle]map[string]string{}
	}
	if c.respelt[b] == nil {
		c.respelt[b] = respell(b)
	}
	return c.respelt[b][o.spelled]
}

func respell(b *messages.Bundle) map[string]string {
	texts := map[string]string{}
	for _, key := range b.Texts.Keys() {
		if !strings.ContainsAny(key, "{}'") {
			continue
		}
		if parsed, err := icu.Parse(key); err == nil && b.Text(key) != "" {
			texts[parsed.String()] = b.Text(key)
		}
	}
	return texts
}

// parseTranslation reads a bundle's text for a message, in which every name must be the original's.
func (c *compiler) parseTranslation(b *messages.Bundle, o *original) (icu.Message, *fault.Error) {
	const bytesPerInput = 20
	written := c.textIn(b, o)
	c.countInputs(len(written)/bytesPerInput, o.block.Tag)
	text, err := icu.Parse(written)
	code, problem := messages.UnknownPlaceholder, o.misfit(text)
	if err != nil {
		code, problem = messages.BadPattern, "is broken: "+err.Error()
	}
	if problem == "" {
		return text, nil
	}
	return nil, &fault.Error{Code: code, Span: o.block.Tag, Message: "in " + b.Title() + ", " + fault.Quote(written) + " " + problem}
}

// misfit says what a translation asks of the original that it cannot give, or is empty.
func (o *original) misfit(text icu.Message) string {
	for _, written := range text {
		switch part := o.Part(written.Text); {
		case written.Kind == icu.Text || written.Kind == icu.Count:
		case part == nil:
			return "names " + written.Text + ", which this message lacks; it has " + o.names()
		case written.Kind != icu.Placeholder && part.Kind == icu.Placeholder && part.Commands[0].Word != "print":
			return "chooses by " + written.Text + ", which is no value"
		}
		for _, c := range written.Cases {
			if problem := o.misfit(c.Body); problem != "" {
				return problem
			}
		}
	}
	return ""
}

func (o *original) names() string {
	const most = 12
	var names []string
	for _, part := range o.Parts[:min(len(o.Parts), most)] {
		names = append(names, part.Name)
	}
	if names == nil {
		return "no placeholder"
	}
	return strings.Join(names, ", ")
}

// noteTranslations reports the faults that other locales would meet, and a message that this one lacks.
func (c *compiler) noteTranslations(o *original, used *messages.Bundle, lacking bool) {
	catalog := &c.options.Messages
	c.countInputs(len(catalog.All)/4, o.block.Tag)
	isIn := func(b *messages.Bundle) bool { return c.textIn(b, o) != "" }
	for _, b := range catalog.All {
		if b == used || !isIn(b) {
			continue
		}
		if _, err := c.parseTranslation(b, o); err != nil {
			c.b.Note(fault.Warning, err.Span, err.Code, err.Message, nil)
		}
	}
	if severity, code, message := catalog.Gap(o.spelled, isIn); lacking && code != "" {
		c.b.Note(severity, o.block.Tag, code, message+", whose id is "+strconv.FormatUint(o.id, 10), nil)
	}
}
