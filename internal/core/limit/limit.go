// Package limit bounds what a template may cost. Everything is counted rather
// than timed, because the clock stands still while a Worker runs.
package limit

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// Name identifies a limit.
type Name uint8

const (
	SourceSize Name = iota
	Punctuation
	Nesting
	CallDepth
	Steps
	OutputSize
	ValueSize
	DataSize
	DataDepth
	DocumentSize
	count

	chosen   = count     // the place of a bit for each limit that was set
	perValue = count + 1 // the place of the bytes of output that each value earns, beyond its allowance
)

// Limits has a bound for each name.
type Limits [count + 2]int

var table = [count]struct {
	option, code, subject, unit string
	standard, ceiling           int
}{
	SourceSize:   {"sourceSize", "limit-source-size", "the template is larger than", "bytes", 8 << 20, 1 << 30},
	Punctuation:  {"punctuation", "limit-punctuation", "the template has more than", "signs, spaces and line breaks", 1_000_000, 1 << 30},
	Nesting:      {"nesting", "limit-nesting", "the template nests deeper than", "levels", 250, 500},
	CallDepth:    {"callDepth", "limit-call-depth", "calls nest deeper than", "levels", 500, 10_000},
	Steps:        {"steps", "limit-steps", "the render takes more than", "steps", 20_000_000, 1 << 53},
	OutputSize:   {"outputSize", "limit-output-size", "the output is larger than", "bytes", 32 << 20, 1 << 30},
	ValueSize:    {"valueSize", "limit-value-size", "a value is larger than", "bytes", 16 << 20, 1 << 30},
	DataSize:     {"dataSize", "limit-data-size", "the data is larger than", "bytes", 64 << 20, 1 << 30},
	DataDepth:    {"dataDepth", "limit-data-depth", "the data is cyclic, or nests deeper than", "levels", 256, 1000},
	DocumentSize: {"documentSize", "limit-document-size", "the document unpacks to more than", "bytes", 64 << 20, 1 << 30},
}

// Standard returns the limits that hold unless the host changes them.
func Standard() *Limits {
	var l Limits
	for name := range count {
		l[name] = table[name].standard
	}
	return &l
}

// Named returns the limit that an option names, or raises an error.
func Named(option string) Name {
	var known []string
	for name := range count {
		if table[name].option == option {
			return name
		}
		known = append(known, table[name].option)
	}
	fault.Raise(fault.BadOption, "unknown limit "+fault.Quote(option)+"; the limits are "+strings.Join(known, ", "))
	return 0
}

// Set fixes a limit, whatever the data. The ceilings keep within the host's stack and address space.
func (l *Limits) Set(name Name, bound float64) {
	entry := &table[name]
	if !(bound >= 1 && bound <= float64(entry.ceiling)) || bound != float64(int(bound)) {
		fault.Raise(fault.BadOption, "limits."+entry.option+" must be a whole number from 1 to "+strconv.Itoa(entry.ceiling))
	}
	l[name] = int(bound)
	l[chosen] |= 1 << name
}

// Check raises an error if used is past the named limit.
func (l *Limits) Check(name Name, used int) {
	if used > l[name] {
		l.Exceed(name, source.Span{})
	}
}

// Exceed raises the error of a limit.
func (l *Limits) Exceed(name Name, at source.Span) {
	entry := &table[name]
	fault.RaiseAt(at, entry.code, entry.subject+" "+strconv.Itoa(l[name])+" "+entry.unit+" (limits."+entry.option+")")
}
