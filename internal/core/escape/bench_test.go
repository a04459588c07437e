package escape

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func BenchmarkHTML(b *testing.B) {
	for _, c := range []struct{ name, before, text string }{
		{"text", ``, "Oak shelf, 80 cm"},
		{"escaped", ``, "Harbour & Hill"},
		{"attribute", `<a title="`, "Oak shelf, 80 cm"},
		{"url", `<a href="`, "https://example.test/a?b=1"},
		{"handler", `<a onclick="f('`, "A-1042"},
		{"escaped handler", `<a onclick="f('`, "O'Neil"},
		{"style", `<a style="color: `, "#c00"},
	} {
		b.Run(c.name, func(b *testing.B) {
			dst, at := make([]byte, 0, 256), markup.AdvanceHTML(0, c.before)
			for b.Loop() {
				HTML(dst, at, value.OfString(c.text), c.text)
			}
		})
	}
}
