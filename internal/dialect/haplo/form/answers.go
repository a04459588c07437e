package form

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Answers returns values that a person could enter at a path of the document.
// It has none for free text, or where no field writes.
func (f *Form) Answers(keys []string) []value.Value {
	at := f.document
	for i, key := range keys {
		_, numbered := jsval.ArrayIndex(key)
		if numbered && i == len(keys)-1 && len(at.elements) > 0 && at.elements[0].kind == multipleChoice {
			return at.elements[0].choiceIDs()
		}
		if slot, known := at.slots[key]; known {
			at = at.fields[slot]
		} else if at = at.items; !numbered || at == nil {
			return nil
		}
	}
	if len(at.elements) > 0 {
		return at.elements[len(at.elements)-1].answers()
	}
	if list := at.parent; list != nil && list.items == at && len(list.elements) > 0 {
		return answeredRow(list.elements[0].children)
	}
	return nil
}

// answeredRow returns a row that a submission would keep, if it finds one.
func answeredRow(elements []*element) []value.Value {
	for _, el := range elements {
		if !el.isLeaf() || len(el.path) != 1 || el.inForm != nil {
			continue
		}
		for _, answer := range append(el.answers(), value.OfString("Sample "+el.name)) {
			if !isDefault(answer, el.defaultValue) {
				var row value.ObjectBuilder
				row.Set(el.name, answer)
				return []value.Value{row.Value()}
			}
		}
	}
	return nil
}

func (el *element) answers() []value.Value {
	switch el.kind {
	case choice:
		return el.choiceIDs()
	case multipleChoice:
		lists := el.choiceIDs()
		for i, id := range lists {
			lists[i] = value.OfList([]value.Value{id})
		}
		return lists
	case boolean, checkbox, confirm:
		return []value.Value{value.OfBool(true), value.OfBool(false)}
	case number, integer:
		return []value.Value{value.OfInt(1)}
	case date:
		return []value.Value{value.OfString("2024-03-15")}
	}
	return nil
}

func (el *element) choiceIDs() (ids []value.Value) {
	const mostChoices = 12
	options := el.syntax.Value.Get("choices").Items()
	for _, option := range options[:min(len(options), mostChoices)] {
		if id, _ := el.option(option); !id.IsNullish() {
			ids = append(ids, id)
		}
	}
	return ids
}
