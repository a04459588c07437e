package autoescape

import (
	"bytes"

	"github.com/proviso-engine/proviso/internal/core/escape"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
)

// Nonce prints a Content Security Policy's nonce as the last attribute of a tag, or nothing if it is falsy.
var Nonce = program.Printer{
	Append: func(r program.Runtime, dst []byte, v value.Value) []byte {
		if !jsval.Truthy(v) {
			return dst
		}
		return rules.AppendText(r, dst, v)
	},
	Escape: func(dst []byte, at markup.Context, _ value.Value, text string) ([]byte, markup.Context) {
		if text == "" {
			return dst, at
		}
		if bytes.HasSuffix(dst, []byte("=")) {
			dst = append(dst, `""`...) // or the nonce would become an empty attribute's value
		}
		return append(escape.Entities.Append(append(dst, ` nonce="`...), text), '"'), at
	},
}

// takesNonce reports whether the scanner, coming from before, has just ended the start tag of a script or a style.
func (p *Place) takesNonce(before markup.Context) bool {
	return !p.at.InTag() && !before.InEndTag() && (p.element == "script" || p.element == "style")
}

// attributesEnd returns where the attributes end in out, which is a tag up to its ">".
func attributesEnd(out []byte, before markup.Context) int {
	if before.State() == markup.SelfClosing {
		out = bytes.TrimSuffix(bytes.TrimSuffix(out, []byte("/")), []byte(" "))
	}
	return len(out)
}
