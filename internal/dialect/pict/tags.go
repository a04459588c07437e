package pict

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
)

// tags has a row for each tag. With fewer parts than it Takes, a tag prints nothing.
var tags = builtin.Table[syntax]{
	{Name: "Data", Aliases: "D", Takes: "address, default?",
		Help: builtin.Help("the value, or the default if it is missing, null or empty text"),
		Code: syntax{shape: "a:t:", lower: (*compiler).lowerData}},
	{Name: "TemplateIfAbsolute", Aliases: "TIfAbs", Takes: "template, data, left, operator, literal",
		Help: builtin.Help("the template, if a value compares so with some text"),
		Code: syntax{shape: "n:r:a^o^t^", lower: (*compiler).lowerCondition, note: (*compiler).noteLiteral}},
	{Name: "TemplateIf", Aliases: "TIf", Takes: "template, data, left, operator, right",
		Help: builtin.Help("the template, if two values compare so"),
		Code: syntax{shape: "n:r:a^o^a^", lower: (*compiler).lowerCondition}},
	{Name: "Template", Aliases: "T", Takes: "template, data?",
		Help: builtin.Help("a named template"),
		Code: syntax{shape: "n:r", lower: (*compiler).lowerInclude}},
	{Name: "TemplateSet", Aliases: "TS", Takes: "template, data?",
		Help: builtin.Help("the template for each item of an array, or each value of an object"),
		Code: syntax{shape: "n:r", lower: (*compiler).lowerSet}},
	{Name: "NotEmpty", Aliases: "NE", Takes: "address, text?",
		Help: builtin.Help("the value, or the text if the value is falsy"),
		Code: syntax{shape: "a^t^", lower: (*compiler).lowerNotEmpty, note: (*compiler).noteNotEmpty}},
	{Name: "HtmlCommentStart", Aliases: "HCS", Takes: "address, polarity?",
		Help: builtin.Help("opens a comment if the value is truthy"),
		Code: syntax{shape: "a:t:", lower: (*compiler).lowerCommentStart, note: (*compiler).noteCommentStart}},
	{Name: "HtmlCommentEnd", Aliases: "HCE", Takes: "address, polarity?",
		Help: builtin.Help("closes a comment if the value is truthy"),
		Code: syntax{shape: "a:t:", lower: (*compiler).lowerCommentEnd, note: (*compiler).notePolarity}},
	{Name: "DataWithAbsoluteFallback", Aliases: "DWAF", Takes: "address, text?",
		Help: builtin.Help("the value if it is truthy, or else the text"),
		Code: syntax{shape: "a:t:", lower: (*compiler).lowerDataOrElse}},
	{Name: "DataWithTemplateFallback", Aliases: "DWTF", Takes: "address, template?",
		Help: builtin.Help("the value if it is truthy, or else the template"),
		Code: syntax{shape: "a:n:", lower: (*compiler).lowerDataOrElse}},
	{Name: "DataValueByKey", Aliases: "DVBK", Takes: "object, key, default?",
		Help: builtin.Help("what the string at key addresses inside the object"),
		Cost: program.Cost{Byte: 0.5}, Gives: program.ItemOfFirst, Run: valueAtKey,
		Code: syntax{shape: "a:a:t:", lower: (*compiler).lowerValueByKey}},
	{Name: "TemplateByReference", Aliases: "TBR", Takes: "address, data?",
		Help: builtin.Help("the template whose name is at the address"), Impure: true,
		Code: syntax{shape: "a:r", lower: (*compiler).lowerByReference}},
	{Name: "TemplateFromAddress", Aliases: "TFA", Takes: "address, data?",
		Help: builtin.Help("the template whose source is at the address"), Impure: true,
		Code: syntax{shape: "a:r:", lower: (*compiler).lowerFromAddress}},
	{Name: "TemplateFromMap", Aliases: "TFM", Takes: "template, map, key",
		Help: builtin.Help("the template, on the map's entry for a key"),
		Code: syntax{shape: "n:a:a:", lower: (*compiler).lowerFromMap}},
	{Name: "TemplateByType", Aliases: "TBT", Takes: "address, types, template, data?, else?",
		Help: builtin.Help("one of two templates, by the value's type"),
		Code: syntax{shape: "a:y:n:r:n:", lower: (*compiler).lowerByType}},
	{Name: "TemplateValueSet", Aliases: "TVS", Takes: "template, data?",
		Help: builtin.Help("the template on {Key, Value} for each item or value"),
		Code: syntax{shape: "n:r", lower: (*compiler).lowerValueSet}},
	{Name: "TemplateSetWithPayload", Aliases: "TSWP", Takes: "template, data, payload",
		Help: builtin.Help("the template on {Data, Payload} for each item or value"),
		Code: syntax{shape: "n:a:a:", lower: (*compiler).lowerSetWithPayload}},
	{Name: "TemplateSetFromMap", Aliases: "TSFM", Takes: "template, map, key",
		Help: builtin.Help("the template for each item of the map's entry for a key"),
		Code: syntax{shape: "n:a:a:", lower: (*compiler).lowerSetFromMap}},

	{Name: "Join", Aliases: "J", Takes: "separator, address, more...",
		Help: builtin.Help("the truthy values and the arrays' items, joined"),
		Cost: program.Cost{Item: 1},
		Code: syntax{shape: "t^a*", lower: (*compiler).lowerJoin, formats: true}},
	{Name: "JoinUnique", Aliases: "JU", Takes: "separator, address, more...",
		Help: builtin.Help("as Join, without repeats"),
		Cost: program.Cost{Item: 11},
		Code: syntax{shape: "t^a*", lower: (*compiler).lowerJoin, formats: true, unique: true}},
	{Name: "PluckJoinUnique", Aliases: "PJU", Takes: "separator, path, address, more...",
		Help: builtin.Help("one field of each item, joined without repeats"),
		Cost: program.Cost{Item: 11},
		Code: syntax{shape: "t^p^a*", lower: (*compiler).lowerJoin, formats: true, unique: true}},
	{Name: "DataJson", Aliases: "DJ", Takes: "address",
		Help: builtin.Help("the value as JSON, or the Record if the value is falsy"),
		Cost: program.Cost{Call: 10, ByteMade: 0.5}, Run: toJSON,
		Code: syntax{shape: "a", lower: (*compiler).lowerJSON, formats: true}},
	{Name: "Dollars", Takes: "address",
		Help: builtin.Help("an amount such as $1,234.50"),
		Cost: program.Cost{ByteMade: 1}, Run: toDollars,
		Code: syntax{shape: "a", lower: (*compiler).lowerDollars, formats: true}},
	{Name: "Digits", Takes: "address",
		Help: builtin.Help("a number such as 1,234.50"),
		Cost: program.Cost{ByteMade: 1}, Run: toDigits,
		Code: syntax{shape: "a", lower: (*compiler).lowerDigits, formats: true}},
	{Name: "DateOnlyYMD", Takes: "address",
		Help: builtin.Help("a date in UTC, as YYYY-MM-DD"), Cost: program.Cost{Call: dateCost},
		Code: syntax{shape: "a", lower: (*compiler).lowerDate, formats: true}},
	{Name: "DateTimeYMD", Aliases: "DateYMD", Takes: "address",
		Help: builtin.Help("a date in the time zone, as YYYY-MM-DD"), Cost: program.Cost{Call: dateCost},
		Code: syntax{shape: "a", lower: (*compiler).lowerDate, formats: true, zoned: true}},
	{Name: "DateOnlyFormat", Takes: "address, format",
		Help: builtin.Help("a date in UTC, by a Day.js format"), Cost: program.Cost{Call: dateCost},
		Code: syntax{shape: "a^t^", lower: (*compiler).lowerDate, formats: true}},
	{Name: "DateTimeFormat", Aliases: "DateFormat", Takes: "address, format",
		Help: builtin.Help("a date in the time zone, by a Day.js format"), Cost: program.Cost{Call: dateCost},
		Code: syntax{shape: "a^t^", lower: (*compiler).lowerDate, formats: true, zoned: true}},
	{Name: "Pict", Aliases: "P p",
		Help: builtin.Help("the application's address in the browser"),
		Cost: program.Cost{Byte: 1}, Reads: program.Outline, Run: onlyNames,
		Code: syntax{lower: (*compiler).lowerInstance}},
}

// builtins has a sort for each separator. A tag with both is listed under the first that it uses.
func builtins() []builtin.Sort {
	sorts := []builtin.Sort{
		{Title: "Tags", Usage: "{~NAMEARGS~}", Operand: "Record.v", Open: ":", Between: ":"},
		{Title: "Tags with ^ between their parts", Usage: "{~NAMEARGS~}", Operand: "Record.v", Open: ":", Between: "^"},
	}
	for i, entry := range tags.Entries() {
		sort := &sorts[0]
		if shape := tags[i].Code.shape; len(shape) > 1 && shape[1] == '^' {
			sort = &sorts[1]
		}
		sort.Entries = append(sort.Entries, entry)
	}
	return sorts
}
