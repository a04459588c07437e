package numfmt

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

var errRoundingNeeded = errors.New("the number needs rounding, but the format has roundingMode=unnecessary")

// Pattern is a compiled number format. It is safe for concurrent use.
type Pattern struct {
	layout
	symbols
	positive, negative affixes
	multiplier         int64
	mode               decimal.Mode
	mustBeExact        bool
	maxWhole           int // matters only with an exponent
	maxDecimals        int
	exponentDigits     int // 0 for no exponent
}

type affixes struct{ prefix, suffix string }

// symbols are the texts that options can replace.
type symbols struct {
	minus, percent, perMille     string
	exponent, infinity, nan      string
	currencyCode, currencySymbol string
	money                        locale.Separators
	hasOwnSymbol                 bool // currencySymbol was given, perhaps empty
}

// Append appends d. It fails only if d outgrows the multiplier or must not be rounded.
func (p *Pattern) Append(dst []byte, d decimal.Decimal) ([]byte, error) {
	if p.multiplier != 1 {
		var err error
		if d, err = d.Mul(decimal.FromInt(p.multiplier)); err != nil {
			return dst, err
		}
	}
	return p.appendMultiplied(dst, d)
}

// scaleFor returns the decimals that d is rounded to.
func (p *Pattern) scaleFor(d decimal.Decimal) int {
	if p.exponentDigits > 0 {
		return p.maxDecimals + p.maxWhole - (d.Precision() - d.Scale())
	}
	return p.maxDecimals
}

func (p *Pattern) appendMultiplied(dst []byte, d decimal.Decimal) ([]byte, error) {
	around, scale := p.affixesFor(d.Sign() < 0), p.scaleFor(d)
	if p.exponentDigits == 0 && d.Precision()-d.Scale() < -scale {
		d = decimal.Decimal{} // Java 17 never rounds up what is under a tenth of the last place
	}
	rounded := d.Round(scale, p.mode)
	if p.mustBeExact && rounded.Cmp(d) != 0 {
		return dst, errRoundingNeeded
	}
	dst = append(dst, around.prefix...)
	if p.exponentDigits > 0 {
		dst = p.appendScientific(dst, rounded)
	} else {
		dst = p.append(dst, rounded)
	}
	return append(dst, around.suffix...), nil
}

// AppendFloat appends f by its shortest digits. It also takes NaN and the infinities.
func (p *Pattern) AppendFloat(dst []byte, f float64) ([]byte, error) {
	if d, err := decimal.FromFloat(f); err == nil {
		return p.Append(dst, d)
	}
	if math.IsNaN(f) {
		return append(dst, p.nan...), nil
	}
	around := p.affixesFor((f < 0) != (p.multiplier < 0))
	return append(append(append(dst, around.prefix...), p.infinity...), around.suffix...), nil
}

// AppendBinary is AppendFloat as Java does it for a double: where the shortest
// digits are a tie, the exact binary value decides.
func (p *Pattern) AppendBinary(dst []byte, f float64) ([]byte, error) {
	product := f * float64(p.multiplier)
	d, err := decimal.FromFloat(product)
	if err != nil {
		return p.AppendFloat(dst, f)
	}
	isTie := d.Scale() == p.scaleFor(d)+1 && strings.HasSuffix(d.String(), "5")
	if isTie && (d.Precision() > 1 || d.Scale() < 4) { // Java 17 takes 5.0E-4 and its kin as exact
		const enoughDigits = 40
		if d, err = decimal.Parse(strconv.FormatFloat(product, 'e', enoughDigits, 64)); err != nil {
			return dst, err
		}
	}
	return p.appendMultiplied(dst, d)
}

func (p *Pattern) affixesFor(negative bool) *affixes {
	if negative {
		return &p.negative
	}
	return &p.positive
}

func (p *Pattern) appendScientific(dst []byte, d decimal.Decimal) []byte {
	var buf [32]byte
	digits := d.AppendCoefficient(buf[:0])
	magnitude, whole := len(digits)-d.Scale(), p.minWhole
	if step := p.maxWhole; step > 1 && step > p.minWhole {
		// Engineering notation: the exponent is a multiple of step.
		whole = 1
		if d.Sign() != 0 {
			whole += ((magnitude-1)%step + step) % step
		}
	}
	exponent := magnitude - whole
	if d.Sign() == 0 {
		exponent = 0
	}
	mantissa := p.layout
	mantissa.groupSize, mantissa.minWhole, mantissa.minDecimals = 0, whole, max(p.minWhole+p.minDecimals-whole, 0)
	dst = append(mantissa.appendDigits(dst, digits, whole), p.exponent...)
	if exponent < 0 {
		dst = append(dst, p.minus...)
	}
	power := layout{digits: p.digits, minWhole: p.exponentDigits}
	return power.append(dst, decimal.FromInt(int64(exponent)))
}
