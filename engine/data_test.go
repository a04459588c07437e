package engine_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

type (
	left struct {
		Secret string
		Name   string
	}
	right struct {
		Secret string
		Title  string `json:"Name"`
	}
	unset    struct{ Code int }
	redacted struct{ Secret string }
)

func (u *unset) IsZero() bool                 { return u.Code < 0 }
func (redacted) MarshalJSON() ([]byte, error) { return []byte(`{"Name":"N"}`), nil }

func TestGoDataHidesWhatJSONHides(t *testing.T) {
	for _, u := range []any{
		struct {
			left
			right
		}{left{"S", "untagged"}, right{"S", "N"}},
		struct {
			Name   string
			Secret unset `json:",omitzero"`
		}{"N", unset{-1}},
		redacted{"S"},
		&redacted{"S"},
	} {
		options := engine.Options{Dialect: engine.Carbone, Format: engine.Text}
		written, _ := json.Marshal(u)
		output, err := engine.Render("{d.u.Name}|{d.u.Secret}", map[string]any{"u": u}, options)
		if output != "N|" || string(written) != `{"Name":"N"}` {
			t.Errorf("%s gives %q, %v", written, output, err)
		}
	}
}

func TestWhatIsNotReadCannotFail(t *testing.T) {
	data := map[string]any{"a": 5, "list": []any{1, 2}, "done": make(chan int)}
	data["self"] = data
	const source, test = `${a} ${list?size}<#if a gt 9>!</#if>`, `{"path": "a", "operation": "=", "value": 5}`
	options := engine.Options{Dialect: engine.FreeMarker}
	template, _ := engine.Compile(source, options)
	if e, err := template.Explain(data); err != nil || e.Output != "5 2" {
		t.Errorf("explain: %v, %v", e, err)
	}
	if e, err := template.Examples(data); err != nil || !strings.Contains(string(e.Examples[0].Data), `"a":5`) {
		t.Errorf("examples: %v, %v", e, err)
	}
	if found := append(engine.Check(source, data, options), engine.Check(test, data, engine.Options{Dialect: engine.Haplo})...); len(found) > 0 {
		t.Errorf("check: %v", found)
	}
	condition, _ := engine.CompileCondition(test)
	if e, err := condition.Explain(data); err != nil || !e.Result {
		t.Errorf("a condition: %v, %v", e, err)
	}
	form, _ := engine.CompileForm(`{"elements": [{"type": "text", "path": "b", "required": ` + test + `}]}`)
	if e, err := form.Explain(data, engine.FormOptions{}); err != nil || len(e.Missing) != 1 {
		t.Errorf("a form: %v, %v", e, err)
	}
}
