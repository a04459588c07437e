package pict

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The named templates that DataTree uses, if there are any.
const wrapTemplate, branchTemplate = "PICT-Object-Wrap", "PICT-Object-Branch"

// The slots of the routine that renders the branches of one object or array.
const (
	containerSlot = iota
	depthSlot
	treeContextSlot
	treeSlots
)

func (c *compiler) lowerTree(p *piece, s *scope) []*program.Node {
	branches := c.NewRoutine("")
	branches.Slots = treeSlots
	branches.Body = c.lowerBranches(p, c.routineScope(branches, record{}, treeContextSlot))
	tree := c.invoke(branches, p.span, s, c.read(p.part(0), s), number(0))
	if c.templates[wrapTemplate] == nil {
		return []*program.Node{program.NewText(p.span, `<div class="PICT PICTObjectSet">`), tree, program.NewText(p.span, "</div>")}
	}
	capture := c.capture(p, s.routine.NewSlots(1), tree)
	wrapped := program.NewCall(p.span, &withTree, s.record.raw(p.span), program.NewLocal(p.span, capture.Slot))
	return append(only(capture), c.renderTemplate(c.templates[wrapTemplate], p.span, record{node: wrapped}, s)...)
}

func (c *compiler) lowerBranches(p *piece, s *scope) []*program.Node {
	nowhere := source.Span{}
	container, depth := program.NewLocal(nowhere, containerSlot), program.NewLocal(nowhere, depthSlot)
	deepest := number(wholeNumber(p.part(1), 1))
	storeKeys, keys := s.keep(program.NewCall(p.span, &keysOf, container))
	loop := s.each(p, container, &valuesOf)
	item := itemOf(loop)
	storeValue, shown := s.keep(item)
	inner := c.invoke(s.routine, p.span, s, item, program.NewCall(p.span, &deeper, depth))
	opened := when(p.span, program.NewCompare(nowhere, operatorNamed(">="), depth, deepest),
		only(program.NewSetLocal(nowhere, shown.Slot, program.NewConst(nowhere, value.OfString("...")))))
	opened.Arms = append(opened.Arms, &program.Arm{Branch: program.NoBranch, Body: only(c.capture(p, shown.Slot, inner))})
	body := []*program.Node{storeValue, when(p.span, program.NewCall(nowhere, &isContainer, item), only(opened))}

	key := program.NewCall(p.span, &toText, program.NewCall(p.span, &keyAt, keys, indexOf(loop)))
	if t := c.templates[branchTemplate]; t != nil {
		branch := program.NewCall(p.span, &toBranch, key, shown, depth, deepest, indexOf(loop), program.NewLocal(nowhere, loop.Slot+2), item)
		body = append(body, c.renderTemplate(t, p.span, record{node: branch}, s)...)
	} else {
		for i, v := range [...]*program.Node{depth, key, shown} {
			body = append(body, program.NewText(p.span, defaultBranch[i]), program.NewPrint(p.span, &c.data, v))
		}
		body = append(body, program.NewText(p.span, "</div></div>\n"))
	}
	loop.Arms[0].Body = body
	return []*program.Node{storeKeys, loop}
}

// defaultBranch has the markup before the depth, the key and the value.
var defaultBranch = [...]string{
	"\n" + `<div class="PICTObjectBranchDepth_`, `"><div class="PICTObjectBranch">`, `</div><div class="PICTObjectBranchValue">`,
}

// capture keeps some output as markup, whose data is not escaped twice.
func (c *compiler) capture(p *piece, slot int, body *program.Node) *program.Node {
	n := &program.Node{Op: program.Capture, Span: p.span, Slot: slot, Body: only(body)}
	if c.asIs.Escape != nil {
		n.Flavor = value.Captured
	}
	return n
}

//go:noinline
func number(n float64) *program.Node { return program.NewConst(source.Span{}, value.OfNumber(n)) }

var (
	deeper = program.Func{Name: "depth",
		Run: func(_ program.Runtime, args []value.Value) value.Value { return value.OfNumber(args[0].Num() + 1) }}
	isContainer = program.Func{Name: "object", Meaning: program.KindTest, Reads: program.Outline,
		Run: func(_ program.Runtime, args []value.Value) value.Value {
			return value.OfBool(args[0].Kind() == value.List || args[0].Kind() == value.Object)
		}}
	withTree = program.Func{Name: wrapTemplate, Run: func(r program.Runtime, args []value.Value) value.Value {
		var object value.ObjectBuilder
		copyFields(r, &object, args[0])
		object.Set("ObjectValueTree", args[1])
		return object.Value()
	}}
	// toBranch takes the fields in order, but for the last it takes the value whose type that is.
	toBranch = program.Func{Name: branchTemplate, Cost: program.Cost{ItemMade: 8}, Run: func(_ program.Runtime, args []value.Value) value.Value {
		var object value.ObjectBuilder
		for i, key := range branchFields {
			object.Set(key, args[i])
		}
		kind := "object"
		if v := args[len(branchFields)]; !v.IsNullish() && v.Kind() < value.List {
			kind = v.Kind().String()
		}
		object.Set("BranchDataType", value.OfString(kind))
		return object.Value()
	}}
)

var branchFields = [...]string{"BranchKey", "BranchValue", "CurrentDepth", "MaxDepth", "BranchIndex", "BranchEntryCount"}

// lowerLog prints nothing, and is a branch so that an explanation shows the value.
func (c *compiler) lowerLog(p *piece, s *scope) []*program.Node {
	subject := p.part(0)
	test := program.NewCall(subject.Span, &isLogged, c.readOrText(subject, subject.isAddress(), s))
	n := program.New(program.If, p.span)
	n.Arms = []*program.Arm{c.NewArm(program.Branch{Span: p.span, Label: "log " + jsval.Trim(subject.Text())}, test)}
	return only(n)
}

var isLogged = program.Func{Name: "log", Phrase: "is logged", Run: func(program.Runtime, []value.Value) value.Value { return value.OfBool(true) }}

func (*compiler) lowerNothing(*piece, *scope) []*program.Node { return nil }
