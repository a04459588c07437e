package freemarker

import (
	"unicode"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// textBuiltIns take a string. A number or a date in its place is printed first.
var textBuiltIns = table{
	{Name: "upper_case", Help: builtin.Help("in capital letters"), Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: upperCase, gives: value.String}},
	{Name: "lower_case", Help: builtin.Help("in small letters"), Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: lowerCase, gives: value.String}},
	{
		Name: "cap_first", Help: builtin.Help("with a capital first letter"),
		Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: changeFirst, gives: value.String, variant: unicode.UpperCase},
	},
	{
		Name: "uncap_first", Help: builtin.Help("with a small first letter"),
		Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: changeFirst, gives: value.String, variant: unicode.LowerCase},
	},
	{
		Name: "capitalize", Help: builtin.Help("with a capital at the start of each word"),
		Reads: outline, Cost: cost{Byte: 4.25}, Code: code{run: capitalise, gives: value.String},
	},
	{Name: "trim", Help: builtin.Help("without white space at either end"), Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: trim, gives: value.String}},
	{
		Name: "chop_linebreak", Help: builtin.Help("without a line break at the end"),
		Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: chopLineBreak, gives: value.String},
	},
	{
		Name: "length", Help: builtin.Help("the number of characters"),
		Reads: outline, Meaning: program.Length, Metered: true, Code: code{run: length, gives: value.Number},
	},
	{Name: "number", Help: builtin.Help("read as a number"), Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: parseNumber, gives: value.Number}},
	{Name: "boolean", Help: builtin.Help("read as a boolean"), Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: parseBoolean, gives: value.Bool}},
	{Name: "word_list", Help: builtin.Help("the words, as a sequence"), Reads: outline, Cost: cost{Byte: 4.25}, Code: code{run: wordList, gives: value.List}},
	{
		Name: "contains", Takes: "part", Help: builtin.Help("tests for a part of a string"),
		Cost: cost{Byte: searchRate}, Meaning: program.Contains, Phrase: "contains", Code: code{run: contains, gives: value.Bool},
	},
	{Name: "starts_with", Takes: "prefix", Help: builtin.Help("tests how a string starts"), Phrase: "starts with", Code: code{run: startsWith, gives: value.Bool}},
	{Name: "ends_with", Takes: "suffix", Help: builtin.Help("tests how a string ends"), Phrase: "ends with", Code: code{run: endsWith, gives: value.Bool}},
	{Name: "remove_beginning", Takes: "prefix", Help: builtin.Help("without a prefix, if it has it"), Code: code{run: removeBeginning, gives: value.String}},
	{Name: "remove_ending", Takes: "suffix", Help: builtin.Help("without a suffix, if it has it"), Code: code{run: removeEnding, gives: value.String}},
	{
		Name: "ensure_starts_with", Takes: "prefix, added?, flags?", Help: builtin.Help("with a prefix, unless it has it"),
		Code: code{run: ensureStart, gives: value.String},
	},
	{Name: "ensure_ends_with", Takes: "suffix", Help: builtin.Help("with a suffix, unless it has it"), Code: code{run: ensureEnd, gives: value.String}},
	{
		Name: "index_of", Takes: "part, from?", Help: builtin.Help("where a part first is, or -1"),
		Cost: cost{Byte: searchRate + 0.25}, Code: code{run: indexOf, gives: value.Number},
	},
	{
		Name: "last_index_of", Takes: "part, from?", Help: builtin.Help("where a part last is, or -1"),
		Cost: cost{Byte: searchRate + 0.25}, Code: code{run: lastIndexOf, gives: value.Number},
	},
	{
		Name: "keep_before", Takes: "separator, flags?", Help: builtin.Help("what is before the first separator"),
		Cost: cost{Byte: searchRate}, Code: code{run: keep, gives: value.String},
	},
	{
		Name: "keep_after", Takes: "separator, flags?", Help: builtin.Help("what is after the first separator"),
		Cost: cost{Byte: searchRate}, Code: code{run: keep, gives: value.String},
	},
	{
		Name: "keep_before_last", Takes: "separator, flags?", Help: builtin.Help("what is before the last separator"),
		Cost: cost{Byte: searchRate}, Code: code{run: keep, gives: value.String},
	},
	{
		Name: "keep_after_last", Takes: "separator, flags?", Help: builtin.Help("what is after the last separator"),
		Cost: cost{Byte: searchRate}, Code: code{run: keep, gives: value.String},
	},
	{
		Name: "replace", Takes: "part, with, flags?", Help: builtin.Help("with a part replaced wherever it is"),
		Cost: cost{Byte: 2 * searchRate}, Code: code{run: replace, gives: value.String, traits: converts},
	},
	{
		Name: "split", Takes: "separator, flags?", Help: builtin.Help("the pieces between separators"),
		Cost: cost{Byte: searchRate}, Code: code{run: split, gives: value.List, traits: converts},
	},
	{
		Name: "matches", Takes: "pattern, flags?", Help: builtin.Help("tests against a regular expression, and lists its matches"),
		Cost: cost{Call: 25}, Phrase: "matches", Code: code{run: findMatches, traits: converts},
	},
	{Name: "groups", Help: builtin.Help("the groups of a match"), Reads: outline, Code: code{run: groups, gives: value.List}},
	{
		Name: "substring", Takes: "start, end?", Help: builtin.Help("a part, by its indexes"),
		Reads: outline, Metered: true, Code: code{run: substring, gives: value.String},
	},
	{
		Name: "left_pad", Takes: "width, filling?", Help: builtin.Help("padded at the start to a width"),
		Reads: outline, Cost: padCost, Code: code{run: pad, gives: value.String},
	},
	{
		Name: "right_pad", Takes: "width, filling?", Help: builtin.Help("padded at the end to a width"),
		Reads: outline, Cost: padCost, Code: code{run: pad, gives: value.String},
	},
	{
		Name: "truncate", Takes: "length, ending?, endingLength?", Help: builtin.Help("cut to a length, between words if that loses little"),
		Reads: outline, Code: code{run: truncate, gives: value.String},
	},
	{
		Name: "truncate_c", Takes: "length, ending?, endingLength?", Help: builtin.Help("cut to a length, at any character"),
		Reads: outline, Code: code{run: truncate, gives: value.String},
	},
	{
		Name: "truncate_w", Takes: "length, ending?, endingLength?", Help: builtin.Help("cut to a length, between words"),
		Reads: outline, Code: code{run: truncate, gives: value.String},
	},
	{
		Name: "absolute_template_name", Takes: "from?", Help: builtin.Help("a path from the root of the partials"),
		Reads: outline, Cost: cost{Byte: searchRate}, Code: code{run: absoluteName, lower: (*compiler).relativeToFile, gives: value.String},
	},
	{
		Name: "c_upper_case", Help: builtin.Help("in capital letters, whatever the locale"),
		Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: upperCase, gives: value.String, variant: anyLocale},
	},
	{
		Name: "c_lower_case", Help: builtin.Help("in small letters, whatever the locale"),
		Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: lowerCase, gives: value.String, variant: anyLocale},
	},
	{
		Name: "truncate_m", Takes: "length, ending?, endingLength?", Help: builtin.Help("as ?truncate, with an ending that may be markup"),
		Reads: outline, Code: code{run: truncate, variant: takesMarkup},
	},
	{
		Name: "truncate_c_m", Takes: "length, ending?, endingLength?", Help: builtin.Help("as ?truncate_c, with an ending that may be markup"),
		Reads: outline, Code: code{run: truncate, variant: takesMarkup},
	},
	{
		Name: "truncate_w_m", Takes: "length, ending?, endingLength?", Help: builtin.Help("as ?truncate_w, with an ending that may be markup"),
		Reads: outline, Code: code{run: truncate, variant: takesMarkup},
	},
	{Name: "empty_to_null", Help: builtin.Help("missing if it is empty"), Reads: outline, Code: code{run: emptyToNull, lower: (*compiler).ofOptionalText}},
	{
		Name: "blank_to_null", Help: builtin.Help("missing if it is only white space"),
		Reads: outline, Cost: cost{Byte: 0.5}, Code: code{run: blankToNull, lower: (*compiler).ofOptionalText},
	},
	{
		Name: "trim_to_null", Help: builtin.Help("trimmed, and missing if nothing is left"),
		Reads: outline, Cost: cost{Byte: 0.25}, Code: code{run: trimToNull, lower: (*compiler).ofOptionalText},
	},
}

// escapingBuiltIns make a text fit for another language.
var escapingBuiltIns = table{
	{Name: "no_esc", Help: builtin.Help("as markup, which is printed unescaped"), Reads: outline, Code: code{run: asMarkup, lower: (*compiler).inMarkup}},
	{Name: "esc", Help: builtin.Help("escaped, as markup"), Reads: outline, Code: code{run: asEscaped, lower: (*compiler).inMarkup}},
	{Name: "markup_string", Help: builtin.Help("the text of markup"), Reads: outline, Code: code{run: markupString, gives: value.String}},
	{
		Name: "html", Aliases: "web_safe", Help: builtin.Help("escaped for HTML, where nothing else escapes"),
		Reads: outline, Cost: cost{Byte: 0.5}, Code: code{run: forHTML, lower: (*compiler).unlessEscaping, gives: value.String},
	},
	{
		Name: "xhtml", Help: builtin.Help("escaped for XHTML, where nothing else escapes"),
		Reads: outline, Cost: cost{Byte: 0.5}, Code: code{run: forHTML, lower: (*compiler).unlessEscaping, gives: value.String},
	},
	{
		Name: "xml", Help: builtin.Help("escaped for XML, where nothing else escapes"),
		Reads: outline, Cost: cost{Byte: 0.5}, Code: code{run: forXML, lower: (*compiler).unlessEscaping, gives: value.String},
	},
	{
		Name: "js_string", Help: builtin.Help("escaped for a string of JavaScript"),
		Reads: outline, Cost: cost{Byte: 2.5}, Code: code{run: forScript, gives: value.String},
	},
	{Name: "json_string", Help: builtin.Help("escaped for a string of JSON"), Reads: outline, Cost: cost{Byte: 2.5}, Code: code{run: forScript, gives: value.String}},
	{Name: "j_string", Help: builtin.Help("escaped for a string of Java"), Reads: outline, Cost: cost{Byte: 1.5}, Code: code{run: forJava, gives: value.String}},
	{
		Name: "url", Takes: "charset?", Help: builtin.Help("escaped for a part of a URL"),
		Reads: outline, Cost: cost{Byte: 2, ByteMade: 0.5}, Code: code{run: percentEncode, gives: value.String, traits: converts},
	},
	{
		Name: "url_path", Takes: "charset?", Help: builtin.Help("escaped for a URL, but for its slashes"),
		Reads: outline, Cost: cost{Byte: 2, ByteMade: 0.5}, Code: code{run: percentEncode, gives: value.String, traits: converts},
	},
	{
		Name: "rtf", Help: builtin.Help("escaped for RTF, where nothing else escapes"),
		Reads: outline, Cost: cost{Byte: 1}, Code: code{run: forRTF, lower: (*compiler).unlessEscaping, gives: value.String},
	},
}
