package pict_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/testkit"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// withEcho has host functions that give their arguments as JSON.
func withEcho(settings string) *frontend.Request {
	echo := func(args []value.Value) (value.Value, error) {
		var w jsontext.Writer
		w.Value(value.OfList(args))
		return value.OfString(string(w.Bytes)), nil
	}
	return &frontend.Request{
		Dialect: "pict", Format: "text", Settings: parse(settings), Partials: partials{"Row": "{~Raw:x~}"},
		Functions: []*program.Func{frontend.HostFunction("Icon", echo), frontend.HostFunction("Raw", echo), frontend.HostFunction("DJ", echo)},
	}
}

func TestHostTagsGetTextThatIsNoAddress(t *testing.T) {
	for text, want := range map[string]string{
		"{~Icon:Pencil~}":                     `["Pencil"]`,
		"{~Icon: a(b) ^Record.A.N^ x..y[] ~}": `["a(b)",1,"x..y[]"]`,
		"{~Raw: a^Record.A: b ~}":             `[" a^Record.A: b ",{"A":{"N":1}}]`,
		"{~Raw:~}":                            `["",{"A":{"N":1}}]`,
		"{~T:Row:Record.A~}":                  `["x",{"N":1}]`,
	} {
		options := withEcho(`{"rawTags": ["Raw"]}`)
		if got, err := render(text, options, `{"A": {"N": 1}}`); got != want {
			t.Errorf("%s: got %s, %v", text, got, err)
		}
		if found := testkit.Check(text, options, value.Value{}, value.Value{}); len(found) > 0 {
			t.Errorf("%s: got %v", text, found)
		}
	}
}

func TestHostTagsThatMisfireAreReported(t *testing.T) {
	for text, want := range map[string]string{"{~Icon:Recrod.A~}": "passed as text", "{~DJ:Record.A~}": "is not called"} {
		if found := testkit.Check(text, withEcho("{}"), value.Value{}, value.Value{}); len(found) != 1 || !strings.Contains(found[0].Message, want) {
			t.Errorf("%s: got %v", text, found)
		}
	}
}

func TestRawTagsMustNameHostFunctions(t *testing.T) {
	for names, want := range map[string]string{`"Raw"`: "a list", "[1]": "a list", `["Rwa"]`: `no function "Rwa"`, `["DJ"]`: "built-in"} {
		if _, err := render("", withEcho(`{"rawTags": `+names+"}"), "{}"); err == nil || err.Code != fault.BadOption || !strings.Contains(err.Message, want) {
			t.Errorf("%s: got %v", names, err)
		}
	}
}

func TestOnlyWhatIsReadOfTheApplicationIsSent(t *testing.T) {
	read := compile(t, "{~P~}{~D:Pict.AppData.User~}{~D:Scope.Hash~}{~D:Context[0].Hash~}{~D:Fable.Brand~}", with(nil)).Reads.Globals
	for _, field := range read.Fields {
		if field.Key != "Context" && field.WholeObject() {
			t.Errorf("all of %s is sent", field.Key)
		}
	}
	if paths := read.Paths(); !slices.Contains(paths, "AppData.User") || !slices.Contains(paths, "Pict.Brand") {
		t.Errorf("paths: %q", paths)
	}
}
