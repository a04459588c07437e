package statement

import (
	"math"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// CheckSample notes a strict test whose value is written as another type than the sample has there.
func (n *Notes) CheckSample(p *Part, scope, external value.Value) {
	if p.Func == nil || p.Value == nil || !IsEquality(p.Func) && p.Func.Meaning != program.Contains {
		return
	}
	name, found := p.External, value.Value{}
	if p.Path != nil {
		name, found = p.Path, At(scope, p.Path.Value.Str())
	} else if name != nil {
		found = external.Get(name.Value.Str())
	}
	samples := []value.Value{found}
	if p.Func.Meaning == program.Contains {
		samples = found.Items()
	}
	written := p.Constant()
	if len(samples) == 0 || slices.ContainsFunc(samples, func(v value.Value) bool { return v.Kind() == written.Kind() }) {
		return
	}
	if meant := retyped(written, samples[0].Kind()); meant.Kind() != value.Absent {
		text := string(jsontext.Append(nil, meant))
		note := n.Warn(p.Value.Span, "impossible-value", "the sample has "+Describe(samples[0])+" in "+fault.Quote(name.Value.Str())+
			", and a "+samples[0].Kind().String()+" is never "+Describe(written)+"; did you mean "+text+"?")
		note.Fix = &fault.Fix{Title: "Change to " + text, Span: note.Span, Text: text}
	}
}

// At returns what a path reads in a value.
func At(v value.Value, path string) value.Value {
	for key := range strings.SplitSeq(path, ".") {
		index, numbered := jsval.ArrayIndex(key)
		switch {
		case key == "length" && (v.Kind() == value.List || v.Str() != ""):
			v = lengthOf(v)
		case numbered && index < len(v.Items()):
			v = v.Items()[index]
		default:
			v = v.Get(key)
		}
	}
	return v
}

// retyped returns the value of a kind that is written as v is, but for quotes. It is absent if there is none.
func retyped(v value.Value, kind value.Kind) value.Value {
	switch text, n := v.Str(), jsval.ToNumber(v); {
	case kind == value.Number && jsval.Trim(text) != "" && math.Abs(n) <= math.MaxFloat64:
		return value.OfNumber(n)
	case kind == value.Bool && (text == "true" || text == "false"):
		return value.OfBool(text == "true")
	case kind == value.String && (v.Kind() == value.Number || v.Kind() == value.Bool):
		return value.OfString(jsval.Text(v))
	}
	return value.Value{}
}
