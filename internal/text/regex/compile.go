// Package regex matches Java's regular expressions.
//
// Go's regexp lacks the lookaround and the back references that templates use,
// and cannot be stopped by a budget of steps. This is a backtracking matcher, as
// Java's is, that pays for each step it takes.
package regex

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

// Flags are Java's inline flags.
type Flags uint8

// The flags, in the order of flagLetters.
const (
	IgnoreCase Flags = 1 << iota
	Multiline
	DotAll
	Comments
	UnicodeCase
	unixLines
)

const flagLetters = "imsxud"

const (
	mostInstructions = 20_000
	deepest          = 100
	copyCost         = 8 // in steps, for each instruction
)

type opcode uint8

// Jumps are relative, so that code can be copied to repeat it.
const (
	oneOf     opcode = iota // a character of set
	fork                    // go x ahead, and on failure y
	jump                    // go x ahead
	save                    // store the position in slot x
	leaveIdle               // go y ahead if the position is still that in slot x
	anchor                  // x is the letter or the sign that names it
	again                   // what group x matched
	look                    // the next x instructions are a group of kind y
	accept
)

// The kinds of look, as bits.
const (
	negated = 1 << iota
	behind
	atomic
)

type instruction struct {
	op    opcode
	flags Flags
	x, y  int
	set   *set
}

type code = []instruction

// Pattern is a compiled expression. It is safe for concurrent use.
type Pattern struct {
	code  code
	names []string // of the groups, from the whole match on
	loops int      // each takes a slot, counted down from -1
}

type compiler struct {
	Pattern
	budget       Budget
	source, rest string
	flags        Flags
	depth        int
	quoting      bool // between \Q and \E
}

// Compile reads an expression, or raises an error.
func Compile(budget Budget, source string, flags Flags) *Pattern {
	c := &compiler{budget: budget, source: source, rest: source, flags: flags}
	c.names = []string{""}
	c.code = append(c.alternatives(), instruction{op: accept})
	if c.rest != "" {
		c.fail(`a ")" closes nothing`)
	}
	return &c.Pattern
}

// Quote returns an expression that matches text and nothing else.
func Quote(text string) string { return `\Q` + strings.ReplaceAll(text, `\E`, `\E\\E\Q`) + `\E` }

// Size returns the number of instructions.
func (p *Pattern) Size() int { return len(p.code) }

// Groups returns how many groups a match has, with the whole of it.
func (p *Pattern) Groups() int { return len(p.names) }

// Group returns the number of a named group, or -1.
func (p *Pattern) Group(name string) int { return slices.Index(p.names, name) }

func (c *compiler) fail(problem string) {
	fault.Raise(fault.BadValue, "in the regular expression "+fault.Quote(c.source)+", "+problem)
}

func (c *compiler) lack(feature string) {
	fault.Raise(fault.Unsupported, "in the regular expression "+fault.Quote(c.source)+", "+feature+" is not supported")
}

func (c *compiler) accept(prefix string) (found bool) {
	c.rest, found = strings.CutPrefix(c.rest, prefix)
	return found
}

func (c *compiler) next() rune {
	r, size := utf8.DecodeRuneInString(c.rest)
	if size == 0 {
		c.fail("the end comes too soon")
	}
	c.rest = c.rest[size:]
	return r
}

func (c *compiler) upTo(closer string) string {
	text, rest, found := strings.Cut(c.rest, closer)
	if !found {
		c.fail(`a "` + closer + `" is missing`)
	}
	c.rest = rest
	return text
}

func (c *compiler) join(first code, more ...instruction) code {
	if len(first)+len(more) > mostInstructions {
		c.fail("there is too much to match")
	}
	c.budget.Spend(copyCost * len(more))
	return append(first, more...)
}

func (c *compiler) enter() {
	if c.depth++; c.depth > deepest {
		c.fail("brackets nest too deeply")
	}
}

func (c *compiler) alternatives() (all code) {
	var exits []int
	for {
		one := c.sequence()
		if !c.accept("|") {
			all = c.join(all, one...)
			break
		}
		all = c.join(c.join(all, instruction{op: fork, x: 1, y: len(one) + 2}), one...)
		exits, all = append(exits, len(all)), append(all, instruction{op: jump})
	}
	for _, i := range exits {
		all[i].x = len(all) - i
	}
	return all
}

// skipFiller passes the marks of quoting, and blanks and comments where they mean nothing.
func (c *compiler) skipFiller() {
	for {
		switch {
		case c.quoting && c.accept(`\E`), !c.quoting && c.accept(`\Q`):
			c.quoting = !c.quoting
		case c.quoting || c.flags&Comments == 0 || c.rest == "":
			return
		case c.rest[0] <= ' ':
			c.rest = c.rest[1:]
		case c.rest[0] == '#':
			_, c.rest, _ = strings.Cut(c.rest, "\n")
		default:
			return
		}
	}
}

func (c *compiler) sequence() (all code) {
	for c.skipFiller(); c.rest != "" && (c.quoting || c.rest[0] != '|' && c.rest[0] != ')'); c.skipFiller() {
		one := c.atom()
		if c.skipFiller(); !c.quoting {
			one = c.repeated(one)
		}
		all = c.join(all, one...)
	}
	return all
}

func (c *compiler) one(op opcode, x int, s *set) code {
	return code{{op: op, flags: c.flags, x: x, set: s}}
}

func (c *compiler) atom() code {
	r := c.next()
	switch {
	case c.quoting:
	case r == '(':
		return c.group()
	case r == '[':
		return c.one(oneOf, 0, c.class())
	case r == '.' && c.flags&DotAll != 0:
		return c.one(oneOf, 0, &set{negated: true})
	case r == '.':
		return c.one(oneOf, 0, &set{negated: true, ranges: []rune(lineEnds)})
	case r == '^' || r == '$':
		return c.one(anchor, int(r), nil)
	case r == '*' || r == '+' || r == '?' || r == '{':
		c.fail(fault.Quote(string(r)) + " has nothing to repeat")
	case r == '\\':
		return c.escaped()
	}
	return c.one(oneOf, 0, &set{ranges: []rune{r, r}})
}

func (c *compiler) escaped() code {
	switch r := c.next(); {
	case strings.ContainsRune("bBAzZ", r):
		return c.one(anchor, int(r), nil)
	case r >= '1' && r <= '9':
		return c.one(again, int(r-'0'), nil)
	case r == 'k' && c.accept("<"):
		group := c.Group(c.upTo(">"))
		if group <= 0 {
			c.fail(`\k names no group`)
		}
		return c.one(again, group, nil)
	case r == 'R':
		lineBreak := Compile(c.budget, `(?>\r\n|\v)`, 0).code
		return lineBreak[:len(lineBreak)-1]
	default:
		return c.one(oneOf, 0, c.escapedSet(r))
	}
}

func (c *compiler) group() code {
	outer, kind, number := c.flags, -1, 0
	switch {
	case c.accept("?="):
		kind = 0
	case c.accept("?!"):
		kind = negated
	case c.accept("?<="):
		kind = behind
	case c.accept("?<!"):
		kind = behind | negated
	case c.accept("?>"):
		kind = atomic
	case c.accept("?<"):
		number, c.names = len(c.names), append(c.names, c.upTo(">"))
	case c.accept("?"):
		if c.inlineFlags() == ')' {
			return nil
		}
	default:
		number, c.names = len(c.names), append(c.names, "")
	}
	c.enter()
	body := c.alternatives()
	c.upTo(")")
	c.depth, c.flags = c.depth-1, outer
	if kind >= 0 {
		return c.looking(kind, body)
	} else if number > 0 {
		return append(c.join(c.one(save, 2*number, nil), body...), instruction{op: save, x: 2*number + 1})
	}
	return body
}

func (c *compiler) looking(kind int, body code) code {
	return append(c.join(code{{op: look, x: len(body) + 1, y: kind}}, body...), instruction{op: accept})
}

// inlineFlags reads the likes of "i-s", and returns the ")" or ":" after them.
func (c *compiler) inlineFlags() rune {
	for on := true; ; {
		r := c.next()
		switch i := strings.IndexRune(flagLetters, r); {
		case r == ')' || r == ':':
			return r
		case r == '-':
			on = false
		case i < 0:
			c.lack("the flag " + fault.Quote(string(r)))
		case on:
			c.flags |= 1 << i
		default:
			c.flags &^= 1 << i
		}
	}
}
