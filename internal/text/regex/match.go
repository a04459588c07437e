package regex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Budget is charged for the work of compiling and matching, and raises an error when it runs out.
type Budget interface{ Spend(steps int) }

// Match holds the start and the end of each group in turn, or -1 for one that took no part.
type Match []int

// Group returns what group n matched in text.
func (m Match) Group(text string, n int) string {
	if m[2*n] < 0 || m[2*n+1] < m[2*n] {
		return ""
	}
	return text[m[2*n]:m[2*n+1]]
}

// choice is a way to go on after a failure or, if pc is negative, the old value of slot ^pc.
type choice struct{ pc, position int32 }

type matcher struct {
	*Pattern
	budget  Budget
	text    string
	slots   []int // those of the loops, then those of the groups
	choices []choice
	steps   int
}

const anywhere = -1

func (p *Pattern) start(budget Budget, text string) *matcher {
	return &matcher{Pattern: p, budget: budget, text: text, slots: make([]int, p.loops+2*len(p.names))}
}

// Whole matches all of text, or returns nil.
func (p *Pattern) Whole(budget Budget, text string) Match {
	return p.start(budget, text).at(0, len(text))
}

// Prefix matches the start of text, or returns nil.
func (p *Pattern) Prefix(budget Budget, text string) Match {
	return p.start(budget, text).at(0, anywhere)
}

// Find returns the first match that starts at or after a byte offset, or nil.
func (p *Pattern) Find(budget Budget, text string, from int) Match {
	return p.start(budget, text).find(from)
}

// Each visits the matches that do not overlap, until visit returns false. They share their storage.
func (p *Pattern) Each(budget Budget, text string, visit func(Match) bool) {
	m := p.start(budget, text)
	for match := m.find(0); match != nil && visit(match); {
		match = m.find(max(match[1], match[0]+1))
	}
}

func (m *matcher) find(from int) Match {
	for ; from <= len(m.text); from++ {
		if from == len(m.text) || utf8.RuneStart(m.text[from]) {
			if match := m.at(from, anywhere); match != nil {
				return match
			}
		}
	}
	return nil
}

func (m *matcher) at(start, wantedEnd int) Match {
	for i := range m.slots {
		m.slots[i] = -1
	}
	m.choices = m.choices[:0]
	end := m.run(0, start, wantedEnd)
	m.budget.Spend(m.steps + 2 + len(m.slots)/8)
	if m.steps = 0; end < 0 {
		return nil
	}
	match := m.slots[m.loops:]
	match[0], match[1] = start, end
	return match
}

// run matches from pc to the next accept, and returns the position there, or -1.
func (m *matcher) run(pc, position, wantedEnd int) int {
	floor := len(m.choices)
	for {
		if m.steps += 2; m.steps > 1000 {
			m.budget.Spend(m.steps)
			m.steps = 0
		}
		in, ok, ahead := &m.code[pc], true, 1
		switch in.op {
		case oneOf:
			r, size := utf8.DecodeRuneInString(m.text[position:])
			ok, position = size > 0 && in.set.has(r, in.flags), position+size
			if m.steps += in.set.weight; size > 1 && in.flags&IgnoreCase != 0 {
				m.steps += 8 * (1 + len(in.set.members)) // its other cases are looked up in tables
			}
		case fork:
			m.choices, ahead = append(m.choices, choice{int32(pc + in.y), int32(position)}), in.x
			m.steps += 2
		case jump:
			ahead = in.x
		case save:
			slot := m.loops + in.x
			m.choices = append(m.choices, choice{int32(^slot), int32(m.slots[slot])})
			m.slots[slot] = position
			m.steps += 2
		case leaveIdle:
			if m.slots[m.loops+in.x] == position {
				ahead = in.y
			}
		case anchor:
			ok = m.anchored(in, position)
			m.steps += 4
		case again:
			position, ok = m.repeats(in, position)
		case look:
			position, ok = m.looks(pc, position)
			ahead += in.x
		case accept:
			if ok = wantedEnd == anywhere || position == wantedEnd; ok {
				m.choices = m.choices[:floor]
				return position
			}
		}
		for pc += ahead; !ok; {
			if len(m.choices) == floor {
				return -1
			}
			last := m.choices[len(m.choices)-1]
			m.choices = m.choices[:len(m.choices)-1]
			if pc, position, ok = int(last.pc), int(last.position), last.pc >= 0; !ok {
				m.slots[^pc] = position
			}
		}
	}
}

func (m *matcher) looks(pc, position int) (int, bool) {
	in, end := &m.code[pc], -1
	if in.y&behind == 0 {
		end = m.run(pc+1, position, anywhere)
	}
	// Java bounds what lies behind, and no instruction takes more than one character.
	for start := position; in.y&behind != 0 && end < 0 && start >= max(0, position-utf8.UTFMax*in.x); start-- {
		if start == len(m.text) || utf8.RuneStart(m.text[start]) {
			end = m.run(pc+1, start, position)
		}
	}
	if in.y == atomic {
		position = end
	}
	return position, end >= 0 == (in.y&negated == 0)
}

func (m *matcher) repeats(in *instruction, position int) (int, bool) {
	groups := Match(m.slots[m.loops:])
	if 2*in.x >= len(groups) || groups[2*in.x+1] < 0 {
		return position, false
	}
	earlier := groups.Group(m.text, in.x)
	here := m.text[position:min(position+len(earlier), len(m.text))]
	m.steps += len(earlier) / 4
	return position + len(here), here == earlier || in.flags&IgnoreCase != 0 && strings.EqualFold(here, earlier)
}

func (m *matcher) anchored(in *instruction, position int) bool {
	rest := m.text[position:]
	before, _ := utf8.DecodeLastRuneInString(m.text[:position])
	after, size := utf8.DecodeRuneInString(rest)
	multiline, insideBreak := in.flags&Multiline != 0, before == '\r' && after == '\n'
	switch in.x {
	case 'b', 'B':
		return m.endsInWord(m.text[:position]) != (size > 0 && m.endsInWord(m.text[:position+size])) == (in.x == 'b')
	case 'z':
		return rest == ""
	case 'A', '^':
		if in.x == '^' && multiline {
			return rest != "" && (position == 0 || endsLine(before) && !insideBreak)
		}
		return position == 0
	}
	return rest == "" || endsLine(after) && !insideBreak && (in.x == '$' && multiline || size == len(rest) || rest == "\r\n")
}

func endsLine(r rune) bool { return strings.ContainsRune(lineEnds, r) }

// endsInWord reports whether the last character is part of a word. A combining accent is if its letter is.
func (m *matcher) endsInWord(text string) bool {
	const lookUpCost = 6
	r, size := utf8.DecodeLastRuneInString(text)
	if r == '_' {
		return true
	}
	for r >= 0x300 && unicode.Is(unicode.Mn, r) {
		m.steps += lookUpCost
		text = text[:len(text)-size]
		r, size = utf8.DecodeLastRuneInString(text)
	}
	if r >= utf8.RuneSelf {
		m.steps += 2 * lookUpCost
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r)
}
