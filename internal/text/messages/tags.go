package messages

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Normal returns the one spelling of a tag by which bundles are found.
func Normal(tag string) string { return strings.ToLower(strings.ReplaceAll(tag, "_", "-")) }

// IsTag reports whether text has the shape of a locale's tag.
func IsTag(text string) bool {
	for i, part := range strings.Split(Normal(text), "-") {
		if part == "" || len(part) > 8 || strings.Trim(part, letters+digits) != "" || i == 0 && !isLetters(part, 2) && !isLetters(part, 3) {
			return false
		}
	}
	return true
}

const (
	letters = "abcdefghijklmnopqrstuvwxyz"
	digits  = "0123456789"
)

func isLetters(part string, count int) bool {
	return len(part) == count && strings.Trim(part, letters) == ""
}

// Fallbacks returns the Normal tags whose messages a locale uses, the nearest first and "" last.
func Fallbacks(tag string) (chain []string) {
	const mostParts = 8
	parts := strings.SplitN(Normal(tag), "-", mostParts)
	// Chinese bundles are named for a country as often as for the script that it implies.
	if len(parts) > 1 && parts[0] == "zh" {
		if script := chineseScript(parts[1]); script != "" {
			parts = slices.Insert(parts, 1, script)
		}
	}
	for end := len(parts); end > 0; end-- {
		chain = append(chain, strings.Join(parts[:end], "-"))
		if end == 3 && parts[0] == "zh" && chineseScript(parts[2]) == parts[1] {
			chain = append(chain, "zh-"+parts[2])
		}
	}
	return append(chain, "")
}

func chineseScript(country string) string {
	switch country {
	case "cn", "sg":
		return "hans"
	case "tw", "hk", "mo":
		return "hant"
	}
	return ""
}

// LocaleOf returns the locale that a file's path names, or "". It stands last in the name, as in messages_pt_BR.properties,
// de.json and site.fr.xlf, or before one more word, as in de.site.xlf and messages_de_own.properties, or it is the folder.
func LocaleOf(path string) string {
	steps := strings.FieldsFunc(path, func(r rune) bool { return r == '/' || r == '\\' })
	if len(steps) == 0 {
		return ""
	}
	name := steps[len(steps)-1]
	stem := cutLast(name, '.')
	tag := cmp.Or(localeAtEnd(stem, 0), localeAtEnd(cutLast(stem, '.'), 0))
	if tag == "" && strings.HasSuffix(name, ".properties") {
		tag = localeAtEnd(cutLast(stem, '_'), 1)
	}
	if tag == "" && len(steps) > 1 && namesLocale(steps[len(steps)-2], false) {
		tag = steps[len(steps)-2]
	}
	return strings.ReplaceAll(tag, "_", "-")
}

// cutLast returns what comes before the last separator, if there is one.
func cutLast(text string, separator byte) string {
	return text[:max(strings.LastIndexByte(text, separator), 0)]
}

// localeAtEnd returns the locale that some words end with, if it starts no sooner than from.
func localeAtEnd(words string, from int) string {
	const longest = len("yue_Hant_419")
	for start := max(from, len(words)-longest); start < len(words); start++ {
		// A language that Proviso lacks is no reason to take messages_eo.properties for the defaults.
		if (start == 0 || strings.IndexByte("_-.", words[start-1]) >= 0) && namesLocale(words[start:], start > 0 && words[start-1] != '-') {
			return words[start:]
		}
	}
	return ""
}

// namesLocale reports whether text is a language, perhaps with a script and a country.
func namesLocale(text string, anyTwoLetters bool) bool {
	parts := strings.SplitN(Normal(text), "-", 4)
	language, rest := parts[0], parts[1:]
	if len(rest) > 0 && isLetters(rest[0], 4) && (strings.Contains(scripts, rest[0]) || text[len(language)+1] <= 'Z') {
		rest = rest[1:]
	}
	if len(rest) > 0 && (isLetters(rest[0], 2) || len(rest[0]) == 3 && strings.Trim(rest[0], digits) == "") {
		rest = rest[1:]
	}
	return len(rest) == 0 && strings.HasPrefix(text, language) && (anyTwoLetters && isLetters(language, 2) || isLanguage(language))
}

// scripts are those that a file's name may have without their capital.
const scripts = "hans hant latn cyrl arab"

func isLanguage(code string) bool {
	return (isLetters(code, 2) || isLetters(code, 3)) && locale.IsKnown(code)
}
