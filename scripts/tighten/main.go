// Tighten rewrites a wasm file from Go's linker to be smaller and faster.
//
//	go run ./scripts/tighten FILE
//
// The linker translates each instruction by itself, and writes its data for a
// small file rather than a small download. The rewrites of the code keep its
// meaning exactly; the only thing lost is the names and lines in a crash's
// stack trace. docs/architecture.md gives what it saves.
package main

import (
	"log"
	"os"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: tighten FILE")
	}
	wasm, err := os.ReadFile(os.Args[1])
	if err == nil {
		err = os.WriteFile(os.Args[1], tighten(wasm), 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

const (
	headerSize      = 8
	importSection   = 2
	functionSection = 3
	exportSection   = 7
	codeSection     = 10
	dataSection     = 11

	// The type of every function that Go compiles: it takes where to resume, and says whether it unwound.
	goFunctionType = 0
	functionExport = 0
)

type section struct {
	id      byte
	content []byte
}

func tighten(wasm []byte) []byte {
	var sections []section
	byID := map[byte][]byte{}
	for r := (reader{wasm[headerSize:]}); len(r.rest) > 0; {
		s := section{r.byte(), r.sized()}
		sections, byID[s.id] = append(sections, s), s.content
	}
	// Go imports nothing but functions, and those come first.
	isGo, types := make([]bool, (&reader{byID[importSection]}).unsigned()), reader{byID[functionSection]}
	for range types.unsigned() {
		isGo = append(isGo, types.unsigned() == goFunctionType)
	}
	// An export may have the same type by chance, and then its parameter is the host's.
	exports := reader{byID[exportSection]}
	for range exports.unsigned() {
		if _, kind, index := exports.sized(), exports.byte(), exports.unsigned(); kind == functionExport {
			isGo[index] = false
		}
	}

	memory := readMemory(byID[dataSection])
	tables := readTables(memory)
	code := tightenCode(reader{byID[codeSection]}, isGo, tables)
	tables.write()

	out := wasm[:headerSize:headerSize]
	for _, s := range sections {
		switch s.id {
		case codeSection:
			s.content = code
		case dataSection:
			s.content = writeMemory(memory)
		}
		out = appendSized(append(out, s.id), s.content)
	}
	return out
}

func tightenCode(bodies reader, isGo []bool, tables *tables) []byte {
	count := bodies.unsigned()
	out := appendUnsigned(nil, count)
	for i, isGoFunction := range isGo[len(isGo)-int(count):] {
		body := bodies.sized()
		if isGoFunction {
			locals, code := decodeFunction(body)
			places := renumber(code, tables.function(i), isGo)
			code = simplify(foldFrameOffsets(returnOnUnwind(threadJumps(code))))
			body = encodeFunction(passReturnAddresses(locals, code, isGo, places))
		}
		out = appendSized(out, body)
	}
	return out
}
