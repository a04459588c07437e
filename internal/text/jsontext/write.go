package jsontext

import (
	"math"
	"strconv"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Append adds v as compact JSON, as JSON.stringify would but with keys in their own order.
func Append(dst []byte, v value.Value) []byte {
	switch v.Kind() {
	case value.Bool, value.Number, value.Date:
		if iso := v.ISO(); iso != "" {
			return AppendString(dst, iso)
		}
		if v.Flavor() == value.Exact || !math.IsNaN(v.Num()) && !math.IsInf(v.Num(), 0) {
			return jsval.AppendText(dst, v)
		}
	case value.String:
		return AppendString(dst, v.Str())
	case value.List:
		dst = append(dst, '[')
		for _, item := range v.Items() {
			dst = Append(appendComma(dst), item)
		}
		return append(dst, ']')
	case value.Object:
		dst = append(dst, '{')
		for i, item := range v.Values() {
			if item.Kind() != value.Absent {
				dst = Append(append(AppendString(appendComma(dst), v.Keys()[i]), ':'), item)
			}
		}
		return append(dst, '}')
	}
	return append(dst, "null"...)
}

// appendComma separates an item or a key from the one before it, if there is one.
func appendComma(dst []byte) []byte {
	if n := len(dst); n == 0 || dst[n-1] == '[' || dst[n-1] == '{' || dst[n-1] == ':' {
		return dst
	}
	return append(dst, ',')
}

// AppendString adds text as a JSON string.
func AppendString(dst []byte, text string) []byte {
	const hex, short = "0123456789abcdef", "btn_fr"
	dst = append(dst, '"')
	for i := range len(text) {
		switch c := text[i]; {
		case c >= ' ' && c != '"' && c != '\\':
			dst = append(dst, c)
		case c >= ' ':
			dst = append(dst, '\\', c)
		case c >= '\b' && c <= '\r' && c != '\v':
			dst = append(dst, '\\', short[c-'\b'])
		default:
			dst = append(dst, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		}
	}
	return append(dst, '"')
}

// Writer writes JSON piece by piece, and puts the commas in.
type Writer struct{ Bytes []byte }

// Open starts a list or an object with its bracket.
func (w *Writer) Open(bracket byte) { w.Bytes = append(appendComma(w.Bytes), bracket) }

// Close ends a list or an object with its bracket.
func (w *Writer) Close(bracket byte) { w.Bytes = append(w.Bytes, bracket) }

// Key starts an entry of an object.
func (w *Writer) Key(key string) *Writer {
	w.Bytes = append(AppendString(appendComma(w.Bytes), key), ':')
	return w
}

// Value writes any value.
func (w *Writer) Value(v value.Value) { w.Bytes = Append(appendComma(w.Bytes), v) }

// String writes a string.
func (w *Writer) String(text string) { w.Bytes = AppendString(appendComma(w.Bytes), text) }

// Int writes a whole number.
func (w *Writer) Int(n int) { w.Bytes = strconv.AppendInt(appendComma(w.Bytes), int64(n), 10) }

// Bool writes a boolean.
func (w *Writer) Bool(b bool) { w.Value(value.OfBool(b)) }

// Strings writes a list of strings.
func (w *Writer) Strings(list []string) {
	w.Open('[')
	for _, text := range list {
		w.String(text)
	}
	w.Close(']')
}

// Ints writes a list of whole numbers.
func (w *Writer) Ints(list []int) {
	w.Open('[')
	for _, n := range list {
		w.Int(n)
	}
	w.Close(']')
}
