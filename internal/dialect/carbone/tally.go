package carbone

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// tally is what an aggregator knows of the values so far.
type tally struct {
	count, numbers int
	sum            float64
	least, most    value.Value // numbers, or dates
	seen           map[string]bool
	text           []byte
}

func (t *tally) add(r program.Runtime, how *lowering, v value.Value, separator string) {
	if how.distinct {
		label := label(r, v)
		if t.seen[label] {
			return
		}
		if t.seen == nil {
			t.seen = map[string]bool{}
		}
		t.seen[label] = true
	}
	if t.count++; v.IsNullish() {
		return
	}
	if how.joinsText {
		if t.numbers++; t.numbers > 1 {
			t.text = append(t.text, separator...)
		}
		t.text = jsval.AppendText(t.text, v)
		r.Reserve(len(t.text))
		return
	}
	n := parseFloat(v)
	if t.sum += n; v.Kind() != value.Date {
		v = value.OfNumber(n)
	}
	if t.numbers++; t.numbers == 1 || math.IsNaN(v.Num()) {
		t.least, t.most = v, v
	} else if v.Num() < t.least.Num() {
		t.least = v
	} else if v.Num() > t.most.Num() {
		t.most = v
	}
}

func sumOf(t *tally) value.Value      { return value.OfNumber(t.sum) }
func countOf(t *tally) value.Value    { return value.OfInt(t.count) }
func joinedOf(t *tally) value.Value   { return value.OfString(units.View(t.text)) }
func leastOf(t *tally) value.Value    { return t.least }
func greatestOf(t *tally) value.Value { return t.most }

func meanOf(t *tally) value.Value {
	if t.numbers == 0 {
		return value.Value{}
	}
	return value.OfNumber(t.sum / float64(t.numbers))
}

// gather adds its other arguments to the list that is its first.
var gather = program.Func{Name: "gather", Metered: true, Run: func(r program.Runtime, args []value.Value) value.Value {
	return value.OfList(r.ExtendList(args[0].Items(), args[1:]))
}}

// endOfRow stands for no value. It gives a running result to a row whose own list is empty.
type endOfRow struct{}

// tabulate takes, for each item, its value, its partition and, if running, its position.
// It gives an object of the results, by partition or else by position.
func tabulate(f *call, running bool) *program.Func {
	how, width := &f.lowering, 2
	if running {
		width++
	}
	fn := f.with(func(r program.Runtime, args []value.Value) value.Value {
		var results value.ObjectBuilder
		tallies, separator := map[string]*tally{}, separatorOf(args[1])
		for rest := args[0].Items(); len(rest) > 0; rest = rest[width:] {
			v, partition := rest[0], rest[1].Str()
			r.Spend(2*program.KeyCost(partition) + jsval.TextCost(v) + len(separator)/8)
			if tallies[partition] == nil {
				tallies[partition] = new(tally)
			}
			t := tallies[partition]
			if v.Opaque() != (endOfRow{}) {
				t.add(r, how, v, separator)
			}
			results.Set(rest[width-1].Str(), how.gives(t))
		}
		return results.Value()
	})
	fn.Metered, fn.Cost.Call = true, 60
	return fn
}

// pick takes a table, a label, and the result of no items.
var pick = program.Func{Name: "pick", Metered: true, Cost: program.Cost{Call: 10, Byte: 1.0 / 16}, Run: func(_ program.Runtime, args []value.Value) value.Value {
	if v := args[0].Get(args[1].Str()); v.Kind() != value.Absent {
		return v
	}
	return args[2]
}}

// labelOf gives a text that is the same only for equal arguments.
var labelOf = program.Func{Name: "label", Cost: program.Cost{Call: 12}, Run: func(r program.Runtime, args []value.Value) value.Value {
	return value.OfString(label(r, args...))
}}

func label(r program.Runtime, values ...value.Value) string {
	s := stateOf(r)
	text := s.buffer()
	for _, v := range values {
		measure(r, v, 1)
		text = jsontext.Append(append(text, ' '), v)
	}
	return s.finish(text).Str()
}

// measure pays for all that a value holds, and returns its bytes. One that holds another
// many times is quick to build, but not to go through.
func measure(r program.Runtime, v value.Value, depth int) int {
	r.Limits().Check(limit.DataDepth, depth)
	size, members := len(v.Str()), v.Items()
	for _, key := range v.Keys() {
		size, members = size+len(key), v.Values()
	}
	r.Spend(8 + size/4 + jsval.DigitsCost(v))
	for _, member := range members {
		size += 1 + measure(r, member, depth+1)
		r.Reserve(size)
	}
	return size
}
