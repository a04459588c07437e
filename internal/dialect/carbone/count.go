package carbone

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// counter is a call of count(), which numbers the repetitions of its tag.
type counter struct {
	tag    *tag
	call   *call
	slot   int
	around []*loop // the loops that repeat it, outermost first
}

func applyCount(ch *chain, f *call) {
	k := &counter{tag: ch.tag, call: f, slot: ch.Main.NewSlots(1), around: slices.Clone(ch.around)}
	if len(ch.before) == 0 {
		ch.armsBeforeCount = len(ch.arms)
	}
	ch.value = program.NewLocal(f.span, k.slot)
	ch.count = ch.value
	ch.before = append(ch.before, ch.advance(k))
	ch.counters = append(ch.counters, k)
}

// placeholderWidth is the least length of the text that stands for a count while Carbone runs the formatters.
const placeholderWidth = 14

// ignoresPadding reports whether the value holds a count, whose placeholder already fills the width.
func (ch *chain) ignoresPadding(f *call, width *program.Node) bool {
	if ch.value != ch.count || width.Op != program.Const || width.Value.Num() > placeholderWidth {
		return false
	}
	ch.Note(fault.Warning, f.span, "padded-count", f.Name+" has no effect on the number that count() gives, as in Carbone", nil)
	return true
}

func (c *compiler) advance(k *counter) *program.Node {
	span := k.call.span
	next := program.NewCall(span, &nextCount, program.NewLocal(span, k.slot), c.numeric(k.tag, k.call, 0, 1))
	return program.NewSetLocal(span, k.slot, next)
}

var nextCount = program.Func{Name: "count", Reads: program.Outline, Run: func(_ program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() == value.Absent {
		return value.OfNumber(parseFloat(args[1]))
	}
	return value.OfNumber(args[0].Num() + 1)
}}

// countUnseen returns what runs in place of a hidden block: in Carbone, the counters inside it still advance.
func (c *compiler) countUnseen(counters []*counter) (nodes []*program.Node) {
	if len(c.around) == 0 {
		return nil // outside a loop, they cannot show again
	}
	for _, k := range counters {
		c.chargeFor(1, k.call.span)
		nodes = append(nodes, c.rehearsePrinted(k.tag, k.around[len(c.around):], func() []*program.Node { return []*program.Node{c.advance(k)} })...)
	}
	return nodes
}
