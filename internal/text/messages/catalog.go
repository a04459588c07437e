// Package messages holds a host's translations, and reads them from the files that translators deliver.
//
// A text means nothing here. Each dialect reads it in its own way: see the packages below.
package messages

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The codes of what a check finds.
const (
	UnknownKey         = "unknown-message"     // no locale has the key
	Untranslated       = "untranslated"        // other locales have it
	BadPattern         = "bad-message"         // a text cannot be read
	UnknownPlaceholder = "unknown-placeholder" // a translation names what its source lacks
)

// Bundle is the texts of one locale.
type Bundle struct {
	Locale string      // as the host wrote it
	Texts  value.Value // an object of strings, by key
}

// Text returns the text for a key. An empty one is a gap that a translator left, and counts as none.
func (b *Bundle) Text(key string) string { return b.Texts.Get(key).Str() }

// Title names the bundle in a message.
func (b *Bundle) Title() string {
	if b.Locale == "" {
		return "the default messages"
	}
	return "the messages for " + fault.Quote(b.Locale)
}

// Catalog is the option messages, as one locale sees it. The zero Catalog has none.
type Catalog struct {
	All   []*Bundle
	Chain []*Bundle // those that the locale uses, the nearest first
	Size  int       // in bytes
}

// NewCatalog checks the option messages, which may be absent.
func NewCatalog(option value.Value, tag string, limits *limit.Limits) (c Catalog) {
	const shape = `; write { "de": { "key": "text" } }`
	if !option.IsNullish() && option.Kind() != value.Object {
		fault.Raise(fault.BadOption, "the messages option must be an object"+shape)
	}
	byTag := map[string]*Bundle{}
	for i, name := range option.Keys() {
		b := &Bundle{name, option.Values()[i]}
		switch twin := byTag[Normal(name)]; {
		case b.Texts.IsNullish():
			continue
		case b.Texts.Kind() != value.Object:
			fault.Raise(fault.BadOption, b.Title()+" must be an object"+shape)
		case name != "" && !IsTag(name):
			fault.Raise(fault.BadOption, "the messages option has "+fault.Quote(name)+" where a locale belongs"+shape)
		case twin != nil:
			fault.Raise(fault.BadOption, "the messages option has one locale twice, as "+fault.Quote(twin.Locale)+" and as "+fault.Quote(name))
		}
		c.Size += b.measure()
		c.All, byTag[Normal(name)] = append(c.All, b), b
	}
	if c.Size > limits[limit.SourceSize] {
		err := fault.Catch(func() { limits.Check(limit.SourceSize, c.Size) })
		fault.Raise(err.Code, strings.Replace(err.Message, "the template is", "the messages are", 1))
	}
	return c.For(tag)
}

// For returns the catalog as another locale sees it.
func (c Catalog) For(tag string) Catalog {
	c.Chain = nil
	for _, fallback := range Fallbacks(tag) {
		if at := slices.IndexFunc(c.All, func(b *Bundle) bool { return Normal(b.Locale) == fallback }); at >= 0 {
			c.Chain = append(c.Chain, c.All[at])
		}
	}
	return c
}

// measure returns the size of a bundle, which must hold only texts.
func (b *Bundle) measure() (size int) {
	for i, text := range b.Texts.Values() {
		key := b.Texts.Keys()[i]
		if text.Kind() != value.String && !text.IsNullish() {
			fault.Raise(fault.BadOption, "in "+b.Title()+", "+fault.Quote(key)+" must be a string")
		}
		size += len(key) + len(text.Str())
	}
	return size
}

// Lookup returns the nearest text for a key, and the bundle that has it. Both are zero if the chain has none, or that text is empty.
func (c *Catalog) Lookup(key string) (string, *Bundle) {
	for _, b := range c.Chain {
		if text := b.Text(key); text != "" {
			return text, b
		} else if b.Texts.Get(key).Kind() == value.String {
			break
		}
	}
	return "", nil
}

// Gap says what a check should report of a message that the chain lacks, if anything. The test tells whether a bundle has it.
func (c *Catalog) Gap(key string, isIn func(*Bundle) bool) (severity fault.Severity, code, message string) {
	switch {
	case len(c.All) > 0 && !slices.ContainsFunc(c.All, isIn):
		return fault.Warning, UnknownKey, "no locale has the message " + fault.Quote(key)
	case len(c.Chain) > 0:
		return fault.Info, Untranslated, c.Chain[0].Title() + " lack " + fault.Quote(key)
	}
	return "", "", ""
}
