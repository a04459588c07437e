package report

import (
	"encoding/binary"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// places takes an explanation's spans and ranges out of its JSON, of which they
// are the most, and keeps them as 32-bit numbers.
type places struct {
	numbers []byte
	files   []string
	last    *source.File
}

// inline leaves them in.
var inline *places

// PackedExplanation is Explanation for js/bridge/explanation.ts, which puts it together
// again. The output is attached after its length, and then the numbers.
func PackedExplanation(w *jsontext.Writer, output string, trace *eval.Trace) {
	const usualSize = 32
	p := &places{numbers: make([]byte, 0, 4+len(output)+usualSize*(len(trace.Origins)+3*len(trace.Steps)))}
	p.add(len(output))
	p.numbers = append(p.numbers, output...)
	w.Open('{')
	p.explanationEntries(w, output, trace)
	w.Key("files").Strings(p.files)
	w.Close('}')
	Attach(w, p.numbers)
}

func (p *places) add(n int) { p.numbers = binary.LittleEndian.AppendUint32(p.numbers, uint32(n)) }

func (p *places) span(w *jsontext.Writer, span source.Span) {
	if p == inline {
		Span(w, "span", span)
		return
	}
	place := span.Place()
	if span.File != p.last {
		p.files, p.last = append(p.files, place.File), span.File
	}
	for _, n := range [...]int{len(p.files) - 1, place.Start, place.End, place.Line, place.Column} {
		p.add(n)
	}
}

func (p *places) outputRange(w *jsontext.Writer, start, end int) {
	if p == inline {
		w.Key("start").Int(start)
		w.Key("end").Int(end)
		return
	}
	p.add(start)
	p.add(end)
}
