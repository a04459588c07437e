package msgtext

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// tag is an HTML tag in a message, which may have commands inside.
type tag struct {
	commands []*syntax.Command
	spelling []byte // with one space between attributes, and without those for translators
	name     string // from phname
	quote    byte
	word     int // where the last attribute starts in spelling
}

// tagStart returns where the first tag is in a text, or else its length.
func tagStart(text string) int {
	for i := range len(text) {
		if text[i] == '<' && (i+1 == len(text) || isLetter(text[i+1]) || text[i+1] == '/') {
			return i
		}
	}
	return len(text)
}

// read takes the tag that some commands start with, and returns what follows it in their storage.
func (t *tag) read(commands []*syntax.Command) []*syntax.Command {
	for i, command := range commands {
		if command.Word != "" {
			t.spelling = unlikeAny(t.spelling, command)
		} else if end := t.text(command.Text); end > 0 {
			t.commands, commands[i] = append(t.commands, command.Cut(0, end)), command.Cut(end, len(command.Text))
			return commands[i:]
		}
		t.commands = append(t.commands, command)
	}
	return nil
}

// text follows the tag over some text, and returns where it ends, or 0.
func (t *tag) text(text string) int {
	for i := range len(text) {
		c := text[i]
		switch {
		case t.quote != 0 && c == t.quote:
			t.quote, t.spelling = 0, append(t.spelling, c)
			t.endAttribute()
			continue
		case t.quote != 0:
		case c == '>':
			t.endAttribute()
			t.spelling = []byte(strings.TrimRight(string(t.spelling), " "))
			return i + 1
		case c <= ' ':
			t.endAttribute()
			continue
		case c == '"' || c == '\'':
			t.quote = c
		case (c == '=' || c == '/') && t.word == len(t.spelling) && t.spelling[t.word-1] == ' ':
			t.spelling = t.spelling[:t.word-1]
			t.word = strings.LastIndexByte(string(t.spelling), ' ') + 1
		}
		t.spelling = append(t.spelling, c)
	}
	return 0
}

// endAttribute ends the last word with a space, or takes it out if it is for translators.
func (t *tag) endAttribute() {
	name, text, _ := strings.Cut(string(t.spelling[t.word:]), "=")
	switch name = strings.ToLower(name); {
	case name == "" || text == "" && t.spelling[len(t.spelling)-1] == '=':
	case name == "phname" && text != "":
		t.name, t.spelling = text, t.spelling[:t.word]
	case name == "phex" && text != "":
		t.spelling = t.spelling[:t.word]
	default:
		t.spelling = append(t.spelling, ' ')
		t.word = len(t.spelling)
	}
}

var elementNames = [...][2]string{
	{"a", "link"}, {"br", "break"}, {"b", "bold"}, {"i", "italic"}, {"li", "item"},
	{"ol", "ordered_list"}, {"ul", "unordered_list"}, {"p", "paragraph"}, {"img", "image"}, {"em", "emphasis"},
}

// base returns the tag's name, before any number.
func (t *tag) base() string {
	if t.name != "" {
		return convert(t.name)
	}
	written, prefix := strings.ToLower(string(t.spelling[1:])), "start_"
	if rest, closes := strings.CutPrefix(written, "/"); closes {
		written, prefix = rest, "end_"
	} else if strings.HasSuffix(written, "/") {
		prefix = ""
	}
	element := written[:strings.IndexAny(written+" ", " /{")]
	for _, known := range elementNames {
		if element == known[0] {
			element = known[1]
		}
	}
	if element == "" {
		element = "xxx"
	}
	return strings.ToUpper(strings.Map(func(r rune) rune {
		if r == '-' || r == ':' || r == '.' {
			return '_'
		}
		return r
	}, prefix+element))
}
