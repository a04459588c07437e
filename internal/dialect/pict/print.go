package pict

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

const bytesPerStep = 16

// printers write values in the output's format.
type printers struct {
	plain, data, dollars, digits, asIs program.Printer
}

// newPrinters takes nil for plain text.
func newPrinters(escaped, asIs escape.Func) printers {
	// A string never reaches Append, so this is where D drops the text "undefined".
	defined := func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
		if text == undefined {
			text = ""
		}
		if escaped == nil {
			return append(dst, text...), at
		}
		return escaped(dst, at, v, text)
	}
	return printers{
		plain:   program.Printer{Append: appendText, Escape: escaped},
		data:    program.Printer{Append: appendText, Escape: defined},
		dollars: program.Printer{Append: appendDollars, Escape: escaped, Cost: digitsCost, ByteCost: 1},
		digits:  program.Printer{Append: appendDigits, Escape: escaped, Cost: digitsCost, ByteCost: 1},
		asIs:    program.Printer{Append: appendText, Escape: asIs, AsIs: true},
	}
}

func appendText(r program.Runtime, dst []byte, v value.Value) []byte {
	if v.IsNullish() {
		return dst
	}
	if v.Kind() == value.List {
		allowText(r, v)
	}
	return jsval.AppendText(dst, v)
}

// textOf is JavaScript's String(v).
func textOf(r program.Runtime, v value.Value) string {
	allowText(r, v)
	return jsval.Text(v)
}

// allowText pays for the text of v before it is made.
func allowText(r program.Runtime, v value.Value) { r.Reserve(measure(r, v, false, 1)) }

// measure pays for a walk over v, into objects or not, and returns the least size
// of its text. Context and the pairs can hold a value twice at every level.
func measure(r program.Runtime, v value.Value, objects bool, depth int) int {
	r.Limits().Check(limit.DataDepth, depth-1)
	r.Spend(jsval.ValueCost(v))
	size, inside := len(v.Str()), v.Items()
	if objects && v.Kind() == value.Object {
		inside = v.Values()
		for _, key := range v.Keys() {
			size += len(key)
		}
		r.Spend(jsval.EntriesCost(v) + size/bytesPerStep)
	}
	for _, item := range inside {
		size += 1 + measure(r, item, objects, depth+1)
	}
	return size
}

// listAsText lets a Func that looks no deeper than its first argument's outline take a key or a number.
func listAsText(n *program.Node) *program.Node {
	if n.Op == program.Const {
		return n
	}
	return program.NewGuard(n, ^value.Kinds(1<<value.List), &toText)
}

var toText = program.Func{Name: "text",
	Run: func(r program.Runtime, args []value.Value) value.Value { return value.OfString(textOf(r, args[0])) }}

// valueAtKey takes a string from the data as an address inside an object.
func valueAtKey(r program.Runtime, args []value.Value) value.Value {
	key := jsval.Trim(args[1].Str())
	switch {
	case key == "":
		return value.Value{}
	case strings.ContainsAny(key, ".["):
		return parseSteps(key, false).follow(r, args[0], key)
	}
	return address{{key: key}}.follow(r, args[0], key)
}

func (c *compiler) lowerJSON(p *piece, s *scope) []*program.Node {
	return p.print(&c.plain, program.NewCall(p.span, p.rule(), c.readOrRecord(p.part(0), s)))
}

func toJSON(r program.Runtime, args []value.Value) value.Value {
	r.Reserve(measure(r, args[0], true, 1))
	var w jsontext.Writer
	writeJSON(&w, args[0])
	return value.OfString(string(w.Bytes)).WithFlavor(escape.JSON)
}

// writeJSON writes the keys of objects in JavaScript's order.
func writeJSON(w *jsontext.Writer, v value.Value) {
	switch v.Kind() {
	case value.List:
		w.Open('[')
		for _, item := range v.Items() {
			writeJSON(w, item)
		}
		w.Close(']')
	case value.Object:
		w.Open('{')
		keys, values := jsval.Entries(v)
		for i, item := range values {
			if item.Kind() != value.Absent {
				writeJSON(w.Key(keys[i]), item)
			}
		}
		w.Close('}')
	default:
		w.Value(v)
	}
}
