package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
)

// javaMethods are what values have under the setting object_wrapper: beans. The variant is the types that have one.
var javaMethods = table{
	{
		Name: "get", Takes: "key", Help: builtin.Help("a hash's value, or a sequence's item"),
		Reads: outline, Gives: program.ItemOfFirst, Metered: true, Code: code{run: javaGet, variant: hashType + sequenceType},
	},
	{Name: "containsKey", Takes: "key", Help: builtin.Help("tests for a key"), Reads: surface, Code: code{run: containsKey, variant: hashType}},
	{Name: "size", Help: builtin.Help("the number of items or keys"), Reads: surface, Code: code{run: size, variant: hashType + sequenceType}},
	{
		Name: "isEmpty", Help: builtin.Help("tests for no items, keys or characters"),
		Reads: surface, Code: code{run: isEmpty, variant: hashType + sequenceType + stringType},
	},
	{Name: "keySet", Help: builtin.Help("the keys"), Reads: surface, Code: code{run: keys, variant: hashType}},
	{Name: "values", Help: builtin.Help("the values"), Code: code{run: values, variant: hashType}},
	{Name: "entrySet", Help: builtin.Help("the entries, each with getKey() and getValue()"), Cost: cost{Item: 12}, Code: code{run: entrySet, variant: hashType}},
	{
		Name: "contains", Takes: "part", Help: builtin.Help("tests for an item, or a part of a string"),
		Cost: cost{Byte: 0.6}, Code: code{run: javaContains, variant: sequenceType + stringType},
	},
	{
		Name: "indexOf", Takes: "part, from?", Help: builtin.Help("where an item or a part first is, or -1"),
		Cost: cost{Byte: 0.6}, Code: code{run: javaIndexOf, variant: sequenceType + stringType},
	},
	{
		Name: "lastIndexOf", Takes: "part, from?", Help: builtin.Help("where a part last is, or -1"),
		Cost: cost{Byte: 0.6}, Code: code{run: lastIndexOf, variant: stringType},
	},
	{Name: "length", Help: builtin.Help("the number of characters"), Code: code{run: length, variant: stringType}},
	{Name: "substring", Takes: "start, end?", Help: builtin.Help("a part, by its indexes"), Code: code{run: substring, variant: stringType}},
	{Name: "startsWith", Takes: "prefix", Help: builtin.Help("tests how a string starts"), Code: code{run: startsWith, variant: stringType}},
	{Name: "endsWith", Takes: "suffix", Help: builtin.Help("tests how a string ends"), Code: code{run: endsWith, variant: stringType}},
	{Name: "equals", Takes: "other", Help: builtin.Help("tests for the same string or number"), Code: code{run: equals, variant: stringType + numberType}},
	{
		Name: "equalsIgnoreCase", Takes: "other", Help: builtin.Help("tests for the same string, in any case"),
		Cost: cost{Byte: 2}, Code: code{run: equalsIgnoreCase, variant: stringType},
	},
	{
		Name: "replace", Takes: "part, with", Help: builtin.Help("with a part replaced wherever it is"),
		Cost: cost{Byte: 0.7}, Code: code{run: replace, variant: stringType},
	},
	{Name: "trim", Help: builtin.Help("without white space at either end"), Cost: cost{Byte: 0.25}, Code: code{run: trim, variant: stringType}},
	{Name: "toUpperCase", Help: builtin.Help("in capital letters"), Cost: cost{Byte: 0.25}, Code: code{run: upperCase, variant: stringType}},
	{Name: "toLowerCase", Help: builtin.Help("in small letters"), Cost: cost{Byte: 0.25}, Code: code{run: lowerCase, variant: stringType}},
	{
		Name: "toString", Help: builtin.Help("a string as it is, and a number or a boolean as ?c has it"),
		Code: code{run: javaString, variant: stringType + numberType + booleanType},
	},
	{Name: "intValue", Help: builtin.Help("without decimals, in 32 bits"), Code: code{run: javaInteger, variant: numberType}},
	{Name: "longValue", Help: builtin.Help("without decimals, in 64 bits"), Code: code{run: javaInteger, variant: numberType}},
	{Name: "doubleValue", Help: builtin.Help("as a binary number of 64 bits"), Code: code{run: toDouble, variant: numberType}},
	{Name: "compareTo", Takes: "other", Help: builtin.Help("-1, 0 or 1, as a number is less, equal or greater"), Code: code{run: compareTo, variant: numberType}},
	{Name: "getTime", Help: builtin.Help("a date's milliseconds since 1970"), Code: code{run: getTime, variant: dayType + timeType + momentType + hashType}},
}
