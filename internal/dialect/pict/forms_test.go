package pict

import (
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Pict itself drops a part too many, so a render does too, and check must say so.
func TestOnePartTooManyIsReported(t *testing.T) {
	samples := map[byte]string{
		nameRole: "Row", addressRole: "Record.A", recordRole: "Record.A", operatorRole: "==", pathRole: "A", typesRole: "array", textRole: "1",
		idRole: "1", sumRole: "A+1",
	}
	warnings := func(tag string) (messages []string) {
		b := program.NewBuilder(limit.Standard())
		b.Checking = true
		compile(b, &source.File{Text: tag}, &frontend.Options{Quirks: true, Partials: []*source.File{{Name: "Row"}}})
		for _, d := range b.Diagnostics {
			messages = append(messages, d.Message)
		}
		return messages
	}
	for _, f := range tags {
		if f.Code.shape == "" || f.Code.shape == "t" || strings.HasSuffix(f.Code.shape, "*") {
			continue // it takes none, any text, or any number
		}
		tag, separator := opener+f.Name, ":"
		for shape := f.Code.shape; shape != ""; shape = shape[min(2, len(shape)):] {
			if tag += separator + samples[shape[0]]; len(shape) > 1 {
				separator = shape[1:2]
			}
		}
		if found := warnings(tag + closer); len(found) > 0 {
			t.Errorf("%s: %q", tag, found)
		}
		if found := warnings(tag + separator + "surplus" + closer); len(found) != 1 || !strings.Contains(found[0], "surplus") {
			t.Errorf("%s with a part too many: %q", tag, found)
		}
	}
}
