package typed

import (
	"strings"
	"testing"
	"time"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

func parse(text string) value.Value {
	return jsontext.Parse(&source.File{Text: text}, limit.Standard())
}

func written(v value.Value) string { return string(jsontext.Append(nil, v)) }

func TestDate(t *testing.T) {
	for _, c := range []struct{ text, kind, want string }{
		{"2026-03-09T10:00:00Z", "", "2026-03-09T10:00:00.000Z"},
		{"2026-03-09 10:00", "", "2026-03-09T10:00:00.000Z"},
		{"2026-03-09T23:30:00.123456-0530", "", "2026-03-10T05:00:00.123Z"},
		{"2026-03-09T23:30:00-05:00", Day, "2026-03-09"},
		{"2026-03-09T23:30:00.5+01", TimeOfDay, "23:30:00.500"},
		{"2024-02-29", "", "2024-02-29"},
		{"0001-01-01", Moment, "0001-01-01T00:00:00.000Z"},
		{"08:05", "", "08:05:00"},
		{"08:05", Day, ""}, {"08:05", Moment, ""}, {"2026-03-09", TimeOfDay, ""},
		{"2026-02-29", "", ""}, {"2026-00-10", "", ""}, {"2026-03-00", "", ""}, {"24:00", "", ""},
		{"2026-3-9", "", ""}, {"2026-03-09Z", "", ""}, {"", "", ""}, {"tomorrow", "", ""},
	} {
		var got string
		err := fault.Catch(func() { got = Date(c.text, c.kind).ISO() })
		if got != c.want || c.want == "" && (err == nil || err.Code != fault.BadData) {
			t.Errorf("%q as %q gives %q, %v", c.text, c.kind, got, err)
		}
	}
}

func TestDateAgreesWithPackageTime(t *testing.T) {
	for at := time.Date(1, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() < 9999; at = at.Add(2011*time.Hour + 1001*time.Millisecond) {
		if text := at.Format(time.RFC3339Nano); int64(Date(text, "").Num()) != at.UnixMilli() {
			t.Fatalf("%s is misread", text)
		}
	}
}

const everyMarker = `{"a":[{"$date":"2026-03-09"},{"$date":"10:00:00"},{"$html":"h"},{"$uri":"u"},{"$resource":"r"},{"$css":"c"},{"$js":"j"},` +
	`{"$attributes":"a"}],"b":{"$text":"t","at":{"$date":"2026-03-09T10:00:00.000Z"}},"c":{"$calls":[],"$else":1},"$ref":"plain"}`

func TestMarkedUndoesFixture(t *testing.T) {
	made := Fixture(parse(everyMarker))
	const plain = `{"a":["2026-03-09","10:00:00","h","u","r","c","j","a"],"b":"t","c":null,"$ref":"plain"}`
	if written(made) != plain || written(Marked(made)) != everyMarker {
		t.Errorf("got %s, and back %s", written(made), written(Marked(made)))
	}
}

func TestTheFirstEqualRowAnswers(t *testing.T) {
	method := Fixture(parse(`{"$calls": [{"with": [], "gives": 1}, {"with": ["1", null], "gives": 2}, {"with": [{"a": [1]}], "gives": 3},
		{"with": [{"$date": "2026-03-09"}], "gives": 4}, {"with": [], "gives": 5}], "$else": 0}`)).Callable().Method
	for args, want := range map[string]float64{
		`[]`: 1, `["1", null]`: 2, `[1, null]`: 0, `["1"]`: 0, `[{"a": [1]}]`: 3, `[{"a": [1], "b": 2}]`: 0, `[{"$date": "2026-03-09"}]`: 4,
	} {
		if got, _ := method(Fixture(parse(args)).Items()); got.Kind() != value.Number || got.Num() != want {
			t.Errorf("%s gives %s", args, written(got))
		}
	}
}

func TestABadMarkerIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		`{"$html": 1}`:                          "$html takes a string",
		`[{"$date": "soon"}]`:                   `"soon" is not a date`,
		`{"$uri": "a", "b": 1}`:                 `$uri cannot have the key "b"`,
		`{"$text": "a", "$js": "b"}`:            "$text cannot stand beside $js",
		`{"$else": 1}`:                          "$else belongs beside $calls",
		`{"$calls": [{"gives": 1}]}`:            "$calls takes a list of rows",
		`{"$calls": [{"with": [], "give": 1}]}`: `cannot have the key "give"`,
	} {
		if err := fault.Catch(func() { Fixture(parse(text)) }); err == nil || !strings.Contains(err.Message, want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func FuzzFixture(f *testing.F) {
	f.Add(everyMarker)
	f.Fuzz(func(t *testing.T, text string) {
		if err := fault.Catch(func() { Marked(Fixture(parse(text))) }); err != nil && err.Code == fault.Internal {
			t.Error(err)
		}
	})
}
