package examples

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// assorted returns a value or two of every kind for a place that holds now.
func assorted(at *place, now value.Value) []value.Value {
	values := []value.Value{plausible(at), value.OfInt(1), value.OfString("text"), value.OfBool(false), value.OfBool(true)}
	values = append(values, dates("2024")...)
	if isDate(now.Str()) {
		// Every day of the week, in other months and at other hours.
		for day := range strings.FieldsSeq("01-01T00 02-06T06 04-10T13 06-20T17 07-06T19 10-20T23 12-31T12") {
			values = append(values, value.OfString("2024-"+day+":00:00Z"))
		}
	}
	for _, size := range [...]float64{1, 0, 2, 3} {
		values = append(values, resized(at, now, size)...)
	}
	for _, n := range [...]float64{0, 2, -1, 1.5, 1000} {
		values = append(values, value.OfNumber(n))
	}
	return append(values, value.OfString("12"), value.OfString("true"), value.OfString("09:30:00"), value.OfString(strings.Repeat("long", 25)), value.Value{}, value.NullValue(),
		value.OfList([]value.Value{value.OfInt(1), value.OfInt(2)}), value.OfString(`{"a": 1}`), value.OfString("1234567890"))
}

func dates(year string) []value.Value {
	return []value.Value{value.OfString(year + "-03-15"), value.OfString(year + "-03-15T09:30:00Z")}
}

func isDate(text string) bool {
	return len(text) >= len("2024-03-15") && text[4] == '-' && text[7] == '-'
}

// asDate writes a number that looks like an instant of 1973 to 2096, in milliseconds, as a day, with
// the time if like has one. Package datetime would add 50 KiB to the forms build.
func asDate(v value.Value, like string) value.Value {
	if !(v.Num() > 1e11 && v.Num() < 4e12) {
		return v
	}
	// Count from March 1968, so that a leap day ends its year.
	seconds := int(v.Num() / 1000)
	days := seconds/86400 + 671
	years := (4*days + 3) / 1461
	days -= 1461 * years / 4
	months := (5*days + 2) / 153
	two := func(n int) string { return strconv.Itoa(100 + n)[1:] }
	text := strconv.Itoa(1968+years+months/10) + "-" + two((months+2)%12+1) + "-" + two(days-(153*months+2)/5+1)
	if len(like) > len(text) {
		text += "T" + two(seconds/3600%24) + ":" + two(seconds/60%60) + ":" + two(seconds%60) + "Z"
	}
	return value.OfString(text)
}

// dateLike writes a date by a pattern such as dd/MM/yyyy, if that is what text is.
func dateLike(pattern string) (string, bool) {
	date := pattern
	for pair := range strings.FieldsSeq("yyyy=2024 YYYY=2024 yy=24 YY=24 MMMM=March MMM=Mar MM=03 dd=15 DD=15 HH=09 hh=09 mm=30 ss=00 SSS=000 d=5 D=5 '=") {
		token, part, _ := strings.Cut(pair, "=")
		date = strings.ReplaceAll(date, token, part)
	}
	return date, strings.Contains(pattern, "MM") || strings.Contains(pattern, "mm")
}

// resized returns a list, a text and an object of a size, each as like now as it can be. The place may be nil.
func resized(at *place, now value.Value, size float64) []value.Value {
	const mostKeys = 26
	if !(size >= 0 && size <= longestMade) || size != float64(int(size)) {
		return nil
	}
	n, old := int(size), members(now)
	items, keys := make([]value.Value, n), slices.Clone(now.Keys())
	for i := range items {
		switch {
		case i < len(old), len(old) > 0 && (at == nil || !alike(old[0], plausible(at.item(0)))):
			items[i] = old[i%len(old)]
		case at != nil:
			items[i] = plausible(at.item(i % mostKeys))
		default:
			items[i] = plausible(nil)
		}
	}
	seed := []rune(now.Str() + "text ")
	sized := []value.Value{value.OfList(items), value.OfString(string(slices.Repeat(seed, 1+n/len(seed))[:n]))}
	for letter := 'a'; len(keys) < n && letter <= 'z'; letter++ {
		if !slices.Contains(keys, string(letter)) {
			keys = append(keys, string(letter))
		}
	}
	if len(keys) >= n {
		sized = append(sized, objectOf(keys[:n], items))
	}
	kind := now.Kind()
	if now.IsNullish() && at != nil && at.read != nil && at.read.Items == nil && !strings.HasSuffix(at.key, "s") {
		kind = plausible(at).Kind()
	}
	if i := slices.IndexFunc(sized, func(v value.Value) bool { return v.Kind() == kind }); i > 0 {
		sized[0], sized[i] = sized[i], sized[0]
	}
	return sized
}

// containers returns values like now that hold sought, and that do not.
func containers(at *place, now, sought value.Value) []value.Value {
	if sought.Kind() == value.Absent {
		return nil
	}
	without := slices.DeleteFunc(slices.Clone(now.Items()), func(item value.Value) bool { return alike(item, sought) })
	values := []value.Value{value.OfList(append(slices.Clip(now.Items()), sought)), value.OfList(without)}
	if text := sought.Str(); text != "" {
		texts := []value.Value{value.OfString(strings.TrimSpace(now.Str() + " " + text)), value.OfString(strings.ReplaceAll(now.Str(), text, ""))}
		if at != nil && !strings.HasSuffix(at.key, "s") {
			return append(texts, values...)
		}
		values = append(values, texts...)
	}
	return values
}

// near adds values that equal v, and others just to either side of it.
func near(values []value.Value, v value.Value) []value.Value {
	const yearInMillis, mostMembers = 31_556_952_000, 6
	text := v.Str()
	if n := numberIn(v); v.Kind() != value.Date && math.Abs(n) <= math.MaxFloat64 {
		for _, step := range [...]float64{0, 1, -1, 0.5, -0.5, 0.01, -0.01} {
			values = append(values, value.OfNumber(n+step))
		}
	}
	switch year, err := strconv.Atoi(text[:min(4, len(text))]); {
	case v.Kind() == value.Date:
		year = 1970 + int(v.Num()/yearInMillis)
		return slices.Concat(values, dates(strconv.Itoa(year+1)), dates(strconv.Itoa(year-1)))
	case err == nil && len(text) > 4 && text[4] == '-':
		return append(values, v, value.OfString(strconv.Itoa(year+1)+text[4:]), value.OfString(strconv.Itoa(year-1)+text[4:]))
	case text == "true" || text == "false":
		return append(values, value.OfBool(text == "true"), value.OfBool(text != "true"), v)
	case v.Kind() == value.String && !math.IsNaN(numberIn(v)):
		return append(values, v, value.OfString("other"))
	case v.Kind() == value.String:
		return append(values, v, value.OfString("other"), value.OfString(text+" and more"))
	case v.Kind() == value.Bool:
		return append(values, v, value.OfBool(!v.Bool()))
	case v.Kind() == value.List:
		return append(values, v.Items()[:min(len(v.Items()), mostMembers)]...)
	case v.Kind() == value.Object:
		for _, key := range v.Keys()[:min(len(v.Keys()), mostMembers)] {
			values = append(values, value.OfString(key))
		}
	}
	return values
}

// numberIn is the number that v is or spells, or NaN.
func numberIn(v value.Value) float64 {
	if v.Kind() == value.Number || v.Kind() == value.Date || strings.TrimSpace(v.Str()) != "" {
		return jsval.ToNumber(v)
	}
	return math.NaN()
}
