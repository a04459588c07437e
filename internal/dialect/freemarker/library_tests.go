package freemarker

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// choiceBuiltIns choose between values, or deal with one that is missing.
var choiceBuiltIns = table{
	{
		Name: "has_content", Help: builtin.Help("is neither missing nor empty"),
		Reads: surface, Meaning: program.Empty, Phrase: "has content", Code: code{run: hasContent, lower: (*compiler).ofOptional, gives: value.Bool, traits: ignoresSettings},
	},
	{Name: "then", Takes: "whenTrue, whenFalse", Help: builtin.Help("one of two values"), Code: code{lower: (*compiler).then, traits: countsEarly}},
	{
		Name: "switch", Takes: "case, result, others...", Help: builtin.Help("the result for the first equal case"),
		Code: code{lower: (*compiler).inlineSwitch, traits: countsEarly},
	},
	{Name: "default", Takes: "value, others...", Help: builtin.Help(`the old spelling of "!" with a default`), Code: code{lower: (*compiler).defaulted}},
	{Name: "if_exists", Help: builtin.Help(`the old spelling of "!" alone`), Code: code{lower: (*compiler).ifExists}},
	{Name: "exists", Help: builtin.Help(`the old spelling of "??"`), Code: code{lower: (*compiler).existence, gives: value.Bool}},
}

// typeBuiltIns test a value's type.
var typeBuiltIns = table{
	{
		Name: "is_string", Help: builtin.Help("tests for a string"),
		Reads: outline, Meaning: program.KindTest, Phrase: "is a string", Code: code{run: isKind, gives: value.Bool, traits: opens + ignoresSettings, variant: stringType},
	},
	{
		Name: "is_number", Help: builtin.Help("tests for a number"),
		Reads: outline, Meaning: program.KindTest, Phrase: "is a number", Code: code{run: isKind, gives: value.Bool, traits: opens + ignoresSettings, variant: numberType},
	},
	{
		Name: "is_boolean", Help: builtin.Help("tests for a boolean"),
		Reads: outline, Meaning: program.KindTest, Phrase: "is a boolean", Code: code{run: isKind, gives: value.Bool, traits: opens + ignoresSettings, variant: booleanType},
	},
	{
		Name: "is_sequence", Help: builtin.Help("tests for a sequence"),
		Reads: outline, Meaning: program.KindTest, Phrase: "is a sequence", Code: code{run: isKind, gives: value.Bool, traits: opens + ignoresSettings, variant: sequenceType},
	},
	{
		Name: "is_hash", Help: builtin.Help("tests for a hash"),
		Reads: outline, Meaning: program.KindTest, Phrase: "is a hash", Code: code{run: isKind, gives: value.Bool, traits: opens + ignoresSettings, variant: hashType},
	},
	{
		Name: "is_hash_ex", Help: builtin.Help("tests for a hash whose keys can be listed"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: hashType},
	},
	{
		Name: "is_enumerable", Help: builtin.Help("tests for what can be listed"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: sequenceType},
	},
	{
		Name: "is_indexable", Help: builtin.Help("tests for what can be read by an index"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: sequenceType},
	},
	{
		Name: "is_collection", Help: builtin.Help("tests for a collection, such as ?keys gives"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: collectionType},
	},
	{
		Name: "is_collection_ex", Help: builtin.Help("tests for a Java collection with a size, which nothing here is"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens},
	},
	{
		Name: "is_macro", Help: builtin.Help("tests for a macro or a function"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: macroType},
	},
	{
		Name: "is_directive", Help: builtin.Help("tests for what a tag can call"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: directiveType},
	},
	{
		Name: "is_method", Help: builtin.Help("tests for a method of the host"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: methodType},
	},
	{
		Name: "is_transform", Help: builtin.Help("tests for a transform, such as ?interpret gives"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: transformType},
	},
	{Name: "is_node", Help: builtin.Help("tests for an XML node, which nothing here is"), Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens}},
	{
		Name: "is_date_like", Aliases: "is_date", Help: builtin.Help("tests for any kind of date"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: dayType + timeType + momentType},
	},
	{
		Name: "is_date_only", Help: builtin.Help("tests for a day with no time"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: dayType},
	},
	{
		Name: "is_time", Help: builtin.Help("tests for a time with no day"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: timeType},
	},
	{
		Name: "is_datetime", Help: builtin.Help("tests for a day with a time"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: momentType},
	},
	{
		Name: "is_unknown_date_like", Help: builtin.Help("tests for a date of no known kind, which none here is"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens},
	},
	{
		Name: "is_markup_output", Help: builtin.Help("tests for markup"),
		Reads: outline, Code: code{run: isKind, gives: value.Bool, traits: opens, variant: markupType},
	},
}

// codeBuiltIns run text, or work on macros and functions.
var codeBuiltIns = table{
	{Name: "eval", Help: builtin.Help("the value of the expression that a string holds"), Impure: true, Code: code{run: eval, lower: (*compiler).withLocals}},
	{Name: "eval_json", Help: builtin.Help("the value that a string of JSON holds"), Reads: outline, Cost: cost{Call: 40, Byte: 8}, Code: code{run: evalJSON}},
	{Name: "interpret", Help: builtin.Help("a directive that runs a string as a template"), Impure: true, Code: code{run: interpret, lower: (*compiler).unlessData}},
	{Name: "with_args", Takes: "arguments", Help: builtin.Help("a macro or a function with its first arguments set"), Code: code{run: withArguments}},
	{Name: "with_args_last", Takes: "arguments", Help: builtin.Help("a macro or a function with its last arguments set"), Code: code{run: withArguments, variant: 1}},
	{Name: "namespace", Help: builtin.Help("the namespace where a macro or a function was defined"), Reads: outline, Code: code{run: namespaceOf}},
}
