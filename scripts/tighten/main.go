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
	functionSection = 3
	codeSection     = 10
	dataSection     = 11

	// The type of every function that Go compiles: it takes where to resume, and says whether it unwound.
	goFunctionType = 0
)

func tighten(wasm []byte) []byte {
	out := wasm[:headerSize:headerSize]
	var types reader
	for r := (reader{wasm[headerSize:]}); len(r.rest) > 0; {
		id, content := r.byte(), r.sized()
		switch id {
		case functionSection:
			types.rest = content
		case codeSection:
			content = tightenCode(reader{content}, types)
		case dataSection:
			memory := readMemory(content)
			dropTraceTables(memory)
			content = writeMemory(memory)
		}
		out = appendSized(append(out, id), content)
	}
	return out
}

func tightenCode(bodies, types reader) []byte {
	out := appendUnsigned(nil, bodies.unsigned())
	for range types.unsigned() {
		body := bodies.sized()
		if types.unsigned() == goFunctionType {
			body = tightenFunction(body)
		}
		out = appendSized(out, body)
	}
	return out
}

func tightenFunction(body []byte) []byte {
	locals, code := decodeFunction(body)
	code = simplify(foldFrameOffsets(returnOnUnwind(threadJumps(code))))
	return encodeFunction(shareReturnAddress(locals, code))
}
