package messages

import (
	"encoding/json"
	"maps"
	"os"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// read returns a file's messages as JSON, or else its error with the line.
func read(name, content string, given *string) (result string) {
	err := fault.Catch(func() {
		result = string(jsontext.Append(nil, Collect(Read(Decode(name, content), given, limit.Standard()))))
	})
	if err != nil && err.Span.File != nil {
		return err.Span.File.Name + ":" + strconv.Itoa(err.Span.Place().Line) + ": " + err.Message
	} else if err != nil {
		return err.Message
	}
	return result
}

func xliff(language, units string) string {
	return "<?xml version=\"1.0\"?>\r\n<xliff version=\"1.2\">\n<file " + language + "><body>\n" + units + "</body></file></xliff>"
}

var files = []struct{ name, content, want string }{
	{"messages_de.properties", "a=Grüße", `{"de":{"a":"Grüße"}}`},
	{"messages_de.properties", "\ufeffa=Grüße\r\n", `{"de":{"a":"Grüße"}}`},
	{"messages_de.properties", "a=Gr\xfc\xdfe", `{"de":{"a":"Grüße"}}`},
	{"messages_de.properties", "\xff\xfea\x00=\x00\xfc\x00", `{"de":{"a":"ü"}}`},
	{"messages_de.properties", "\xfe\xff\x00a\x00=\x00\xfc", `{"de":{"a":"ü"}}`},
	{"messages.PROPERTIES", "a=1\na=2", `{"":{"a":"2"}}`},
	{"m.properties", "a=1\r\nb=C:\\users", `m.properties:2: \u needs four`},

	{"fr-CA.json", `{"a": "1", "menu": {"open": "2"}, "gap": null}`, `{"fr-CA":{"a":"1","menu.open":"2"}}`},
	{"all.json", `{"de": {"a": "1"}, "": {"a": "2"}}`, `{"de":{"a":"1"},"":{"a":"2"}}`},
	{"all.json", `{"menu": {"a": "1"}}`, `{"":{"menu.a":"1"}}`},
	{"de.json", `{"no": {"a": "1"}}`, `{"de":{"no.a":"1"}}`},
	{"de.json", "{\n\"a\": [1]}", `de.json:2: the message "a" must be a string`},
	{"de.json", "[]", "de.json:1: messages are an object"},
	{"de.json", "{\n\n\"a\": ", "de.json:3: "},
	{"de.po", "", "the name of a file of messages ends in"},

	{"a.xlf", xliff(`target-language="de"`, `<group><trans-unit id="12"><source>x</source><target>l'<x id="NAME"/> {&amp;} <g id="1">it's</g></target>
		<alt-trans><target>no</target></alt-trans></trans-unit></group><trans-unit id="13"><target/></trans-unit>`),
		`{"de":{"12":"l''{NAME} '{'&'}' it's"}}`},
	{"a.fr.xliff", xliff("", `<trans-unit id="1" resname="hi"><target><![CDATA[<{d.name}>]]></target></trans-unit>`),
		`{"fr":{"1":"<'{'d.name'}'>","hi":"<{d.name}>"}}`},
	{"a.xlf", xliff("", `<trans-unit id="1"><source>only</source></trans-unit>`), "{}"},
	{"a.xlf", xliff("", `<trans-unit id="1"><target>a</target></trans-unit>`), "a.xlf:4: nothing tells the locale"},
	{"de.xlf", xliff("", `<trans-unit><target>a</target></trans-unit>`), "de.xlf:4: this <trans-unit> has no id"},
	{"de.xlf", xliff("", "<trans-unit id='1'>\n<target>a</trans-unit>"), "de.xlf:5: expected </target>"},
	{"de.xlf", xliff("", `<trans-unit id="1"><target><x/></target></trans-unit>`), "de.xlf:4: this <x> needs an id"},
	{"de.xlf", "<xliff>\n<file>", "de.xlf:2: this <file> is not closed"},
	{"de.xlf", `<xliff version="2.0"/>`, "de.xlf:1: this is XLIFF 2.0"},
	{"de.xlf", "<xliff>" + strings.Repeat("<group>", 300), "de.xlf:1: the template nests deeper"},
	{"de.xlf", "", "de.xlf:1: an XLIFF file starts with"},
}

func TestFiles(t *testing.T) {
	for _, f := range files {
		if got := read(f.name, f.content, nil); !strings.HasPrefix(got, f.want) {
			t.Errorf("%s %q:\n got %s\nwant %s", f.name, f.content, got, f.want)
		}
	}
}

func TestAGivenLocaleWins(t *testing.T) {
	file := xliff(`target-language="de"`, `<trans-unit id="a"><target>b</target></trans-unit>`)
	if got := read("fr.xlf", file, new("")); got != `{"":{"a":"b"}}` {
		t.Error(got)
	}
}

func TestPropertiesAgreeWithJava(t *testing.T) {
	recorded, err := os.ReadFile("testdata/properties.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(recorded)) {
		var c struct {
			File   string
			Expect map[string]string
			Error  bool
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		got := map[string]string{}
		err := fault.Catch(func() {
			for _, e := range ReadProperties(Decode("", c.File)) {
				got[e.Key] = e.Text
			}
		})
		if (err != nil) != c.Error || !maps.Equal(got, c.Expect) {
			t.Errorf("%.200q: got %.200q, %v; want %.200q", c.File, got, err, c.Expect)
		}
	}
}

// fuzzReader expects messages that the option takes, or else an error with a place.
func fuzzReader(f *testing.F, extension string) {
	for _, file := range files {
		if strings.Contains(file.name, extension[:3]) {
			f.Add(file.content)
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		err := fault.Catch(func() {
			entries := Read(Decode("file"+extension, content), nil, limit.Standard())
			for _, e := range entries {
				if !utf8.ValidString(e.Key + " " + e.Text) {
					t.Errorf("%q=%q is not UTF-8", e.Key, e.Text)
				}
			}
			NewCatalog(Collect(entries), "de", limit.Standard())
		})
		if err != nil && err.Span.File == nil {
			t.Errorf("the error has no place: %s", err.Message)
		}
	})
}

func FuzzProperties(f *testing.F) { fuzzReader(f, ".properties") }
func FuzzJSON(f *testing.F)       { fuzzReader(f, ".json") }
func FuzzXLIFF(f *testing.F)      { fuzzReader(f, ".xlf") }
