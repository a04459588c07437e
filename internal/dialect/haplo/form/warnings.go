package form

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Warnings returns what will surprise in a specification that loads, in source order.
func (f *Form) Warnings() []fault.Diagnostic {
	found := f.warnings(true, Input{})
	for i := range found {
		found[i].Phase, found[i].Pointer = fault.Compile, f.Pointer(found[i].Span)
	}
	sortBy(found, func(a, b *fault.Diagnostic) bool { return a.Span.Start < b.Span.Start })
	return found
}

// warnings judges paths only if every element was read, and so all paths are known.
func (f *Form) warnings(complete bool, sample Input) []fault.Diagnostic {
	var notes statement.Notes
	keys := keyChecker{&notes, map[string]bool{}}
	keys.check(f.Spec, "form")
	for _, el := range f.all {
		if !notes.Full() {
			keys.checkElement(el)
		}
	}
	for _, c := range f.conditions {
		for i := range c.statement.Parts {
			part := &c.statement.Parts[i]
			if notes.Full() || part.Syntax == part.Path { // the test that deprecated stands for
				continue
			}
			sound := !notes.Check(part)
			if sound && complete && part.Path != nil {
				checkPath(&notes, c, part, c.operands[i])
			}
			if sound && (part.Path == nil || c.operands[i].writers == 0) { // an element knows its type better
				notes.CheckSample(part, c.element.scopeIn(sample.Data), sample.External)
			}
			notes.CheckKeys(part)
		}
	}
	return notes
}

// scopeIn returns where an element's paths start in a document, taking the first row of each list.
func (el *element) scopeIn(document value.Value) value.Value {
	around := el.parent
	if around == nil {
		return document
	}
	scope := around.scopeIn(document)
	if len(around.path) > 0 {
		scope = statement.At(scope, around.syntax.Value.Get("path").Str())
	}
	if around.kind == repeating {
		scope = statement.At(scope, "0")
	}
	return scope
}

func checkPath(notes *statement.Notes, c *condition, part *statement.Part, read *place) {
	keys := strings.Split(part.Path.Value.Str(), ".")
	written, known := read, len(keys)
	for ; known > 0 && written.writers == 0; known-- {
		written = written.parent
	}
	insideValue := known > 0 && known < len(keys) && (keys[known] == "length" || written.holdsStructure())
	switch {
	case known < len(keys) && !insideValue:
		warnUnwritten(notes, c, part.Path, keys, known, written)
	case written.first > c.element.order:
		notes.Warn(part.Path.Span, "reads-later", fault.Quote(part.Path.Value.Str())+
			" comes later in the form, so a submission reads its old value here; move it before this element")
	}
	if known == len(keys) {
		checkComparison(notes, part, read)
	}
}

// holdsStructure reports whether a leaf here may store a list or an object of its own making.
func (p *place) holdsStructure() bool {
	return slices.ContainsFunc(p.elements, func(el *element) bool { return el.kind == other || el.kind == multipleChoice })
}

// warnUnwritten is for a path of which only the first known keys lead to an element, at written.
func warnUnwritten(notes *statement.Notes, c *condition, path *jsontext.Syntax, keys []string, known int, written *place) {
	note := notes.Warn(path.Span, "unwritten-path", "no element writes "+fault.Quote(path.Value.Str()))
	for outer := c.scope.parent; outer != nil && known == 0; outer = outer.parent {
		if slot, ok := outer.slots[keys[0]]; ok && outer.fields[slot].writers > 0 {
			note.Message += " in this section, and a condition cannot look outside it; pass the value as external data"
			return
		}
	}
	var siblings []string
	for slot, field := range written.fields {
		if field.writers > 0 {
			siblings = append(siblings, written.keys[slot])
		}
	}
	if keys[known] = spell.Nearest(keys[known], siblings); keys[known] != "" {
		statement.Suggest(note, strings.Join(keys, "."))
	} else {
		note.Message += ", so it must already be in the document"
	}
}
