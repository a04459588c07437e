package letters

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// The words are generated, and their order comes from FreeMarker 2.3.31 on Java 17.
func TestRecordedOrder(t *testing.T) {
	file, err := os.ReadFile("testdata/recorded.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var c struct {
			Locale        string
			Words, Sorted []string
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		l, err := locale.Lookup(c.Locale)
		if err != nil {
			t.Fatal(err)
		}
		slices.SortStableFunc(c.Words, OrderOf(l).Compare)
		if !slices.Equal(c.Words, c.Sorted) {
			t.Errorf("%s: got %q, want %q", c.Locale, c.Words, c.Sorted)
		}
	}
}
