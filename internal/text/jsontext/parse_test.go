package jsontext

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
)

func rewrite(text string) (compact string, err *fault.Error) {
	err = fault.Catch(func() { compact = string(Append(nil, Parse(&source.File{Text: text}, limit.Standard()))) })
	return compact, err
}

func TestReadsWhatPeopleWrite(t *testing.T) {
	for text, want := range map[string]string{
		`{"b":1,"2":[true,null],"a":{},"b":3}`:            `{"b":3,"2":[true,null],"a":{}}`,
		"\ufeff{\r\n\"a\":\u00a01\r\n}":                   `{"a":1}`,
		"{value:24, prénom: 'l\\'an', /* c */ x:[1,],}//": `{"value":24,"prénom":"l'an","x":[1]}`,
		`"\ud83d\ude00 \ud83d \u00e9\n\/\u0001"`:          `"😀 � é\n/\u0001"`,
		`[1.50,1e3,-0.0,0.1,0.30000000000000004,1e21]`:    `[1.5,1000,0,0.1,0.30000000000000004,1e+21]`,
		`[9007199254740993,0.1234567890123456789,1e999]`:  `[9007199254740993,0.1234567890123456789,1e999]`,
		`[10000000000000001.,10000000000000001.e2]`:       `[10000000000000001,1000000000000000100]`,
		`[{"a":1,"a":2},{"a":3},{"b":4}]`:                 `[{"a":2},{"a":3},{"b":4}]`,
	} {
		if got, err := rewrite(text); got != want {
			t.Errorf("%q gave %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestWritesWholeNumbers(t *testing.T) {
	var w Writer
	w.Ints([]int{0, 9, 10, 100, 999_999_999, 1e9, -1})
	if got := string(w.Bytes); got != "[0,9,10,100,999999999,1000000000,-1]" {
		t.Error(got)
	}
}

func TestErrorsNameTheCauseAndThePlace(t *testing.T) {
	for _, c := range []struct {
		text, says   string
		line, column int
	}{
		{"", "the text ends", 1, 1},
		{"{\r\n  \"a\": 1\r\n  \"b\": 2}", `expected "," or "}"`, 3, 3},
		{`{"😀": None}`, `found "None"`, 1, 8},
		{`{“a”: 1}`, "curly", 1, 2},
		{`{"zip": 01234}`, "put it in quotes", 1, 9},
		{`"C:\users"`, "write a backslash", 1, 4},
		{"[\"a\n\"]", "not closed on its line", 1, 2},
		{"[1] /* x", "never closed", 1, 5},
		{"[1,,2]", "expected a value", 1, 4},
		{"{} {}", "the end of the text", 1, 4},
		{strings.Repeat("[", 50_000), "limits.dataDepth", 1, 257},
	} {
		_, err := rewrite(c.text)
		if err == nil || !strings.Contains(err.Message, c.says) {
			t.Errorf("%.20q gave %v; want %q", c.text, err, c.says)
		} else if place := err.Span.Place(); place.Line != c.line || place.Column != c.column {
			t.Errorf("%.20q: at %d:%d, want %d:%d", c.text, place.Line, place.Column, c.line, c.column)
		}
	}
}

// FuzzParse checks that strict JSON means what it means to encoding/json, and that we write only strict JSON.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{`{"a":[1,-2.5e3,"\u00e9\ud83d\ude00",null,true]}`, "{a:'b',/*c*/}//", "12345678901234567890.5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		compact, err := rewrite(text)
		var want, got any
		if err == nil && !json.Valid([]byte(compact)) {
			t.Fatalf("wrote %q", compact)
		}
		if !utf8.ValidString(text) || json.Unmarshal([]byte(text), &want) != nil || err != nil && err.IsLimit() {
			return
		}
		if _ = json.Unmarshal([]byte(compact), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %q, %v", compact, err)
		}
	})
}
