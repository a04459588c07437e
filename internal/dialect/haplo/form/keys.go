package form

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/statement"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// effect is what Proviso makes of one of oForms' keys.
type effect uint8

const (
	used      effect = iota
	unchecked        // a rule for answers, which nothing enforces
	uncounted        // a count, which shapes the form and is not enforced
	drawnOnly        // a rule that only the controls of renderForm enforce
	undrawn          // a matter of looks, which renderForm leaves out
)

// keySet is some keys, the types that take them, and their effect there. Both lists have spaces between their words.
type keySet struct {
	types, keys string
	effect      effect
}

const (
	rowTypes     = "repeating-section file-repeating-section"
	sectionTypes = "form section " + rowTypes
	otherTypes   = "display-value render-template file-repeating-section file lookup measurement month document-text"
)

// The first set with a key counts. "form" is the specification itself, and "" is any element.
var keySets = []keySet{
	{"form", "specificationVersion formId formTitle formTitleShort", used},
	{"form", "inlineGuidanceNoteTemplate class id heading label", undrawn},
	{sectionTypes, "elements", used},
	{sectionTypes, "template templateDisplay templateOptions renderDocumentOmitEmpty", undrawn},
	{rowTypes, "allowAdd allowDelete", undrawn},
	{rowTypes, "minimumCount", uncounted},
	{rowTypes, "maximumCount", drawnOnly},
	{"static", "text display", used},
	{"static", "html", undrawn},
	{"static display-value render-template", "id", used},
	{"display-value", "as", undrawn},
	{"render-template", "template view plugin", undrawn},
	{"text", "whitespace", used},
	{"text", "validationRegExp", unchecked},
	{"text", "validationRegExpOptions validationFailureMessage", used}, // the pattern's warning speaks for them
	{"text number integer", "htmlPrefix htmlSuffix", undrawn},
	{"paragraph", "rows", used},
	{"paragraph", "validationCount", unchecked},
	{"number integer", "minimumValue maximumValue", drawnOnly},
	{"boolean", "style trueLabel falseLabel", used},
	{"boolean", "notConfirmedMessage", undrawn},
	{"boolean", "showNextElementWhen", unchecked},
	{"choice", "style choices prompt objectIdProperty objectDisplayProperty", used},
	{"choice", "minimumCount maximumCount", uncounted},
	{"choice", "radioGroups radioClusters", undrawn},
	{"date", "validationRelativeTo validationFutureDelta", unchecked},
	{"month", "minYear maxYear", unchecked},
	{"measurement", "quantity defaultUnit", used},
	{"measurement", "integer", drawnOnly},
	{"measurement", "includeCanonical", unchecked},
	{"lookup", "dataSource", undrawn},
	{"document-text", "allowWidgets", undrawn},
	{"", "type path name label heading explanation guidanceNote placeholder", used},
	{"", "required inForm inDocument include deprecated defaultValue", used},
	{"", "validationCustom", unchecked},
	{"", "id class inlineGuidanceNote", undrawn},
}

// words lists what a key of a type may hold, where that is one of a few words.
var words = map[[2]string]string{
	{"text", "whitespace"}:      "trim minimise minimize",
	{"boolean", "style"}:        "radio checkbox checklist confirm",
	{"choice", "style"}:         "select radio radio-vertical radio-horizontal multiple",
	{"static", "display"}:       "form document both",
	{"measurement", "quantity"}: "length time mass temperature",
}

func hasWord(list, word string) bool { return slices.Contains(strings.Fields(list), word) }

// keyChecker names each key of a specification that has no effect.
type keyChecker struct {
	notes   *statement.Notes
	undrawn map[string]bool // each is named once, since a form may have them on every element
}

func (k *keyChecker) check(syntax *jsontext.Syntax, typeName string) {
	effects, known := map[string]effect{}, []string(nil)
	for _, set := range keySets {
		if hasWord(set.types, typeName) || set.types == "" && typeName != "form" {
			for _, key := range strings.Fields(set.keys) {
				if _, seen := effects[key]; !seen {
					effects[key], known = set.effect, append(known, key)
				}
			}
		}
	}
	for _, member := range syntax.Members {
		key := fault.Quote(member.Key)
		switch effect, takes := effects[member.Key]; {
		case k.notes.Full():
			return
		case k.notes.Repeated(syntax, member):
		case !takes:
			k.checkStray(syntax, member, typeName, known)
		case member.Value.IsNullish():
		case member.Key == "validationCustom":
			k.notes.Warn(member.KeySpan, fault.Unsupported, "validationCustom is not run")
		case effect == unchecked:
			k.notes.Warn(member.KeySpan, fault.Unsupported, key+" is not applied, in a page or by evaluate")
		case effect == uncounted:
			k.notes.Inform(member.KeySpan, fault.Unsupported, key+" is not enforced, in a page or by evaluate")
		case effect == drawnOnly:
			k.notes.Inform(member.KeySpan, fault.Unsupported, key+" is applied by renderForm, but not by bindForm or evaluate")
		case effect == undrawn && !k.undrawn[member.Key]:
			k.undrawn[member.Key] = true
			k.notes.Inform(member.KeySpan, fault.Unsupported, key+" has no effect on what renderForm draws")
		default:
			k.checkWord(member, typeName)
		}
	}
}

// checkStray is for a key that a type does not take.
func (k *keyChecker) checkStray(syntax, member *jsontext.Syntax, typeName string, known []string) {
	if slices.ContainsFunc(keySets, func(set keySet) bool { return hasWord(set.keys, member.Key) }) {
		k.notes.Warn(member.KeySpan, "ignored-key", "the key "+fault.Quote(member.Key)+" is ignored on this "+typeName)
	} else {
		k.notes.Stray(syntax, member, known)
	}
}

func (k *keyChecker) checkWord(member *jsontext.Syntax, typeName string) {
	list, word := words[[2]string{typeName, member.Key}], jsval.Text(member.Value)
	if list != "" && !hasWord(list, word) {
		note := k.notes.Warn(member.Span, fault.UnknownName,
			"the "+member.Key+" "+fault.Quote(word)+" is ignored, as it is not one of "+strings.ReplaceAll(list, " ", ", "))
		statement.Suggest(note, spell.Nearest(word, strings.Fields(list)))
	}
}

func (k *keyChecker) checkElement(el *element) {
	typeName := el.syntax.Get("type")
	name, types := typeName.Value.Str(), slices.Concat(Types, strings.Fields(otherTypes))
	if slices.Contains(types, name) {
		k.check(el.syntax, name)
		k.checkOverridden(el)
		return
	}
	note := k.notes.Warn(typeName.Span, fault.UnknownName, "unknown type "+fault.Quote(name))
	if statement.Suggest(note, spell.Nearest(name, types)); note.Fix == nil {
		note.Message += ": it is drawn as text, and its own keys are ignored"
	}
	for _, key := range [...]string{"inForm", "inDocument", "required", "defaultValue"} {
		if slip := statement.Misspelt(el.syntax, key); slip != nil {
			k.notes.Stray(el.syntax, slip, []string{key})
		}
	}
}

// checkOverridden names the keys that an element's kind, or another of its keys, makes idle.
func (k *keyChecker) checkOverridden(el *element) {
	has := func(key string) bool { return el.syntax.Get(key) != nil }
	idle := func(when bool, why string, keys ...string) {
		for _, key := range keys {
			if when && has(key) {
				k.notes.Warn(el.syntax.Get(key).KeySpan, "ignored-key", fault.Quote(key)+" is ignored, because "+why)
			}
		}
	}
	idle(has("include"), `there is an "include"`, "inForm", "inDocument", "deprecated")
	idle(!el.isLeaf(), "this is not a field", "defaultValue", "placeholder")
	idle(el.kind == static, "this is not a field", "required")
	idle(el.kind >= choice && el.kind != number && el.kind != integer && el.syntax.Value.Get("choices").Kind() != value.String,
		"nothing is typed here", "placeholder")
	idle(el.kind == repeating && !has("minimumCount") && !has("maximumCount"), `there is no "minimumCount" for it to switch`, "required")
	idle(!has("validationRegExp") && el.syntax.Value.Get("type").Str() == "text", `there is no "validationRegExp"`,
		"validationRegExpOptions", "validationFailureMessage")
	idle(el.kind == confirm && el.syntax.Value.Get("required") == value.OfBool(false), `the style "confirm" must be ticked`, "required")

	if required := el.syntax.Get("required"); required != nil && (el.kind == section || el.kind == checkbox) {
		message := `"required" does nothing on a section; put it on the fields inside`
		if el.kind == checkbox {
			message = `an unticked checkbox is stored as false, so it is never missing; the style "confirm" must be ticked`
		}
		k.notes.Inform(required.KeySpan, "ignored-key", message)
	}
}
