package main

import (
	"bytes"
	"encoding/binary"
	"log"
	"maps"
	"runtime"
	"slices"
	"strings"
)

// The layout of the runtime's function table, which is checked for this release alone.
const (
	knownRelease = "go1.26"
	tableHeader  = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	firstFunction = 0x1000 // the number in its addresses
	assemblyFlag  = 1 << 2

	// Words of the module's description.
	moduleNames, moduleUnits, moduleFiles, moduleValues, moduleRecords = 1, 4, 7, 10, 13
	moduleFuncData                                                     = 40

	// Bytes of a function's record, after which come its value tables and its data.
	recordName, recordFrames, recordFile, recordLine      = 4, 16, 20, 24
	recordRecovery, recordFlags                           = 12, 41 // the first is the place to go on from after a recover
	recordValueCount, recordUnit, recordStartLine         = 28, 32, 36
	recordDataCount, recordSize, noData              uint = 43, 44, 1<<32 - 1
)

// The value tables and data that only stack traces, the debugger and preemption
// by signal read, none of which wasm has a use for.
var (
	traceValues = []uint{0, 2, 3} // unsafe points, inlining, live arguments
	traceData   = []uint{3, 5, 6} // inlining, arguments, live arguments
)

type image []byte

func (m image) word(at uint) uint   { return uint(binary.LittleEndian.Uint64(m[at:])) }
func (m image) half(at uint) uint   { return uint(binary.LittleEndian.Uint32(m[at:])) }
func (m image) setHalf(at, to uint) { binary.LittleEndian.PutUint32(m[at:], uint32(to)) }

// tables is the runtime's description of every function. It is nil where its layout is not known.
type tables struct {
	memory    image
	module    uint
	functions []*function // in the order of the code
}

// function is a record, with the tables that are kept of it spelt out: a value for each place.
type function struct {
	record image
	entry  int64
	frames []int64 // the size of its frame
	values [][]int64
}

func (f *function) isAssembly() bool       { return f.record[recordFlags]&assemblyFlag != 0 }
func (f *function) recovery() uint         { return f.record.half(recordRecovery) }
func (f *function) setRecovery(place uint) { f.record.setHalf(recordRecovery, place) }

func (t *tables) slice(field uint) image {
	return t.memory[t.memory.word(t.module+8*field):][:t.memory.word(t.module+8*field+8)]
}

func readTables(m image) *tables {
	if !strings.HasPrefix(runtime.Version(), knownRelease) {
		log.Printf("tighten: keeping the stack trace tables, whose layout is known only for %s", knownRelease)
		return nil
	}
	header, module := findModule(m)
	t := &tables{memory: m, module: module}
	records, values := t.slice(moduleRecords), t.slice(moduleValues)
	for i := range m.word(header + 8) {
		record := records[records.half(8*i+4):]
		f := &function{record: record, entry: int64(firstFunction+i) << 16, frames: readValues(values, record.half(recordFrames))}
		if records.half(8*i)-records.half(0) != i {
			log.Fatal("the function table is not in the order of the code")
		}
		for index := range record.half(recordValueCount) {
			f.values = append(f.values, nil)
			if !slices.Contains(traceValues, index) {
				f.values[index] = readValues(values, record.half(recordSize+4*index))
			}
		}
		t.functions = append(t.functions, f)
	}
	return t
}

// function returns the record of a function in the code section, or nil.
func (t *tables) function(index int) *function {
	if t == nil || index >= len(t.functions) || t.functions[index].frames == nil {
		return nil
	}
	return t.functions[index]
}

// write puts the tables back without the names, files and lines of functions. What the
// collector, defer and recover need stays.
func (t *tables) write() {
	if t == nil {
		return
	}
	for _, field := range []uint{moduleNames, moduleUnits, moduleFiles, moduleValues} {
		clear(t.slice(field))
	}
	packer := valuePacker{packed: []byte{0}, offsets: map[string]uint{}}
	needed := map[uint]bool{} // by offset, for every piece of function data
	for _, f := range t.functions {
		record := f.record
		for _, field := range []uint{recordName, recordFile, recordLine, recordUnit, recordStartLine} {
			record.setHalf(field, 0)
		}
		record.setHalf(recordFrames, packer.add(f.frames))
		at := recordSize
		for _, values := range f.values {
			record.setHalf(at, packer.add(values))
			at += 4
		}
		for index := range uint(record[recordDataCount]) {
			if offset := record.half(at); offset != noData {
				keep := !slices.Contains(traceData, index)
				if needed[offset] = needed[offset] || keep; !keep {
					record.setHalf(at, noData)
				}
			}
			at += 4
		}
	}
	if copy(t.slice(moduleValues), packer.packed) < len(packer.packed) {
		log.Fatal("the tables of values have grown")
	}

	data, offsets := t.memory[t.memory.word(t.module+8*moduleFuncData):], slices.Sorted(maps.Keys(needed))
	for i, offset := range offsets[:len(offsets)-1] {
		if !needed[offset] {
			clear(data[offset:offsets[i+1]])
		}
	}
}

// findModule finds the function table's header, and the description that points to it and to its names.
func findModule(m image) (header, module uint) {
	const namesOffset = 32
	at := bytes.Index(m, []byte(tableHeader))
	if at < 0 {
		log.Fatal("the function table is not there")
	}
	header = uint(at)
	start := binary.LittleEndian.AppendUint64(nil, uint64(header))
	if at = bytes.Index(m, binary.LittleEndian.AppendUint64(start, uint64(header+m.word(header+namesOffset)))); at < 0 {
		log.Fatal("the module's description is not there")
	}
	return header, uint(at)
}
