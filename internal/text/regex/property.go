package regex

import (
	"strings"
	"unicode"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

var properties = [...]struct{ name, ranges string }{
	{"Lower", "az"}, {"Upper", "AZ"}, {"Alpha", "azAZ"}, {"Digit", "09"}, {"Alnum", "azAZ09"}, {"XDigit", "09afAF"},
	{"Punct", "!/:@[`{~"}, {"Graph", "!~"}, {"Print", " ~"}, {"Blank", "  \t\t"}, {"Space", "  \t\r"},
	{"Cntrl", "\x00\x1f\x7f\x7f"}, {"ASCII", "\x00\x7f"},
}

// blocks follow "In". They are named here in lower case, without spaces, hyphens and underscores.
var blocks = [...]struct{ name, ranges string }{
	{"basiclatin", "\x00\x7f"}, {"latin1supplement", "\u0080\u00ff"}, {"latinextendeda", "\u0100\u017f"},
	{"latinextendedb", "\u0180\u024f"}, {"combiningdiacriticalmarks", "\u0300\u036f"}, {"greek", "\u0370\u03ff"},
	{"cyrillic", "\u0400\u04ff"}, {"hebrew", "\u0590\u05ff"}, {"arabic", "\u0600\u06ff"}, {"thai", "\u0e00\u0e7f"},
	{"generalpunctuation", "\u2000\u206f"}, {"hiragana", "\u3040\u309f"}, {"katakana", "\u30a0\u30ff"},
	{"cjkunifiedideographs", "\u4e00\u9fff"}, {"hangulsyllables", "\uac00\ud7af"}, {"emoticons", "\U0001f600\U0001f64f"},
}

type namedTable struct {
	name  string
	table *unicode.RangeTable
}

// The maps of package unicode would bring every table into the wasm.
var (
	categories = [...]namedTable{
		{"L", unicode.L}, {"Lu", unicode.Lu}, {"Ll", unicode.Ll}, {"Lt", unicode.Lt}, {"Lm", unicode.Lm}, {"Lo", unicode.Lo},
		{"M", unicode.M}, {"Mn", unicode.Mn}, {"Mc", unicode.Mc}, {"Me", unicode.Me}, {"N", unicode.N}, {"Nd", unicode.Nd},
		{"Nl", unicode.Nl}, {"No", unicode.No}, {"P", unicode.P}, {"Pc", unicode.Pc}, {"Pd", unicode.Pd}, {"Ps", unicode.Ps},
		{"Pe", unicode.Pe}, {"Pi", unicode.Pi}, {"Pf", unicode.Pf}, {"Po", unicode.Po}, {"S", unicode.S}, {"Sm", unicode.Sm},
		{"Sc", unicode.Sc}, {"Sk", unicode.Sk}, {"So", unicode.So}, {"Z", unicode.Z}, {"Zs", unicode.Zs}, {"Zl", unicode.Zl},
		{"Zp", unicode.Zp}, {"C", unicode.C}, {"Cc", unicode.Cc}, {"Cf", unicode.Cf}, {"Co", unicode.Co}, {"Cs", unicode.Cs},
	}
	// These follow "Is", in any case.
	scriptsAndKinds = [...]namedTable{
		{"Latin", unicode.Latin}, {"Greek", unicode.Greek}, {"Cyrillic", unicode.Cyrillic}, {"Armenian", unicode.Armenian},
		{"Georgian", unicode.Georgian}, {"Hebrew", unicode.Hebrew}, {"Arabic", unicode.Arabic}, {"Devanagari", unicode.Devanagari},
		{"Bengali", unicode.Bengali}, {"Tamil", unicode.Tamil}, {"Thai", unicode.Thai}, {"Han", unicode.Han},
		{"Hiragana", unicode.Hiragana}, {"Katakana", unicode.Katakana}, {"Hangul", unicode.Hangul},
		{"Letter", unicode.L}, {"Alphabetic", unicode.L}, {"Uppercase", unicode.Lu}, {"Lowercase", unicode.Ll},
		{"Digit", unicode.Nd}, {"Punctuation", unicode.P}, {"Control", unicode.Cc}, {"White_Space", unicode.White_Space},
	}
)

// property reads what follows \p.
func (c *compiler) property() *set {
	name := string(c.next())
	if name == "{" {
		name = c.upTo("}")
	}
	for i := range properties {
		if properties[i].name == name {
			return &set{ranges: []rune(properties[i].ranges)}
		}
	}
	if block, found := strings.CutPrefix(name, "In"); found {
		for _, filler := range [...]string{" ", "-", "_"} {
			block = strings.ReplaceAll(block, filler, "")
		}
		for i := range blocks {
			if strings.EqualFold(blocks[i].name, block) {
				return &set{ranges: []rune(blocks[i].ranges)}
			}
		}
	}
	bare := name
	for _, prefix := range [...]string{"Is", "script=", "sc=", "general_category=", "gc="} {
		bare = strings.TrimPrefix(bare, prefix)
	}
	for _, category := range categories {
		if category.name == bare {
			return &set{table: category.table, weight: 2}
		}
	}
	for _, other := range scriptsAndKinds {
		if bare != name && strings.EqualFold(other.name, bare) {
			return &set{table: other.table, weight: 2}
		}
	}
	c.lack("the property " + fault.Quote(name))
	return nil
}
