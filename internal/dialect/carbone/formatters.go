package carbone

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

type formatter = builtin.Builtin[lowering]

// lowering is how a formatter becomes nodes. It is empty for one that only runs its Run on the value and the arguments.
type lowering struct {
	apply    func(*chain, *call)
	sort     sort
	role     role
	move     move
	operator byte

	hides      bool // it acts on the opposite verdict to its twin: elseShow, hideBegin, drop
	newer      bool // Carbone's manual has it, but not Carbone 3.8.2
	findsEmpty bool // a show after it gives a default
	counts     bool // it numbers the repetitions
	keepsCount bool // Carbone's placeholder for a count survives it
	takesShown bool // it gets the text of a show before it
	seesItems  bool // it has a result for a loop's item that is an object

	gives                                      func(*tally) value.Value // an aggregator's result
	running, distinct, joinsText, ignoresValue bool

	asks     string                            // the formatter whose test it makes
	asNumber func(value.Value) (float64, bool) // as in program.Func
}

// sort is the part that a formatter plays in a condition.
type sort uint8

const (
	computes  sort = iota
	announces      // it tests and shows in one
	tests          // it gives a verdict, and leaves the value alone
	joins
	shows
)

func (l *lowering) changesValue() bool { return l.sort <= announces }

// isLogic reports whether a formatter is part of the language, so that no function of the host's replaces it.
func (l *lowering) isLogic() bool { return l.sort != computes || l.role != silent && l.role != sets }

func builtins() []builtin.Sort {
	return []builtin.Sort{{Title: "Formatters", Usage: "{d.v:NAMEARGS}", Operand: "d.v", Open: "(", Between: ", ", Close: ")", Entries: formatters.Entries()}}
}

// formatters has them all. The types of their arguments are those of noteArgument and of offers.
var formatters = builtin.Table[lowering]{
	{Name: "ifEQ", Takes: "value", Help: builtin.Help("equals, as text"),
		Meaning: program.Equal, Run: isEqual, Code: lowering{sort: tests, apply: applyTest, asNumber: canonicalNumber}},
	{Name: "ifNE", Takes: "value", Help: builtin.Help("differs, as text"),
		Meaning: program.NotEqual, Run: differs, Code: lowering{sort: tests, apply: applyTest, asNumber: canonicalNumber}},
	{Name: "ifGT", Takes: "value", Help: builtin.Help("is greater than"),
		Meaning: program.Greater, Run: isGreater, Code: lowering{sort: tests, apply: applyTest, asNumber: leadingNumber}},
	{Name: "ifGTE", Takes: "value", Help: builtin.Help("is at least"),
		Meaning: program.GreaterOrEqual, Run: isAtLeast, Code: lowering{sort: tests, apply: applyTest, asNumber: leadingNumber}},
	{Name: "ifLT", Takes: "value", Help: builtin.Help("is less than"),
		Meaning: program.Less, Run: isLess, Code: lowering{sort: tests, apply: applyTest, asNumber: leadingNumber}},
	{Name: "ifLTE", Takes: "value", Help: builtin.Help("is at most"),
		Meaning: program.LessOrEqual, Run: isAtMost, Code: lowering{sort: tests, apply: applyTest, asNumber: leadingNumber}},
	{Name: "ifIN", Takes: "value", Help: builtin.Help("contains"),
		Meaning: program.Contains, Phrase: "contains", Run: contains, Code: lowering{sort: tests, apply: applyTest}},
	{Name: "ifNIN", Takes: "value", Help: builtin.Help("does not contain"),
		Meaning: program.Contains, Phrase: "does not contain", Run: lacks, Code: lowering{sort: tests, apply: applyTest}},
	{Name: "ifEM", Help: builtin.Help("is empty"),
		Meaning: program.Empty, Phrase: "is empty", Reads: program.Surface, Run: isEmpty, Code: lowering{sort: tests, apply: applyTest, findsEmpty: true}},
	{Name: "ifNEM", Help: builtin.Help("is not empty"),
		Meaning: program.Empty, Phrase: "is not empty", Reads: program.Surface, Run: isNotEmpty, Code: lowering{sort: tests, apply: applyTest}},
	{Name: "ifTE", Takes: "type: type", Help: builtin.Help("has this type"),
		Phrase: "has the type", Reads: program.Outline, Run: testType, Code: lowering{sort: tests, apply: applyTest, newer: true}},
	{Name: "and", Takes: "value?", Help: builtin.Help("the next tests must hold too"), Code: lowering{sort: joins, apply: applyAnd}},
	{Name: "or", Takes: "value?", Help: builtin.Help("the next tests may hold instead"), Code: lowering{sort: joins, apply: applyOr}},
	{Name: "show", Takes: "text?: prose", Help: builtin.Help("print this if the test holds"), Code: lowering{sort: shows, apply: applyShow}},
	{Name: "elseShow", Takes: "text?: prose", Help: builtin.Help("print this if the test fails"), Code: lowering{sort: shows, apply: applyShow, hides: true}},
	{Name: "showBegin", Help: builtin.Help("show a block if the test holds"), Code: lowering{role: begins}},
	{Name: "showEnd", Help: builtin.Help("end a block"), Code: lowering{role: ends}},
	{Name: "hideBegin", Help: builtin.Help("hide a block if the test holds"), Code: lowering{role: begins, hides: true}},
	{Name: "hideEnd", Help: builtin.Help("end a block"), Code: lowering{role: ends}},
	{Name: "drop", Takes: "element?: element, count?", Help: builtin.Help("remove an element if the test holds"),
		Code: lowering{role: drops, hides: true, newer: true}},
	{Name: "keep", Takes: "element?: element, count?", Help: builtin.Help("remove an element unless the test holds"), Code: lowering{role: drops, newer: true}},
	{Name: "ifEmpty", Takes: "message?, goOn?: bool", Help: builtin.Help("print a message if empty"),
		Code: lowering{sort: announces, apply: applyMessage, asks: "ifEM", findsEmpty: true}},
	{Name: "ifEqual", Takes: "value, message?, goOn?: bool", Help: builtin.Help("print a message if equal"),
		Code: lowering{sort: announces, apply: applyMessage, asks: "ifEQ"}},
	{Name: "ifContain", Takes: "value, message?, goOn?: bool", Help: builtin.Help("print a message if it contains"),
		Meaning: program.Contains, Phrase: "contains", Run: containsText, Code: lowering{sort: announces, apply: applyMessage}},

	{Name: "len", Help: builtin.Help("the length of a text or a list"),
		Cost: program.Cost{Byte: 1.0 / 16}, Meaning: program.Length, Reads: program.Outline, Run: length},
	{Name: "lowerCase", Help: builtin.Help("in small letters"), Cost: program.Cost{Byte: 0.25}, Run: lowerCase},
	{Name: "upperCase", Help: builtin.Help("in capitals"), Cost: program.Cost{Byte: 0.25}, Run: upperCase, Code: lowering{keepsCount: true}},
	{Name: "ucFirst", Help: builtin.Help("with a capital first"), Cost: program.Cost{Byte: 0.5}, Run: capitalFirst},
	{Name: "ucWords", Help: builtin.Help("with a capital for each word"), Cost: program.Cost{Byte: 0.5}, Run: capitalWords},
	{Name: "unaccent", Help: builtin.Help("without accents"), Cost: program.Cost{Byte: 0.25}, Run: unaccent},
	{Name: "substr", Aliases: "slice", Takes: "begin?: int, end?: int, wholeWords?: wrap", Help: builtin.Help("a part of a text"),
		Cost: program.Cost{Byte: 0.125}, Run: substring},
	{Name: "padl", Takes: "length: int, fill?", Help: builtin.Help("filled up on the left"),
		Cost: program.Cost{Call: 12, Byte: 0.25}, Run: padLeft, Code: lowering{apply: applyPadding}},
	{Name: "padr", Takes: "length: int, fill?", Help: builtin.Help("filled up on the right"),
		Cost: program.Cost{Call: 12, Byte: 0.25}, Run: padRight, Code: lowering{apply: applyPadding}},
	{Name: "prepend", Takes: "text: prose", Help: builtin.Help("with a text in front"), Cost: program.Cost{Call: 6}, Run: prepend, Code: lowering{keepsCount: true}},
	{Name: "append", Takes: "text: prose", Help: builtin.Help("with a text after it"), Cost: program.Cost{Call: 6}, Run: appendText, Code: lowering{newer: true}},
	{Name: "replace", Takes: "old, new?", Help: builtin.Help("with every occurrence of a text replaced"),
		Cost: program.Cost{Call: 10, Byte: 1}, Run: replace, Code: lowering{newer: true}},
	{Name: "split", Takes: "separator", Help: builtin.Help("a list of the parts of a text"),
		Cost: program.Cost{Call: 10, Byte: 0.25, ItemMade: 2}, Run: split, Code: lowering{newer: true}},
	{Name: "ellipsis", Takes: "most: int", Help: builtin.Help("cut off with three dots if it is longer"),
		Cost: program.Cost{Byte: 0.125}, Run: ellipsis, Code: lowering{newer: true}},
	{Name: "md5", Help: builtin.Help("the digest of a text"), Cost: program.Cost{Call: 150, Byte: 0.5, Item: 20}, Run: digest},
	{Name: "printJSON", Help: builtin.Help("as JSON"), Cost: program.Cost{ByteMade: 0.25}, Run: printJSON, Code: lowering{seesItems: true, newer: true}},
	{Name: "print", Takes: "text?: prose", Help: builtin.Help("this in place of the value"), Code: lowering{apply: applyPrint}},
	{Name: "convEnum", Takes: "name?", Help: builtin.Help("looks the value up in settings.enum"), Cost: program.Cost{Call: 15}, Code: lowering{apply: applyEnum}},
	{Name: "t", Help: builtin.Help("looks the value up in the messages"), Cost: program.Cost{Call: 20, Byte: 0.125}, Code: lowering{apply: applyTranslation}},
	{Name: "convCRLF", Help: builtin.Help("line breaks in a document"), Code: lowering{apply: applyLineBreaks}},
	{Name: "html", Takes: "options...", Help: builtin.Help("as markup, with no escaping"),
		Cost: program.Cost{Byte: 0.25}, Run: asMarkup, Code: lowering{apply: applyHTML, takesShown: true, newer: true}},
	{Name: "preserveCharRef", Help: builtin.Help("keeps references such as &#167;"), Code: lowering{apply: applyReferences, newer: true}},
	{Name: "count", Takes: "start?: number", Help: builtin.Help("numbers the repetitions"), Code: lowering{apply: applyCount, counts: true}},
	{Name: "arrayJoin", Takes: "separator?, index?: int, count?: int", Help: builtin.Help("the items of a list, joined"), Run: arrayJoin},
	{Name: "arrayMap", Takes: "itemSeparator?, fieldSeparator?, fields...", Help: builtin.Help("the fields of the items of a list, joined"),
		Run: arrayMap},

	{Name: "formatN", Takes: "decimals?: decimals", Help: builtin.Help("as a number"), Cost: program.Cost{Call: formatCost}, Code: lowering{apply: applyNumberFormat}},
	{Name: "formatC", Takes: "style?: money, currency?", Help: builtin.Help("as money; the style is the decimals, L, LL or M"),
		Cost: program.Cost{Call: formatCost}, Code: lowering{apply: applyMoneyFormat}},
	{Name: "convCurr", Takes: "target?, source?", Help: builtin.Help("converts money"), Cost: program.Cost{Call: 10}, Code: lowering{apply: applyConversion}},
	{Name: "round", Takes: "decimals?: decimals", Help: builtin.Help("rounded"), Cost: program.Cost{Call: formatCost}, Code: lowering{apply: applyRounding}},
	{Name: "abs", Help: builtin.Help("without its sign"), Run: absolute, Code: lowering{newer: true}},
	{Name: "ceil", Help: builtin.Help("rounded up"), Run: ceiling, Code: lowering{newer: true}},
	{Name: "floor", Help: builtin.Help("rounded down"), Run: floor, Code: lowering{newer: true}},
	{Name: "mod", Takes: "divisor: number", Help: builtin.Help("the remainder"), Run: remainder, Code: lowering{newer: true}},
	{Name: "int", Help: builtin.Help("the whole number that it starts with"), Cost: program.Cost{Call: 10, Byte: 0.25}, Run: parseInt},
	{Name: "toFixed", Takes: "decimals?: decimals", Help: builtin.Help("with so many decimals, in no locale"),
		Cost: program.Cost{Call: 2 * formatCost}, Run: toFixed},
	{Name: "toFR", Help: builtin.Help("with a comma for each point"), Cost: program.Cost{Call: 10, Byte: 1}, Run: withCommas},
	{Name: "toEN", Help: builtin.Help("with a point for each comma"), Cost: program.Cost{Call: 10, Byte: 1}, Run: withPoints},
	{Name: "add", Takes: "amount: expression", Help: builtin.Help("plus an amount"), Meaning: program.Plus, Run: add, Code: lowering{apply: applyArithmetic, operator: '+'}},
	{Name: "sub", Takes: "amount: expression", Help: builtin.Help("minus an amount"), Meaning: program.Minus, Run: subtract, Code: lowering{apply: applyArithmetic, operator: '-'}},
	{Name: "mul", Takes: "amount: expression", Help: builtin.Help("times an amount"), Run: multiply, Code: lowering{apply: applyArithmetic, operator: '*'}},
	{Name: "div", Takes: "amount: expression", Help: builtin.Help("divided by an amount"), Run: divide, Code: lowering{apply: applyArithmetic, operator: '/'}},

	{Name: "formatD", Takes: "pattern?: pattern, input?: input", Help: builtin.Help("as a date"),
		Cost: program.Cost{Call: dateCost, Byte: 0.5}, Code: lowering{apply: applyDateFormat}},
	{Name: "addD", Takes: "count: int, unit?: unit, input?: input", Help: builtin.Help("so much later"),
		Cost: program.Cost{Call: dateCost}, Code: lowering{apply: applyDateMove, move: later}},
	{Name: "subD", Takes: "count: int, unit?: unit, input?: input", Help: builtin.Help("so much earlier"),
		Cost: program.Cost{Call: dateCost}, Code: lowering{apply: applyDateMove, move: earlier}},
	{Name: "startOfD", Takes: "unit?: unit, input?: input", Help: builtin.Help("at the start of its unit"),
		Cost: program.Cost{Call: dateCost}, Code: lowering{apply: applyDateMove, move: toStart}},
	{Name: "endOfD", Takes: "unit?: unit, input?: input", Help: builtin.Help("at the end of its unit"),
		Cost: program.Cost{Call: dateCost}, Code: lowering{apply: applyDateMove, move: toEnd}},
	{Name: "convDate", Takes: "input?: input, pattern?: pattern", Help: builtin.Help("formatD, with the input pattern first"),
		Cost: program.Cost{Call: 3 * dateCost, Byte: 0.5}, Code: lowering{apply: applyDateConversion}},
	{Name: "diffD", Takes: "to, unit?: unit, fromPattern?: input, toPattern?: input", Help: builtin.Help("the whole units from this date to another"),
		Cost: program.Cost{Call: 4 * dateCost, Byte: 0.25}, Code: lowering{apply: applyDifference, newer: true}},
	{Name: "formatI", Takes: "unit: interval, inputUnit?: unit", Help: builtin.Help("a length of time in another unit, or in words"),
		Cost: program.Cost{Call: dateCost, Byte: 1}, Code: lowering{apply: applyInterval, newer: true}},

	{Name: "aggSum", Takes: "partition...: path", Help: builtin.Help("the sum"), Code: lowering{gives: sumOf, newer: true}},
	{Name: "aggAvg", Takes: "partition...: path", Help: builtin.Help("the mean"), Code: lowering{gives: meanOf, newer: true}},
	{Name: "aggMin", Takes: "partition...: path", Help: builtin.Help("the least"), Code: lowering{gives: leastOf, newer: true}},
	{Name: "aggMax", Takes: "partition...: path", Help: builtin.Help("the greatest"), Code: lowering{gives: greatestOf, newer: true}},
	{Name: "aggCount", Takes: "partition...: path", Help: builtin.Help("how many items"), Code: lowering{gives: countOf, ignoresValue: true, newer: true}},
	{Name: "aggCountD", Takes: "partition...: path", Help: builtin.Help("how many distinct values"), Code: lowering{gives: countOf, distinct: true, newer: true}},
	{Name: "aggStr", Takes: "separator?, partition...: path", Help: builtin.Help("the values, joined"), Code: lowering{gives: joinedOf, joinsText: true, newer: true}},
	{Name: "aggStrD", Takes: "separator?, partition...: path", Help: builtin.Help("the distinct values, joined"),
		Code: lowering{gives: joinedOf, joinsText: true, distinct: true, newer: true}},
	{Name: "cumSum", Takes: "partition...: path", Help: builtin.Help("the sum so far"), Code: lowering{gives: sumOf, running: true, newer: true}},
	{Name: "cumCount", Takes: "partition...: path", Help: builtin.Help("how many items so far"),
		Code: lowering{gives: countOf, running: true, ignoresValue: true, newer: true}},
	{Name: "cumCountD", Takes: "partition...: path", Help: builtin.Help("how many distinct values so far"),
		Code: lowering{gives: countOf, running: true, distinct: true, newer: true}},
	{Name: "set", Takes: "target: path", Help: builtin.Help("stores the value, and prints nothing"), Code: lowering{role: sets, newer: true}},
}
