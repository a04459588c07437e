// Package explain puts a trace into words.
package explain

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

var relations = [...]string{
	program.Equal: "equals", program.NotEqual: "differs from",
	program.Less: "is less than", program.LessOrEqual: "is at most",
	program.Greater: "is greater than", program.GreaterOrEqual: "is at least",
}

// AppendSentence says what a test asked, with the values: `$age (17) is at least 18`.
func AppendSentence(dst []byte, test eval.Test) []byte {
	n := test.Node
	if n.Op != program.Call && n.Op != program.Compare {
		if dst = appendOperand(dst, n, test.Args[0]); test.Args[0].Kind() == value.Bool {
			return append(dst, " is true"...)
		}
		return append(dst, " counts as true"...)
	}
	phrase := n.Func.Phrase
	if phrase == "" && int(n.Func.Meaning) < len(relations) {
		phrase = relations[n.Func.Meaning]
	}
	if phrase == "" || len(n.Args) == 0 {
		return append(append(dst, brief(n.Span.Text())...), " holds"...)
	}
	if test.Hidden {
		dst = append(append(dst, strings.Trim(brief(n.Args[0].Span.Text()), `"'`)...), " (hidden)"...)
	} else {
		dst = appendOperand(dst, n.Args[0], test.Args[0])
	}
	dst = append(append(dst, ' '), phrase...)
	for i := 1; i < len(n.Args); i++ {
		dst = appendOperand(append(dst, ' '), n.Args[i], asCompared(test, i))
	}
	return dst
}

// asCompared gives a literal text as the number that the test took it for, if it did.
func asCompared(test eval.Test, i int) value.Value {
	n, v := test.Node, test.Args[i]
	if n.Func.AsNumber != nil && n.Args[i].Op == program.Const && v.Kind() == value.String && test.Args[0].Kind() == value.Number {
		if number, ok := n.Func.AsNumber(v); ok && string(jsval.AppendNumber(make([]byte, 0, 32), number)) == v.Str() {
			return value.OfNumber(number)
		}
	}
	return v
}

func appendOperand(dst []byte, n *program.Node, v value.Value) []byte {
	if n.Op == program.Const {
		return appendDescription(dst, v)
	}
	written := brief(n.Span.Text())
	name := written
	// In JSON source a path is written as a string.
	if len(name) > 2 && name[0] == '"' && strings.IndexByte(name[1:], '"') == len(name)-2 {
		name = name[1 : len(name)-1]
	}
	named := append(append(dst, name...), ' ', '(')
	whole := appendDescription(named, v)
	if described := whole[len(named):]; written == "" || written == string(described) {
		return append(dst, described...)
	}
	return append(whole, ')')
}

// Describe gives a value in a few words.
func Describe(v value.Value) string { return string(appendDescription(nil, v)) }

func appendDescription(dst []byte, v value.Value) []byte {
	switch kind := v.Kind(); {
	case kind == value.Absent:
		return append(dst, "missing"...)
	case kind == value.List && v.Size() == 0:
		return append(dst, "an empty list"...)
	case kind == value.List && v.Size() == 1:
		return append(dst, "a list of 1 item"...)
	case kind == value.List:
		return append(dst, "a list of "+strconv.Itoa(v.Size())+" items"...)
	case kind == value.Object && v.Size() == 0:
		return append(dst, "an empty object"...)
	case kind == value.Object:
		return append(dst, "an object"...)
	case v.ISO() != "":
		return append(dst, v.ISO()...)
	case kind == value.Date:
		return datetime.AppendISO(dst, int64(v.Num()))
	case kind == value.Opaque:
		return append(append(dst, "a "...), kind.String()...)
	case kind == value.String:
		return jsontext.AppendString(dst, cut(v.Str(), 40))
	}
	return jsontext.Append(dst, v)
}

func brief(text string) string {
	text = cut(text, 60)
	if strings.IndexByte(text, '\n') >= 0 || strings.IndexByte(text, '\r') >= 0 {
		return strings.Join(strings.Fields(text), " ")
	}
	return text
}

func cut(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "") + "…"
}
