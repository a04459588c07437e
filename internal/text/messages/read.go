package messages

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// BadFile is the code of a file of messages that cannot be read.
const BadFile = "bad-messages"

// Entry is one message of a file.
type Entry struct {
	Locale, Key, Text string
	Span              source.Span // of the text
}

// Read returns a file's messages as they are written, or raises an error. Its name tells the format. They are
// for the given locale. If that is nil, they are for the one that the file states, or else that its path names.
func Read(file *source.File, given *string, limits *limit.Limits) (entries []Entry) {
	if len(file.Text) > limits[limit.SourceSize] {
		limits.Exceed(limit.SourceSize, file.Span(0, 0))
	}
	named := LocaleOf(file.Name)
	if given != nil {
		if named = *given; named != "" && !IsTag(named) {
			fault.Raise(fault.BadOption, fault.Quote(named)+" is no locale")
		}
	}
	switch strings.ToLower(file.Name[strings.LastIndexByte(file.Name, '.')+1:]) {
	case "properties":
		entries = ReadProperties(file)
	case "json":
		entries = readJSON(jsontext.ParseSyntax(file, limits), limits, given == nil && named == "")
	case "xlf", "xliff", "xml":
		entries = readXLIFF(file, limits, given != nil || named != "")
	default:
		fault.Raise(fault.BadOption, "the name of a file of messages ends in .properties, .json, .xlf or .xliff, but this is "+fault.Quote(file.Name))
	}
	for i := range entries {
		if given != nil || entries[i].Locale == "" {
			entries[i].Locale = named
		}
	}
	return entries
}

// Collect returns entries as the option messages has them. Of two with one key, the later holds.
func Collect(entries []Entry) value.Value {
	var locales []string
	texts := map[string]*value.ObjectBuilder{}
	for _, e := range entries {
		tag := Normal(e.Locale)
		if texts[tag] == nil {
			locales, texts[tag] = append(locales, e.Locale), new(value.ObjectBuilder)
		}
		texts[tag].Set(e.Key, value.OfString(e.Text))
	}
	var all value.ObjectBuilder
	for _, name := range locales {
		all.Set(name, texts[Normal(name)].Value())
	}
	return all.Value()
}

// Decode returns a file's bytes as text: UTF-16 if they have its mark, and ISO-8859-1 if they are not UTF-8, as Java has it.
func Decode(name, bytes string) *source.File {
	var text []rune
	switch high := strings.IndexByte(bytes[:min(2, len(bytes))], 0xfe); {
	case strings.HasPrefix(bytes, "\xff\xfe") || strings.HasPrefix(bytes, "\xfe\xff"):
		var halves []uint16
		for i := 2; i+1 < len(bytes); i += 2 {
			halves = append(halves, uint16(bytes[i+high])<<8|uint16(bytes[i+1-high]))
		}
		text = utf16.Decode(halves)
	case utf8.ValidString(bytes):
		return source.Saved(name, bytes)
	default:
		for i := range len(bytes) {
			text = append(text, rune(bytes[i]))
		}
	}
	return &source.File{Name: name, Text: string(text)}
}
