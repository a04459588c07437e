package form

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

type translator struct {
	*Form
	b         *program.Builder
	names     map[string]bool
	nameBytes int
}

// surroundings is what an element takes from those around it.
type surroundings struct {
	scope    *place
	name     string // of the scope, from the nearest row
	label    string // of the scope, from the document
	inRow    bool
	plainRow bool
}

func translate(b *program.Builder, root *jsontext.Syntax) *Form {
	t := &translator{
		Form: &Form{Unit: compiled.Unit{Source: root.Span.File}, Spec: root, document: newPlace(nil), external: newPlace(nil)},
		b:    b, names: map[string]bool{},
	}
	if root.Value.Kind() != value.Object {
		fault.RaiseAt(root.Span, fault.Type, `a form is an object with "elements", not `+statement.Describe(root.Value))
	}
	t.elements = t.list(elementsOf(root, "this form"), surroundings{scope: t.document})
	return t.Form
}

func elementsOf(syntax *jsontext.Syntax, what string) []*jsontext.Syntax {
	elements := statement.Member(syntax, "elements", value.List)
	if elements == nil {
		panic(statement.Lacks(syntax, what, "elements"))
	}
	return elements.Members
}

func (t *translator) list(members []*jsontext.Syntax, around surroundings) (elements []*element) {
	for _, syntax := range members {
		t.b.Recover(func() {
			t.b.Enter(syntax.Span)
			elements = append(elements, t.element(syntax, around))
			t.b.Leave()
		})
	}
	return elements
}

func (t *translator) element(syntax *jsontext.Syntax, around surroundings) *element {
	if syntax.Value.Kind() != value.Object {
		fault.RaiseAt(syntax.Span, fault.Type, `an element is an object with a "type", not `+statement.Describe(syntax.Value))
	}
	typeName := statement.Member(syntax, "type", value.String)
	if typeName == nil {
		panic(statement.Lacks(syntax, "this element", "type"))
	}
	el := &element{
		kind: kindOf(typeName.Value.Str(), syntax.Value), syntax: syntax, order: len(t.all), inRow: around.inRow,
		defaultValue: syntax.Value.Get("defaultValue"),
	}
	el.countsFirst = el.kind == multipleChoice && jsval.ToNumber(syntax.Value.Get("minimumCount")) > 0
	t.all = append(t.all, el)
	t.b.Recover(func() { t.checkName(syntax) })

	what, inside := "this "+typeName.Value.Str()+" element", around
	path := statement.Member(syntax, "path", value.String)
	switch {
	case el.kind == static:
	case path != nil:
		inside = t.locate(el, path, around)
	case el.kind != section:
		t.b.Reject(statement.Lacks(syntax, what, "path"))
	}
	label := inside.label
	if el.place == nil {
		label = titleOf(el)
	}
	t.conditionsOf(el, path, around, label)

	if el.kind == section || el.kind == repeating {
		members := elementsOf(syntax, what)
		if el.kind == repeating {
			el.plainRows = len(members) == 1 && members[0].Value.Get("path").Str() == "."
			inside = surroundings{scope: inside.scope.item(), label: inside.label + "[]", inRow: true, plainRow: el.plainRows}
		}
		el.children = t.list(members, inside)
		for _, child := range el.children {
			child.parent = el
			el.writers += child.writers
		}
	}
	return el
}

// titleOf names an element that has no path.
func titleOf(el *element) string {
	for _, key := range [...]string{"heading", "label", "name", "text"} {
		if title := el.syntax.Value.Get(key).Str(); title != "" {
			return fault.Quote(title)
		}
	}
	return "the " + el.syntax.Value.Get("type").Str()
}

func (t *translator) checkName(syntax *jsontext.Syntax) {
	member := statement.Member(syntax, "name", value.String)
	if member == nil {
		return
	}
	name := member.Value.Str()
	if strings.Contains(name, ".") {
		fault.RaiseAt(member.Span, fault.BadValue, "the name "+fault.Quote(name)+" must not contain a dot")
	}
	if t.names[name] {
		fault.RaiseAt(member.Span, fault.BadValue, "another element already has the name "+fault.Quote(name))
	}
	t.names[name] = true
}

// locate gives an element its place, and returns the surroundings of what it contains.
func (t *translator) locate(el *element, path *jsontext.Syntax, around surroundings) surroundings {
	written := path.Value.Str()
	keys := strings.Split(written, ".")
	if around.plainRow {
		written, keys = "", nil
	}
	if around.scope.depth+len(keys) > t.b.Limits[limit.Nesting] {
		t.b.Limits.Exceed(limit.Nesting, path.Span)
	}
	el.place, el.name, el.writers = around.scope, join(around.name, written), 1
	for _, key := range keys {
		next := el.place.hopTo(key)
		el.path, el.place = append(el.path, next), next.place
	}
	el.place.writtenBy(el)
	if el.kind == multipleChoice || el.inRow && el.defaultValue.Kind() == value.List {
		el.place.whole = true // a choice may not be on offer, and a row is dropped if its items are the default's
	}

	// Every name repeats those of the sections around it.
	label := join(around.label, written)
	if t.nameBytes += len(label); t.nameBytes > t.b.Limits[limit.ValueSize] {
		t.b.Limits.Exceed(limit.ValueSize, path.Span)
	}
	return surroundings{scope: el.place, name: el.name, label: label, inRow: around.inRow}
}

func join(outer, inner string) string {
	if outer == "" || inner == "" {
		return outer + inner
	}
	return outer + "." + inner
}

func (t *translator) conditionsOf(el *element, path *jsontext.Syntax, around surroundings, label string) {
	read := func(key, holds, fails string) *condition {
		syntax := el.syntax.Get(key)
		if syntax == nil {
			return nil
		}
		c := &condition{span: syntax.Span, element: el, always: syntax.Value.Bool()}
		if syntax.Value.Kind() == value.Bool && key != "deprecated" {
			return c
		}
		if key == "deprecated" {
			c.statement = statement.Defined(t.b, path)
		} else {
			c.statement = statement.Translate(t.b, syntax)
		}
		t.add(c, around, holds+" "+label, fails+" "+label)
		return c
	}
	deprecated := jsval.Truthy(el.syntax.Value.Get("deprecated")) && t.b.Recover(func() { checkDeprecated(el.syntax, path) })
	switch {
	case el.syntax.Get("include") != nil:
		el.inForm = read("include", "include", "leave out")
		el.inDocument = el.inForm
	case deprecated:
		el.inForm = read("deprecated", "include", "leave out")
		el.inDocument = el.inForm
	default:
		el.inForm = read("inForm", "show", "hide")
		el.inDocument = read("inDocument", "display", "do not display")
	}
	t.usesInDocument = t.usesInDocument || el.inDocument != nil

	if el.isLeaf() {
		el.required = read("required", "require", "do not require")
	} else if required := el.syntax.Get("required"); required != nil && el.kind == repeating {
		statement.Translate(t.b, required) // it only governs row counts, but must be sound
	}
	if el.kind == confirm && (el.required == nil || el.required.arms == nil) {
		el.required = &condition{span: el.syntax.Get("style").Span, always: true}
	}
}

func checkDeprecated(syntax, path *jsontext.Syntax) {
	for _, key := range [...]string{"required", "inForm", "inDocument"} {
		if member := syntax.Get(key); member != nil {
			fault.RaiseAt(member.KeySpan, fault.Arguments, `a deprecated element cannot have "`+key+`"`)
		}
	}
	if path == nil {
		panic(statement.Lacks(syntax, "this deprecated element", "path"))
	}
}

// add gives a statement its branches, and notes the places that it reads.
func (t *translator) add(c *condition, around surroundings, holds, fails string) {
	c.id, c.scope = len(t.conditions), around.scope
	c.arms = []*program.Arm{
		t.b.NewArm(program.Branch{Span: c.span, Label: holds}, c.statement.Node),
		t.b.NewArm(program.Branch{Span: c.span, Label: fails}, nil),
	}
	t.conditions = append(t.conditions, c)
	if around.plainRow {
		c.scope = newPlace(nil) // a plain value is no scope
	}
	c.operands = make([]*place, len(c.statement.Parts))
	for i, part := range c.statement.Parts {
		var read *place
		switch {
		case part.Path != nil:
			read = c.scope.bind(part.Operand)
			c.operands[i] = read
			if !around.inRow {
				read.readBy(c)
			}
		case part.External != nil:
			read = t.external.bind(part.Operand)
		default:
			continue
		}
		read.whole = read.whole || part.Func.Reads == program.Everything
	}
}
