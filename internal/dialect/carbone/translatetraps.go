package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/messages"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// blameTranslations is deferred. It has each fault in a tag of a translation name the bundle, and takes away its fix.
func (c *compiler) blameTranslations() {
	if c.bundleAt == nil {
		return
	}
	blame := func(err *fault.Error) {
		if bundle := c.bundleAt[err.Span]; bundle != nil && err.Code != messages.BadPattern && err.Code != messages.UnknownPlaceholder && !err.IsLimit() {
			err.Message, err.Fix = "in "+bundle.Title()+", "+err.Message, nil
		}
	}
	for i := range c.Diagnostics {
		blame(&c.Diagnostics[i].Error)
	}
	if err := fault.Recovered(recover()); err != nil {
		blame(err)
		panic(err)
	}
}

// noteTranslations reports a key that the locale lacks, and what is wrong with its text in any locale.
func (c *compiler) noteTranslations(key string, used *messages.Bundle, at source.Span) {
	catalog := &c.options.Messages
	c.chargeFor(len(catalog.All), at)
	if used == nil {
		c.noteGap(key, at)
	}
	if c.checked == nil {
		c.checked = map[string]bool{}
	}
	if c.checked[key] {
		return
	}
	c.checked[key] = true
	var original []string
	defaults := slices.IndexFunc(catalog.All, func(b *messages.Bundle) bool { return b.Locale == "" && b.Text(key) != "" })
	if defaults >= 0 {
		original, _ = c.survey(catalog.All[defaults].Text(key), at)
	}
	for _, b := range catalog.All {
		text := b.Text(key)
		paths, faults := c.survey(text, at)
		where := "in " + b.Title() + ", " + fault.Quote(text)
		for _, found := range faults {
			if found.Code == "broken-tag" || found.Severity == fault.Fatal && b != used {
				c.Note(fault.Warning, at, messages.BadPattern, where+" is broken: "+found.Message, nil)
			}
		}
		for _, path := range paths {
			if c.chargeFor(len(original)/8, at); defaults >= 0 && !slices.Contains(original, path) {
				c.Note(fault.Warning, at, messages.UnknownPlaceholder, where+" reads "+path+", which the default message does not", nil)
			}
		}
	}
}

func (c *compiler) noteGap(key string, at source.Span) {
	const mostHints = 20 // each searches all the keys
	catalog := &c.options.Messages
	severity, code, message := catalog.Gap(key, func(b *messages.Bundle) bool { return b.Text(key) != "" })
	if code == messages.UnknownKey && len(c.Diagnostics) < mostHints {
		if near := spell.Nearest(key, slices.Concat(catalog.Chain, catalog.All)[0].Texts.Keys()); near != "" {
			message += "; did you mean " + fault.Quote(near) + "?"
		}
	}
	if code != "" {
		c.Note(severity, at, code, message, nil)
	}
}

// survey reads the tags of a translation by themselves, and returns their paths and their faults.
func (c *compiler) survey(text string, at source.Span) (paths []string, faults []fault.Diagnostic) {
	if !strings.ContainsAny(text, "{}") {
		return nil, nil
	}
	c.chargeFor(len(text)/4, at)
	options := *c.options
	options.Format, options.Messages, options.Partials = frontend.Text, messages.Catalog{}, nil
	alone := &compiler{Builder: program.NewBuilder(c.Limits), options: &options, settings: c.settings, functions: c.functions}
	alone.Checking, alone.unit = true, &unit{Outline: outline.Scan(text, outline.Flat), file: &source.File{Text: text}, profile: c.profile}
	if err := fault.Catch(func() { alone.readTags(); alone.parseTags(); alone.noteBrokenTags() }); err != nil {
		return nil, []fault.Diagnostic{{Severity: fault.Fatal, Error: *err}}
	}
	for _, t := range alone.tags {
		if t.path != nil && t.role != silent {
			paths = append(paths, t.text[:t.pathEnd])
		}
	}
	return paths, alone.Diagnostics
}
