package freemarker

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// computerFormat is a value of c_format: the language that ?c writes for.
type computerFormat int

const (
	unchosen computerFormat = iota - 1 // which is legacy, but has no number format "c"
	legacy
	forJSON
	forJavaScriptOrJSON
	forJavaScript
	forJavaSource
	forXMLSchema
)

// forComputer is ?c and ?cn.
func forComputer(s *site, r program.Runtime, a []value.Value) value.Value {
	text, language := "null", s.settings(r).computer
	switch v := plain(a[0]); {
	case v.Kind() == value.Bool || v.Flavor() == nothing:
		text = strconv.FormatBool(v.Bool())
	case v.Kind() == value.Number:
		text = units.View(s.appendFormatted(r, make([]byte, 0, 16), v, "computer"))
	case !isString(v) && (!v.IsNullish() || s.Name == "c"):
		s.refuse(0, v, "a number, a boolean or a string")
	case language == forXMLSchema:
		return value.OfString(v.Str())
	case isString(v) && language == forJavaSource:
		text = `"` + forJava(s, r, a).Str() + `"`
	case isString(v):
		text = units.View(append(appendScript([]byte{'"'}, v.Str(), language != forJavaScript, false), '"'))
	}
	return value.OfString(text).WithFlavor(escape.JSON)
}

// inFull writes a number with every digit, as all the formats but legacy do.
func (f computerFormat) inFull(v value.Value) string {
	if !isFinite(v) {
		names := "Infinity -Infinity NaN"
		if f == forJavaSource {
			names = "Double.POSITIVE_INFINITY Double.NEGATIVE_INFINITY Double.NaN"
		} else if f == forXMLSchema {
			names = "INF -INF NaN"
		}
		which := 2
		if v.Num() > 0 {
			which = 0
		} else if v.Num() < 0 {
			which = 1
		}
		return strings.Fields(names)[which]
	}
	text := toDecimal(v).String()
	sign, fraction, isSmall := strings.Cut(text, "0.000000")
	digits := strings.Trim(fraction, "0")
	if !isSmall || sign != "" && sign != "-" || digits == "" {
		return text
	}
	return sign + strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "E-" + strconv.Itoa(7+strings.Index(fraction, digits))
}
