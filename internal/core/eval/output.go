package eval

import (
	"runtime"
	"strings"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// mark is a point in the output to go back to.
type mark struct {
	length, holes int
	context       markup.Context
}

func (m *Machine) mark() mark { return mark{len(m.out), len(m.holes), m.context} }

func (m *Machine) rewind(to mark) {
	m.steps -= (len(m.out) - to.length) / bytesBuiltPerStep
	m.out, m.holes, m.context = m.out[:to.length], m.holes[:to.holes], to.context
	m.trace.rewind(to.length)
}

// shortText is the longest text that exec copies by words. For so few bytes, wasm's
// own copy costs more than the copying.
const shortText = 64

// makeRoom doubles a full buffer. Append grows a large one by a quarter, and wasm
// never gives back the memory of all those copies.
func (m *Machine) makeRoom(more int) {
	if len(m.out)+more > cap(m.out) {
		m.growOutput(more)
	}
}

func (m *Machine) growOutput(more int) {
	const slack = 1 << 10
	size := max(len(m.out)+more, min(2*cap(m.out), m.outputLimit)) + slack
	m.out = append(make([]byte, 0, size), m.out...)
}

func (m *Machine) text(n *program.Node) {
	known := n.Scanned.Load()
	for known != nil && known.From != m.context {
		known = known.Other
	}
	if known != nil {
		m.context = known.To
	} else {
		m.scan(n)
	}
	m.makeRoom(len(n.Text))
	m.out = append(m.out, n.Text...)
	if len(m.out) > m.outputLimit {
		m.at = n
		m.checkBudget()
	}
	if m.trace != nil {
		m.trace.wrote(n, len(m.out)-len(n.Text), len(m.out), value.Value{})
	}
}

// scan follows the context over a text. A text starts in only a few contexts,
// usually one, so the first few answers are kept.
func (m *Machine) scan(n *program.Node) {
	const mostKept = 4
	from := m.context
	kept := 0
	for t := n.Scanned.Load(); t != nil; t = t.Other {
		kept++
	}
	if m.program.Scan != nil && (from.Unsettled() || kept >= mostKept) {
		m.at = n
		m.follow(n.Text)
		return
	}
	if m.program.Scan != nil {
		m.context, _ = m.program.Scan(from, n.Text)
	}
	remember(n, from, m.context, n.Text)
}

// follow takes the context over markup that is about to be written, and charges for the scanning.
func (m *Machine) follow(text string) {
	if m.context.Unsettled() {
		m.out, m.context = m.program.Settle(m.out, m.context, text)
	}
	m.context = program.Follow(m, m.program.Scan, m.context, text)
}

func remember(n *program.Node, from, to markup.Context, text string) {
	known := &program.Transition{From: from, To: to, Length: len(text), Other: n.Scanned.Load()}
	if len(text) <= shortText && runtime.GOARCH == "wasm" {
		known.Words = make([]uint64, (len(text)+7)/8)
		copy(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(known.Words))), len(text)), text)
	}
	n.Scanned.Store(known)
}

func (m *Machine) print(n *program.Node) {
	v := m.eval(n.Args[0])
	text := v.Str()
	if v.Kind() != value.String {
		m.at = n
		m.scratch = n.Printer.Append(m, m.scratch[:0], v)
		m.steps -= callCost + jsval.DigitsCost(v)
		text = units.View(m.scratch)
	}
	start, from := len(m.out), m.context
	switch {
	case n.Printer.Escape == nil:
		m.makeRoom(len(text))
		m.out = append(m.out, text...)
	case from == 0 && len(text) <= shortText && v.Flavor() == value.Plain && !n.Printer.AsIs: // most values
		m.makeRoom(len(text))
		m.out, m.context = n.Printer.Escape(m.out, 0, v, text)
		m.steps -= escape.ProseCost(len(text), len(m.out)-start) + len(text)*n.Printer.ByteCost
	default:
		m.printWeighed(n, v, text)
	}
	if len(m.out) > m.outputLimit || m.steps < 0 {
		m.at = n
		m.checkBudget()
	}
	if n.Args[0].Op == program.Const && v.IsPlain(value.String) && from == 0 && n.Scanned.Load() == nil && units.View(m.out[start:]) == text {
		remember(n, from, m.context, text) // it needs no escaping, so it is as good as the author's text
	}
	if m.capturing && n.Printer.Escape != nil && !n.Printer.AsIs {
		m.holes = append(m.holes, value.Hole{Start: start, End: len(m.out), Value: v, Raw: strings.Clone(text)})
		m.steps -= holeCost
	}
	if m.trace != nil {
		m.printed(n, from, start, v)
	}
}

// printWeighed prints a value whose escaping or scanning may be costly.
func (m *Machine) printWeighed(n *program.Node, v value.Value, text string) {
	m.at = n
	if (n.Printer.AsIs || v.IsMarkup() && !n.Printer.Placed) && m.needsOnlyScan(n.Printer, v, text) {
		m.printMarkup(v, text)
		return
	}
	m.steps -= len(text) * n.Printer.ByteCost
	if len(text) > escape.LongValue {
		m.check(limit.OutputSize, len(text))
		if likely := escape.LikelyCost(m.context, v, text); likely > m.steps {
			m.Spend(likely)
		}
	}
	m.makeRoom(len(text))
	start, from := len(m.out), m.context
	m.out, m.context = n.Printer.Escape(m.out, from, v, text)
	m.steps -= escape.Cost(from, m.context, v, text, len(m.out)-start)
}

// needsOnlyScan reports whether an escaper would leave some markup as it is, but scan it at a cost that must be counted.
func (m *Machine) needsOnlyScan(printer *program.Printer, v value.Value, text string) bool {
	isEscapedAfresh := v.Flavor() == value.Captured && m.context != 0 && !printer.AsIs
	return m.program.Scan != nil && !isEscapedAfresh && (m.context != 0 || strings.Contains(text, "<"))
}

func (m *Machine) printMarkup(v value.Value, text string) {
	m.check(limit.OutputSize, len(text))
	if fragment := v.Fragment(); fragment == nil || !fragment.Closed || m.context != 0 {
		m.follow(text)
	}
	m.makeRoom(len(text))
	m.out = append(m.out, text...)
}

func (m *Machine) capture(n *program.Node) signal {
	from, capturing := m.mark(), m.capturing
	m.context, m.capturing = 0, n.Flavor == value.Captured
	m.steps -= captureCost
	ended := m.exec(n.Body)
	m.at = n
	m.check(limit.ValueSize, len(m.out)-from.length)
	text := string(m.out[from.length:])
	if m.capturing {
		holes := append([]value.Hole(nil), m.holes[from.holes:]...)
		for i := range holes {
			holes[i].Start -= from.length
			holes[i].End -= from.length
		}
		m.stack[m.base+n.Slot] = value.OfFragment(&value.Fragment{Text: text, Holes: holes, Closed: m.context == 0})
	} else {
		m.stack[m.base+n.Slot] = value.OfString(text).WithFlavor(n.Flavor)
	}
	m.rewind(from)
	m.capturing = capturing
	return ended
}

func (m *Machine) rewrite(n *program.Node) signal {
	from := m.mark()
	ended := m.exec(n.Body)
	text := m.callWith(n, value.OfString(string(m.out[from.length:]))).Str()
	if len(m.holes) > from.holes {
		// The holes cannot be found again in the new text, so all of it counts as data.
		raw := m.callWith(n, value.OfString(m.unescapedSince(from)))
		m.holes = append(m.holes[:from.holes], value.Hole{Start: from.length, End: from.length + len(text), Value: raw, Raw: raw.Str()})
	}
	m.out = append(m.out[:from.length], text...)
	if m.trace != nil {
		m.trace.rewind(from.length)
		m.trace.wrote(n, from.length, len(m.out), value.Value{})
	}
	return ended
}

func (m *Machine) unescapedSince(from mark) string {
	var raw []byte
	at := from.length
	for _, hole := range m.holes[from.holes:] {
		raw = append(append(raw, m.out[at:hole.Start]...), hole.Raw...)
		at = hole.End
	}
	return string(append(raw, m.out[at:]...))
}
