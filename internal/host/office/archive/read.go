// Package archive reads and writes the zip files that documents are. It stands in
// for archive/zip, which weighs too much in the wasm.
package archive

import (
	"compress/flate"
	"hash/crc32"
	"io"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/units"
)

// The codes of files that cannot be read.
const (
	Truncated = "document-truncated"
	Damaged   = "document-damaged"
	Encrypted = "document-encrypted"
)

// The signatures of a zip file's records.
const (
	localHeader   = "PK\x03\x04"
	centralHeader = "PK\x01\x02"
	endRecord     = "PK\x05\x06"
	endRecord64   = "PK\x06\x06"
	endLocator64  = "PK\x06\x07"
)

const (
	stored   = 0
	deflated = 8

	isEncrypted = 1 << 0
	isUTF8      = 1 << 11

	inZip64     = 0xffffffff // stands for a number that is in an extra field
	mostEntries = 0xfffe     // that can be written without zip64
)

// BestRatio is the most that deflate makes of a byte.
const BestRatio = 1032

// Entry is one file of an archive, still packed.
type Entry struct {
	Name string

	packed              string
	flags, method       int
	modified, crc, size int
}

// Archive is a zip file whose directory has been read.
type Archive struct {
	Entries []Entry
	Limits  *limit.Limits

	byName   map[string]int
	declared int // the bytes that the entries say they unpack to
	inflater io.ReadCloser
	chunk    []byte
}

// Resembles reports whether a file starts as a zip file does.
func Resembles(file string) bool {
	return strings.HasPrefix(file, localHeader) || strings.HasPrefix(file, endRecord)
}

// Damage raises the error of a file that is not as it was saved.
func Damage(problem string) { fault.Raise(Damaged, "the document is damaged: "+problem) }

// number reads a little-endian number. One too large for any file becomes a smaller such number.
func number(record string, at, size int) int {
	var n uint64
	for i := size - 1; i >= 0; i-- {
		n = n<<8 | uint64(record[at+i])
	}
	return int(min(n, 1<<40))
}

func slice(file string, at, size int, signature string) string {
	if at+size > len(file) || !strings.HasPrefix(file[at:], signature) {
		Damage("its zip directory does not match its contents")
	}
	return file[at : at+size]
}

// Open reads a zip file's directory, or raises an error. Of two entries with one
// name the later counts, as it does for the tools that append to an archive.
func Open(file string, limits *limit.Limits) *Archive {
	a := &Archive{Limits: limits, byName: map[string]int{}}
	count, at := findDirectory(file)
	CheckCount(count)
	packed := 0
	for range count {
		var e Entry
		e, at = readEntry(file, at)
		a.declared += e.size
		limits.Check(limit.DocumentSize, a.declared)
		if packed += len(e.packed); packed > len(file) {
			Damage("its parts overlap")
		}
		if earlier := a.Find(e.Name); earlier != nil {
			*earlier = e
		} else {
			a.byName[e.Name], a.Entries = len(a.Entries), append(a.Entries, e)
		}
	}
	return a
}

// CheckCount raises an error if a document has too many entries.
func CheckCount(count int) {
	if count > mostEntries {
		fault.Raise("limit-document-size", "the document has more than "+strconv.Itoa(mostEntries)+" parts")
	}
}

// Fork returns the same archive, for another goroutine to unpack.
func (a *Archive) Fork() *Archive {
	return &Archive{Entries: a.Entries, Limits: a.Limits, byName: a.byName, declared: a.declared}
}

func findDirectory(file string) (count, at int) {
	const endSize, locatorSize, longestComment = 22, 20, 0xffff
	for end := len(file) - endSize; end >= max(0, len(file)-endSize-longestComment); end-- {
		if !strings.HasPrefix(file[end:], endRecord) {
			continue
		}
		if locator := end - locatorSize; locator >= 0 && strings.HasPrefix(file[locator:], endLocator64) {
			record := slice(file, number(file, locator+8, 8), 56, endRecord64)
			return number(record, 32, 8), number(record, 48, 8)
		}
		// A workbook that is stored inside a cut-off document has such a record too.
		count, at = number(file, end+10, 2), number(file, end+16, 4)
		if at <= end && (count == 0 && end == 0 || strings.HasPrefix(file[at:], centralHeader)) {
			return count, at
		}
		if at+number(file, end+12, 4) != end && end+endSize == len(file) {
			Damage("its zip directory does not match its contents")
		}
	}
	fault.Raise(Truncated, "the document is cut off: the end of its zip archive is missing")
	return 0, 0
}

// readEntry takes every figure from the directory, since a local header may leave them to a data descriptor.
func readEntry(file string, at int) (e Entry, next int) {
	header := slice(file, at, 46, centralHeader)
	name := slice(file, at+len(header), number(header, 28, 2), "")
	extra := slice(file, at+len(header)+len(name), number(header, 30, 2), "")
	next = at + len(header) + len(name) + len(extra) + number(header, 32, 2)

	figures := [...]int{number(header, 24, 4), number(header, 20, 4), number(header, 42, 4)}
	for len(extra) >= 4 && number(extra, 0, 2) != 1 {
		extra = extra[min(len(extra), 4+number(extra, 2, 2)):]
	}
	for i, wide := 0, 4; i < len(figures); i++ {
		if figures[i] == inZip64 && wide+8 <= len(extra) {
			figures[i], wide = number(extra, wide, 8), wide+8
		}
	}
	size, packedSize, offset := figures[0], figures[1], figures[2]
	local := slice(file, offset, 30, localHeader)
	e = Entry{
		Name:   strings.ReplaceAll(name, `\`, "/"),
		packed: slice(file, offset+len(local)+number(local, 26, 2)+number(local, 28, 2), packedSize, ""),
		flags:  number(header, 8, 2), method: number(header, 10, 2),
		modified: number(header, 12, 4), crc: number(header, 16, 4), size: size,
	}
	if e.flags&isEncrypted != 0 {
		fault.Raise(Encrypted, "the document is encrypted: its zip archive has a password")
	}
	if e.packed == "" {
		e.method = stored
	}
	if e.method != stored && e.method != deflated {
		Damage(fault.Quote(units.Valid(e.Name)) + " is packed by zip method " + strconv.Itoa(e.method) + ", which documents do not use")
	}
	return e, next
}

// Find returns the entry with a name, or nil.
func (a *Archive) Find(name string) *Entry {
	if i, found := a.byName[name]; found {
		return &a.Entries[i]
	}
	return nil
}

// Text unpacks an entry, or raises an error. A nil entry is empty.
func (a *Archive) Text(e *Entry) string {
	if e == nil {
		return ""
	}
	return units.View(a.unpack(e, make([]byte, 0, min(e.size, BestRatio*len(e.packed)))))
}

// Verify raises an error if an entry is damaged.
func (a *Archive) Verify(e *Entry) { a.unpack(e, nil) }

// unpack counts what really comes out, whatever the directory says, and keeps as much as kept has room for.
func (a *Archive) unpack(e *Entry, kept []byte) []byte {
	var reader io.Reader = strings.NewReader(e.packed)
	if a.inflater == nil {
		a.inflater, a.chunk = flate.NewReader(reader), make([]byte, 32<<10)
	}
	var err error
	if e.method == deflated {
		reader, err = a.inflater, a.inflater.(flate.Resetter).Reset(reader, nil)
	}
	size, crc := 0, uint32(0)
	for n := 0; err == nil; {
		n, err = reader.Read(a.chunk)
		size, crc = size+n, crc32.Update(crc, crc32.IEEETable, a.chunk[:n])
		a.Limits.Check(limit.DocumentSize, a.declared-e.size+size)
		if size <= cap(kept) {
			kept = append(kept, a.chunk[:n]...)
		}
	}
	if err != io.EOF || size != e.size || int(crc) != e.crc {
		Damage(fault.Quote(units.Valid(e.Name)) + " does not match its checksum")
	}
	return kept
}
