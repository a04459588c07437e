package rules

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

const numberStyle = "type?: string, digits?: string, min?: int, max?: int"

// formatCost covers reading the locale's pattern, which each call does.
var formatCost = program.Cost{Call: 120, ByteMade: 1}

func formatNumber(l *locale.Locale, _ program.Runtime, a []value.Value) value.Value {
	style := numfmt.Style{Type: "decimal", MinDecimals: position(a, 3, -1)}
	if style.MaxDecimals = position(a, 4, style.MinDecimals); len(a) > 1 {
		style.Type = a[1].Str()
	}
	if len(a) > 2 {
		style.Digits = a[2].Str()
	}
	for i := 3; i < len(a); i++ {
		if a[i].Num() < 0 {
			outOfRange("formatNum needs 0 or more decimals", a, i)
		}
	}
	style.MinDecimals = min(style.MinDecimals, style.MaxDecimals)
	styled, err := numfmt.CompileStyle(style, l)
	var digits []byte
	if d, isFinite := decimalOf(a[0]); err == nil && isFinite {
		digits, err = styled.Append(nil, d)
	} else if err == nil {
		digits, err = styled.AppendFloat(nil, a[0].Num())
	}
	if err != nil {
		fault.Raise(fault.BadValue, err.Error())
	}
	return value.OfString(units.View(digits))
}

func decimalOf(n value.Value) (d decimal.Decimal, isFinite bool) {
	var err error
	if n.Flavor() == value.Exact {
		d, err = decimal.Parse(n.Digits())
	} else {
		d, err = decimal.FromFloat(n.Num())
	}
	return d, err == nil
}

func pluralOf(l *locale.Locale, n value.Value) string {
	if d, isFinite := decimalOf(n); isFinite {
		return l.Plural(d)
	}
	return "other"
}

// Plurals are the tests of a translated plural in one locale.
type Plurals struct {
	// Alike holds if two numbers are of one category.
	Alike program.Func
	// Samples has the plainest numbers of each category that the locale has.
	Samples map[string][]float64
}

// NewPlurals returns those of a locale.
func NewPlurals(l *locale.Locale) *Plurals {
	p := &Plurals{Samples: map[string][]float64{}, Alike: program.Func{
		Name: "plural", Phrase: "has the plural form of", Reads: program.Outline, Cost: program.Cost{Call: 150},
		Run: func(_ program.Runtime, a []value.Value) value.Value {
			return value.OfBool(pluralOf(l, a[0]) == pluralOf(l, a[1]))
		},
	}}
	// No language tells whole numbers apart that none of these stands for.
	candidates := []float64{0, 100, 1000, 1e6, 0.5, 1.5, 0.1, 0.2}
	for n := range 30 {
		candidates = slices.Insert(candidates, n, float64(n+1))
	}
	for _, n := range candidates {
		category := pluralOf(l, value.OfNumber(n))
		p.Samples[category] = append(p.Samples[category], n)
	}
	return p
}
