package engine_test

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/proviso-engine/proviso/engine"
	"github.com/proviso-engine/proviso/internal/testkit/cases"
)

func codeOf(err error) string {
	if fault, ok := errors.AsType[*engine.Error](err); ok {
		return string(fault.Phase) + " " + fault.Code
	}
	return ""
}

func TestCasesThroughTheAPI(t *testing.T) {
	for _, c := range cases.All(t) {
		if c.Condition != nil || c.Form != nil {
			continue
		}
		o := c.Options
		options := engine.Options{
			Dialect: engine.Dialect(c.Dialect), Format: engine.Format(o.Format), Escaping: engine.Escaping(o.Escaping), Partials: o.Partials, Entry: o.Entry,
			Globals: o.Globals, Locale: o.Locale, TimeZone: o.TimeZone, Quirks: o.Quirks,
		}
		_ = json.Unmarshal(o.Settings, &options.Settings)
		_ = json.Unmarshal(o.Messages, &options.Messages)
		var data any = c.Data
		if c.Fixture {
			data = engine.Fixture(data)
		}
		output, err := engine.Render(c.Template, data, options)
		if phase, _, _ := strings.Cut(codeOf(err), " "); phase != c.Error || output != c.Output() {
			t.Errorf("%s: got %q, %v", c.ID, output, err)
		}
	}
}

type address struct{ City, Name string }

type level int

func (l *level) MarshalText() ([]byte, error) { return []byte("level " + strconv.Itoa(int(*l))), nil }

type person struct {
	*address
	Name    string  `json:"Name"`
	Skipped string  `json:"-"`
	Empty   []int   `json:"empty,omitempty"`
	Zero    address `json:",omitzero"`
	Count   int     `json:"count,string"`
	Small   float32
	Large   uint64
	Born    time.Time
	Bytes   []byte
	Level   level
	Friend  *person
	ByID    map[int]string
	Tags    map[string][2]bool
	Any     any
	Raw     json.RawMessage
	Number  json.Number
	hidden  string
}

func TestDataIsReadAsEncodingJSONWritesIt(t *testing.T) {
	data := &person{
		address: &address{"Leeds", "shadowed"}, Name: "Ada", Skipped: "x", Count: 3, Small: 0.1, Large: 1<<64 - 1,
		Born: time.Date(1815, 12, 10, 0, 0, 0, 0, time.UTC), Bytes: []byte("hi"), Level: 2, Friend: &person{Number: "0"},
		ByID: map[int]string{7: "x"}, Tags: map[string][2]bool{"b": {true}, "a": {}}, Any: []any{1, nil, map[string]any{"z": 1, "y": 2.5}},
		Raw: json.RawMessage(`{"b":1,"a":2}`), Number: "9007199254740993", hidden: "x",
	}
	text, _ := json.Marshal(data)
	options := engine.Options{Dialect: engine.Pict, Format: engine.Text}
	if got, err := engine.Render("{~DJ:Record~}", data, options); got != string(text) {
		t.Errorf("got  %s, %v\nwant %s", got, err, text)
	}
	got, err := engine.Render("{~D:Record.City~} {~D:Record.Friend.City:none~} {~D:Record.hidden:none~} {~D:Record.Any.length~}", data, options)
	if got != "Leeds none none 3" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBadInputIsAnOrdinaryError(t *testing.T) {
	cyclic := &person{}
	cyclic.Friend = cyclic
	var loop any
	loop = &loop
	whole := engine.Options{Dialect: engine.Pict}
	for _, c := range []struct {
		data    any
		options engine.Options
		want    string
	}{
		{cyclic, whole, "render limit-data-depth"},
		{loop, whole, "render limit-data-depth"},
		{make(chan int), whole, "render bad-data"},
		{engine.JSON("{"), whole, "render bad-json"},
		{nil, engine.Options{}, "compile bad-option"},
		{nil, engine.Options{Dialect: engine.Pict, Format: "pdf"}, "compile bad-option"},
		{nil, engine.Options{Dialect: engine.Pict, Locale: "tlh"}, "compile bad-option"},
		{nil, engine.Options{Dialect: engine.Pict, TimeZone: "Mars/Olympus"}, "compile bad-option"},
		{nil, engine.Options{Dialect: engine.Pict, Limits: engine.Limits{Steps: -1}}, "compile bad-option"},
		{[]int{1, 2}, engine.Options{Dialect: engine.Pict, Limits: engine.Limits{OutputSize: 4}}, "render limit-output-size"},
	} {
		if _, err := engine.Render("{~DJ:Record~}", c.data, c.options); codeOf(err) != c.want {
			t.Errorf("got %q (%v), want %q", codeOf(err), err, c.want)
		}
	}
}

func TestFunctionThatFailsIsAnErrorAtTheCall(t *testing.T) {
	refused := errors.New("refused")
	options := engine.Options{Dialect: engine.FreeMarker, Functions: map[string]engine.Function{
		"fails":  func(...any) (any, error) { return nil, refused },
		"panics": func(args ...any) (any, error) { return args[1], nil },
	}}
	if _, err := engine.Render("a\n${fails()}", nil, options); !errors.Is(err, refused) || !strings.HasPrefix(err.Error(), "2:3: ") {
		t.Errorf("got %v", err)
	}
	if _, err := engine.Render("${panics()}", nil, options); codeOf(err) != "render host-function" {
		t.Errorf("got %v", err)
	}
}

func TestTemplateIsSafeToShare(t *testing.T) {
	template, err := engine.Compile(`<#list ns as n><a href="/${n}">${n}</a></#list>`, engine.Options{Dialect: engine.FreeMarker})
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for n := range 16 {
		group.Go(func() {
			want := strings.Repeat(`<a href="/`+strconv.Itoa(n)+`">`+strconv.Itoa(n)+"</a>", 2)
			for range 200 {
				if got, err := template.Render(map[string]any{"ns": []int{n, n}}); got != want {
					t.Errorf("got %q, %v", got, err)
					return
				}
			}
		})
	}
	group.Wait()
}

func TestSpansCountAByteOrderMark(t *testing.T) {
	const source = "\ufeff{d.a:nope}"
	span := engine.Check(source, nil, engine.Options{Dialect: engine.Carbone})[0].Span
	if source[span.Start:span.End] != "nope" || span.Column != 6 {
		t.Errorf("got %+v", span)
	}
}
