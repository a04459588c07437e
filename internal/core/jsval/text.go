package jsval

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/value"
)

// AppendText adds JavaScript's String(v), except that a number too long for a
// double keeps its digits, and a host's date is its ISO text.
func AppendText(dst []byte, v value.Value) []byte {
	switch v.Kind() {
	case value.Absent:
		return append(dst, "undefined"...)
	case value.Null:
		return append(dst, "null"...)
	case value.Bool:
		return strconv.AppendBool(dst, v.Bool())
	case value.Number, value.Date:
		if written := v.Digits() + v.ISO(); written != "" {
			return append(dst, written...)
		}
		return AppendNumber(dst, v.Num())
	case value.String:
		return append(dst, v.Str()...)
	case value.List:
		for i, item := range v.Items() {
			if i > 0 {
				dst = append(dst, ',')
			}
			if !item.IsNullish() {
				dst = AppendText(dst, item)
			}
		}
		return dst
	}
	return append(dst, "[object Object]"...)
}

// Text is AppendText as a string.
func Text(v value.Value) string {
	switch v.Kind() {
	case value.String:
		return v.Str()
	case value.Bool:
		return strconv.FormatBool(v.Bool())
	}
	return string(AppendText(nil, v))
}

// IsSpace reports whether JavaScript counts r as white space.
func IsSpace(r rune) bool {
	switch r {
	case ' ', '\t', '\n', '\v', '\f', '\r', 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000, 0xfeff:
		return true
	}
	return r >= 0x2000 && r <= 0x200a
}

// Trim is JavaScript's trim.
func Trim(text string) string { return strings.TrimFunc(text, IsSpace) }

const longestIndex = 10

// ArrayIndex reads a key that JavaScript takes as an index: digits with no leading zero.
func ArrayIndex(key string) (int, bool) {
	if key == "" || len(key) > longestIndex || skipDigits(key, 0) < len(key) || key[0] == '0' && len(key) > 1 {
		return 0, false
	}
	index, _ := strconv.Atoi(key)
	return index, index < 1<<32-1
}

// Entries returns an object's keys and values in JavaScript's order: indexes
// ascending, then the rest as written.
func Entries(object value.Value) ([]string, []value.Value) {
	var indexes []int
	for _, key := range object.Keys() {
		if index, ok := ArrayIndex(key); ok {
			indexes = append(indexes, index)
		}
	}
	if indexes == nil {
		return object.Keys(), object.Values()
	}
	slices.Sort(indexes)
	var ordered value.ObjectBuilder
	for _, index := range indexes {
		ordered.Set(strconv.Itoa(index), value.Value{})
	}
	for i, key := range object.Keys() {
		ordered.Set(key, object.Values()[i])
	}
	object = ordered.Value()
	return object.Keys(), object.Values()
}
