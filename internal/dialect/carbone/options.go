package carbone

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// optionNames are those that a tag such as {o.lang=fr} may set. The last three change nothing here.
const optionNames = "lang timezone useHighPrecisionArithmetic preReleaseFeatureIn hardRefresh converter"

//go:noinline
func parseOption(text string) (name, setting string) {
	name, setting, _ = strings.Cut(text[len("o."):], "=")
	setting, _ = unquote(setting)
	return name, setting
}

// readOptions heeds the option tags of the current text, each of which holds for all of the template.
func (c *compiler) readOptions() {
	for i := range c.Pieces {
		if c.Pieces[i].Kind != outline.Tag {
			continue
		}
		if written := c.sourceOfTag(i); strings.HasPrefix(strings.TrimLeftFunc(written[1:], jsval.IsSpace), "o") {
			t := &tag{piece: i}
			t.tagText = c.textOfTag(t)
			c.Recover(func() { c.setOption(t) })
		}
	}
}

// sourceOfTag returns a piece's tag as it is written, without the markup that splits it.
func (c *compiler) sourceOfTag(piece int) string {
	if c.part != nil {
		return c.partTag(&tag{piece: piece}).Span.Text()
	}
	return outline.Join(c.Source, c.Pieces[piece].TagParts())
}

func (c *compiler) setOption(t *tag) {
	name, setting := parseOption(t.text)
	span := t.span(len("o.")+len(name)+1, len(t.text))
	if earlier, known := c.optionsSet[name]; known && earlier != setting {
		c.Note(fault.Warning, t.whole, "duplicate-option", "an option holds for the whole template, so this replaces "+fault.Quote(earlier)+" everywhere", nil)
	}
	options := *c.options
	var err error
	switch name {
	case "lang":
		err = options.SetLocale(setting)
	case "timezone":
		options.Zone, err = options.Kit.Zone(setting)
	case "useHighPrecisionArithmetic":
		if setting != "true" && setting != "false" {
			fault.RaiseAt(span, fault.BadOption, name+" is true or false, not "+fault.Quote(setting))
		}
		c.precise = setting == "true"
	default:
		if !builtin.Lists(optionNames, name) {
			refusal := spell.Unknown(t.span(len("o."), len("o.")+len(name)), "option", name, strings.Fields(optionNames))
			if refusal.Fix == nil {
				unsupported(t.whole, "the option "+fault.Quote(name))
			}
			panic(refusal)
		}
	}
	if err != nil {
		fault.RaiseAt(span, fault.BadOption, err.Error())
	}
	if c.optionsSet == nil {
		c.optionsSet = map[string]string{}
	}
	c.options, c.optionsSet[name] = &options, setting
}
