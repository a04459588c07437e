package form

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
)

// Logic returns the form as a plain program for the analyses, with the same
// branch ids. Its If and Each nodes nest as the elements do, first by inForm
// with required inside, and then by inDocument. Every path starts at the
// document or at a row.
//
// It reads the document as given. A submission tidies values first, and so may
// take other branches on the same data: only Explain tells which.
func (f *Form) Logic() (*compiled.Unit, *fault.Error) { return f.compileLogic(false) }

// GuardedLogic is Logic with tests that also ask whether what they read is shown.
// It guides a search while hidden values are ignored, but is no ground for a proof.
func (f *Form) GuardedLogic() (*compiled.Unit, *fault.Error) { return f.compileLogic(true) }

func (f *Form) compileLogic(ignoreHidden bool) (*compiled.Unit, *fault.Error) {
	return compiled.Build(f.Source, f.Program.Limits, func(b *program.Builder) {
		b.Branches, b.Truth = f.Program.Branches, f.Program.Truth
		f.buildLogic(b, ignoreHidden)
	})
}

type logic struct {
	b      *program.Builder
	guards *guards // nil if hidden values are kept
}

func (f *Form) buildLogic(b *program.Builder, ignoreHidden bool) {
	b.Main = b.NewRoutine("form")
	document := program.New(program.Data, source.Span{})
	l := logic{b: b}
	if ignoreHidden {
		l = l.guarding(nil, document)
	}
	body := l.block(f.elements, document, false, Hidden)
	if f.usesInDocument {
		body = append(body, l.block(f.elements, document, false, NotInDocument)...)
	}
	b.Main.Body = l.guards.before(body)
}

func (l logic) guarding(row *element, root *program.Node) logic {
	return logic{l.b, &guards{b: l.b, row: row, root: root, slots: map[*element]*program.Node{}}}
}

// read returns the node for an element's value in a scope.
func (el *element) read(b *program.Builder, scope *program.Node) *program.Node {
	if len(el.path) == 0 {
		return scope
	}
	path := el.syntax.Get("path")
	return statement.Path(b, scope, path.Span, strings.Split(path.Value.Str(), "."))
}

func (l logic) block(elements []*element, scope *program.Node, plainRow bool, list List) (body []*program.Node) {
	readable := scope
	if plainRow {
		readable = program.NewConst(source.Span{}, value.Value{})
	}
	for _, el := range elements {
		own := el.read(l.b, scope)
		var inside []*program.Node
		switch {
		case el.kind == section:
			inside = l.block(el.children, own, false, list)
		case el.kind == repeating:
			inside = l.rows(el, own, list)
		case list == Hidden && el.required != nil && el.required.arms != nil:
			inside = l.conditional(el.required, readable, nil)
		}
		if list == Hidden {
			body = append(body, l.conditional(el.inForm, readable, inside)...)
		} else {
			body = append(body, l.conditional(el.inDocument, readable, inside)...)
		}
	}
	return body
}

// rows runs the children once for each row, or for one blank row if there is none.
func (l logic) rows(el *element, rows *program.Node, list List) []*program.Node {
	span, slot := el.syntax.Span, l.b.Main.NewSlots(3)
	row := program.NewLocal(source.Span{}, slot)
	if l.guards != nil {
		l = l.guarding(el, row)
	}
	body := l.block(el.children, row, el.plainRows, list)
	body = l.guards.before(body)
	if len(body) == 0 {
		return nil
	}
	blank := program.NewSetLocal(span, slot, program.NewConst(span, value.Value{}))
	return []*program.Node{{Op: program.Each, Span: span, Slot: slot, Args: []*program.Node{rows}, Arms: []*program.Arm{
		{Branch: program.NoBranch, Body: body},
		{Branch: program.NoBranch, Body: slices.Insert(slices.Clone(body), 0, blank)},
	}}}
}

// conditional returns body under a condition, which may be nil.
func (l logic) conditional(c *condition, scope *program.Node, body []*program.Node) []*program.Node {
	if c == nil || c.arms == nil && c.always {
		return body
	}
	arms := []*program.Arm{{Branch: program.NoBranch, Body: body}, {Branch: program.NoBranch}}
	if c.arms == nil {
		arms[0].Test = program.NewConst(c.span, value.OfBool(false))
	} else {
		arms[0].Branch, arms[1].Branch, arms[0].Test = c.arms[0].Branch, c.arms[1].Branch, l.guards.test(c, scope, c.arms[0].Test)
		arms[0].Fleeting = len(body) > 0 && c.isFleeting()
	}
	return []*program.Node{{Op: program.If, Span: c.span, Arms: arms}}
}

// within copies a statement, starting its paths at scope.
func within(scope, n *program.Node) *program.Node {
	if n.Op == program.Data {
		return scope
	}
	moved := &program.Node{Op: n.Op, Span: n.Span, Text: n.Text, Value: n.Value, Func: n.Func}
	for _, arg := range n.Args {
		moved.Args = append(moved.Args, within(scope, arg))
	}
	return moved
}
