package rules

import (
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/bidi"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

const bidiText = "text: text, isHtml?"

// bidiCost is that of reading a text letter by letter.
var bidiCost = program.Cost{Call: 20, Byte: 2}

func pageDirection(l *locale.Locale) bidi.Direction {
	if l.RightToLeft {
		return bidi.RightToLeft
	}
	return bidi.LeftToRight
}

// survey reads the first argument, as markup if it is that or if the second says so.
func survey(r program.Runtime, a []value.Value) bidi.Survey {
	if len(a) > 1 && a[1].Kind() != value.Bool {
		mismatch("whether the text is HTML is told by true or false", a[1], 1)
	}
	return bidi.Read(text(r, a, 0), a[0].Flavor() == HTML || len(a) > 1 && a[1].Bool())
}

func textDirection(r program.Runtime, a []value.Value) value.Value {
	return value.OfInt(int(survey(r, a).Overall))
}

func globalDirection(l *locale.Locale, _ program.Runtime, _ []value.Value) value.Value {
	return value.OfInt(int(pageDirection(l)))
}

func startEdge(l *locale.Locale, _ program.Runtime, _ []value.Value) value.Value {
	return edge(l.RightToLeft)
}
func endEdge(l *locale.Locale, _ program.Runtime, _ []value.Value) value.Value {
	return edge(!l.RightToLeft)
}

func edge(right bool) value.Value {
	if right {
		return value.OfString("right")
	}
	return value.OfString("left")
}

func pageMark(l *locale.Locale, _ program.Runtime, _ []value.Value) value.Value {
	return value.OfString(pageDirection(l).Mark())
}

func directionAttribute(l *locale.Locale, r program.Runtime, a []value.Value) value.Value {
	attribute := ""
	if own := survey(r, a).Overall; own.Opposes(pageDirection(l)) {
		attribute = `dir="` + own.Name() + `"`
	}
	return value.OfString(attribute).WithFlavor(Attributes)
}

func markAfter(l *locale.Locale, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(survey(r, a).MarkAfter(pageDirection(l)))
}

func spanWrap(l *locale.Locale, r program.Runtime, a []value.Value) value.Value {
	return wrap(l, r, a, func(own bidi.Direction, text string) string {
		return `<span dir="` + own.Name() + `">` + text + "</span>"
	})
}

func unicodeWrap(l *locale.Locale, r program.Runtime, a []value.Value) value.Value {
	return wrap(l, r, a, bidi.Direction.Embed)
}

// wrap sets a text apart if it runs against the page.
func wrap(l *locale.Locale, r program.Runtime, a []value.Value, enclose func(bidi.Direction, string) string) value.Value {
	found, whole, page := survey(r, a), text(r, a, 0), pageDirection(l)
	if found.Overall.Opposes(page) {
		whole = enclose(found.Overall, whole)
	}
	return withTags(a[0], []byte(whole+found.MarkAfter(page)))
}
