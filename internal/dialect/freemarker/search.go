package freemarker

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/regex"
)

// matches is the result of ?matches: a boolean for the whole text, and a sequence of each match in it.
type matches struct {
	whole  []value.Value // the groups, or nil if the whole text does not match
	all    []value.Value
	groups int
}

// noGroups is ?groups of a text that did not match: a sequence with a size, but no item that can be read.
type noGroups int

// match is an item of matches: a string that also has groups.
type match []value.Value

// plain gives the boolean or the string that a result of ?matches stands for.
func plain(v value.Value) value.Value {
	switch result := v.Opaque().(type) {
	case *matches:
		return value.OfBool(result.whole != nil)
	case match:
		return result[0]
	}
	return v
}

// search is what a built-in with flags looks for.
type search struct {
	part      string
	pattern   *regex.Pattern // nil if part is plain and its case matters
	isRegex   bool
	firstOnly bool
}

// search reads the part at operand 1, and the flags at operand flagsAt if it is there.
func (s *site) search(r program.Runtime, a []value.Value, flagsAt int, isRegex bool) search {
	found := search{part: s.argument(r, 1, a[1]), isRegex: isRegex}
	var flags regex.Flags
	if flagsAt < len(a) {
		letters := s.argument(r, flagsAt, a[flagsAt])
		r.Spend(len(letters))
		for _, letter := range letters {
			if i := strings.IndexRune("imsc", letter); i >= 0 {
				flags |= 1 << i
			}
			found.isRegex, found.firstOnly = found.isRegex || letter == 'r', found.firstOnly || letter == 'f'
		}
	}
	if found.isRegex {
		found.pattern = s.regex(r, found.part, flags)
	} else if flags&regex.IgnoreCase != 0 {
		found.pattern = s.regex(r, regex.Quote(found.part), regex.IgnoreCase|regex.UnicodeCase)
	}
	if !found.isRegex && flags&^regex.IgnoreCase != 0 && s.Name != "replace" && s.Name != "split" {
		at := s.operands[flagsAt].Span
		fault.RaiseAt(at, fault.Arguments, "?"+s.Name+` takes the flags "m", "s" and "c" only with "r", which `+quoted(at)+" lacks")
	}
	return found
}

// searchRate is the steps that it takes to look through a byte for a plain part.
const searchRate = 1.0 / 3

// each visits the places where the part is found, until visit returns false.
func (f search) each(r program.Runtime, text string, visit func(regex.Match) bool) {
	if f.pattern != nil {
		f.pattern.Each(r, text, visit)
		return
	}
	m := regex.Match{0, 0}
	for from := 0; from <= len(text); {
		i := strings.Index(text[from:], f.part)
		if m[0], m[1] = from+i, from+i+len(f.part); i < 0 || !visit(m) {
			return
		}
		if from = m[1]; f.part == "" {
			_, size := utf8.DecodeRuneInString(text[from:])
			from += max(size, 1)
		}
	}
}

// groupsOf returns the groups of a match, with unused for each that took no part in it.
func groupsOf(text string, m regex.Match, unused value.Value) []value.Value {
	groups := make([]value.Value, len(m)/2)
	for i := range groups {
		if groups[i] = unused; m[2*i] >= 0 {
			groups[i] = value.OfString(m.Group(text, i))
		}
	}
	return groups
}

func findMatches(s *site, r program.Runtime, a []value.Value) value.Value {
	text, pattern := s.text(r, 0, a[0]), s.search(r, a, 2, true).pattern
	if s.wanted == noItem { // it stands as a test
		return value.OfBool(pattern.Whole(r, text) != nil)
	}
	result := &matches{groups: pattern.Groups()}
	if whole := pattern.Whole(r, text); whole != nil {
		result.whole = groupsOf(text, whole, value.OfString(""))
	}
	pattern.Each(r, text, func(m regex.Match) bool {
		r.Spend(30 + 2*len(m))
		result.all = append(result.all, value.OfOpaque(match(groupsOf(text, m, value.NullValue()))))
		return true
	})
	return value.OfOpaque(result)
}

func groups(s *site, _ program.Runtime, a []value.Value) value.Value {
	switch result := a[0].Opaque().(type) {
	case *matches:
		if result.whole == nil {
			return value.OfOpaque(noGroups(result.groups))
		}
		return value.OfList(result.whole)
	case match:
		return value.OfList(result)
	}
	s.refuse(0, a[0], "a result of ?matches")
	return value.Value{}
}

func replace(s *site, r program.Runtime, a []value.Value) value.Value {
	text, f, with := s.text(r, 0, a[0]), s.search(r, a, 3, false), s.argument(r, 2, a[2])
	if f.pattern == nil && !f.firstOnly {
		count := strings.Count(text, f.part)
		r.Spend(4 * count)
		r.Reserve(len(text) + count*(len(with)-len(f.part)))
		return value.OfString(strings.ReplaceAll(text, f.part, with))
	}
	var out []byte
	done := 0
	f.each(r, text, func(m regex.Match) bool {
		if out, done = append(out, text[done:m[0]]...), m[1]; f.isRegex {
			out = appendReplacement(r, out, with, text, m, f.pattern)
		} else {
			out = append(out, with...)
		}
		r.Spend(8 + len(with)/2)
		r.Reserve(len(out))
		return !f.firstOnly
	})
	if done == 0 && out == nil {
		return value.OfString(text)
	}
	return value.OfString(units.View(append(out, text[done:]...)))
}

// appendReplacement fills in $1 and ${name}, as Java does.
func appendReplacement(r program.Runtime, dst []byte, with, text string, m regex.Match, pattern *regex.Pattern) []byte {
	for i := 0; i < len(with); i++ {
		if c := with[i]; c != '$' {
			if c == '\\' && i+1 < len(with) {
				i++
			}
			dst = append(dst, with[i])
			continue
		}
		group := -1
		if strings.HasPrefix(with[i:], "${") {
			if name, _, closed := strings.Cut(with[i+2:], "}"); closed && name != "" {
				group, i = pattern.Group(name), i+len(name)+2
			}
		} else {
			// A digit belongs to the number for as long as there is such a group.
			for ; i+1 < len(with) && with[i+1]-'0' < 10 && (group < 0 || group*10+int(with[i+1]-'0') < len(m)/2); i++ {
				group = max(group, 0)*10 + int(with[i+1]-'0')
			}
		}
		if group < 0 || group >= len(m)/2 {
			fault.Raise(fault.BadValue, `a "$" in the replacement `+fault.Quote(with)+` names no group; write \$ for a dollar sign`)
		}
		dst = append(dst, m.Group(text, group)...)
		r.Spend(len(m.Group(text, group)) / 2)
		r.Reserve(len(dst))
	}
	return dst
}

func split(s *site, r program.Runtime, a []value.Value) value.Value {
	text, f := s.text(r, 0, a[0]), s.search(r, a, 2, false)
	pieces, done := make([]value.Value, 0, 4), 0
	f.each(r, text, func(m regex.Match) bool {
		if m[1] > 0 {
			pieces, done = append(pieces, value.OfString(text[done:m[0]])), m[1]
		}
		r.Spend(12)
		r.Reserve(len(pieces) * program.ItemSize)
		return true
	})
	if f.part != "" || f.isRegex {
		pieces = append(pieces, value.OfString(text[done:]))
	}
	for f.isRegex && text != "" && len(pieces) > 0 && pieces[len(pieces)-1].Str() == "" {
		pieces = pieces[:len(pieces)-1]
	}
	return value.OfList(pieces)
}

// keep is ?keep_before, ?keep_after and their _last forms.
func keep(s *site, r program.Runtime, a []value.Value) value.Value {
	text, f, last := s.text(r, 0, a[0]), s.search(r, a, 2, false), strings.HasSuffix(s.Name, "_last")
	start, end := -1, len(text)
	if f.pattern == nil {
		if last {
			start = strings.LastIndex(text, f.part)
		} else {
			start = strings.Index(text, f.part)
		}
		end = start + len(f.part)
	}
	// The last match may overlap the one before it.
	for from := 0; f.pattern != nil && from <= len(text) && (last || start < 0); from = start + 1 {
		m := f.pattern.Find(r, text, from)
		if m == nil {
			break
		}
		start, end = m[0], m[1]
	}
	if start < 0 {
		start, end = len(text), len(text)
	}
	if strings.HasPrefix(s.Name, "keep_before") {
		return value.OfString(text[:start])
	}
	return value.OfString(text[end:])
}

func ensureStart(s *site, r program.Runtime, a []value.Value) value.Value {
	text, f := s.text(r, 0, a[0]), s.search(r, a, 3, len(a) == 3)
	prefix := f.part
	if len(a) > 2 {
		prefix = s.string(2, a[2])
	}
	if f.pattern == nil && strings.HasPrefix(text, f.part) || f.pattern != nil && f.pattern.Prefix(r, text) != nil {
		prefix = ""
	}
	return value.OfString(prefix + text)
}
