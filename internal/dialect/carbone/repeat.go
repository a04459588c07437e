package carbone

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// pass is a loop while its body is being emitted.
type pass struct {
	slot   int             // of the item; its index and the count follow
	order  int             // the slot of the items' positions before sorting, or NoSlot
	passed map[string]bool // the filters that the item is known to pass
	copy   *program.Node   // which copy of the item this is, if it has several
	stored *storage        // in the items
}

func (c *compiler) newPass(s *step) *pass {
	return &pass{slot: c.Main.NewSlots(3), order: program.NoSlot, stored: c.storageOf(s)}
}

// bind gives a step its current item, or none, and returns the pass that it had.
//
//go:noinline
func (c *compiler) bind(s *step, p *pass) (outer *pass) {
	name := s.brackets.list
	if outer, c.passes[name] = c.passes[name], p; p == nil {
		delete(c.passes, name)
	}
	return outer
}

//go:noinline
func (p *pass) each(span source.Span, list *program.Node, arms []*program.Arm) *program.Node {
	return &program.Node{Op: program.Each, Span: span, Slot: p.slot, Args: []*program.Node{list}, Func: &entries, Arms: arms}
}

// member reads a key of the item.
func (p *pass) member(span source.Span, key string) *program.Node {
	return dotted(span, program.NewLocal(span, p.slot), key, p.stored)
}

// index returns the item's position in the list as the data has it.
func (p *pass) index(span source.Span) *program.Node {
	if p.order == program.NoSlot {
		return program.NewLocal(span, p.slot+1)
	}
	return program.NewCall(span, &itemAt, program.NewLocal(source.Span{}, p.order), program.NewLocal(source.Span{}, p.slot+1))
}

// repeat runs body for each item that the loop prints. A rehearsal, which goes
// through the items only to find something out, has no branches.
func (c *compiler) repeat(l *loop, rehearsal bool, body func() []*program.Node) (nodes []*program.Node) {
	c.Enter(l.step.span)
	defer c.Leave()
	span, name := l.step.span, l.step.brackets.list
	p := c.newPass(l.step)
	list := c.read(l.step.parent)
	keys := slices.Clone(l.iterators)
	distinct := !slices.Contains(keys, "i")
	if !distinct {
		keys = keys[:slices.Index(keys, "i")]
	}
	if len(keys) > 0 {
		list = c.sorted(list, keys, p, l.byIndex)
	}

	defer c.bind(l.step, c.bind(l.step, p))
	selects, selection := p.selects(l)
	inside, test, label := c.keeps(l, rehearsal)
	if selects != nil && test == nil {
		test, label = selects, selection
	} else if selects != nil {
		test, label = join(program.And, selects, test), strings.TrimSuffix(selection+" and "+label, " and ")
	}
	var content []*program.Node
	if distinct {
		previous := c.Main.NewSlots(1)
		nodes = append(nodes, program.NewSetLocal(span, previous, new(program.Node)))
		content = append(content, program.NewSetLocal(span, previous, program.NewLocal(span, p.slot)))
		differs := program.NewCall(span, differsBy(keys), program.NewLocal(span, p.slot), program.NewLocal(source.Span{}, previous))
		test = join(program.And, test, differs)
	}
	content = append(content, c.copied(l, p, body)...)

	arms := plainArms(nil, content, nil)
	if test != nil {
		skipping := plainArms(test, content, nil)
		if label != "" && !rehearsal {
			skipping = c.namedArms(span, c.spanOf(l.Start, l.End), "if "+label, skipping)
		}
		arms[0].Body = append(inside, conditional(span, skipping))
	}
	if !rehearsal {
		arms[0] = c.NewArm(program.Branch{Span: span, Body: c.spanOf(l.Start, l.End), Label: name + " has items"}, nil, arms[0].Body...)
		arms[1] = c.NewArm(program.Branch{Span: span, Label: name + " is empty"}, nil)
	}
	return append(nodes, p.each(span, list, arms))
}

// copied runs body as often as a loop's [i+1*key] says, or else once.
func (c *compiler) copied(l *loop, p *pass, body func() []*program.Node) []*program.Node {
	if l.copies == "" {
		return body()
	}
	span, slot := l.step.span, c.Main.NewSlots(3)
	p.copy = program.NewLocal(span, slot)
	args := []*program.Node{number(span, 0), program.NewCall(span, &copiesOf, p.member(span, l.copies)), number(span, 1)}
	return []*program.Node{{Op: program.Repeat, Span: span, Slot: slot, Args: args, Arms: plainArms(nil, body(), nil)}}
}

var copiesOf = program.Func{Name: "copies", Cost: program.Cost{Call: 6}, Run: func(_ program.Runtime, args []value.Value) value.Value {
	const most = 400
	count := math.Ceil(jsval.ToNumber(args[0]))
	if count > most {
		fault.Raise(fault.BadValue, "an item can be repeated at most "+strconv.Itoa(most)+" times, not "+jsval.Text(value.OfNumber(count)))
	}
	return value.OfInt(max(integer(value.OfNumber(count)), 0))
}}

// selects returns the test that the tags which end a loop make of an item, or nil, and a label.
func (p *pass) selects(l *loop) (test *program.Node, label string) {
	var labels []string
	for _, filters := range l.selections {
		test, labels = join(program.Or, test, p.testAll(nil, filters)), append(labels, spellFilters(filters))
	}
	if len(l.selections) == 1 {
		p.assume(l.selections[0])
	}
	return test, strings.Join(labels, " or ")
}

// keeps returns the test of whether the current item is printed, with the
// statements that must run first and a label if the author wrote it. An item is
// skipped only when no tag of the body, in any inner loop's pass, accepts it.
func (c *compiler) keeps(l *loop, rehearsal bool) (before []*program.Node, test *program.Node, label string) {
	var labels []string
	seen := map[string]bool{}
	for _, t := range l.tags {
		accepts := c.accepts(t)
		if accepts == nil {
			if !rehearsal {
				c.noteUnfiltered(l, t)
			}
			return nil, nil, ""
		}
		if key := t.filterKey(); !seen[key] {
			seen[key], labels, test = true, append(labels, t.filterText()), join(program.Or, test, accepts)
		}
	}
	label = strings.Join(labels, " or ")
	if len(l.inner) == 0 && len(labels) == 1 {
		c.passes[l.step.brackets.list].assume(l.tags[0].filtersOn(l))
	}
	if len(l.inner) == 0 || len(l.inner) == 1 && l.inner[0].Range == l.Range {
		return nil, test, label
	}
	found := c.Main.NewSlots(1)
	before = append(before, setFlag(found, false))
	for _, inner := range l.inner {
		// Each level rehearses those inside it, so the work is charged for.
		c.charge(inner)
		before = append(before, c.repeat(inner, true, func() []*program.Node {
			return []*program.Node{setFlag(found, true), {Op: program.Break}}
		})...)
	}
	return before, join(program.Or, test, program.NewLocal(source.Span{}, found)), label
}

// filterKey is the same for tags with the same filters on the same lists.
func (t *tag) filterKey() (key string) {
	for _, s := range t.iterated {
		for _, f := range s.brackets.filters {
			key += s.brackets.list + "[" + f.text
		}
	}
	return key
}

// filtersOn returns those of a tag's filters that test a loop's items.
//
//go:noinline
func (t *tag) filtersOn(l *loop) []filter {
	for _, s := range t.iterated {
		if s.brackets.list == l.step.brackets.list {
			return s.brackets.filters
		}
	}
	return nil
}

// assume notes that the loop's items pass some filters, so that the tags need not test them again.
func (p *pass) assume(filters []filter) {
	for _, f := range filters {
		if p.passed == nil {
			p.passed = map[string]bool{}
		}
		p.passed[f.text] = true
	}
}

func (c *compiler) noteUnfiltered(l *loop, t *tag) {
	if !c.Checking || l.step.brackets.filters == nil || len(l.tags) < 2 || l.step.brackets.filters[0].key == "i" || l.selections != nil {
		return
	}
	c.Note(fault.Info, t.whole, "unfiltered-tag", "this tag has no filter, so the items that "+l.step.key+" rejects still get a repetition", nil)
}

func setFlag(slot int, on bool) *program.Node {
	return program.NewSetLocal(source.Span{}, slot, program.NewConst(source.Span{}, value.OfBool(on)))
}
