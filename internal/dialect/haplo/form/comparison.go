package form

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// mismatch is why a test does not suit an element.
type mismatch struct {
	problem string           // follows the field's name; empty if it does suit
	at      *jsontext.Syntax // the value, unless this says otherwise
	meant   value.Value      // what to write there instead, if we can tell
}

// checkComparison warns of a test that suits none of the elements at the place that it reads.
func checkComparison(notes *statement.Notes, part *statement.Part, read *place) {
	var found mismatch
	for _, el := range read.elements {
		if found = compare(part, el); found.problem == "" {
			return
		}
	}
	if found.problem == "" {
		return
	}
	if found.at == nil {
		found.at = part.Value
	}
	note := notes.Warn(found.at.Span, "impossible-value", fault.Quote(part.Path.Value.Str())+" "+found.problem)
	if found.meant.Kind() != value.Absent {
		meant := string(jsontext.Append(nil, found.meant))
		note.Message += "; did you mean " + meant + "?"
		note.Fix = &fault.Fix{Title: "Change to " + meant, Span: note.Span, Text: meant}
	}
}

func compare(part *statement.Part, el *element) mismatch {
	f, v, operation := part.Func, part.Constant(), part.Syntax.Get("operation")
	isList := el.kind == multipleChoice || el.kind == repeating
	switch {
	case el.kind == other:
	case statement.NeedsList(f) && !isList:
		return mismatch{problem: "is never a list, which " + fault.Quote(f.Name) + " needs", at: operation}
	case part.Value == nil:
	case f.Meaning == program.Contains && el.kind == multipleChoice:
		return compareChoice(el, v)
	case f.Meaning == program.Contains && el.plainRows:
		return compareValue(el.children[0], v)
	case f.Meaning == program.Contains:
		return mismatch{problem: "holds objects, which equal nothing", at: operation}
	case statement.IsEquality(f) && isList:
		meant := "contains"
		if f.Meaning == program.NotEqual {
			meant = "not-contains"
		}
		return mismatch{"is a list, which equals nothing", operation, value.OfString(meant)}
	case statement.IsEquality(f):
		return compareValue(el, v)
	case statement.IsOrdering(f):
		return compareOrder(el, v)
	}
	return mismatch{}
}

func compareValue(el *element, v value.Value) mismatch {
	never := ", so it is never " + statement.Describe(v)
	switch {
	case el.kind == other || el.kind == repeating || el.kind == multipleChoice:
	case el.kind == section:
		return mismatch{problem: "is a section" + never}
	case v.IsNullish() || v.Kind() == value.String && v.Str() == "":
		return mismatch{problem: `is absent when it has no answer; test that with "defined" or "not-defined"`}
	case el.kind == choice:
		return compareChoice(el, v)
	case el.kind >= boolean && v.Kind() != value.Bool:
		found := mismatch{problem: "is true or false" + never}
		switch jsval.Text(v) {
		case "true", "yes", "Yes", "on", "1":
			found.meant = value.OfBool(true)
		case "false", "no", "No", "0":
			found.meant = value.OfBool(false)
		}
		return found
	case el.kind == number || el.kind == integer:
		return compareNumber(el, v, never)
	case el.kind == date && !isDate(v.Str()):
		return mismatch{problem: "is a date written YYYY-MM-DD" + never}
	case el.kind <= minimisedText && v.Kind() != value.String:
		return mismatch{problem: "is text" + never, meant: value.OfString(jsval.Text(v))}
	}
	return mismatch{}
}

func compareNumber(el *element, v value.Value, never string) (found mismatch) {
	least, most := el.syntax.Value.Get("minimumValue"), el.syntax.Value.Get("maximumValue")
	switch n := jsval.ToNumber(v); {
	case v.Kind() != value.Number:
		if found.problem = "is a number" + never; v.Kind() == value.String && isFinite(n) {
			found.meant = value.OfNumber(n)
		}
	case el.kind == integer && n != math.Trunc(n):
		found.problem = "is a whole number" + never
	case least.Kind() == value.Number && n < least.Num():
		found.problem = "is at least " + jsval.Text(least) + never
	case most.Kind() == value.Number && n > most.Num():
		found.problem = "is at most " + jsval.Text(most) + never
	}
	return found
}

func compareChoice(el *element, v value.Value) mismatch {
	choices := el.syntax.Value.Get("choices")
	if choices.Kind() != value.List {
		return mismatch{} // the host supplies them
	}
	found := mismatch{problem: "has no choice that is " + statement.Describe(v)}
	var ids []string
	for _, option := range choices.Items() {
		id, label := el.option(option)
		if statement.Equal(id, v) {
			return mismatch{}
		}
		if jsval.Text(id) == jsval.Text(v) || statement.Equal(label, v) {
			found.meant = id
		}
		ids = append(ids, id.Str())
	}
	if near := spell.Nearest(v.Str(), ids); near != "" && found.meant.Kind() == value.Absent {
		found.meant = value.OfString(near)
	}
	return found
}

// option reads one of an element's choices.
func (el *element) option(option value.Value) (id, label value.Value) {
	if pair := option.Items(); len(pair) > 1 {
		return pair[0], pair[1]
	} else if option.Kind() == value.Object {
		return option.Get(el.property("objectIdProperty", "id")), option.Get(el.property("objectDisplayProperty", "name"))
	}
	return option, option
}

func (el *element) property(key, standard string) string {
	if name := el.syntax.Value.Get(key).Str(); name != "" {
		return name
	}
	return standard
}

func compareOrder(el *element, v value.Value) mismatch {
	n := jsval.ToNumber(v)
	switch {
	case el.kind == date && (v.Str() == "" || skipDate(v.Str()) < min(len(v.Str()), len(dateShape))):
		return mismatch{problem: "is a date written YYYY-MM-DD, which has no order with " + statement.Describe(v)}
	case (el.kind == number || el.kind == integer) && math.IsNaN(n):
		return mismatch{problem: "is a number, which has no order with " + statement.Describe(v)}
	case el.kind >= text && el.kind <= choice && el.kind != date && v.Str() != "" && isFinite(n):
		return mismatch{problem: `is compared as text here, where "9" comes after "18"`, meant: value.OfNumber(n)}
	}
	return mismatch{}
}

const dateShape = "0000-00-00"

func isDate(text string) bool { return len(text) == len(dateShape) && skipDate(text) == len(text) }

// skipDate returns how much of text could start a date.
func skipDate(text string) (n int) {
	for n < min(len(text), len(dateShape)) && (text[n] == dateShape[n] || text[n]-'0' < 10 && dateShape[n] == '0') {
		n++
	}
	return n
}

func isFinite(n float64) bool { return math.Abs(n) <= math.MaxFloat64 }
