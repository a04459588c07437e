package form

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// kind is an element's type, with the options that change what it stores.
type kind uint8

const (
	static kind = iota
	section
	repeating

	other // a leaf that we know nothing more of
	text
	trimmedText
	minimisedText
	date
	choice
	multipleChoice
	number
	integer
	boolean
	checkbox
	confirm
)

// element is one part of a form.
type element struct {
	kind   kind
	syntax *jsontext.Syntax
	order  int      // in Form.all
	parent *element // nil at the top

	inForm, inDocument, required *condition // nil if the element has none

	// path leads from the scope to place. With no path, place is nil; for the
	// plain value that is a row, the path is empty.
	path  []hop
	place *place

	name  string // the path from the nearest row, or else from the document
	inRow bool
	rank  int // of name in Form.Paths

	writers int  // the elements with a place among this one and those inside it
	alone   bool // no other element writes in its place

	defaultValue value.Value
	countsFirst  bool // with nothing chosen, it fails on its minimumCount and not as missing
	plainRows    bool // each row is the value of its only child
	children     []*element
}

func (el *element) isLeaf() bool { return el.kind >= other }

// condition is the value of inForm, inDocument, include, required or deprecated.
type condition struct {
	span   source.Span
	always bool // the result of a constant

	// The rest is set only for a statement.

	arms      []*program.Arm // it holds, it does not
	id        int            // in Form.conditions
	element   *element
	statement *statement.Statement
	scope     *place
	operands  []*place // for each part; nil unless it has a path

	looksAhead bool // it may read its own element's value, or a later one's
}

// readsAhead tells looksAhead, once every element has its place.
func (c *condition) readsAhead() bool {
	for _, p := range c.operands {
		for ; p != nil && p != c.scope; p = p.parent {
			if p.writers > 0 && p.last >= c.element.order {
				return true
			}
		}
	}
	return false
}

// kindOf reads an element's type and options.
func kindOf(typeName string, syntax value.Value) kind {
	style := syntax.Get("style").Str()
	switch typeName {
	case "static", "display-value", "render-template":
		return static
	case "section":
		return section
	case "repeating-section", "file-repeating-section":
		return repeating
	case "text":
		switch syntax.Get("whitespace").Str() {
		case "trim":
			return trimmedText
		case "minimise", "minimize":
			return minimisedText
		}
		return text
	case "paragraph":
		return text
	case "date":
		return date
	case "choice":
		if style == "multiple" {
			return multipleChoice
		}
		return choice
	case "number":
		return number
	case "integer":
		return integer
	case "boolean":
		switch style {
		case "checkbox", "checklist":
			return checkbox
		case "confirm":
			return confirm
		}
		return boolean
	}
	return other
}

// Types lists the element types that have rules of their own.
var Types = []string{"text", "paragraph", "boolean", "number", "integer", "choice", "date", "section", "repeating-section", "static"}
