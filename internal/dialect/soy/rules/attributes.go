package rules

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// built joins those of some arguments that are true. Each goes through add.
func built(r program.Runtime, a []value.Value, from int, separator byte, add func([]byte, value.Value, string) []byte) (joined []byte) {
	for i := from; i < len(a); i++ {
		if !jsval.Truthy(a[i]) {
			continue
		}
		if len(joined) > 0 && (a[i-1].Flavor() != CSS || joined[len(joined)-1] != separator) {
			joined = append(joined, separator)
		}
		joined = add(joined, a[i], text(r, a, i))
		r.Reserve(len(joined))
	}
	return joined
}

func appendPlain(dst []byte, _ value.Value, text string) []byte { return append(dst, text...) }

func appendDeclaration(dst []byte, v value.Value, text string) []byte {
	name, rest, found := strings.Cut(text, ":")
	if v.Flavor() == CSS || !found || name == "" || !consistsOf(strings.TrimSpace(name), "-_") {
		return AppendCSSValue(dst, v, text)
	}
	rest = strings.TrimSuffix(rest, ";")
	return AppendIf(append(dst, name+":"...), escape.IsCSSValue(strings.TrimSpace(rest)), rest)
}

// appendLink adds to an attribute that may hold a URL.
func appendLink(dst []byte, v value.Value, text string) []byte {
	if !IsURL(v) && !escape.IsLinkURL(text) {
		text = BlockedURL
	}
	return escape.NormalURL.Append(dst, text)
}

// appendTrusted adds to an attribute that holds code, or that may load some.
func appendTrusted(dst []byte, v value.Value, text string) []byte {
	return AppendIf(dst, v.Flavor() == JS || v.Flavor() == Resource, text)
}

func buildValue(r program.Runtime, a []value.Value) value.Value {
	return value.OfString(units.View(built(r, a, 0, ';', appendPlain)))
}

func buildClass(r program.Runtime, a []value.Value) value.Value {
	return value.OfString(units.View(built(r, a, 0, ' ', appendPlain)))
}

func buildStyle(r program.Runtime, a []value.Value) value.Value {
	return value.OfString(units.View(built(r, a, 0, ';', appendDeclaration))).WithFlavor(CSS)
}

// buildAttribute cannot know its element, so it guards each attribute as the riskiest would need.
func buildAttribute(r program.Runtime, a []value.Value) value.Value {
	name, separator, add := strings.ToLower(a[0].Str()), byte(';'), appendTrusted
	switch {
	case name == "" || !consistsOf(name, "_$:-"):
		outOfRange("buildAttr() needs the name of an attribute", a, 0)
	case name == "class":
		separator, add = ' ', appendPlain
	case name == "style":
		add = appendDeclaration
	case builtin.Lists("href xlink:href action formaction cite poster background", name):
		add = appendLink
	case escape.IsAttrName(name):
		add = appendPlain
	}
	attribute := ""
	if joined := built(r, a, 1, separator, add); len(joined) > 0 {
		attribute = a[0].Str() + `="` + string(escape.Entities.Append(nil, units.View(joined))) + `"`
	}
	return value.OfString(attribute).WithFlavor(Attributes)
}
