package jsval

import (
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/value"
)

func TestTextsAsNumbers(t *testing.T) {
	for text, want := range map[string][2]string{ // Number(text) and parseFloat(text)
		"": {"0", "NaN"}, " \u00a012 ": {"12", "12"}, "12 kg": {"NaN", "12"}, "1,250": {"NaN", "1"},
		".5": {"0.5", "0.5"}, "5.": {"5", "5"}, ".": {"NaN", "NaN"}, "1e": {"NaN", "1"}, "+1e21": {"1e+21", "1e+21"},
		"1e-7": {"1e-7", "1e-7"}, "0.000001": {"0.000001", "0.000001"}, "0xFF": {"255", "0"}, "0b12": {"NaN", "0"},
		"-Infinity": {"-Infinity", "-Infinity"}, "1e999": {"Infinity", "Infinity"}, "inf": {"NaN", "NaN"}, "-0": {"0", "0"},
	} {
		got := [2]string{Text(value.OfNumber(ToNumber(value.OfString(text)))), Text(value.OfNumber(ParseFloat(text)))}
		if got != want {
			t.Errorf("%q gave %v, want %v", text, got, want)
		}
	}
}

func FuzzNumbersReadBack(f *testing.F) {
	f.Add(" -1.5e-7 kg")
	f.Add("0xFF")
	f.Fuzz(func(t *testing.T, text string) {
		for _, n := range []float64{ParseFloat(text), ToNumber(value.OfString(text))} {
			printed := Text(value.OfNumber(n))
			if again := ToNumber(value.OfString(printed)); again != n && printed != "NaN" {
				t.Errorf("%q gave %v, which prints as %s", text, n, printed)
			}
		}
	})
}

func TestIndexesComeFirst(t *testing.T) {
	var object value.ObjectBuilder
	for _, key := range []string{"b", "10", "02", "2", "a"} {
		object.Set(key, value.OfString(key))
	}
	keys, values := Entries(object.Value())
	if !slices.Equal(keys, []string{"2", "10", "b", "02", "a"}) || Text(value.OfList(values)) != "2,10,b,02,a" {
		t.Errorf("got %v", keys)
	}
}
