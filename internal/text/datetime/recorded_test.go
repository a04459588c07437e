package datetime

import (
	"encoding/json"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

const refused = "ERROR"

// recorded is one question, put for several inputs. Instants are written as milliseconds.
type recorded struct {
	Action, Syntax, Pattern, Locale, Zone string
	Kind                                  Kind
	Results                               map[string]string
}

func (c *recorded) answer(t *testing.T, input string) string {
	l, err := locale.Lookup(c.Locale)
	if err != nil {
		t.Fatal(err)
	}
	zone := mustLoad(t, c.Zone)
	var p *Pattern
	switch c.Syntax {
	case "dayjs":
		p = CompileDayJS(c.Pattern, l)
	case "localised":
		if c.Action == "parse" {
			l = locale.Default // Carbone reads dates in English, whatever the locale
		}
		p = CompileLocalisedDayJS(c.Pattern, l)
	case "java":
		if p, err = CompileJava(c.Pattern, c.Kind, l); err != nil {
			return refused
		}
	}
	instant, _ := strconv.ParseInt(input, 10, 64)
	unit, _ := ParseUnit(c.Pattern)
	ok := true
	switch c.Action {
	case "format":
		return string(p.Append(nil, instant, zone))
	case "parse":
		instant, err = p.Parse(input, zone)
		ok = err == nil
	case "loose":
		instant, ok = ParseLoose(input, zone)
	case "start":
		instant = StartOf(instant, unit)
	case "end":
		instant = EndOf(instant, unit)
	default:
		count, _ := strconv.ParseInt(strings.TrimPrefix(c.Action, "add "), 10, 64)
		instant, ok = Add(instant, count, unit)
	}
	if !ok {
		return refused
	}
	return strconv.FormatInt(instant, 10)
}

// The inputs are model-written, and the results come from FreeMarker 2.3.31 on Java 17, Carbone 3.8.2 and Pict 1.0.363.
func TestRecordedResults(t *testing.T) {
	// The day of the recording settles two-digit years, and the parts that a pattern leaves out.
	defer func(real func() int64) { now = real }(now)
	now = func() int64 { return gregorian.days(2026, 12, 21) * day }

	file, err := os.ReadFile("testdata/recorded.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		c := recorded{Locale: "en-US", Zone: "UTC"}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		for input, want := range c.Results {
			if got := c.answer(t, input); got != want {
				t.Errorf("%s %s %q (%s, %s, kind %d) of %q: got %q, want %q", c.Action, c.Syntax, c.Pattern, c.Locale, c.Zone, c.Kind, input, got, want)
			}
		}
	}
}
