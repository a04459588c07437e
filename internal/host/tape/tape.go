// Package tape reads the flat form in which JavaScript sends values.
//
// A value is a tag byte and what follows it. Counts are little-endian uint32s,
// and a text is its count of bytes and then UTF-8. js/bridge/tape.ts writes it.
package tape

import (
	"encoding/binary"
	"math"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

const (
	tagAbsent = iota
	tagNull
	tagFalse
	tagTrue
	tagNumber    // a float64
	tagString    // a text
	tagTrusted   // the texts of a kind and of what is trusted
	tagList      // a count, and that many values
	tagLength    // the count of a list whose items are not read
	tagObject    // a count, and that many texts, each with its value
	tagSelected  // one value for each key of the selection
	tagJSON      // the texts of a file's name and of its JSON
	tagDate      // the texts of a kind and of a date in ISO form
	tagDateText  // a text, which is that of a JavaScript Date
	tagFielded   // a text, and an object
	tagMethod    // the count by which JavaScript knows it
	tagDirective // the same
	tagFixture   // a whole value, with markers in it
)

// Reader reads one tape at a time. What it returns borrows the tape and the
// reader's own storage, and is valid until the next Reset.
type Reader struct {
	// Typed is from ReadTyped, or nil in a build that need not link it.
	Typed func(r *Reader, tag byte, depth int) value.Value

	bytes  []byte
	at     int
	limits *limit.Limits
	room   int // the values that the limit on data still allows

	arena  value.Arena
	keys   []string
	recent [8]*value.Shape
}

// Reset starts on a new tape.
func (r *Reader) Reset(bytes []byte) {
	r.arena.Reset()
	*r = Reader{Typed: r.Typed, bytes: bytes, arena: r.arena, keys: r.keys[:0]}
}

// Value reads the next value, which was written by this selection, or whole if it is nil.
func (r *Reader) Value(s *reads.Selection, limits *limit.Limits) (v value.Value) {
	r.limits, r.room = limits, (limits[limit.DataSize]-len(r.bytes))/program.ItemSize
	if r.room < 0 {
		limits.Exceed(limit.DataSize, source.Span{})
	}
	one := r.allocate(1)
	r.fill(one, nil, s, 0)
	return one[0]
}

// Text reads the next value, which must be a string, and borrows it.
func (r *Reader) Text() string {
	if r.take(1)[0] != tagString {
		fault.Raise(fault.BadOption, "a string is needed")
	}
	return r.text()
}

// fill reads values into place: each by its own of fields, or else all by s.
func (r *Reader) fill(into []value.Value, fields []*reads.Selection, s *reads.Selection, depth int) {
	for i := range into {
		if fields != nil {
			s = fields[i]
		}
		switch tag := r.take(1)[0]; tag {
		case tagAbsent:
			into[i] = value.Value{}
		case tagNull:
			into[i] = value.NullValue()
		case tagFalse, tagTrue:
			into[i] = value.OfBool(tag == tagTrue)
		case tagNumber:
			into[i] = value.OfNumber(math.Float64frombits(binary.LittleEndian.Uint64(r.take(8))))
		case tagString:
			into[i] = value.OfString(units.View(r.take(r.count())))
		default:
			if depth > r.limits[limit.DataDepth] {
				r.limits.Exceed(limit.DataDepth, source.Span{})
			}
			into[i] = r.compound(tag, s, depth+1)
		}
	}
}

func (r *Reader) compound(tag byte, s *reads.Selection, depth int) value.Value {
	switch tag {
	case tagSelected:
		if s == nil {
			break
		}
		values := r.allocate(len(s.Fields))
		r.fill(values, s.Fields, nil, depth)
		return r.arena.Object(s.Shape, values)
	case tagList:
		items := r.allocate(r.count())
		r.fill(items, nil, s.OfItems(), depth)
		for i := range items {
			if items[i].Kind() == value.Absent {
				items[i] = value.NullValue()
			}
		}
		return value.OfList(items)
	case tagLength:
		items := r.allocate(r.count())
		clear(items)
		return value.OfList(items)
	case tagObject:
		return r.object(depth)
	case tagTrusted:
		kind := typed.Trust(r.text())
		return value.OfString(r.text()).WithFlavor(kind)
	case tagDateText:
		return value.OfString(r.text()).WithFlavor(value.DateText)
	case tagDate, tagFielded, tagMethod, tagDirective, tagFixture:
		if r.Typed == nil {
			fault.Raise(fault.BadData, "this build takes no dates, methods, fixtures or text with fields")
		}
		return r.Typed(r, tag, depth)
	case tagJSON:
		return jsontext.Parse(&source.File{Name: r.text(), Text: r.text()}, r.limits)
	}
	panic(damaged())
}

func (r *Reader) object(depth int) value.Value {
	values, first, kept := r.allocate(r.count()), len(r.keys), 0
	for range values {
		key := r.text()
		if r.fill(values[kept:kept+1], nil, nil, depth); values[kept].Kind() != value.Absent {
			r.keys = append(r.keys, key)
			kept++
		}
	}
	keys := r.keys[first:]
	r.keys = r.keys[:first]
	return value.ObjectOf(keys, values[:kept], &r.recent[depth%len(r.recent)])
}

// allocate returns room for n values, which may hold old ones.
func (r *Reader) allocate(n int) []value.Value {
	if r.room -= n; r.room < -1 {
		r.limits.Exceed(limit.DataSize, source.Span{})
	}
	return r.arena.Values(n)
}

func damaged() *fault.Error {
	return &fault.Error{Code: fault.BadData, Message: "the data is damaged; the JavaScript and the wasm must be of one version"}
}

func (r *Reader) take(n int) []byte {
	start := r.at
	if r.at += n; r.at > len(r.bytes) {
		panic(damaged())
	}
	return r.bytes[start:r.at]
}

func (r *Reader) count() int { return int(binary.LittleEndian.Uint32(r.take(4))) }

func (r *Reader) text() string { return units.View(r.take(r.count())) }
