package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

func (c *compiler) loopBuiltIn(e *syntax.Expr) *program.Node {
	target, loop := e.Args[0], program.NoSlot
	for _, v := range c.loops {
		if target.Op == syntax.Variable && v.name == target.Text {
			loop = v.loop
		}
	}
	switch {
	case loop == program.NoSlot && c.unit.Damaged:
		return constant(value.OfBool(false))
	case loop == program.NoSlot:
		return c.reject(target.Span.To(e.Mark), fault.Syntax, "?"+e.Text+" needs the variable of a #list around it, which "+fault.Quote(target.Span.Text())+" is not")
	case e.Text == "item_cycle":
		s := c.site(e.Text, cycle)
		s.Reads = program.Everything
		return s.call(e.Span, append(c.each(e.Args[1:]), program.NewLocal(nowhere, loop+1))...)
	}
	return c.loopFact(e.Span, e.Text, loop)
}

// loopFact lowers a built-in of the loop whose slots start at loop.
func (c *compiler) loopFact(at source.Span, name string, loop int) (n *program.Node) {
	index, count, number := program.NewLocal(nowhere, loop+1), program.NewLocal(nowhere, loop+2), func(n int) *program.Node { return constant(value.OfInt(n)) }
	switch name {
	case "index":
		n = index
	case "counter":
		n = program.NewCall(at, &successor, index, number(1))
	case "is_first":
		n = c.compareCounts("==", index, number(0))
	case "has_next":
		n = c.compareCounts("<", c.loopFact(nowhere, "counter", loop), count)
	case "is_last":
		n = c.compareCounts("==", c.loopFact(nowhere, "counter", loop), count)
	default:
		first, second := value.OfBool(name == "is_odd_item"), value.OfBool(name == "is_even_item")
		if name == "item_parity" {
			first, second = value.OfString("odd"), value.OfString("even")
		} else if name == "item_parity_cap" {
			first, second = value.OfString("Odd"), value.OfString("Even")
		}
		n = c.site(name, cycle).call(at, constant(first), constant(second), index)
	}
	n.Span = at
	return n
}

var successor = program.Func{Name: "+", Meaning: program.Plus, Reads: program.Outline, Run: func(_ program.Runtime, a []value.Value) value.Value {
	return value.OfNumber(a[0].Num() + a[1].Num())
}}

// cycle picks among its operands by the index that comes last.
func cycle(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return a[int(a[len(a)-1].Num())%(len(a)-1)]
}
