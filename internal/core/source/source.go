// Package source holds template text and names places in it.
package source

import (
	"slices"
	"strings"
	"sync"

	"github.com/proviso-engine/proviso/internal/core/units"
)

// File is one piece of source text. The main template has no name.
type File struct {
	Name string
	Text string
	// Path, if there is one, is what the host is told in place of Name.
	Path string
	// Skipped is what the host's text has before Text. Offsets given to the host count it.
	Skipped string

	indexOnce sync.Once
	lines     []int // the offset at which each line starts
	offsets   units.Index
}

// Saved returns a host's text as a file: valid UTF-8, and without a byte-order mark.
func Saved(name, text string) *File {
	const mark = "\ufeff"
	if rest, found := strings.CutPrefix(text, mark); found {
		return &File{Name: name, Text: units.Valid(rest), Skipped: mark}
	}
	return &File{Name: name, Text: units.Valid(text)}
}

// Title is the name by which the host knows the file.
func (f *File) Title() string {
	if f.Path != "" {
		return f.Path
	}
	return f.Name
}

// Span is a range of bytes in a file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int32
}

// Span returns the range from start to end, kept inside the file.
//
//go:noinline
func (f *File) Span(start, end int) Span {
	end = max(0, min(end, len(f.Text)))
	return Span{f, int32(max(0, min(start, end))), int32(end)}
}

// Text returns the source that s covers.
//
//go:noinline
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}

// To returns the span from the start of s to the end of last.
//
//go:noinline
func (s Span) To(last Span) Span {
	if last.File == s.File && last.End > s.End {
		s.End = last.End
	}
	return s
}

// Holds reports whether inner lies within s.
func (s Span) Holds(inner Span) bool {
	return s.File != nil && s.File == inner.File && s.Start <= inner.Start && inner.End <= s.End
}

// Place is a span as people and editors count it.
type Place struct {
	File         string
	Start, End   int // in UTF-16 units
	Line, Column int // from 1; the column is in UTF-16 units
}

// Place locates a span, which must have a file.
func (s Span) Place() Place {
	f := s.File
	f.indexOnce.Do(f.index)
	line, found := slices.BinarySearch(f.lines, int(s.Start))
	if !found {
		line--
	}
	start, skipped := f.offsets.Offset(int(s.Start)), units.Len(f.Skipped)
	return Place{
		File: f.Title(), Start: skipped + start, End: skipped + f.offsets.Offset(int(s.End)),
		Line: line + 1, Column: start - f.offsets.Offset(f.lines[line]) + 1,
	}
}

func (f *File) index() {
	f.offsets = units.NewIndex(f.Text)
	f.lines = []int{0}
	for i := range len(f.Text) {
		c := f.Text[i]
		if c == '\n' || c == '\r' && (i+1 == len(f.Text) || f.Text[i+1] != '\n') {
			f.lines = append(f.lines, i+1)
		}
	}
}
