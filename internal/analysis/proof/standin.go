package proof

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// The least text that is not empty, and one beyond any that a template would name. Neither is a number.
const (
	firstText = "\x00"
	lastText  = "\uffff\uffff"
)

// someStandIn reports whether any stand-in of a class suits a group of claims.
func someStandIn(in class, group int, claims []claim, suits func(value.Value) bool) bool {
	wrapped := func(v value.Value) bool {
		switch in {
		case lists:
			return suits(value.OfList([]value.Value{v}))
		case markup:
			return v.Kind() == value.String && suits(v.WithFlavor(value.Trusted))
		}
		return v.Str() != "" && suits(v)
	}
	switch {
	case in == numbers || in == dates:
		return someNumber(claims, func(v value.Value) bool {
			if in == dates {
				v = value.OfDate(v.Num())
			}
			return suits(v)
		})
	case in == functions:
		return suits(value.OfOpaque(nil))
	case in == fielded:
		withKeys := func(keys value.Value) bool { return suits(value.OfFielded("text", keys)) }
		return withKeys(value.EmptyObject()) || someSize(objects, claims, withKeys)
	case group == bySize:
		return someSize(in, claims, suits)
	case in == objects:
		return suits(objectOfSize(1))
	case group == byKind:
		return wrapped(value.OfString("text"))
	case group >= firstContainment:
		return someContainer(claims, wrapped)
	}
	return someText(claims, wrapped)
}

// pointsOf adds every number that a claim's constant may be read as.
func pointsOf(points []float64, c *claim) []float64 {
	if c.against == nil {
		return points
	}
	v := c.against.value
	readings := [...]float64{jsval.ToNumber(v), jsval.ParseFloat(v.Str()), math.NaN()}
	if f := c.test.node.Func; f.AsNumber != nil {
		if n, ok := f.AsNumber(v); ok {
			readings[2] = n
		}
	}
	for _, n := range readings {
		if n == n && !slices.Contains(points, n) {
			points = append(points, n)
		}
	}
	return points
}

func allPoints(claims []claim) (points []float64) {
	for i := range claims {
		points = pointsOf(points, &claims[i])
	}
	return append(points, 0, 1)
}

// someNumber tries each constant, and the nearest number on either side of it.
func someNumber(claims []claim, suits func(value.Value) bool) bool {
	domain, points := claims[0].subject.domain, allPoints(claims)
	for _, n := range points {
		near := [...]float64{n, math.Nextafter(n, math.Inf(1)), math.Nextafter(n, math.Inf(-1))}
		if domain >= counts {
			near = [...]float64{max(math.Floor(n), 0), max(math.Floor(n)+1, 0), max(math.Ceil(n)-1, 0)}
		}
		for _, x := range near {
			if suits(value.OfNumber(x)) {
				return true
			}
		}
	}
	if domain >= counts {
		return false
	}
	// A number with more digits than a float64 holds can tie with a constant and still be spelt differently.
	for _, n := range points {
		digits := strconv.FormatFloat(n, 'f', -1, 64)
		if !strings.Contains(digits, ".") {
			digits += "."
		}
		if !math.IsInf(n, 0) && suits(value.OfExact(digits+"0000000000000000000000001", n)) {
			return true
		}
	}
	for i := range claims {
		if c := claims[i].against; c != nil && c.value.Str() != "" {
			if v, ok := jsontext.Number(c.value.Str()); ok && suits(v) {
				return true
			}
		}
	}
	return domain == anyValues && suits(value.OfNumber(math.NaN()))
}

// someText tries each constant, the text that comes next after it, and the text of each number.
func someText(claims []claim, suits func(value.Value) bool) bool {
	for _, next := range [...]string{"", firstText} {
		for i := range claims {
			if suits(value.OfString(jsval.Text(claims[i].against.value) + next)) {
				return true
			}
		}
	}
	return suits(value.OfString(firstText)) || suits(value.OfString("")) ||
		someNumber(claims, func(n value.Value) bool { return suits(value.OfString(jsval.Text(n))) })
}

func someSize(in class, claims []claim, suits func(value.Value) bool) bool {
	for _, n := range allPoints(claims) {
		for _, near := range [...]float64{math.Floor(n), math.Floor(n) + 1, math.Ceil(n) - 1} {
			count := int(min(max(near, 1), largestSize+1))
			v := value.OfString(strings.Repeat("x", count))
			switch in {
			case lists:
				v = value.OfList(slices.Repeat([]value.Value{v}, count))
			case objects:
				v = objectOfSize(count)
			case markup:
				v = v.WithFlavor(value.Trusted)
			}
			if suits(v) {
				return true
			}
		}
	}
	return false
}

func objectOfSize(count int) value.Value {
	var object value.ObjectBuilder
	for i := range count {
		object.Set(lastText+strconv.Itoa(i), value.OfInt(1))
	}
	return object.Value()
}

// someContainer tries what is sought by itself, with text on either side, and as a number.
func someContainer(claims []claim, suits func(value.Value) bool) bool {
	sought := claims[0].against.value
	text := jsval.Text(sought)
	return suits(sought) || suits(value.OfString(lastText)) || suits(value.OfString(text)) || suits(value.OfNumber(jsval.ToNumber(sought))) ||
		suits(value.OfString(lastText+text)) || suits(value.OfString(text+lastText)) || suits(value.OfString(lastText+text+lastText))
}
