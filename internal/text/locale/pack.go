package locale

import (
	"errors"
	"strconv"
	"strings"
)

// A pack is a heading, and then a line name=text for each field, in a fixed order. A list has bars between its items.
// The heading is the format and its version, the pack's name, the release of the data, and a checksum of the fields.
const (
	packMark   = "proviso-locale/"
	packFormat = packMark + "1"
)

// Seal makes a pack of some fields.
func Seal(name, fields string) string {
	return packFormat + " " + name + " " + release + " " + checksum(fields) + "\n" + fields
}

// checksum is FNV-1a.
func checksum(text string) string {
	sum := uint32(2166136261)
	for i := range len(text) {
		sum = (sum ^ uint32(text[i])) * 16777619
	}
	return strconv.FormatUint(uint64(sum), 16)
}

// Open reads a pack. The locale has no region yet.
func Open(pack string) (*Locale, error) {
	heading, fields, _ := strings.Cut(pack, "\n")
	if !strings.HasPrefix(heading, packMark) {
		return nil, errors.New(`this is not a locale pack, or is cut off: use the default export of "proviso/locales/<tag>"`)
	}
	name, theirs := item(heading, " ", 1), item(heading, " ", 2)
	subject := "the locale pack " + quote(name)
	if item(heading, " ", 3) != "" && (item(heading, " ", 0) != packFormat || theirs != release) {
		return nil, errors.New(subject + " is from another release of Proviso (its data is " + quote(theirs) +
			", not " + quote(release) + "): take the pack and the wasm from the same package")
	}
	if _, known := findEntry(packNames, name); known && item(heading, " ", 3) == checksum(fields) {
		if l, ok := readFields(strings.Clone(name), fields); ok {
			return l, nil
		}
	}
	return nil, errors.New(subject + " is cut off or damaged")
}

// quote keeps a message short, whatever it names.
func quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}

func readFields(name, fields string) (*Locale, bool) {
	r := fieldReader{rest: fields}
	l := &Locale{Pack: name, RightToLeft: r.flag("rightToLeft"), Alphabet: r.text("alphabet")}
	l.Latin, l.Native = r.numbers("latin"), r.numbers("native")
	if l.Numbers = l.Latin; r.flag("prefersNative") {
		l.Numbers = l.Native
	}
	l.GroupsFrom = int(lastDigits(r.text("groupsFrom")))
	l.compactShort, l.compactLong = r.text("compactShort"), r.text("compactLong")
	l.symbols, l.plurals = r.text("symbols"), r.text("plurals")

	js, java := &l.JS, &l.Java
	var separators [2]string
	readList(&r, "js.separators", separators[:])
	js.Separators = Separators{separators[0], separators[1], l.Latin.InPairs}
	readList(&r, "js.money", js.Money[:])

	readList(&r, "months", l.Months[:])
	readList(&r, "loneMonths", l.LoneMonths[:])
	readList(&r, "days", l.Days[:])
	readList(&r, "loneDays", l.LoneDays[:])
	r.names("java.", &java.Names)
	readList(&r, "java.meridiems", java.Meridiems[:])
	readList(&r, "java.eras", java.Eras[:])
	readList(&r, "java.dates", java.Dates[:])
	readList(&r, "java.times", java.Times[:])
	readList(&r, "java.joiners", java.Joiners[:])

	r.names("js.", &js.Names)
	readList(&r, "js.shortestDays", js.ShortestDays[:])
	js.Inflects = r.flag("js.inflects")
	readList(&r, "js.periods", js.Periods[:])
	readList(&r, "js.ordinals", js.Ordinals[:])
	readList(&r, "js.times", js.Times[:])
	readList(&r, "js.dates", js.Dates[:])
	readList(&r, "js.shortDates", js.ShortDates[:])
	readList(&r, "js.interval", js.Interval[:])
	readList(&r, "js.future", js.Future[:])
	readList(&r, "js.past", js.Past[:])
	js.OwnSymbols, l.zones = r.flag("js.ownSymbols"), r.text("zones")
	return l, !r.failed && r.rest == ""
}

type fieldReader struct {
	rest   string
	failed bool
}

//go:noinline
func (r *fieldReader) text(name string) string {
	line, rest, _ := strings.Cut(r.rest, "\n")
	key, text, _ := strings.Cut(line, "=")
	r.rest, r.failed = rest, r.failed || key != name
	return text
}

func (r *fieldReader) flag(name string) bool { return r.text(name) != "" }

//go:noinline
func readList[T ~string](r *fieldReader, name string, items []T) {
	list := r.text(name)
	r.failed = r.failed || strings.Count(list, "|") != len(items)-1
	for i := range items {
		first, rest, _ := strings.Cut(list, "|")
		items[i], list = T(first), rest
	}
}

func (r *fieldReader) names(library string, names *Names) {
	readList(r, library+"shortMonths", names.ShortMonths[:])
	readList(r, library+"loneShortMonths", names.LoneShortMonths[:])
	readList(r, library+"shortDays", names.ShortDays[:])
}

func (r *fieldReader) numbers(name string) *Numbers {
	var f [15]string
	readList(r, name, f[:])
	n := &Numbers{
		System: f[0],
		Minus:  f[6], Percent: f[7], PerMille: f[8], Exponent: f[9], Infinity: f[10], NaN: f[11],
		DecimalPattern: f[12], PercentPattern: f[13], CurrencyPattern: f[14],
	}
	const inPairs = ",##,"
	n.Separators = Separators{f[2], f[3], strings.Contains(n.DecimalPattern, inPairs)}
	n.Money = Separators{f[4], f[5], strings.Contains(n.CurrencyPattern, inPairs)}
	if signs := []rune(f[1]); len(signs) != 10 {
		r.failed = true
	} else if signs[0] != '0' {
		n.Digits = Digits{(*[10]rune)(signs)}
	}
	return n
}
