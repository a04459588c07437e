package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
)

// The types that the ?is_ built-ins test for. A value may have several.
const (
	stringType = 1 << iota
	numberType
	booleanType
	sequenceType
	collectionType
	hashType
	dayType
	timeType
	momentType
	macroType
	directiveType
	transformType
	methodType
	markupType
)

func typesOf(v value.Value) int {
	switch v.Opaque().(type) {
	case *matches:
		return booleanType | sequenceType | collectionType
	case match:
		return stringType
	case *macro:
		return macroType + directiveType
	case directive:
		return directiveType + transformType
	case *preset:
		return typesOf(v.Opaque().(*preset).callee)
	}
	switch {
	case v.Flavor() == nothing:
		return stringType | sequenceType | hashType | booleanType
	case v.Flavor() == blank:
		return stringType | sequenceType | hashType
	case v.Flavor() == value.Fielded:
		return stringType | hashType
	case v.Flavor() == collection:
		return sequenceType | collectionType
	case isDirective(v):
		return directiveType
	case v.IsMarkup():
		return markupType
	case isSequence(v):
		return sequenceType
	case v.Kind() == value.Date:
		return [...]int{datetime.DateOnly: dayType, datetime.TimeOnly: timeType, datetime.DateTime: momentType}[dateKind(v)]
	}
	return [...]int{value.Bool: booleanType, value.Number: numberType, value.String: stringType, value.Object: hashType, value.Opaque: methodType}[v.Kind()]
}

func isKind(s *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(typesOf(s.present(0, a[0]))&s.variant != 0)
}

func hasContent(_ *site, _ program.Runtime, a []value.Value) value.Value {
	v := a[0]
	if found, ok := v.Opaque().(*matches); ok {
		return value.OfBool(len(found.all) > 0)
	}
	switch v = plain(v); v.Kind() {
	case value.String, value.List, value.Object:
		return value.OfBool(len(v.Str())+len(v.Items())+len(v.Keys()) > 0)
	}
	return value.OfBool(!v.IsNullish() && v.Kind() != value.Opaque || isSequence(v))
}
