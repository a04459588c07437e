package msgtext

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// baseOf returns the name of a print, a call, a plural or a select, before any number.
func baseOf(command *syntax.Command, otherwise string) string {
	switch {
	case command.Placeholder != "":
		return convert(command.Placeholder)
	case command.Word == "call" || command.Expr == nil:
		return otherwise
	}
	return nameOf(command.Expr, 1, otherwise)
}

// nameOf joins the last few names of a variable or a field.
func nameOf(e *syntax.Expr, count int, otherwise string) string {
	name := convert(e.Name.Text[strings.LastIndexByte(e.Name.Text, '.')+1:])
	if e.Form != syntax.Variable && e.Form != syntax.Global && e.Form != syntax.Member || name == "" {
		return otherwise
	}
	if count > 1 && e.Form == syntax.Member {
		if before := nameOf(e.Args[0], count-1, ""); before != "" && before != "IJ" {
			return before + "_" + name
		}
	}
	return name
}

// genderNames gives each value the shortest name that is no other's.
func genderNames(genders []*syntax.Expr) []string {
	const longest = 8
	names := make([]string, len(genders))
	for i, e := range genders {
		for count, clashes := 1, true; clashes && count <= longest; count++ {
			names[i], clashes = nameOf(e, count, "STATUS"), false
			for j, other := range genders {
				clashes = clashes || j != i && nameOf(other, count, "STATUS") == names[i]
			}
		}
	}
	return names
}

// convert turns a name such as room2b or firstName into ROOM_2_B or FIRST_NAME.
func convert(name string) string {
	var words []byte
	for i := range len(name) {
		c := name[i]
		if !isLetter(c) && !isDigit(c) {
			c = ' '
		} else if i > 0 && startsWord(name, i) {
			words = append(words, ' ')
		}
		words = append(words, c)
	}
	return strings.ToUpper(strings.Join(strings.Fields(string(words)), "_"))
}

func startsWord(name string, i int) bool {
	before, c := name[i-1], name[i]
	return isDigit(before) != isDigit(c) || isLetter(before) && c < 'a' && i+1 < len(name) && isLetter(name[i+1]) && name[i+1] >= 'a'
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' < 10 }

// spell adds an expression so that two are spelt alike if only spaces and parentheses part them.
func spell(dst []byte, e *syntax.Expr) []byte {
	if e == nil {
		return dst
	}
	dst = append(append(dst, '(', byte(e.Form), byte(e.Value.Kind()), byte(e.Value.Flavor())), e.Name.Text...)
	dst = strconv.AppendBool(strconv.AppendFloat(append(dst, ' '), e.Value.Num(), 'g', -1, 64), e.NullSafe)
	dst = append(strconv.AppendInt(dst, int64(len(e.Value.Str())), 10), e.Value.Str()...)
	for _, arg := range e.Args {
		dst = spell(dst, arg)
	}
	return append(dst, ')')
}

// spellCommand is spell for a print, a plural or a select. Any other command is like no other.
func spellCommand(command *syntax.Command) []byte {
	if command.Word != "print" && command.Word != "plural" && command.Word != "select" {
		return unlikeAny(nil, command)
	}
	spelling := spell(strconv.AppendInt(nil, int64(command.Offset), 10), command.Expr)
	for _, directive := range command.Directives {
		spelling = spell(spelling, directive)
	}
	return spelling
}

func unlikeAny(dst []byte, command *syntax.Command) []byte {
	return strconv.AppendInt(append(dst, '{'), int64(command.Span.Start), 10)
}
