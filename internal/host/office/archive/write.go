package archive

import (
	"compress/flate"
	"hash/crc32"
	"sync"

	"github.com/proviso-engine/proviso/internal/core/units"
)

// Writer appends a zip file to a buffer. The same entries always give the same bytes.
type Writer struct {
	out       sink
	start     int
	directory []byte
	count     int
}

type sink []byte

func (s *sink) Write(bytes []byte) (int, error) {
	*s = append(*s, bytes...)
	return len(bytes), nil
}

// packer is kept between renders, since its tables take a megabyte.
type packer struct {
	*flate.Writer
	pending, packed sink
	size            int
	crc             uint32
}

var idlePackers sync.Pool

// add gathers small pieces, for which a call to the compressor costs more than the work.
func (p *packer) add(piece string) {
	for len(piece) > 0 {
		n := min(len(piece), cap(p.pending)-len(p.pending))
		if p.pending, piece = append(p.pending, piece[:n]...), piece[n:]; len(p.pending) == cap(p.pending) {
			p.flush()
		}
	}
}

func (p *packer) flush() {
	p.size, p.crc = p.size+len(p.pending), crc32.Update(p.crc, crc32.IEEETable, p.pending)
	p.Write(p.pending) // a sink never fails
	p.pending = p.pending[:0]
}

// NewWriter starts a zip file at the end of dst.
func NewWriter(dst []byte) *Writer { return &Writer{out: dst, start: len(dst)} }

// Copy adds an entry as it is packed.
func (w *Writer) Copy(e *Entry) {
	w.header(e)
	w.out = append(w.out, e.packed...)
}

// NewEntry returns an empty entry, whose date never changes.
func NewEntry(name string) Entry {
	const earliestDate = (1<<5 | 1) << 16
	return Entry{Name: name, modified: earliestDate}
}

// Store adds a new entry, which is not compressed.
func (w *Writer) Store(name, content string) {
	e := NewEntry(name)
	e.packed, e.size, e.crc = content, len(content), int(crc32.ChecksumIEEE([]byte(content)))
	w.Copy(&e)
}

// Deflate adds an entry with new content, which comes in pieces.
func (w *Writer) Deflate(e Entry, content func(write func(string))) {
	p, _ := idlePackers.Get().(*packer)
	if p == nil {
		p = &packer{pending: make(sink, 0, 32<<10)}
		p.Writer, _ = flate.NewWriter(nil, flate.BestSpeed)
	}
	p.packed, p.size, p.crc = p.packed[:0], 0, 0
	p.Reset(&p.packed)
	content(p.add)
	p.flush()
	p.Close()
	e.method, e.size, e.crc, e.packed = deflated, p.size, int(p.crc), units.View(p.packed)
	w.Copy(&e)
	idlePackers.Put(p)
}

func (w *Writer) header(e *Entry) {
	const version = 20
	offset := len(w.out) - w.start
	shared := appendNumbers(make([]byte, 0, 26), 2, version, e.flags&isUTF8, e.method)
	shared = appendNumbers(shared, 4, e.modified, e.crc, len(e.packed), e.size)
	shared = appendNumbers(shared, 2, len(e.Name), 0)
	w.out = append(append(append(w.out, localHeader...), shared...), e.Name...)

	record := append(appendNumbers(append(w.directory, centralHeader...), 2, version), shared...)
	record = appendNumbers(appendNumbers(record, 2, 0, 0, 0), 4, 0, offset)
	w.directory = append(record, e.Name...)
	w.count++
}

// Close returns the buffer with the whole file in it.
func (w *Writer) Close() []byte {
	offset := len(w.out) - w.start
	out := append(append(w.out, w.directory...), endRecord...)
	out = appendNumbers(out, 2, 0, 0, w.count, w.count)
	return appendNumbers(appendNumbers(out, 4, len(w.directory), offset), 2, 0)
}

func appendNumbers(dst []byte, size int, numbers ...int) []byte {
	for _, n := range numbers {
		for i := range size {
			dst = append(dst, byte(n>>(8*i)))
		}
	}
	return dst
}
