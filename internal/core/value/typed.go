package value

import "unsafe"

// The kinds of date, the kinds of trust and the callable are defined here, once, so that
// a value means the same to every dialect and to every host.

// Kinds of date. A Date with no flavor is a moment.
const (
	// DateOfMoment and TimeOfMoment are a part of a moment, so the zone still moves them.
	DateOfMoment Flavor = firstDateFlavor + iota
	TimeOfMoment
	// Day and TimeOfDay belong to no zone. They are held as in UTC, the second on 1 January 1970.
	Day
	TimeOfDay
)

// Kinds of trust beside Trusted, which is HTML's. Such a String is vouched for in one
// sort of place, and is plain text in any other.
const (
	TrustedURI      Flavor = firstTrustFlavor + iota
	TrustedResource        // the URL of a script or a style sheet
	TrustedCSS
	TrustedJS
	TrustedAttributes
)

// OfGivenDate returns a date from the host. It keeps its ISO text, which a dialect that has no dates prints.
func OfGivenDate(iso string, millis float64, kind Flavor) Value {
	v := OfString(iso)
	v.num, v.meta = millis, v.meta&^0xffff|uint64(kind)<<8|uint64(Date)
	return v
}

// ISO returns the text that OfGivenDate was given, or "" for any other value.
func (v Value) ISO() string {
	if v.Kind() != Date {
		return ""
	}
	return unsafe.String((*byte)(v.ptr), v.Size())
}

type fielded struct {
	text   string
	fields Value
}

// OfFielded returns a String that prints as text, and has the entries of an object too.
func OfFielded(text string, fields Value) Value {
	return Value{ptr: unsafe.Pointer(&fielded{text, fields}), meta: uint64(len(text))<<16 | uint64(Fielded)<<8 | uint64(String)}
}

// Fields returns the object behind a Fielded string, and any other value as it is.
func (v Value) Fields() Value {
	if v.Flavor() != Fielded {
		return v
	}
	return (*fielded)(v.ptr).fields
}

// IsZoneless reports whether v is a date that no zone moves.
func (v Value) IsZoneless() bool { return v.Flavor() == Day || v.Flavor() == TimeOfDay }

// IsTrusted reports whether v is a string that is vouched for in some place.
func (v Value) IsTrusted() bool {
	return v.IsMarkup() || TrustedURI <= v.Flavor() && v.Flavor() <= TrustedAttributes
}

// Callable is a function of the host's that stands in the data. One of Method and Directive is set.
// Neither may keep its arguments, and an error that they return is the host's own.
type Callable struct {
	Method func(args []Value) (Value, error)
	// Directive is given an object of parameters, and a function that renders the nested content.
	Directive func(parameters Value, body func(loopValues []Value) Value) (Value, error)

	// Source is what its maker needs to hand it back to the host.
	Source any
}

// OfCallable returns an Opaque value.
func OfCallable(c *Callable) Value { return OfOpaque(c) }

// Callable returns what OfCallable wrapped, or nil.
func (v Value) Callable() *Callable {
	c, _ := v.Opaque().(*Callable)
	return c
}
