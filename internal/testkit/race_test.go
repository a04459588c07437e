package testkit

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Renders that race can fill a text's cache of contexts between one render's miss and its count.
func TestPlainTextRendersWithAFullContextCache(t *testing.T) {
	u, err := Compile("Hello", &frontend.Request{Dialect: "freemarker", Format: "text"})
	if err != nil {
		t.Fatal(err)
	}
	for _, n := range u.Program.Nodes {
		for range 8 {
			n.Scanned.Store(&program.Transition{From: 1, To: 1, Other: n.Scanned.Load()})
		}
	}
	if got, err := u.Render(value.EmptyObject(), value.Value{}, nil); got != "Hello" {
		t.Errorf("got %q, %v", got, err)
	}
}
