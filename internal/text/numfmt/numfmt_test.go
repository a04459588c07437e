package numfmt

import (
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

const refused = "ERROR"

func format(t *testing.T, pattern, number string, l *locale.Locale) string {
	d, err := decimal.Parse(number)
	if err != nil {
		t.Fatal(err)
	}
	switch pattern {
	case "formatN(2)":
		return string(Fixed{Separators: l.JS.Separators, Decimals: 2, Mode: decimal.HalfCeiling}.Append(nil, d))
	case "formatN(0)":
		return string(Fixed{Separators: l.JS.Separators, Mode: decimal.HalfCeiling}.Append(nil, d))
	case "Digits":
		return string(Fixed{Separators: l.JS.Separators, Decimals: 2, Mode: decimal.HalfUp, SignedZero: true}.Append(nil, d))
	}
	p, err := Compile(pattern, l)
	if err != nil {
		return refused
	}
	out, err := p.Append(nil, d)
	if err != nil {
		return refused
	}
	return string(out)
}

// The inputs are model-written, and the results come from FreeMarker 2.3.31 on Java 17, Carbone 3.8.2 and Pict 1.0.363.
func TestRecordedResults(t *testing.T) {
	file, err := os.ReadFile("testdata/recorded.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var c struct {
			Locale, Format string
			Results        map[string]string
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		l, err := locale.Lookup(c.Locale)
		if err != nil {
			t.Fatal(err)
		}
		for number, want := range c.Results {
			if got := format(t, c.Format, number, l); got != want {
				t.Errorf("%s %q of %s: got %q, want %q", c.Locale, c.Format, number, got, want)
			}
		}
	}
}

func TestErrorsNameTheFormatAndTheCause(t *testing.T) {
	for pattern, cause := range map[string]string{
		"0.0.0": "more than one decimal point", "0 'pcs": "not closed", "0;; round=up": `unknown option "round"`, "0;; minusSign=ab": "one character",
	} {
		if _, err := Compile(pattern, locale.Default); err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), pattern) {
			t.Errorf("%s: got %v", pattern, err)
		}
	}
}

func TestNaNAndInfinity(t *testing.T) {
	for pattern, want := range map[string]string{"currency": "NaN -$∞ $0.50 ", "computer": "NaN -INF 0.5 ", "0;;nan=none infinity=lots": "none -lots 0 "} {
		p, _ := Compile(pattern, locale.Default)
		var out []byte
		for _, f := range []float64{math.NaN(), math.Inf(-1), 0.5} {
			out, _ = p.AppendFloat(out, f)
			out = append(out, ' ')
		}
		if string(out) != want {
			t.Errorf("%s: got %q", pattern, out)
		}
	}
}

func TestOrdinaryNumbersDoNotAllocate(t *testing.T) {
	p, _ := Compile("#,##0.0%", locale.Default)
	buf := make([]byte, 0, 64)
	allocations := testing.AllocsPerRun(10, func() {
		d, _ := decimal.FromFloat(0.1 + math.Sqrt(2))
		Fixed{Separators: locale.Default.JS.Separators, Decimals: 2}.Append(buf, d)
		_, _ = p.AppendFloat(buf, -1234.5678)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func FuzzCompile(f *testing.F) {
	for _, pattern := range []string{"#,##0.00;(#)", "##0.0E00", "'a''b'0‰ ¤¤", `0;; roundingMode=up, nan="a""b" multiplier=-3`} {
		f.Add(pattern, -1234.5)
	}
	f.Fuzz(func(t *testing.T, pattern string, number float64) {
		p, err := Compile(pattern, locale.Default)
		if err != nil {
			return
		}
		if out, _ := p.AppendFloat([]byte("kept"), number); !strings.HasPrefix(string(out), "kept") {
			t.Errorf("the buffer became %q", out)
		}
	})
}
