package carbone

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// brokenSearch goes through the text between a template's tags, for what was
// meant as one. To Carbone that is ordinary text, which it prints as it is.
type brokenSearch struct {
	*compiler
	file   *source.File
	text   string
	markup bool        // "<" may start an element
	sound  map[int]int // the end of the tag that starts at each place
	braces int         // ordinary ones that are open on this line
}

// longestBroken bounds the look ahead from each place.
const longestBroken = 400

const (
	printsAsText = ", so it prints as it is written"
	lacksBrace   = `this tag has no closing "}"` + printsAsText
)

func (c *compiler) findBrokenTags() {
	if c.searched {
		return
	}
	c.searched = true
	s := brokenSearch{compiler: c, file: c.file, sound: map[int]int{}}
	if c.part != nil {
		s.file = c.part.Text
	} else {
		s.markup = c.options.Format != frontend.Text
	}
	s.text = s.file.Text
	for _, t := range c.tags {
		s.sound[int(t.whole.Start)] = int(t.whole.End)
	}
	from := 0
	for i := 0; s.markup && i < len(c.Pieces); i++ {
		// Scripts and styles are full of braces of their own.
		if p := &c.Pieces[i]; p.Owner.Is(" script style ") && p.Start >= from {
			s.search(from, p.Start)
			from = c.Pieces[p.Owner.End-1].End
		}
	}
	s.search(from, len(s.text))
}

func (s *brokenSearch) search(i, end int) {
	for i < end && len(s.broken) < mostBroken {
		next := i + 1
		switch c := s.text[i]; {
		case c == '{' && s.sound[i] > 0:
			next = s.sound[i]
		case c == '{':
			if next = s.fromBrace(i); next == i+1 {
				s.braces++
			}
		case c == '}':
			s.braces = max(s.braces-1, 0)
		case c == '\n' || c == '\r':
			s.braces = 0
		case c == 'd' && s.braces == 0 && startsPath(s.text[i:]) && (i == 0 || !isWordByte(s.text[i-1]) && s.text[i-1] != '.'):
			next = s.withoutBrace(i)
		}
		i = next
	}
}

// startsPath is stricter than a tag's own rule, since prose may have "d." or "c:" in it.
func startsPath(text string) bool {
	return len(text) > 2 && isAbsolute(text) && (isWordByte(text[2]) || text[2] == '\'')
}

// isDeclared reports whether what stands before a "=" is the name of an alias or an option.
func isDeclared(text string) bool {
	name := strings.TrimRight(text[:indexFrom(text, 0, "(")], " ")
	return (len(name) > 1 && name[0] == '#' || strings.HasPrefix(name, "o.")) && !strings.ContainsAny(name, " :;<")
}

// contentEnd returns where what may be a tag's content ends, and the brackets that are open there.
func (s *brokenSearch) contentEnd(i int) (end, depth int) {
	text := s.text[:min(i+longestBroken, len(s.text))]
	for ; i < len(text); i++ {
		switch c := text[i]; {
		case isIn(c, "{}\r\n\t") || c == '<' && s.markup && (depth == 0 || strings.HasPrefix(text[i:], "</")):
			return i, depth
		case c == '(' || c == '[':
			depth++
		case depth > 0:
			if c == ')' || c == ']' {
				depth--
			}
		case c == ' ':
			after := strings.TrimLeft(text[i:], " ")
			if after == "" || !isIn(after[0], ":}") || after[0] == ':' && !startsFormatter(after[1:]) {
				return i, 0
			}
			i = len(text) - len(after) - 1
		case c == ':' && startsFormatter(text[i+1:]):
			i = len(text) - len(strings.TrimLeft(text[i+1:], " ")) - 1
		case c == '.' && i+1 < len(text) && (isWordByte(text[i+1]) || text[i+1] == '.'):
		case !isWordByte(c) && c != '-' && c != '$':
			return i, 0
		}
	}
	return i, depth
}

// startsFormatter tells a formatter from the prose that may follow a colon.
func startsFormatter(text string) bool {
	name := strings.TrimLeft(text, " ")
	return text != "" && isWordByte(text[0]) || formatters.Find(name[:indexFrom(name, 0, "(:} \r\n<")]) != nil
}

func (s *brokenSearch) add(start, end int, problem, mended string) int {
	b := brokenTag{span: s.file.Span(start, end), text: s.text[start:end] + mended, code: "broken-tag", message: problem}
	if mended != "" {
		b.fix = fault.Replace(b.span, mended)
	}
	s.addBroken(b)
	return end
}

// fromBrace looks at a brace that starts no tag, and returns where to go on.
func (s *brokenSearch) fromBrace(open int) int {
	ahead := s.text[open+1 : min(open+longestBroken, len(s.text))]
	from := open + 1 + len(ahead) - len(strings.TrimLeft(ahead, " "))
	ahead = ahead[from-open-1:]
	if inner := s.sound[open+1]; inner > 0 && strings.HasPrefix(s.text[inner:], "}") {
		return s.add(open, inner+1, "a tag has one pair of braces, so the outer ones are printed", s.text[open+1:inner])
	}
	_, isAlias := s.aliasAt[strings.TrimPrefix(ahead[:indexFrom(ahead, 0, ".[(:) \r\n<")], "$")]
	if startsPath(ahead) || isAlias && ahead[0] == '$' || strings.HasPrefix(ahead, "t(") {
		return s.unclosed(open, from)
	}
	end := indexFrom(ahead, 0, "{}\r\n")
	if name, body, found := strings.Cut(ahead[:end], "="); found && isDeclared(name) {
		if body = strings.TrimLeft(body, " "); startsPath(body) {
			return s.unclosed(open, from+end-len(body))
		}
		return s.add(open, from+len(name)+1, lacksBrace, "")
	}
	if !strings.HasPrefix(ahead[end:], "}") || end < 1 || open > 0 && isIn(s.text[open-1], "{$#") {
		return open + 1
	}
	content, closed := strings.TrimRight(ahead[:end], " "), from+end+1
	isWhole := func(i int) bool { at, _ := s.contentEnd(from + i); return at == closed-1 }
	key := content[:indexFrom(content, 0, ".[:")]
	switch {
	case strings.HasPrefix(content, "bind") && strings.Contains(withoutSpaces(content), ")="):
		return s.add(open, closed, content[:indexFrom(content, 0, "( ")]+" is not supported"+printsAsText, "")
	case isIn(content[0], "DC") && startsPath(strings.ToLower(content[:1])+content[1:]) && isWhole(0):
		return s.add(open, closed, "a tag starts with a small letter"+printsAsText, "{"+strings.ToLower(content[:1])+content[1:]+"}")
	case len(content) > 2 && content[0] == 'd' && isIn(content[1], ",; ") && isWordByte(content[2]) && isWhole(2):
		return s.add(open, closed, `this tag lacks the dot after "d"`+printsAsText, "{d."+content[2:]+"}")
	case s.Sample.Get(key).Kind() != value.Absent && isWhole(0):
		return s.add(open, closed, `this tag lacks "d." before its path`+printsAsText, "{d."+content+"}")
	}
	return open + 1
}

// unclosed looks at the start of a tag that no brace closes before the next one opens.
func (s *brokenSearch) unclosed(open, from int) int {
	end, depth := s.contentEnd(from)
	rest := s.text[end:]
	if strings.HasPrefix(rest, "{") && (depth > 0 || s.sound[end] == 0) {
		if mended, closed := s.withoutInnerBraces(open, from); closed > 0 && depth > 0 {
			s.add(open, closed, "a tag cannot hold another"+printsAsText+"; an argument is a path without braces", mended)
			// Only a whole argument can be a path, and it takes no formatters.
			before, inner := strings.TrimRight(s.text[open:end], " '"), s.text[end:indexFrom(s.text, end, "}")]
			if !isIn(before[len(before)-1], "(,+-*/") || strings.Contains(inner, ":") {
				s.broken[len(s.broken)-1].fix = nil
			}
			return closed
		} else if closed > 0 {
			return s.add(open, closed, "an index goes in square brackets, not braces"+printsAsText, mended)
		}
	}
	content := strings.TrimRight(s.text[open:end], " ")
	switch {
	case depth > 0:
		return s.add(open, open+len(content), `this tag lacks its ")" or "]" and its "}"`+printsAsText, "")
	case rest != "" && isIn(rest[0], ")]") && !s.isInBrackets(open):
		return s.add(open, end+1, "this tag ends with "+fault.Quote(rest[:1])+` in place of "}"`+printsAsText, content+"}")
	}
	return s.add(open, open+len(content), lacksBrace, content+"}")
}

// isInBrackets reports whether the prose just before a place has a bracket open.
func (s *brokenSearch) isInBrackets(i int) bool {
	before := s.text[max(i-longestBroken, 0):i]
	at := strings.LastIndexAny(before, "()[]\r\n")
	return at >= 0 && isIn(before[at], "([")
}

// withoutInnerBraces mends a tag that has braces in it: those of a tag go, and others become
// square brackets. It returns the tag's end too, or 0 if the line does not close it.
func (s *brokenSearch) withoutInnerBraces(open, i int) (mended string, end int) {
	text := s.text[:min(open+longestBroken, len(s.text))]
	for mended = text[open:i]; ; {
		at := indexFrom(text, i, "{}\r\n")
		closed := indexFrom(text, min(at+1, len(text)), "{}\r\n")
		switch mended += text[i:at]; {
		case strings.HasPrefix(text[at:], "}"):
			return mended + "}", at + 1
		case !strings.HasPrefix(text[at:], "{") || !strings.HasPrefix(text[closed:], "}"):
			return "", 0
		case s.sound[at] == 0:
			mended += "[" + text[at+1:closed] + "]"
		case strings.HasSuffix(mended, "'") && strings.HasPrefix(text[closed+1:], "'"):
			mended, closed = mended[:len(mended)-1]+text[at+1:closed], closed+1
		default:
			mended += text[at+1 : closed]
		}
		i = closed + 1
	}
}

// withoutBrace looks at a path that no brace opens.
func (s *brokenSearch) withoutBrace(from int) int {
	end, depth := s.contentEnd(from)
	switch {
	case depth > 0 || !strings.HasPrefix(s.text[end:], "}"):
		return max(end, from+1)
	case from > 0 && isIn(s.text[from-1], "([") && !strings.HasPrefix(s.text[end+1:], ")") && !strings.HasPrefix(s.text[end+1:], "]"):
		return s.add(from-1, end+1, "this tag starts with "+fault.Quote(s.text[from-1:from])+` in place of "{"`+printsAsText, "{"+s.text[from:end+1])
	}
	return s.add(from, end+1, `this tag has no opening "{"`+printsAsText, "{"+s.text[from:end+1])
}
