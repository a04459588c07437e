package freemarker_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// TestLoopsThatChangeWhatTheyRead runs recorded loops over constants, which hold nothing for the analyses to find.
func TestLoopsThatChangeWhatTheyRead(t *testing.T) {
	lines, err := os.ReadFile("testdata/loops.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(lines)), "\n") {
		var c struct {
			Template, Expect, Error string
			Options                 frontend.Request
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		if got, err := render(c.Template, "{}", c.Options); got != c.Expect || (err != nil) != (c.Error != "") {
			t.Errorf("%s: got %q, %v", c.Template, got, err)
		}
	}
}
