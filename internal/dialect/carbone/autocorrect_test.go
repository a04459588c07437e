package carbone

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

func TestCurledDoubleQuotesKeepSpaces(t *testing.T) {
	c := &compiler{options: new(frontend.Options)}
	for written, want := range map[string]string{
		"{d.l[k = “on\u00a0hold”]. v}":          `d.l[k="on hold"].v`,
		"{d.a:show(„it’s so“) : print(‘a b’)}":  `d.a:show("it's so"):print('a b')`,
		"{d.a:show(5” x 7):print(‘é “b c” d’)}": `d.a:show(5"x7):print('é "b c" d')`,
	} {
		file := &source.File{Text: written}
		if got := c.textInPart(file.Span(0, len(written))).text; got != want {
			t.Errorf("%s: got %s, want %s", written, got, want)
		}
	}
}
