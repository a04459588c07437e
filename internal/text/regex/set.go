package regex

import (
	"strconv"
	"strings"
	"unicode"
)

// Ranges, as pairs of their first and last characters.
const (
	lineEnds   = "\n\n\r\r\u0085\u0085\u2028\u2029"
	wordRanges = "azAZ09__"
)

// set is a class of characters.
type set struct {
	ranges  []rune // pairs of first and last
	table   *unicode.RangeTable
	members []*set
	within  *set // what follows "&&"
	negated bool
	weight  int // the further steps that a test costs
}

func (s *set) has(r rune, flags Flags) bool {
	found := s.lists(r)
	if !found && flags&IgnoreCase != 0 && (r < 0x80 || flags&UnicodeCase != 0) {
		found = s.lists(unicode.ToLower(r)) || s.lists(unicode.ToUpper(r))
	}
	for i := 0; !found && i < len(s.members); i++ {
		found = s.members[i].has(r, flags)
	}
	return (found && (s.within == nil || s.within.has(r, flags))) != s.negated
}

func (s *set) lists(r rune) bool {
	for i := 0; i < len(s.ranges); i += 2 {
		if r >= s.ranges[i] && r <= s.ranges[i+1] {
			return true
		}
	}
	return s.table != nil && unicode.Is(s.table, r)
}

func (s *set) isSingle() bool { return len(s.ranges) == 2 && s.ranges[0] == s.ranges[1] && !s.negated }

// class reads what follows "[".
func (c *compiler) class() *set {
	c.enter()
	before := len(c.rest)
	s := &set{negated: c.accept("^")}
	for first := true; ; first = false {
		if c.skipFiller(); !c.quoting && !first && c.accept("]") {
			break
		} else if !c.quoting && c.accept("&&") {
			s.within = c.class()
			break
		}
		member := c.member()
		if !member.isSingle() || member.members != nil {
			s.members = append(s.members, member)
			continue
		}
		if !c.quoting && !strings.HasPrefix(c.rest, "-]") && !strings.HasPrefix(c.rest, "-[") && c.accept("-") {
			last := c.member()
			if !last.isSingle() || last.ranges[0] < member.ranges[0] {
				c.fail("a range of characters is malformed")
			}
			member.ranges[1] = last.ranges[0]
		}
		s.ranges = append(s.ranges, member.ranges...)
	}
	c.depth--
	s.weight = (before - len(c.rest)) / 8
	return s
}

func (c *compiler) member() *set {
	r := c.next()
	if r == '[' && !c.quoting {
		return &set{members: []*set{c.class()}}
	} else if r == '\\' && !c.quoting {
		return c.escapedSet(c.next())
	}
	return &set{ranges: []rune{r, r}}
}

// escapedSet reads the escape that starts with a backslash and r.
func (c *compiler) escapedSet(r rune) *set {
	ranges := ""
	switch r {
	case 'd', 'D':
		ranges = "09"
	case 'w', 'W':
		ranges = wordRanges
	case 's', 'S':
		ranges = "  \t\r"
	case 'h', 'H':
		ranges = "  \t\t\u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000"
	case 'v', 'V':
		ranges = "\n\r\u0085\u0085\u2028\u2029"
	case 'p', 'P':
		s := c.property()
		s.negated = r == 'P'
		return s
	default:
		r = c.escapedCharacter(r)
		return &set{ranges: []rune{r, r}}
	}
	return &set{ranges: []rune(ranges), negated: r < 'a'}
}

func (c *compiler) escapedCharacter(r rune) rune {
	base, length := 16, 2
	switch i := strings.IndexRune("tnrfae", r); {
	case i >= 0:
		return rune("\t\n\r\f\a\x1b"[i])
	case r == 'c':
		return c.next() ^ 0x40
	case r == 'u':
		length = 4
	case r == '0':
		base, length = 8, min(3, len(c.rest)-len(strings.TrimLeft(c.rest, "01234567")))
	case r == 'x':
	case r < 0x80 && (unicode.IsLetter(r) || unicode.IsDigit(r)):
		c.fail(`the escape \` + string(r) + " is not supported")
	default:
		return r
	}
	digits := c.rest[:min(length, len(c.rest))]
	if r == 'x' && c.accept("{") {
		digits = c.upTo("}")
	} else {
		c.rest = c.rest[len(digits):]
	}
	number, err := strconv.ParseUint(digits, base, 21)
	if err != nil {
		c.fail(`the escape \` + string(r) + " is malformed")
	}
	return rune(number)
}
