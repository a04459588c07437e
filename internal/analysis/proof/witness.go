package proof

import (
	"math"
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// This file decides whether any value suits some claims about one subject.
//
// Values fall into classes. A class with one member is simply tried. In the others
// a claim is either left out, because its rule could do anything there, or put in
// a group whose rules all read a value in one way: by its number, by its text, by
// its size. The constants cut each reading into ranges, and a stand-in from every
// range is tried. Groups are judged apart, as if a string's number had nothing to
// do with its text. That admits values that do not exist, and never misses one.

type class uint8

const (
	numbers class = iota
	texts         // that are not empty, and likewise below
	singles       // absent, null, the booleans, and what is empty
	lists
	objects
	markup
	dates
	functions
	classes
	// fielded is the texts that have keys too. It is tried only for the claims that no other text suits.
	fielded
)

// The groups. Those from firstContainment up have one constant each.
const (
	leftOut = iota - 1
	byText
	byNumberOfText // orders a string by its number, against a constant that is text
	byOrder        // against a constant that is not text
	byEquality     // likewise
	byKind
	bySize
	firstContainment
)

// Sizes up to this have stand-ins.
const largestSize = 200

func (p *prover) hasWitness(claims []claim) bool {
	if claims[0].role == pairing {
		return p.hasPair(claims)
	}
	// The likeliest class comes first, since a rule is slow to refuse the others.
	first := singles
	if c := claims[0]; c.role == size || c.role == containment || c.test.op == opHasItems {
		first = lists
	} else if c.role == comparison && c.against.value.Kind() >= value.Number {
		first = class(c.against.value.Kind() - value.Number)
	}
	for i := range classes {
		if p.Steps < 0 || p.hasWitnessIn((first+i)%classes, claims) {
			return true
		}
	}
	return p.Steps < 0 || p.hasFielded(claims)
}

// hasFielded judges the texts that have keys too. Either part may be empty, and says nothing of the other.
func (p *prover) hasFielded(claims []claim) bool {
	var ofText, ofKeys []claim
	for i, c := range claims {
		if alone := claims[i : i+1]; (c.role == kindOrEmpty || c.role == size) && !p.hasText(alone) && p.hasWitnessIn(fielded, alone) {
			ofKeys = append(ofKeys, c)
		} else {
			ofText = append(ofText, c)
		}
	}
	return ofKeys != nil && p.hasWitnessIn(fielded, ofKeys) && (ofText == nil || p.hasText(ofText))
}

func (p *prover) hasText(claims []claim) bool {
	return p.hasWitnessIn(texts, claims) || p.suitsAll(claims, value.OfString(""))
}

func (p *prover) hasWitnessIn(in class, claims []claim) bool {
	domain := claims[0].subject.domain
	switch {
	case domain == counts && in != numbers, domain == lengths && in != numbers && in != singles:
		return false
	case domain == jsonValues && (in == dates || in == functions):
		return false
	case in == singles:
		return p.hasSingle(claims)
	}
	pin := slices.IndexFunc(claims, func(c claim) bool { return c.pins() })
	if pin >= 0 && in == texts && mayBeISO(claims[pin].against.value.Str()) {
		return true // a date may equal it, and answer the rest as no text would
	} else if pin >= 0 && in == texts && domain == jsonValues {
		return p.suitsAll(claims, claims[pin].against.value)
	}
	groups := make([]int, len(claims))
	for i := range claims {
		groups[i] = p.groupOf(in, claims, i, pin >= 0)
	}
	for i, group := range groups {
		if group == leftOut || slices.Index(groups, group) < i {
			continue
		}
		var members []claim
		for j := range claims {
			if groups[j] == group {
				members = append(members, claims[j])
			}
		}
		if !someStandIn(in, group, members, func(v value.Value) bool { return p.suitsAll(members, v) }) {
			return false
		}
	}
	return true
}

// mayBeISO reports whether text starts as a day or a time of day does.
func mayBeISO(text string) bool {
	return len(text) >= len("09:30") && text[0]-'0' < 10 && (text[2] == ':' || text[4] == '-')
}

func (p *prover) hasSingle(claims []claim) bool {
	values := [...]value.Value{{}, value.NullValue(), value.OfBool(true), value.OfBool(false)}
	domain := claims[0].subject.domain
	for i := range values {
		if v := values[len(values)-1-i]; (domain != lengths || v.IsNullish()) && p.suitsAll(claims, v) {
			return true
		}
	}
	if domain == lengths {
		return false
	}
	// A list or an object has an identity, and what a template makes may have a flavor.
	known := slices.DeleteFunc(slices.Clone(claims), func(c claim) bool {
		return c.role == anything || domain != jsonValues && !isModelledAlways(&c)
	})
	empty := value.OfString("")
	if domain == jsonValues && p.suitsAll(claims, empty) || domain != jsonValues && p.suitsAll(known, empty) {
		return true
	}
	ofList := slices.DeleteFunc(slices.Clone(claims), func(c claim) bool { return c.role == anything })
	return p.suitsAll(ofList, value.OfList(nil)) || p.suitsAll(known, value.EmptyObject()) || p.suitsAll(known, empty.WithFlavor(value.Trusted))
}

// isModelledAlways reports whether a claim is understood even of a value with a dialect's own flavor.
func isModelledAlways(c *claim) bool {
	if c.test.op == opHasItems {
		return onlyChecks(c.test.node.Func)
	}
	return c.role == truth || c.role == comparison && c.against.value.Kind() != value.Bool
}

func (p *prover) groupOf(in class, claims []claim, i int, pinned bool) int {
	c := &claims[i]
	switch {
	case c.role == anything:
		return leftOut
	case c.subject.domain == anyValues && !isModelledAlways(c) && in != lists && (in != numbers || c.role != comparison):
		return leftOut
	case in == numbers || in == dates || in == functions:
		if p.spellsNumbers(c) {
			return leftOut
		}
		return byText
	case c.role == truth || c.role == kindOrEmpty:
		return byKind
	case c.role == size:
		return sizeGroup(in, c)
	case c.role == containment:
		return firstContainment + slices.IndexFunc(claims, func(other claim) bool {
			return other.role == containment && sameTerm(other.against, c.against)
		})
	case pinned:
		return byText
	case c.against.value.Kind() != value.String && c.isEquality():
		return byEquality
	case c.against.value.Kind() != value.String:
		return byOrder
	case c.isEquality() || p.suits(c, value.OfString(firstText)) != p.suits(c, value.OfString(lastText)):
		return byText
	}
	return byNumberOfText
}

// lengthIn returns the term in a claim of size that measures the subject, or nil if one Func does it all.
func lengthIn(c *claim) *term {
	if length := c.test.views[0].subject; length != c.subject {
		return length
	}
	return nil
}

func sizeGroup(in class, c *claim) int {
	if c.against != nil && slices.ContainsFunc(pointsOf(nil, c), func(n float64) bool { return n > largestSize }) {
		return leftOut
	}
	// An object may have a key that passes for its length.
	if length := lengthIn(c); in == objects {
		if length != nil && length.op == program.Field || length == nil && c.test.node.Func.Reads != program.Outline {
			return leftOut
		}
	}
	return bySize
}

// spellsNumbers reports whether a test of size or of containment may look at a number's digits.
func (p *prover) spellsNumbers(c *claim) bool {
	one := value.OfInt(1)
	switch {
	case c.role == containment:
		with, first := p.run(c.test.node.Func, []value.Value{one, value.OfString("1")})
		without, second := p.run(c.test.node.Func, []value.Value{one, value.OfString("2")})
		return with != without || isUnsure(first) || isUnsure(second)
	case c.role == size && lengthIn(c) != nil:
		length, err := p.evaluate(lengthIn(c), c.view, one, one)
		return length.Num() != 0 || isUnsure(err)
	}
	return false
}

// hasPair judges the comparisons of two terms. Whatever the two are, one is less,
// or they tie, or they have no order; and they are the same, alike, or different.
func (p *prover) hasPair(claims []claim) bool {
	one, two, null := value.OfInt(1), value.OfInt(2), value.NullValue()
	pairs := [...][2]value.Value{
		{one, one}, {one, two}, {two, one}, {one, value.OfNumber(math.NaN())}, {one, value.OfString("1")}, {null, {}}, {null, one},
	}
	for _, equality := range [...]bool{true, false} {
		if !slices.ContainsFunc(pairs[:], func(pair [2]value.Value) bool {
			return !slices.ContainsFunc(claims, func(c claim) bool { return c.isEquality() == equality && !p.suitsPair(&c, pair[0], pair[1]) })
		}) {
			return false
		}
	}
	return true
}

func (p *prover) suitsAll(claims []claim, v value.Value) bool {
	for i := range claims {
		if !p.suits(&claims[i], v) {
			return false
		}
	}
	return true
}

func (p *prover) suits(c *claim, v value.Value) bool { return p.suitsPair(c, v, value.Value{}) }

// suitsPair reports whether a claim may be true when its subject and its partner have these values.
func (p *prover) suitsPair(c *claim, subject, partner value.Value) bool {
	if p.Steps -= 5; p.Steps < 0 {
		return true
	}
	v, err := p.evaluate(c.test, c.view, subject, partner)
	holds := false
	if err == nil {
		holds, err = p.Truth(v)
	}
	return isUnsure(err) || err == nil && holds == c.holds
}

func isUnsure(err *fault.Error) bool { return err != nil && err.IsLimit() }

func (p *prover) evaluate(t *term, v view, subject, partner value.Value) (value.Value, *fault.Error) {
	switch {
	case t == v.subject:
		return subject, nil
	case t == v.partner:
		return partner, nil
	case t.op == program.Const:
		return t.value, nil
	}
	args := make([]value.Value, len(t.args), len(t.args)+1)
	for i, arg := range t.args {
		var err *fault.Error
		if args[i], err = p.evaluate(arg, v, subject, partner); err != nil {
			return value.Value{}, err
		}
	}
	return p.apply(t.op, t.node, args)
}
