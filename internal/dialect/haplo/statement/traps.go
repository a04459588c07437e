package statement

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const mostNotes = 200

// Notes collects what will surprise an author.
type Notes []fault.Diagnostic

// Full reports whether there are as many notes as anyone will read.
func (n Notes) Full() bool { return len(n) >= mostNotes }

// Warn adds a warning, which may be added to until the next note.
func (n *Notes) Warn(span source.Span, code, message string) *fault.Error {
	*n = append(*n, fault.Diagnostic{Severity: fault.Warning, Error: fault.Error{Code: code, Message: message, Span: span}})
	return &(*n)[len(*n)-1].Error
}

// Inform is Warn for what may be meant.
func (n *Notes) Inform(span source.Span, code, message string) *fault.Error {
	note := n.Warn(span, code, message)
	(*n)[len(*n)-1].Severity = fault.Info
	return note
}

// Check notes a trap that shows in a part alone, and reports whether it found one.
func (n *Notes) Check(p *Part) bool {
	before := len(*n)
	if p.Func == nil {
		if len(p.Syntax.Value.Get("statements").Items()) == 0 {
			always := "false"
			if p.Syntax.Value.Get("operation").Str() == "AND" {
				always = "true"
			}
			n.lacking(p, "statements", "with no statements this is always "+always)
		}
	} else if n.checkOperand(p); len(*n) == before {
		n.checkValue(p)
	}
	return len(*n) > before
}

// CheckOrder notes a number in quotes that is compared with what may be text.
func (n *Notes) CheckOrder(p *Part) {
	text := p.Constant().Str()
	if number := jsval.ToNumber(p.Constant()); text != "" && math.Abs(number) <= math.MaxFloat64 && IsOrdering(p.Func) {
		note := n.Inform(p.Value.Span, "text-order", `against text this compares as text, where "9" comes after "18"`)
		note.Fix = fault.Replace(p.Value.Span, jsval.Text(value.OfNumber(number)))
	}
}

// lacking warns of a key that was left out, or misspelt.
func (n *Notes) lacking(p *Part, key, message string) {
	if slip := Misspelt(p.Syntax, key); slip != nil {
		Suggest(n.Warn(slip.KeySpan, "ignored-key", "the key "+fault.Quote(slip.Key)+" is ignored"), key)
	} else {
		n.Warn(p.Syntax.Span, "incomplete-condition", message)
	}
}

func (n *Notes) checkOperand(p *Part) {
	if p.Path == nil {
		if p.External == nil {
			key := "path"
			if Misspelt(p.Syntax, "externalData") != nil {
				key = "externalData"
			}
			n.lacking(p, key, `with no "path" or "externalData", the value that this tests is always absent`)
		} else if strings.Contains(p.External.Value.Str(), ".") {
			n.Inform(p.External.Span, "literal-key", `"externalData" is one key, dots included, and not a path`)
		}
		return
	}
	switch path := p.Path.Value.Str(); {
	case path == "." || strings.Contains(path, ".."):
		n.Warn(p.Path.Span, "bad-path", fault.Quote(path)+" is always absent: a condition can only name what is inside its scope")
	case strings.Contains(path, "[") && strings.Contains(path, "]"):
		note := n.Warn(p.Path.Span, "bad-path", "a path has no brackets, so these are part of a key")
		if !strings.Contains(path, "[]") {
			Suggest(note, strings.ReplaceAll(strings.ReplaceAll(path, "[", "."), "]", ""))
		}
	case p.Syntax.Get("externalData") != nil:
		n.Warn(p.Syntax.Get("externalData").KeySpan, "ignored-key", `"externalData" is ignored, because there is a "path"`)
	}
}

func (n *Notes) checkValue(p *Part) {
	v := p.Constant()
	switch {
	case !TakesValue(p.Func):
		if v.Kind() == value.Bool && !v.Bool() {
			n.Warn(p.Value.KeySpan, "ignored-key", fault.Quote(p.Func.Name)+` ignores "value", so false does not reverse it`)
		}
	case p.Value == nil:
		n.lacking(p, "value", fault.Quote(p.Func.Name)+` has no "value" to compare with`)
	case v.Kind() > value.String && (IsEquality(p.Func) || p.Func.Meaning == program.Contains):
		n.Warn(p.Value.Span, "impossible-value", Describe(v)+` equals nothing; to allow several values, join a test of each with "OR"`)
	case p.Func.Meaning == program.Sized && math.IsNaN(jsval.ToNumber(v)):
		n.Warn(p.Value.Span, "impossible-value", "a count is a number, not "+Describe(v))
	}
}
