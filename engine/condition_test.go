package engine_test

import (
	"slices"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

const adultMember = `{"operation": "AND", "statements": [
	{"path": "age", "operation": ">=", "value": 18},
	{"externalData": "member", "operation": "===", "value": true}]}`

func TestConditionExplains(t *testing.T) {
	c, err := engine.CompileCondition(adultMember)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(c.Paths(), []string{"age"}) || len(c.Branches()) != 2 {
		t.Errorf("got the paths %v and the branches %v", c.Paths(), c.Branches())
	}
	why, err := c.WithExternalData(map[string]any{"member": false}).Explain(map[string]any{"age": 20})
	if err != nil {
		t.Fatal(err)
	}
	tests := why.Steps[0].Tests
	if why.Result || len(tests) != 2 || tests[0].Text != "age (20) is at least 18" || !tests[0].Holds || tests[1].Holds {
		t.Errorf("got %+v", why)
	}
}

func TestConditionHasAnExampleOfEachOutcome(t *testing.T) {
	c, err := engine.CompileCondition(adultMember)
	if err != nil {
		t.Fatal(err)
	}
	found, err := c.Examples(nil)
	if err != nil {
		t.Fatal(err)
	}
	outcomes := map[bool]bool{}
	for _, example := range found.Examples {
		holds, err := c.WithExternalData(example.Globals).Test(example.Data)
		if err != nil {
			t.Fatal(err)
		}
		outcomes[holds] = true
	}
	if len(outcomes) != 2 {
		t.Errorf("got %+v", found)
	}
}
