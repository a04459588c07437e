package freemarker

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/letters"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

func isPresent(_ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(!a[0].IsNullish())
}

var exists = program.Func{Name: "??", Run: isPresent, Meaning: program.KindTest, Phrase: "exists", Reads: program.Outline}

// isClassic reports whether classic_compatible is on, under which most mistakes of type are none.
func (s *site) isClassic(r program.Runtime) bool { return s.settings(r).classic }

// forgiven is present, but under classic_compatible what is missing is an empty string.
func (s *site) forgiven(r program.Runtime, i int, v value.Value) value.Value {
	if v.IsNullish() && s.isClassic(r) {
		return value.OfString("")
	}
	return s.present(i, v)
}

// The rules of Guards.

func needPresent(s *site, r program.Runtime, a []value.Value) value.Value {
	return s.forgiven(r, 0, a[0])
}

func needBoolean(s *site, r program.Runtime, a []value.Value) value.Value {
	if s.isClassic(r) && plain(a[0]).Kind() != value.Bool {
		return hasContent(s, r, a)
	}
	return value.OfBool(s.boolean(0, a[0]))
}

func needText(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfString(s.text(r, 0, a[0]))
}

// order compares two values of a kind, and reports whether they are of one. Strings only differ or not.
func order(r program.Runtime, a, b value.Value) (sign int, comparable bool) {
	switch {
	case a.Kind() != b.Kind():
		return 0, false
	case a.Kind() == value.Number:
		return compareNumbers(r, a, b), true
	case a.Kind() == value.Bool || a.Kind() == value.Date:
		return cmp.Compare(a.Num(), b.Num()), dateKind(a) == dateKind(b)
	}
	same, steps := letters.Equivalent(a.Str(), b.Str())
	if r.Spend(steps); !same {
		sign = 1
	}
	return sign, isString(a) && isString(b)
}

func compare(s *site, r program.Runtime, a []value.Value) value.Value {
	left, right := plain(s.forgiven(r, 0, a[0])), plain(s.forgiven(r, 1, a[1]))
	if s.Meaning > program.NotEqual || left.Kind() == value.Date || right.Kind() == value.Date {
		left, right = typed.AsDate(left), typed.AsDate(right)
	}
	if s.Meaning > program.NotEqual && left.Kind() != value.Number && left.Kind() != value.Date && (left.Kind() == right.Kind() || !s.isClassic(r)) {
		s.refuse(0, left, "a number or a date")
	}
	if left.Flavor() == nothing && right.Kind() == value.Bool {
		left = value.OfBool(false)
	}
	sign, comparable := order(r, left, right)
	if !comparable && s.isClassic(r) {
		sign, comparable = strings.Compare(s.text(r, 0, left), s.text(r, 1, right)), true
	}
	if !comparable {
		fault.Raise(fault.Type, "cannot compare "+s.named(0)+", which is "+describe(left)+", with "+describe(right)+", "+s.named(1))
	}
	return value.OfBool(s.Meaning.Holds(float64(sign), 0))
}

func add(s *site, r program.Runtime, a []value.Value) value.Value {
	left, right := a[0], a[1]
	both := func(kind value.Kind) bool {
		return left.Kind() == kind && (right.Kind() == kind || isBlank(right)) || isBlank(left) && right.Kind() == kind
	}
	switch {
	case left.Kind() == value.Number && right.Kind() == value.Number:
		return calculate(s, r, a)
	case both(value.List):
		return value.OfList(r.ExtendList(left.Items(), right.Items()))
	case both(value.Object):
		return merge(s, r, a)
	case left.Fields().Kind() == value.Object && right.Fields().Kind() == value.Object && left.Kind() != right.Kind():
		return merge(s, r, []value.Value{left.Fields(), right.Fields()})
	}
	s.forgiven(r, 0, left)
	s.forgiven(r, 1, right)
	return concatenate(s, r, a)
}

// merge joins hashes. A later value wins unless it is null, and an earlier position stays.
func merge(_ *site, r program.Runtime, a []value.Value) value.Value {
	merged := value.EmptyObject()
	for _, hash := range a {
		before, touched := merged.Size(), hash.Keys()
		if merged = value.Merge(merged, withoutNullsOver(r, merged, hash)); before == 0 {
			continue
		} else if merged.Size() > before { // a new key has them all indexed afresh
			touched = merged.Keys()
		}
		crowding := min(len(touched)/4096, 12) // a large index is slower
		for _, key := range touched {
			r.Spend(program.KeyCost(key) + crowding)
		}
	}
	return merged
}

// withoutNullsOver returns hash with the value from under in place of each null.
func withoutNullsOver(r program.Runtime, under, hash value.Value) value.Value {
	if under.Size() == 0 || !slices.ContainsFunc(hash.Values(), value.Value.IsNullish) {
		return hash
	}
	var filled value.ObjectBuilder
	for i, key := range hash.Keys() {
		r.Spend(2 * program.KeyCost(key))
		v := hash.Values()[i]
		if earlier := under.Get(key); v.IsNullish() && !earlier.IsNullish() {
			v = earlier
		}
		filled.Set(key, v)
	}
	return filled.Value()
}

func concatenate(s *site, r program.Runtime, a []value.Value) value.Value {
	size, isMarkup := 0, false
	for _, part := range a {
		size, isMarkup = size+max(len(part.Str()), 8), isMarkup || part.IsMarkup()
	}
	if r.Reserve(size); isMarkup {
		return joinMarkup(s, r, a)
	}
	const longText = 256
	head, first := "", 0
	if len(a) > 1 && a[0].IsPlain(value.String) && a[0].Size() >= longText { // it may be growing in a loop
		head, first = a[0].Str(), 1
	}
	text := make([]byte, 0, size-len(head))
	for i := first; i < len(a); i++ {
		text = s.appendText(r, text, i, a[i])
	}
	if head != "" {
		return value.OfString(r.ExtendText(head, text))
	}
	return value.OfString(units.View(text))
}

func makeList(s *site, r program.Runtime, a []value.Value) value.Value {
	items := make([]value.Value, len(a))
	for i, item := range a {
		items[i] = s.forgiven(r, i, item)
	}
	return value.OfList(items)
}

func makeHash(s *site, r program.Runtime, a []value.Value) value.Value {
	var hash value.ObjectBuilder
	for i := 0; i < len(a); i += 2 {
		hash.Set(s.text(r, i, a[i]), s.forgiven(r, i+1, a[i+1]))
	}
	return hash.Value()
}

// keyOfOther is the rule of a Field whose subject is not an object.
func keyOfOther(s *site, r program.Runtime, a []value.Value) value.Value {
	if isFormatted(a[0]) {
		return s.reformat(r, a[0], a[1])
	} else if (!a[0].IsNullish() || !s.lenient && !s.isClassic(r)) && !isView(a[0]) {
		return s.hash(0, a[0]).Get(a[1].Str())
	}
	return value.Value{}
}

func index(s *site, r program.Runtime, a []value.Value) value.Value {
	subject, key := plain(a[0]), plain(a[1])
	if (s.lenient || s.isClassic(r)) && (subject.IsNullish() || key.IsNullish()) {
		return value.Value{}
	}
	s.present(0, subject)
	if isString(key) && isFormatted(subject) {
		return s.reformat(r, subject, key)
	} else if isString(key) {
		r.Spend(program.KeyCost(key.Str()))
		return s.hash(0, subject).Get(key.Str())
	} else if key.Kind() != value.Number {
		return s.sliceByValue(r, a[0], key)
	}
	i := s.integer(1, key)
	if start, ok := subject.Opaque().(endless); ok && i >= 0 {
		return value.OfInt(int(start) + i)
	} else if isSequence(a[0]) {
		items := s.items(0, a[0])
		if reach(items, i); i >= 0 && i < len(items) {
			return items[i]
		}
		return value.Value{}
	}
	text := s.sliceable(r, subject)
	if i < 0 || i >= text.length {
		s.outOfRange(i, text.length)
	}
	return text.part(r, i, i+1)
}

func isSequence(v value.Value) bool {
	_, isMatches := v.Opaque().(*matches)
	_, isGroups := v.Opaque().(noGroups)
	return v.Kind() == value.List || isBlank(v) || isMatches || isGroups || isEndless(v)
}

// sliceable returns the first operand as text, with its length.
func (s *site) sliceable(r program.Runtime, v value.Value) measured {
	if v.Kind() == value.Object {
		s.refuse(0, v, "a sequence or a string")
	}
	return measure(r, s.text(r, 0, v))
}

func (s *site) outOfRange(i, length int) {
	fault.Raise(fault.BadValue, "the index "+strconv.Itoa(i)+" is out of range: "+s.named(0)+" has the length "+strconv.Itoa(length))
}
