package frontend

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/profile"
)

// Documents is what a dialect provides if its tags, which stand in braces, may be in office documents.
type Documents struct {
	// IsTag reports whether text that starts with a brace is a tag's, or the start of one.
	IsTag func(text string) bool

	// Holds reports whether a tag that starts with some text takes the inner one that follows as an argument.
	Holds func(start, inner string) bool

	// Compile translates the parts into one program, whose output has a PartEnd after each.
	Compile func(b *program.Builder, parts []*Part, options *Options)

	// NoteBrokenTags checks the text of a part that has no sound tag.
	NoteBrokenTags func(b *program.Builder, text *source.File)
}

// ForDocuments returns the dialect that documents are written in, or raises an error.
func (k *Kit) ForDocuments() *Dialect {
	for _, d := range k.Dialects {
		if d.Documents != nil {
			return d
		}
	}
	fault.Raise(fault.Unsupported, "this build has no dialect for documents")
	return nil
}

// Part is one XML file of a document, with its tags taken out.
type Part struct {
	XML    string                   // with a Mark for each tag
	Tags   []PartTag                // by the number in the mark
	Text   *source.File             // what a reader sees, which spans point into
	Locate func(xml int) (text int) // turns an offset in the one into an offset in the other

	Profile  *profile.Profile
	NoteLoop func(opening string) // is told of each element whose children a loop repeats
}

// PartTag is a tag of a Part.
type PartTag struct {
	// Span is in another file than the part's Text if the tag is only a copy that
	// the word processor made. Such a tag has no branches of its own.
	Span source.Span
	// Value is the same for the tags of one attribute, and 0 outside attributes.
	Value int
	// Index is the same for the tags of one table of contents, which copies them from headings, and 0 outside.
	Index  int
	Escape func(dst []byte, text string, lineBreaks bool) []byte
}

// PartEnd follows each part in the output. No value can print it.
const PartEnd = "\x00"

// Deepest is how far elements may nest, which bounds every walk up their tree.
const Deepest = 500

// A mark is a tag's number between two characters that XML forbids.
const (
	MarkStart = '\x01'
	MarkEnd   = '\x02'
)

// Mark returns what stands for tag n in a Part.
func Mark(n int) string { return string(MarkStart) + strconv.Itoa(n) + string(MarkEnd) }

// ReadMark returns the number of the mark that text starts with, and its length.
func ReadMark(text string) (n, length int) {
	length = strings.IndexByte(text, MarkEnd) + 1
	n, _ = strconv.Atoi(text[1 : length-1])
	return n, length
}
