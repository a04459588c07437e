package freemarker

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// family is the built-ins that share a rule and a signature.
type family struct {
	names       string
	run         rule // nil if the lowering turns it into nodes
	least, most int8 // arguments; a most of 0 means that it takes no parentheses
	gives       value.Kind
	reads       program.Depth
	detail      string
}

const (
	many    = math.MaxInt8
	unknown = value.Absent // as a kind that is given: it depends, and the result may be missing

	all     = program.Everything
	surface = program.Surface
	outline = program.Outline
)

var families = [...]family{
	{"c cn", forComputer, 0, 0, value.String, outline, "as a computer reads it"},
	{"string", toString, 0, 2, value.String, outline, "as text, by a format or by two labels"},
	{"has_content", hasContent, 0, 0, value.Bool, surface, "is neither missing nor empty"},
	{"size", size, 0, 0, value.Number, surface, "the number of items or keys"},
	{"then", nil, 2, 2, unknown, all, "one of two values"},
	{"switch", nil, 2, many, unknown, all, "the result for the first equal case"},
	{"upper_case lower_case cap_first uncap_first capitalize", onText, 0, 0, value.String, outline, "in another case"},
	{"trim chop_linebreak", onText, 0, 0, value.String, outline, "without white space at the end"},
	{"length", onText, 0, 0, value.Number, outline, "the number of characters"},
	{"number", onText, 0, 0, value.Number, outline, "read as a number"},
	{"boolean", onText, 0, 0, value.Bool, outline, "read as a boolean"},
	{"word_list", onText, 0, 0, value.List, outline, "the words"},
	{"no_esc esc", onMarkup, 0, 0, unknown, outline, "as markup, unescaped or escaped"},
	{"markup_string", onMarkup, 0, 0, value.String, outline, "the text of markup"},
	{"index counter", nil, 0, 0, value.Number, all, "of a loop variable, from 0 or from 1"},
	{"has_next is_first is_last is_odd_item is_even_item", nil, 0, 0, value.Bool, all, "tests a loop variable's place"},
	{"item_parity item_parity_cap", nil, 0, 0, value.String, all, "odd or even, for a loop variable"},
	{"item_cycle", nil, 1, many, unknown, all, "each argument in turn, for a loop variable"},
	{"contains starts_with ends_with", onPart, 1, 1, value.Bool, all, "tests for a part of a string"},
	{"remove_beginning remove_ending ensure_ends_with", onPart, 1, 1, value.String, all, "with or without a part"},
	{"ensure_starts_with", ensureStart, 1, 3, value.String, all, "with a prefix"},
	{"index_of last_index_of", onPart, 1, 2, value.Number, all, "where a part of a string is, or -1"},
	{"keep_before keep_after keep_before_last keep_after_last", keep, 1, 2, value.String, all, "one side of a separator"},
	{"replace", replace, 2, 3, value.String, all, "with a part replaced"},
	{"split", split, 1, 2, value.List, all, "the pieces between separators"},
	{"matches", findMatches, 1, 2, unknown, all, "tests against a regular expression"},
	{"groups", groups, 0, 0, value.List, outline, "the groups of a match"},
	{"substring", substring, 1, 2, value.String, outline, "a part, by its indexes"},
	{"left_pad right_pad", pad, 1, 2, value.String, outline, "padded to a width"},
	{"truncate truncate_c truncate_w", truncate, 1, 3, value.String, outline, "cut to a length"},
	{"html xhtml web_safe xml js_string json_string j_string", encode, 0, 0, value.String, outline, "escaped for another language"},
	{"url url_path", encode, 0, 1, value.String, outline, "escaped for a URL"},
	{"absolute_template_name", absoluteName, 0, 1, value.String, outline, "a path from the root of the partials"},
	{"round floor ceiling int long short byte", onNumber, 0, 0, value.Number, outline, "as a whole number"},
	{"abs double float", onNumber, 0, 0, value.Number, outline, "of a number"},
	{"lower_abc upper_abc", onNumber, 0, 0, value.String, outline, "counted in letters"},
	{"is_nan is_infinite", onNumber, 0, 0, value.Bool, outline, "tests a number"},
	{"number_to_date number_to_time number_to_datetime", onNumber, 0, 0, value.Date, outline, "from milliseconds since 1970"},
	{"date time datetime", toDate, 0, 1, value.Date, outline, "read as a date, with .iso or a pattern"},
	{"date_if_unknown time_if_unknown datetime_if_unknown", needDate, 0, 0, value.Date, outline, "a date as it is"},
	{"iso_utc iso_local", toISO, 0, 0, value.String, outline, "in ISO 8601"},
	{"iso", toISO, 1, 1, value.String, outline, "in ISO 8601, in a time zone"},
	{"first last", onSequence, 0, 0, unknown, outline, "an end of a sequence"},
	{"min max", onSequence, 0, 0, unknown, all, "the least or the greatest item"},
	{"reverse sequence", onSequence, 0, 0, value.List, outline, "the items, backwards or as they are"},
	{"keys values", onHash, 0, 0, value.List, surface, "of a hash"},
	{"join", join, 1, 3, value.String, all, "the items, with a separator"},
	{"seq_contains", findItem, 1, 1, value.Bool, all, "tests for an item"},
	{"seq_index_of seq_last_index_of", findItem, 1, 2, value.Number, all, "where an item is, or -1"},
	{"sort", sort, 0, 0, value.List, all, "in order"},
	{"sort_by", sort, 1, many, value.List, all, "in the order of a key"},
	{"chunk", chunk, 1, 2, value.List, all, "in rows of a size"},
	{"filter take_while drop_while", transform, 1, 1, value.List, all, "some of the items, by x -> test"},
	{"map", transform, 1, 1, value.List, all, "each item changed, by x -> value"},
	{"default", nil, 1, many, unknown, all, `the old spelling of "!"`},
	{"if_exists", nil, 0, 0, unknown, all, `the old spelling of "!"`},
	{"exists", nil, 0, 0, value.Bool, all, `the old spelling of "??"`},
	{
		"is_string is_number is_boolean is_sequence is_enumerable is_indexable is_collection is_hash is_hash_ex is_macro" +
			" is_directive is_method is_node is_date is_date_like is_date_only is_time is_datetime is_markup_output" +
			" is_unknown_date_like is_collection_ex is_transform",
		isKind, 0, 0, value.Bool, outline, "tests the type",
	},
}

var familiesByName = sync.OnceValue(func() map[string]*family {
	byName := map[string]*family{}
	for i := range families {
		for _, name := range strings.Fields(families[i].names) {
			byName[name] = &families[i]
		}
	}
	return byName
})

// familyOf returns the family of a built-in, or nil.
func familyOf(name string) *family {
	if strings.HasPrefix(name, "iso_") {
		name, _ = splitISO(name)
	}
	return familiesByName()[name]
}

// convertsArguments reports whether a built-in takes a number or a date in place of a string.
func convertsArguments(name string) bool {
	switch name {
	case "replace", "split", "matches", "url", "url_path":
		return true
	}
	return syntax.TakesFormat(name)
}

func unknownBuiltIn(e *syntax.Expr) *fault.Error {
	reason := ""
	switch e.Text {
	case "new", "api", "has_api":
		reason = ": it works on Java objects"
	case "eval", "eval_json", "interpret":
		reason = ": it runs text as code"
	case "children", "parent", "root", "ancestors", "node_name", "node_type", "node_namespace", "next_sibling", "previous_sibling":
		reason = ": it works on XML nodes"
	case "with_args", "with_args_last", "namespace", "rtf", "truncate_m", "truncate_c_m", "truncate_w_m",
		"c_upper_case", "c_lower_case", "empty_to_null", "blank_to_null", "trim_to_null":
	default:
		var names []string
		for i := range families {
			names = append(names, strings.Fields(families[i].names)...)
		}
		err := spell.Unknown(e.Mark, "built-in", e.Mark.Text(), nil)
		if meant := cmp.Or(builtInMeant(e.Text), spell.Nearest(e.Text, names)); meant != "" {
			err.Message, err.Fix = err.Message+"; did you mean "+fault.Quote(meant)+"?", familyOf(meant).renaming(e, meant)
		}
		return err
	}
	return &fault.Error{Code: fault.Unsupported, Span: e.Mark, Message: "?" + e.Text + " is not supported" + reason}
}

// describeToAnalyses tells the analyses what a built-in means.
func describeToAnalyses(f *program.Func) {
	switch f.Name {
	case "has_content":
		f.Meaning, f.Phrase = program.Empty, "has content"
	case "size", "length":
		f.Meaning = program.Length
	case "contains", "seq_contains":
		f.Meaning, f.Phrase = program.Contains, "contains"
	case "starts_with", "ends_with", "matches":
		f.Phrase = strings.ReplaceAll(f.Name, "_", " ")
	case "first", "last", "min", "max":
		f.Gives = program.ItemOfFirst
	case "reverse", "sequence", "values", "sort", "sort_by", "filter", "take_while", "drop_while":
		f.Gives = program.ItemsOfFirst
	case "is_number", "is_hash", "is_sequence", "is_boolean", "is_string":
		f.Meaning, f.Phrase = program.KindTest, "is a "+f.Name[len("is_"):]
	}
}

// argumentProblem says what is wrong with the number of a built-in's arguments, if anything.
func (f *family) argumentProblem(e *syntax.Expr) string {
	count := len(e.Args) - 1
	if count >= int(f.least) && (count <= int(f.most) || f.most == many) && e.Called == (count > 0) {
		return ""
	}
	takes := strconv.Itoa(int(f.least))
	switch {
	case f.most == 0:
		return "?" + e.Text + " takes no parentheses"
	case f.most == many:
		takes += " or more"
	case f.most > f.least && f.least > 0:
		takes += " to " + strconv.Itoa(int(f.most))
	case f.most > f.least:
		takes = "no parentheses, or up to " + strconv.Itoa(int(f.most))
	}
	if takes += " argument"; f.most > 1 {
		takes += "s"
	}
	return "?" + e.Text + " takes " + takes + ", not " + strconv.Itoa(count)
}
