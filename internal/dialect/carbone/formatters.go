package carbone

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

type formatter struct {
	name, detail string
	apply        func(*chain, *call)
	function     *program.Func
	takes        string // a letter for each argument: see noteArgument
	variadic     bool
	tests        bool // it gives a verdict, and leaves the value alone
	role         role
	hides        bool // it acts on the opposite verdict to its twin: elseShow, hideBegin, drop
}

func (f *formatter) changesValue() bool {
	return !f.tests && f.name != "and" && f.name != "or" && f.name != "show" && f.name != "elseShow"
}

var formatters = [...]formatter{
	{name: "ifEQ", takes: "T", detail: "equals, as text", apply: applyTest, tests: true, function: &equal},
	{name: "ifNE", takes: "T", detail: "differs, as text", apply: applyTest, tests: true, function: &notEqual},
	{name: "ifGT", takes: "T", detail: "is greater than", apply: applyTest, tests: true, function: &greater},
	{name: "ifGTE", takes: "T", detail: "is at least", apply: applyTest, tests: true, function: &atLeast},
	{name: "ifLT", takes: "T", detail: "is less than", apply: applyTest, tests: true, function: &less},
	{name: "ifLTE", takes: "T", detail: "is at most", apply: applyTest, tests: true, function: &atMost},
	{name: "ifIN", takes: "T", detail: "contains", apply: applyTest, tests: true, function: &contains},
	{name: "ifNIN", takes: "T", detail: "does not contain", apply: applyTest, tests: true, function: &lacks},
	{name: "ifEM", detail: "is empty", apply: applyTest, tests: true, function: &isEmpty},
	{name: "ifNEM", detail: "is not empty", apply: applyTest, tests: true, function: &isNotEmpty},
	{name: "ifTE", takes: "T", detail: "has this type", apply: applyTest, tests: true, function: &hasType},
	{name: "and", takes: "t", detail: "the next tests must hold too", apply: applyConnective},
	{name: "or", takes: "t", detail: "the next tests may hold instead", apply: applyConnective},
	{name: "show", takes: "t", detail: "print this if the test holds", apply: applyShow},
	{name: "elseShow", takes: "t", detail: "print this if the test fails", apply: applyShow, hides: true},
	{name: "showBegin", detail: "show a block if the test holds", role: begins},
	{name: "showEnd", detail: "end a block", role: ends},
	{name: "hideBegin", detail: "hide a block if the test holds", role: begins, hides: true},
	{name: "hideEnd", detail: "end a block", role: ends},
	{name: "drop", takes: "tt", detail: "remove an element if the test holds", role: drops, hides: true},
	{name: "keep", takes: "tt", detail: "remove an element unless the test holds", role: drops},
	{name: "ifEmpty", takes: "tb", detail: "print a message if empty", apply: applyMessage, function: &isEmpty},
	{name: "ifEqual", takes: "Ttb", detail: "print a message if equal", apply: applyMessage, function: &equal},
	{name: "ifContain", takes: "Ttb", detail: "print a message if it contains", apply: applyMessage, function: &containsText},

	{name: "len", detail: "length of a text or a list", apply: applyFunction, function: &length},
	{name: "lowerCase", detail: "in small letters", apply: applyFunction, function: &lowerCase},
	{name: "upperCase", detail: "in capitals", apply: applyFunction, function: &upperCase},
	{name: "ucFirst", detail: "with a capital first", apply: applyFunction, function: &capitalFirst},
	{name: "ucWords", detail: "with a capital for each word", apply: applyFunction, function: &capitalWords},
	{name: "unaccent", detail: "without accents", apply: applyFunction, function: &unaccent},
	{name: "substr", takes: "wwl", detail: "(begin, end, whole words)", apply: applyFunction, function: &substring},
	{name: "padl", takes: "Wt", detail: "(length, fill) on the left", apply: applyPadding, function: &padLeft},
	{name: "padr", takes: "Wt", detail: "(length, fill) on the right", apply: applyPadding, function: &padRight},
	{name: "prepend", takes: "T", detail: "(text) in front", apply: applyFunction, function: &prepend},
	{name: "print", takes: "t", detail: "(text) in place of the value", apply: applyPrint},
	{name: "convEnum", takes: "t", detail: "(name) looks the value up in settings.enum", apply: applyEnum},
	{name: "convCRLF", detail: "line breaks in a document", apply: applyLineBreaks},
	{name: "count", takes: "n", detail: "(start) numbers the repetitions", apply: applyCount},
	{name: "arrayJoin", takes: "tww", detail: "(separator, index, count)", apply: applyFunction, function: &arrayJoin},
	{name: "arrayMap", takes: "tt", detail: "(item separator, field separator, fields…)", apply: applyFunction, function: &arrayMap, variadic: true},

	{name: "formatN", takes: "d", detail: "(decimals) as a number", apply: applyNumberFormat},
	{name: "formatC", takes: "mt", detail: "(decimals, L, LL or M; currency) as money", apply: applyMoneyFormat},
	{name: "convCurr", takes: "tt", detail: "(currency) converts money", apply: applyConversion},
	{name: "round", takes: "d", detail: "(decimals)", apply: applyRounding},
	{name: "add", takes: "T", detail: "(expression)", apply: applyArithmetic, function: &add},
	{name: "sub", takes: "T", detail: "(expression)", apply: applyArithmetic, function: &subtract},
	{name: "mul", takes: "T", detail: "(expression)", apply: applyArithmetic, function: &multiply},
	{name: "div", takes: "T", detail: "(expression)", apply: applyArithmetic, function: &divide},

	{name: "formatD", takes: "pp", detail: "(pattern, input pattern) as a date", apply: applyDateFormat},
	{name: "addD", takes: "Wtp", detail: "(count, unit) later", apply: applyDateMove},
	{name: "subD", takes: "Wtp", detail: "(count, unit) earlier", apply: applyDateMove},
	{name: "startOfD", takes: "tp", detail: "(unit) at its start", apply: applyDateMove},
	{name: "endOfD", takes: "tp", detail: "(unit) at its end", apply: applyDateMove},
}

// outOfScope names formatters that some version of Carbone has.
const outOfScope = " aggSum aggAvg aggMin aggMax aggCount aggCountD aggStr aggStrD cumSum cumCount cumCountD set html color barcode" +
	" chart imageFit autoOrient appendFile attachFile appendTemplate defaultURL transform svgUpdate fillField fill check sign t" +
	" preserveCharRef printJSON append replace split ellipsis slice md5 int toEN toFR toFixed mod abs ceil floor formatI diffD convDate formatR "

// resolve finds the formatter with a name. One of the host's may replace any that only changes the value.
func (c *compiler) resolve(t *tag, f *call, name string, span source.Span) {
	at := formatterIndex(name)
	if host := c.options.Function(name); host != nil && (at < 0 || at >= formatterIndex("len")) {
		f.formatter, f.host = &formatter{name: name, apply: applyFunction, variadic: true}, host
		return
	}
	if at < 0 {
		f.formatter = c.unknownFormatter(t, name, span)
		return
	}
	f.formatter = &formatters[at]
	if f.role == drops || f.function == &hasType {
		c.noteOnce(span, "newer-than-engine", name+" is in Carbone's manual, but Carbone 3.8.2 does not have it")
	}
}

func formatterIndex(name string) int {
	for i := range formatters {
		if formatters[i].name == name {
			return i
		}
	}
	return -1
}

// unknownFormatter reports a name, and returns the formatter to go on with. In a
// tag that only marks a loop's end, no formatter runs, so there it is no error.
func (c *compiler) unknownFormatter(t *tag, name string, span source.Span) *formatter {
	var names []string
	for i := range formatters {
		names = append(names, formatters[i].name)
	}
	for _, host := range c.options.Functions {
		names = append(names, host.Name)
	}
	err := spell.Unknown(span, "formatter", name, names)
	if slices.Contains(strings.Fields(outOfScope), name) {
		err = &fault.Error{Code: fault.Unsupported, Span: span, Message: "the formatter " + fault.Quote(name) + " is not supported; a host function can take its place"}
	}
	if slices.ContainsFunc(t.iterated, func(s *step) bool { return s.brackets.next }) {
		c.Note(fault.Warning, span, err.Code, err.Message, err.Fix)
		return &standIn
	}
	c.Reject(err)
	t.misspelt = true
	if err.Fix != nil {
		if at := formatterIndex(err.Fix.Text); at >= 0 && at < formatterIndex("ifEmpty") {
			return &formatters[at]
		}
	}
	return &standIn
}

// standIn takes the place of an unknown formatter while the rest of a template is checked.
var standIn = formatter{apply: func(*chain, *call) {}, variadic: true}
