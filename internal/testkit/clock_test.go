package testkit

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestARequestFixesTheClock(t *testing.T) {
	for dialect, text := range map[string]string{"carbone": "{c.now:formatD('YYYY-MM-DD')}", "freemarker": "${.now?string('yyyy-MM-dd')}"} {
		unit, err := Compile(text, &frontend.Request{Dialect: dialect, Now: func() int64 { return 86_400_000 }})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := unit.Render(value.EmptyObject(), value.Value{}, nil); got != "1970-01-02" {
			t.Errorf("%s gives %q, %v", dialect, got, err)
		}
	}
}
