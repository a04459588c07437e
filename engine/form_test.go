package engine_test

import (
	"errors"
	"fmt"
	"log"
	"slices"
	"sync"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

const petForm = `{"elements": [
	{"type": "boolean", "path": "hasPet", "required": true},
	{"type": "choice", "path": "kind", "choices": ["cat", "other"], "required": true,
	 "inForm": {"path": "hasPet", "operation": "===", "value": true}},
	{"type": "text", "path": "species", "required": true,
	 "inForm": {"path": "kind", "operation": "===", "value": "other"}}
]}`

func ExampleForm_Evaluate() {
	form, err := engine.CompileForm(petForm)
	if err != nil {
		log.Fatal(err)
	}
	answers := map[string]any{"hasPet": false, "kind": "other"}
	for _, hiddenValues := range []engine.HiddenValues{engine.KeepHiddenValues, engine.IgnoreHiddenValues} {
		result, err := form.Evaluate(answers, engine.FormOptions{HiddenValues: hiddenValues})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(hiddenValues, "hidden:", result.Hidden, "missing:", result.Missing)
	}
	// Output:
	// keep hidden: [kind] missing: [species]
	// ignore hidden: [kind species] missing: []
}

func ExampleForm_Explain() {
	form, err := engine.CompileForm(petForm)
	if err != nil {
		log.Fatal(err)
	}
	why, err := form.Explain(map[string]any{"hasPet": true, "kind": "cat"}, engine.FormOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, reason := range why.Reasons {
		if reason.List == "hidden" {
			fmt.Printf("%s needs: %s\n", reason.Path, reason.Step.Tests[0].Text)
		}
	}
	// Output: species needs: kind ("cat") is "other"
}

func TestFormErrors(t *testing.T) {
	var e *engine.Error
	if _, err := engine.CompileForm(`{"elements": [{"type": "text"}]}`); !errors.As(err, &e) || e.Pointer != "/elements/0" {
		t.Errorf("got %#v", err)
	}
	form, _ := engine.CompileForm(petForm)
	if _, err := form.Evaluate(nil, engine.FormOptions{HiddenValues: "drop"}); !errors.As(err, &e) || e.Code != "bad-option" {
		t.Errorf("got %#v", err)
	}
}

func TestFormIsSafeToShare(t *testing.T) {
	form, _ := engine.CompileForm(`{"elements": [{"type": "repeating-section", "path": "rows", "elements": [
		{"type": "number", "path": "n", "inForm": {"path": "n", "operation": "not-defined"}}]}]}`)
	var group sync.WaitGroup
	for worker := range 8 {
		rows := make([]map[string]int, 8)
		rows[worker] = map[string]int{"n": 1}
		group.Go(func() {
			for range 200 {
				result, err := form.Evaluate(map[string]any{"rows": rows}, engine.FormOptions{})
				if err != nil || !slices.Equal(result.Hidden, []string{fmt.Sprintf("rows.%d.n", worker)}) {
					t.Errorf("worker %d got %v, %v", worker, result, err)
					return
				}
			}
		})
	}
	group.Wait()
}

func TestFormHasExamplesAndWarnings(t *testing.T) {
	f, err := engine.CompileForm(`{"elements": [
		{"type": "boolean", "path": "company"},
		{"type": "text", "path": "vat", "inForm": {"path": "compnay", "operation": "===", "value": true}}]}`)
	if err != nil {
		t.Fatal(err)
	}
	if warnings := f.Warnings(); len(warnings) != 1 || warnings[0].Pointer != "/elements/1/inForm/path" {
		t.Errorf("got the warnings %+v", warnings)
	}
	found, err := f.Examples(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	hiddenCounts := map[int]bool{}
	for _, example := range found.Examples {
		result, err := f.Evaluate(example.Data, engine.FormOptions{})
		if err != nil {
			t.Fatal(err)
		}
		hiddenCounts[len(result.Hidden)] = true
	}
	if len(f.Branches()) != 2 || !hiddenCounts[0] || !hiddenCounts[1] {
		t.Errorf("got %+v for the branches %+v", found, f.Branches())
	}
}
