package engine

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

// Messages are translations, by locale and then by key. The locale fr-CA falls back to "fr", and then to "".
type Messages map[string]map[string]string

// MessageFile is a file of translations.
type MessageFile struct {
	// Name ends in .properties, .json, .xlf or .xliff. It may tell the locale, as messages_de.properties and de.json do.
	Name    string
	Content []byte
	// Locale, if it is not nil, takes the place of the one that the file or its name tells.
	Locale *string
}

// ReadMessages reads files for Options.Messages. Where two have a key, the later one holds.
func ReadMessages(files ...MessageFile) (Messages, error) {
	var entries []messages.Entry
	err := fault.CatchIn(fault.Compile, func() {
		for _, file := range files {
			entries = append(entries, messages.Read(messages.Decode(file.Name, string(file.Content)), file.Locale, limit.Standard())...)
		}
	})
	if err != nil {
		return nil, publicError(err)
	}
	all, collected := Messages{}, messages.Collect(entries)
	for i, locale := range collected.Keys() {
		texts := collected.Values()[i]
		all[locale] = make(map[string]string, texts.Size())
		for n, key := range texts.Keys() {
			all[locale][key] = texts.Values()[n].Str()
		}
	}
	return all, nil
}
