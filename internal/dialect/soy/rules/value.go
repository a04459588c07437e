// Package rules holds what Soy decides during a render: truth, equality,
// arithmetic, printing, and its functions, methods and directives.
package rules

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The flavors of a string that a block of some kind made. Kind text is a plain string.
const (
	HTML       = value.Trusted
	URI        = value.TrustedURI
	Resource   = value.TrustedResource
	Attributes = value.TrustedAttributes
	CSS        = value.TrustedCSS
	JS         = value.TrustedJS
)

// Flavors of Soy's own.
const (
	stringMap = value.Private + iota // see maps.go
	intMap

	set      // a list of distinct items
	callable // see callable.go

	// Text is that of a block of kind text, where |noAutoescape may meet it and must refuse it.
	Text

	unset // of a null that stands for a value that was left out
)

// FlavorOf returns the flavor of a kind, as kind="..." spells it.
//
//go:noinline
func FlavorOf(kind string) value.Flavor {
	switch kind {
	case "html":
		return HTML
	case "uri":
		return URI
	case "trusted_resource_uri":
		return Resource
	case "attributes":
		return Attributes
	case "css":
		return CSS
	case "js":
		return JS
	}
	return value.Plain
}

// Up to here a float64 holds every whole number.
const exactRange = 1 << 53

// fitsInt reports whether n is whole, and within 64 bits.
func fitsInt(n float64) bool { return n >= -(1<<63) && n <= 1<<63 && n == math.Trunc(n) }

func isInt(v value.Value) bool {
	return v.Kind() == value.Number && v.Flavor() != value.Float && fitsInt(v.Num())
}

// long returns a number as Java's cast to long does.
func long(v value.Value) int64 {
	if v.Flavor() == value.Exact {
		if n, err := strconv.ParseInt(v.Digits(), 10, 64); err == nil {
			return n
		}
	}
	return saturate(v.Num())
}

func saturate(n float64) int64 {
	switch {
	case n >= 1<<63:
		return math.MaxInt64
	case n <= -(1 << 63):
		return math.MinInt64
	case math.IsNaN(n):
		return 0
	}
	return int64(n)
}

func ofLong(n int64) value.Value {
	if n > exactRange || n < -exactRange {
		return value.OfExact(strconv.FormatInt(n, 10), float64(n))
	}
	return value.OfNumber(float64(n))
}

// ofFloat marks only the floats that could pass for ints, which keeps the rest on the evaluator's fast paths.
//
//go:noinline
func ofFloat(n float64) value.Value {
	if fitsInt(n) {
		return value.OfNumber(n).WithFlavor(value.Float)
	}
	return value.OfNumber(n)
}

// Describe names the type of v for a message.
func Describe(v value.Value) string {
	switch v.Kind() {
	case value.Absent:
		return "undefined"
	case value.Null:
		return "null"
	case value.Number:
		if isInt(v) {
			return "the int " + string(appendNumber(nil, v))
		}
		return "the float " + string(appendNumber(nil, v))
	case value.String:
		return "the string " + fault.Quote(v.Str())
	case value.Object:
		if isMap(v) {
			return "a map"
		} else if v.Flavor() == callable {
			return "a template or a function"
		}
		return "a record"
	}
	return "a " + v.Kind().String()
}

// mismatch raises the error of finding v, which is that operand of the Func, where it does not do.
// The need reads like "length() needs a list".
//
//go:noinline
func mismatch(need string, v value.Value, operand ...int) value.Value {
	code := fault.Type
	if v.IsNullish() {
		code = fault.Missing
	}
	panic(&fault.Error{Code: code, Message: need + ", but got " + Describe(v), Operands: slices.Clone(operand)})
}

// outOfRange is mismatch for an argument of the right type.
//
//go:noinline
func outOfRange(need string, args []value.Value, i int) {
	panic(&fault.Error{Code: fault.BadValue, Message: need + ", but got " + Describe(args[i]), Operands: []int{i}})
}

const needsText = "text needs a value that is defined (test it first, or give it a default with ?:)"

// AppendText adds v as Soy prints it.
func AppendText(r program.Runtime, dst []byte, v value.Value) []byte {
	if v.Kind() == value.Number {
		return appendNumber(dst, v)
	}
	return appendNested(r, dst, v, 0, 1)
}

func appendNested(r program.Runtime, dst []byte, v value.Value, operand, depth int) []byte {
	switch v.Kind() {
	case value.Null:
		return append(dst, "null"...)
	case value.Bool:
		return strconv.AppendBool(dst, v.Bool())
	case value.Number:
		return appendNumber(dst, v)
	case value.String:
		r.Reserve(len(dst) + len(v.Str()))
		return append(dst, v.Str()...)
	case value.Date:
		return append(dst, v.ISO()...)
	case value.Absent, value.Opaque:
		mismatch(needsText, v, operand)
	}
	if r.Limits().Check(limit.DataDepth, depth); v.Flavor() == callable {
		mismatch("text needs a value that is data", v, operand)
	}
	items, keys, brackets := v.Items(), v.Keys(), "[]"
	if v.Kind() == value.Object {
		items, brackets = v.Values(), "{}"
	}
	dst = append(dst, brackets[0])
	for i, item := range items {
		start := len(dst)
		r.Reserve(start)
		if i > 0 {
			dst = append(dst, ", "...)
		}
		if keys != nil {
			dst = append(append(dst, keyAsText(v, keys[i])...), ": "...)
		}
		r.Spend(8 + jsval.DigitsCost(item) + (len(dst)-start+len(item.Str()))/4)
		dst = appendNested(r, dst, item, operand, depth+1)
	}
	return append(dst, brackets[1])
}

// appendArgument is AppendText for argument i of a Func.
func appendArgument(r program.Runtime, dst []byte, args []value.Value, i int) []byte {
	if args[i].Kind() == value.Number {
		return appendNumber(dst, args[i])
	}
	return appendNested(r, dst, args[i], i, 1)
}

// text returns argument i as it prints.
func text(r program.Runtime, args []value.Value, i int) string {
	if args[i].Kind() == value.String {
		return args[i].Str()
	}
	printed := appendArgument(r, nil, args, i)
	r.Spend(8 + len(printed)) // a Cost sees only the text that was given
	return string(printed)
}

func appendNumber(dst []byte, v value.Value) []byte {
	switch n := v.Num(); {
	case v.Flavor() == value.Exact:
		return append(dst, v.Digits()...)
	case fitsInt(n):
		return strconv.AppendInt(dst, saturate(n), 10)
	default:
		return AppendDouble(dst, n, 'e')
	}
}

// AppendDouble adds n as Java writes a double, with this letter before an exponent.
func AppendDouble(dst []byte, n float64, letter byte) []byte {
	switch {
	case math.IsNaN(n):
		return append(dst, "NaN"...)
	case math.IsInf(n, 1):
		return append(dst, "Infinity"...)
	case math.IsInf(n, -1):
		return append(dst, "-Infinity"...)
	}
	format, start := byte('e'), len(dst)
	if size := math.Abs(n); size == 0 || size >= 1e-3 && size < 1e7 {
		format = 'f'
	}
	dst = strconv.AppendFloat(dst, n, format, -1, 64)
	exponent := 0
	if format == 'e' {
		at := bytes.LastIndexByte(dst, 'e')
		exponent, _ = strconv.Atoi(string(dst[at+1:]))
		dst = dst[:at]
	}
	if bytes.IndexByte(dst[start:], '.') < 0 {
		dst = append(dst, ".0"...)
	}
	if format == 'e' {
		dst = strconv.AppendInt(append(dst, letter), int64(exponent), 10)
	}
	return dst
}
