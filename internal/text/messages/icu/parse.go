package icu

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/units"
)

// Error says what is wrong with a message, and where.
type Error struct {
	Problem   string
	Character int // from 1
}

func (e *Error) Error() string { return e.Problem + ", at character " + strconv.Itoa(e.Character) }

// deepest bounds the nesting of cases. Real messages have three or four levels.
const deepest = 20

var categories = []string{"zero", "one", "two", "few", "many", Other}

type parser struct {
	text  string
	at    int
	depth int
	err   *Error
}

// Parse reads a message.
func Parse(text string) (Message, *Error) {
	p := parser{text: text}
	if m := p.message(Text); p.err == nil {
		return m, nil
	}
	return nil, p.err
}

// fail notes the first error, and leaves nothing more to read.
func (p *parser) fail(at int, problem string) {
	if p.err == nil {
		p.err = &Error{problem, units.Len(p.text[:at]) + 1}
	}
	p.at = len(p.text)
}

// message reads the whole text, or a case of its parent up to the closing brace.
func (p *parser) message(parent Kind) (m Message) {
	var text []byte
	flush := func() {
		if len(text) > 0 {
			m, text = append(m, Part{Text: string(text)}), text[:0]
		}
	}
	for p.at < len(p.text) && (p.text[p.at] != '}' || parent == Text) {
		c := p.text[p.at]
		switch p.at++; {
		case c == '{':
			flush()
			m = append(m, p.argument())
		case c == '#' && parent == Plural:
			flush()
			m = append(m, Part{Kind: Count})
		case c == '\'' && !p.accept('\'') && p.at < len(p.text) && isSyntax(p.text[p.at], parent == Plural):
			text = p.quoted(text)
		default:
			text = append(text, c)
		}
	}
	flush()
	return m
}

// quoted reads up to a lone apostrophe, or to the end.
func (p *parser) quoted(text []byte) []byte {
	for p.at < len(p.text) {
		c := p.text[p.at]
		if p.at++; c == '\'' && !p.accept('\'') {
			break
		}
		text = append(text, c)
	}
	return text
}

func (p *parser) accept(c byte) bool {
	found := p.at < len(p.text) && p.text[p.at] == c
	if found {
		p.at++
	}
	return found
}

func (p *parser) skipSpace() {
	isSpace := func(r rune) bool { return unicode.IsSpace(r) || r == '\u200e' || r == '\u200f' }
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[p.at:], isSpace))
}

// word reads a name with these other characters in it, and the space around it.
func (p *parser) word(others string) (word string, start int) {
	p.skipSpace()
	start = p.at
	for p.at < len(p.text) {
		r, size := utf8.DecodeRuneInString(p.text[p.at:])
		if !isInName(r) && !strings.ContainsRune(others, r) {
			break
		}
		p.at += size
	}
	word = p.text[start:p.at]
	p.skipSpace()
	return word, start
}

func isInName(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// IsName reports whether text can name a placeholder.
func IsName(text string) bool { return text != "" && strings.TrimFunc(text, isInName) == "" }

// argument reads what follows an opening brace.
func (p *parser) argument() Part {
	open := p.at - 1
	name, _ := p.word("")
	part := Part{Kind: Placeholder, Text: name}
	if name == "" {
		p.fail(open, "a name must follow this brace; a brace itself is written '{'")
	}
	if p.accept(',') {
		switch kind, start := p.word(""); strings.ToLower(kind) {
		case "plural":
			part.Kind = Plural
		case "select":
			part.Kind = Select
		default:
			p.fail(start, "expected plural or select, but found "+fault.Quote(kind))
		}
		if !p.accept(',') {
			p.fail(p.at, "a comma must come before the cases")
		}
		p.cases(&part, open)
	}
	p.close(open)
	return part
}

func (p *parser) close(open int) {
	if !p.accept('}') {
		p.fail(open, "this brace is not closed")
	}
}

func (p *parser) cases(choice *Part, open int) {
	if p.depth++; p.depth > deepest {
		p.fail(open, "the cases nest deeper than "+strconv.Itoa(deepest)+" levels")
	}
	if p.skipSpace(); choice.Kind == Plural && strings.HasPrefix(p.text[p.at:], "offset:") {
		p.at += len("offset:")
		digits, start := p.word("")
		offset, err := strconv.ParseUint(digits, 10, 31)
		if choice.Offset = int(offset); err != nil {
			p.fail(start, "the offset must be a whole number")
		}
	}
	seen := map[string]bool{}
	for p.skipSpace(); p.at < len(p.text) && p.text[p.at] != '}'; p.skipSpace() {
		key, start := p.word("=+-.")
		c, brace := Case{Key: key}, p.at
		_, exact := c.Exact()
		switch {
		case key == "" || !p.accept('{'):
			p.fail(start, "expected a case, such as other{text}")
		case choice.Kind == Plural && !exact && !slices.Contains(categories, key):
			p.fail(start, fault.Quote(key)+" is no case of a plural; write =1 or the like, or "+strings.Join(categories, ", "))
		case seen[key]:
			p.fail(start, "the case "+fault.Quote(key)+" is given twice")
		}
		c.Body, seen[key] = p.message(choice.Kind), true
		p.close(brace)
		choice.Cases = append(choice.Cases, c)
	}
	if p.depth--; !seen[Other] && p.at < len(p.text) {
		p.fail(open, `the case "other" is missing`)
	}
}
