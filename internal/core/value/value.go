// Package value defines the closed set of values that every dialect works on.
//
// A Value is three words and never allocates for a scalar. Values are immutable
// once built. Those that came from the host may borrow a buffer that is reused
// after the render, so anything kept for longer must be cloned.
package value

import "unsafe"

// Kind is the type of a value.
type Kind uint8

const (
	Absent Kind = iota // nothing is there, which is not the same as Null
	Null
	Bool
	Number
	String
	List
	Object
	Date   // an instant, or by its flavor a day or a time of day
	Opaque // a Callable, or a macro or the like that a template made
)

var kindNames = [...]string{"missing", "null", "boolean", "number", "string", "list", "object", "date", "function"}

func (k Kind) String() string { return kindNames[k] }

// Kinds is a set of kinds.
type Kinds uint16

// Present holds every kind but Absent and Null.
const Present = ^Kinds(1<<Absent | 1<<Null)

// KindsOf makes a set.
func KindsOf(kinds ...Kind) Kinds {
	var set Kinds
	for _, k := range kinds {
		set |= 1 << k
	}
	return set
}

// Has reports whether k is in the set.
func (s Kinds) Has(k Kind) bool { return s>>(k&15)&1 != 0 }

// Flavor refines a kind. Code that knows nothing of a flavor sees a plain value.
type Flavor uint8

const (
	Plain Flavor = iota

	Float // a Number that is not an integer by type, even when it is whole
	Exact // a Number that a float64 cannot hold; Digits has it in full

	Trusted  // a String of markup that the host or the author vouches for
	Captured // a String of rendered markup that remembers its data; see Fragment
	Fielded  // a String that also has fields; see OfFielded
	DateText // a String that is the ISO text of a host's own date, and counts as a Date where only one would do

	// See typed.go.
	firstDateFlavor  Flavor = 8
	firstTrustFlavor Flavor = 12

	// Private is the first flavor that a dialect may give its own meaning.
	Private Flavor = 32
)

// Value is one piece of data. The zero Value is absent.
type Value struct {
	ptr  unsafe.Pointer
	num  float64
	meta uint64 // length<<16 | flavor<<8 | kind
}

// NullValue returns null.
func NullValue() Value { return Value{meta: uint64(Null)} }

// OfBool returns a boolean.
func OfBool(b bool) Value {
	if b {
		return Value{num: 1, meta: uint64(Bool)}
	}
	return Value{meta: uint64(Bool)}
}

// OfNumber returns a number.
func OfNumber(n float64) Value { return Value{num: n, meta: uint64(Number)} }

// OfInt returns a number.
func OfInt(n int) Value { return OfNumber(float64(n)) }

// OfExact returns a number that keeps its decimal text beside the nearest float64.
func OfExact(digits string, nearest float64) Value {
	v := OfString(digits)
	v.num = nearest
	v.meta = v.meta&^0xffff | uint64(Exact)<<8 | uint64(Number)
	return v
}

// OfString returns a string, which must be UTF-8.
func OfString(s string) Value {
	return Value{ptr: unsafe.Pointer(unsafe.StringData(s)), meta: uint64(len(s))<<16 | uint64(String)}
}

// OfList returns a list that owns items.
func OfList(items []Value) Value {
	if cap(items) == 0 {
		items = make([]Value, 0, 1) // an empty list has an identity too
	}
	return Value{ptr: unsafe.Pointer(unsafe.SliceData(items)), meta: uint64(len(items))<<16 | uint64(List)}
}

// OfDate returns an instant, in milliseconds since 1970.
func OfDate(millis float64) Value { return Value{num: millis, meta: uint64(Date)} }

// OfOpaque wraps something that is not data.
func OfOpaque(x any) Value { return Value{ptr: unsafe.Pointer(&x), meta: uint64(Opaque)} }

// Kind returns the value's type.
func (v Value) Kind() Kind { return Kind(v.meta) }

// Flavor returns the refinement of the value's kind.
func (v Value) Flavor() Flavor { return Flavor(v.meta >> 8) }

// IsPlain reports whether v has this kind and no flavor.
func (v Value) IsPlain(k Kind) bool { return uint16(v.meta) == uint16(k) }

// IsNullish reports whether v is absent or null.
func (v Value) IsNullish() bool { return v.Kind() <= Null }

// IsMarkup reports whether v is a string that may be printed as markup.
func (v Value) IsMarkup() bool { return v.Flavor() == Trusted || v.Flavor() == Captured }

// WithFlavor returns v under another flavor, which cannot be Exact, Captured or Fielded.
func (v Value) WithFlavor(f Flavor) Value {
	if v.isBoxed() {
		v = OfString(v.Str())
	}
	v.meta = v.meta&^0xff00 | uint64(f)<<8
	return v
}

// isBoxed reports whether v is Captured or Fielded, and so points to a struct that starts with its text.
func (v Value) isBoxed() bool { return v.Flavor()-Captured <= Fielded-Captured }

// WithNum returns a String of a private flavor that also carries a number, for Num.
func (v Value) WithNum(n float64) Value {
	v.num = n
	return v
}

// Bool returns the truth of a Bool.
func (v Value) Bool() bool { return v.num != 0 }

// Num returns a Number, or the milliseconds of a Date.
func (v Value) Num() float64 { return v.num }

// Digits returns the decimal text of an Exact number, or "".
func (v Value) Digits() string {
	if v.Flavor() != Exact {
		return ""
	}
	return unsafe.String((*byte)(v.ptr), v.meta>>16)
}

// Str returns the text of a String, or "" for any other kind.
func (v Value) Str() string {
	if v.Kind() != String {
		return ""
	}
	if v.isBoxed() {
		return *(*string)(v.ptr)
	}
	return unsafe.String((*byte)(v.ptr), v.meta>>16)
}

// Items returns the items of a List, or nil for any other kind.
func (v Value) Items() []Value {
	if v.Kind() != List {
		return nil
	}
	return unsafe.Slice((*Value)(v.ptr), v.meta>>16)
}

// Size returns the bytes of a string, or the members of a list or an object.
func (v Value) Size() int { return int(v.meta >> 16) }

// Opaque returns what OfOpaque wrapped, or nil for any other kind.
func (v Value) Opaque() any {
	if v.Kind() != Opaque {
		return nil
	}
	return *(*any)(v.ptr)
}

// Same reports whether two lists, objects or opaque values are the very same one.
func Same(a, b Value) bool {
	return a.meta == b.meta && a.ptr == b.ptr && a.Kind() > String && a.ptr != nil
}
