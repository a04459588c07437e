package decimal

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func must(t *testing.T, s string) Decimal {
	t.Helper()
	d, err := Parse(s)
	if err != nil {
		t.Fatalf("Parse(%q): %v", s, err)
	}
	return d
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-0.00": "0.00", "+1.50": "1.50", ".5": "0.5", "5.": "5", "1e3": "1000", "0e3": "0", "-12E-4": "-0.0012",
		"007": "7", "12345678901234567890.123456789": "12345678901234567890.123456789",
	} {
		if got := must(t, text).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"", ".", "-", "1e", "1e+", " 1", "1,000", "0x1", "NaN", "1.2.3", "1e1.5"} {
		if _, err := Parse(text); !errors.Is(err, ErrSyntax) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-12345678901234567890.50e-3")
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Parse(text)
		if err != nil {
			return
		}
		want, known := new(big.Rat).SetString(text)
		if got, ok := new(big.Rat).SetString(d.String()); !ok || known && got.Cmp(want) != 0 {
			t.Errorf("%q was read as %s", text, d.String())
		}
	})
}

func TestAbsurdSizesAreErrors(t *testing.T) {
	for _, text := range []string{"1e999999999", "1e-999999999", "1e99999999999999999999", strings.Repeat("9", 5000)} {
		if _, err := Parse(text); !errors.Is(err, ErrRange) {
			t.Errorf("%.20s: got %v", text, err)
		}
	}
	for _, text := range []string{"7", "0.7", "1e1", "0.0"} {
		d := must(t, text)
		var err error
		for i := 0; i < 20 && err == nil; i++ {
			d, err = d.Mul(d)
		}
		if !errors.Is(err, ErrRange) {
			t.Errorf("squaring %s: got %v", text, err)
		}
	}
	if _, err := FromInt(1).Div(Decimal{}, 2, HalfUp); !errors.Is(err, ErrDivideByZero) {
		t.Errorf("1/0: got %v", err)
	}
	if _, err := FromInt(1).Rem(Decimal{}); !errors.Is(err, ErrDivideByZero) {
		t.Errorf("1%%0: got %v", err)
	}
}

func TestRound(t *testing.T) {
	inputs := strings.Fields("2.5 3.5 -2.5 2.51 -2.49 0.001 -0.001 4.0")
	for mode, want := range map[Mode]string{
		HalfUp: "3 4 -3 3 -2 0 0 4", HalfEven: "2 4 -2 3 -2 0 0 4", HalfCeiling: "3 4 -2 3 -2 0 0 4", HalfDown: "2 3 -2 3 -2 0 0 4",
		Up: "3 4 -3 3 -3 1 -1 4", Down: "2 3 -2 2 -2 0 0 4", Floor: "2 3 -3 2 -3 0 -1 4", Ceiling: "3 4 -2 3 -2 1 0 4",
	} {
		for _, padding := range []string{"", strings.Repeat("0", 30)} {
			var got []string
			for _, text := range inputs {
				got = append(got, must(t, text+padding).Round(0, mode).String())
			}
			if strings.Join(got, " ") != want {
				t.Errorf("mode %d: got %v, want %s", mode, got, want)
			}
		}
	}
}

func TestRoundingWhatIsFarBelowTheLastPlace(t *testing.T) {
	for mode, want := range map[Mode]string{HalfUp: "0.00 0.00", Up: "0.01 -0.01", Floor: "0.00 -0.01", Ceiling: "0.01 0.00"} {
		for _, text := range []string{"9.99e-4", "1.234567890123456789012e-300"} {
			if got := must(t, text).Round(2, mode).String() + " " + must(t, "-"+text).Round(2, mode).String(); got != want {
				t.Errorf("%s in mode %d: got %s, want %s", text, mode, got, want)
			}
		}
	}
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func() (Decimal, *big.Rat) {
		text := []string{"", "-"}[random.IntN(2)]
		alphabet := []string{"0123456789", "09", "9", "01"}[random.IntN(4)]
		for range 1 + random.IntN([]int{4, 20, 60}[random.IntN(3)]) {
			text += string(alphabet[random.IntN(len(alphabet))])
		}
		text += "e" + strconv.Itoa(random.IntN(30)-22)
		r, _ := new(big.Rat).SetString(text)
		return must(t, text), r
	}
	for range 20000 {
		a, x := pick()
		b, y := pick()
		check := func(op string, want *big.Rat) func(Decimal, error) {
			return func(got Decimal, err error) {
				if r, ok := new(big.Rat).SetString(got.String()); err != nil || !ok || r.Cmp(want) != 0 {
					t.Fatalf("%v %s %v: got %v, %v, want %s", a, op, b, got, err, want.FloatString(50))
				}
			}
		}
		check("+", new(big.Rat).Add(x, y))(a.Add(b))
		check("-", new(big.Rat).Sub(x, y))(a.Sub(b))
		check("*", new(big.Rat).Mul(x, y))(a.Mul(b))
		want, _ := x.Float64()
		whole := new(big.Int).Quo(x.Num(), x.Denom())
		n, fits := a.Int64()
		if f, _ := a.Float64(); a.Cmp(b) != x.Cmp(y) || f != want || fits != whole.IsInt64() || fits && n != whole.Int64() {
			t.Fatalf("comparing or converting %v and %v", a, b)
		}
		if b.Sign() != 0 {
			ratio := new(big.Rat).Quo(x, y)
			rounded, _ := new(big.Rat).SetString(ratio.FloatString(12))
			check("/", rounded)(a.Div(b, 12, HalfUp))
			times := new(big.Rat).SetInt(new(big.Int).Quo(ratio.Num(), ratio.Denom()))
			check("%", new(big.Rat).Sub(x, times.Mul(times, y)))(a.Rem(b))
		}
	}
}

func TestFloatsUseTheShortestDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		for _, f := range []float64{math.Float64frombits(random.Uint64() &^ (1 << 52)), float64(random.Int64N(2e15)>>random.IntN(50)) / 1000} {
			d, err := FromFloat(f)
			back, exact := d.Float64()
			if err != nil || d.String() != strconv.FormatFloat(f, 'f', -1, 64) || back != f || !exact {
				t.Fatalf("%v: got %v, %v, then %v, %v", f, d, err, back, exact)
			}
		}
	}
	for _, text := range []string{"9007199254740993", "1e400", "1e-400", "0.10000000000000000001"} {
		if _, exact := must(t, text).Float64(); exact {
			t.Errorf("%s is not a float64", text)
		}
	}
	for _, f := range []float64{math.NaN(), math.Inf(-1)} {
		if _, err := FromFloat(f); err == nil {
			t.Errorf("%v is not a decimal", f)
		}
	}
}

func TestOrdinaryNumbersDoNotAllocate(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		a, _ := FromFloat(1234.56789)
		b, _ := Parse("-19.99")
		a, _ = a.Mul(b)
		a, _ = a.Div(b, 12, HalfUp)
		a, _ = a.Add(b)
		a.Float64()
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
