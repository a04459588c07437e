package engine_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/proviso-engine/proviso/engine"
)

var freeMarker = engine.Options{Dialect: engine.FreeMarker}

func TestTypedValuesCrossToAMethodAndBack(t *testing.T) {
	day := engine.Date{Time: time.Date(2026, 3, 9, 0, 0, 0, 0, time.UTC), Kind: engine.Day}
	moment := time.Date(2026, 3, 9, 23, 30, 5, 0, time.UTC)
	for _, want := range []any{
		engine.Date{Time: moment}, day, engine.Date{Time: time.UnixMilli(90_000).UTC(), Kind: engine.TimeOfDay}, moment,
		engine.Trusted("<"), engine.TrustedURI("<"), engine.TrustedResource("<"), engine.TrustedCSS("<"), engine.TrustedJS("<"),
		engine.TrustedAttributes("<"), engine.TextWithFields{Text: "Ann", Fields: map[string]any{"born": day}},
		engine.Method(func(...any) (any, error) { return 1, nil }),
		engine.Directive(func(map[string]any, func(...any) (any, error)) (any, error) { return 1, nil }),
	} {
		calls, options := 0, freeMarker
		options.Functions = map[string]engine.Function{"made": func(...any) (any, error) { return want, nil }}
		pass := engine.Method(func(args ...any) (any, error) {
			got, wanted := reflect.ValueOf(args[0]), reflect.ValueOf(want)
			isSameFunc := got.Type() == wanted.Type() && got.Kind() == reflect.Func && got.Pointer() == wanted.Pointer()
			if calls++; !isSameFunc && !reflect.DeepEqual(args[0], want) {
				t.Errorf("got %#v, want %#v", args[0], want)
			}
			return args[0], nil
		})
		_, err := engine.Render("<#assign a = pass(pass(v)) b = pass(made())>", map[string]any{"v": want, "pass": pass}, options)
		if err != nil || calls != 3 {
			t.Errorf("%T: %d calls, %v", want, calls, err)
		}
	}
}

func TestADirectiveRendersItsBody(t *testing.T) {
	data := map[string]any{"s": "<", "twice": engine.Directive(func(parameters map[string]any, body func(...any) (any, error)) (any, error) {
		first, _ := body(1)
		second, err := body(parameters["last"])
		if err != nil {
			return nil, errors.New("another error")
		}
		return first.(engine.Trusted) + second.(engine.Trusted), nil
	})}
	if got, err := engine.Render("<@twice last=5; n><b>${n}${s}</@>", data, freeMarker); got != "<b>1&lt;<b>5&lt;" {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := engine.Render("<@twice last=5>${gone}</@>", data, freeMarker); codeOf(err) != "render missing-value" {
		t.Errorf("got %v", err)
	}
}

func TestExamplesKeepAFixturesValues(t *testing.T) {
	const sample = engine.JSON(`{"due": {"$date": "2026-03-09"}, "has": {"$calls": [], "$else": {"$html": "<b>"}}, "vip": false}`)
	template, err := engine.Compile("${due?string('d')}${has()}<#if vip>!</#if>", freeMarker)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := template.Render(sample); err == nil {
		t.Error("markers were read without Fixture")
	}
	found, err := template.Examples(engine.Fixture(sample))
	if err != nil {
		t.Fatal(err)
	}
	var outputs []string
	for _, example := range found.Examples {
		output, _ := template.Render(example.TypedData)
		outputs = append(outputs, output)
	}
	if got := strings.Join(outputs, " "); got != "9<b> 9<b>!" {
		t.Errorf("got %q", got)
	}
}
