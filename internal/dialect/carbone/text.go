package carbone

import (
	"math"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/letters"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// state is what the formatters keep during one render.
type state struct {
	free []byte // where the next result is built, so that many share one allocation
	now  string

	searches map[*search]*searched
}

//go:noinline
func stateOf(r program.Runtime) *state {
	held := r.State()
	if *held == nil {
		*held = new(state)
	}
	return (*held).(*state)
}

// buffer returns room for a result, to be handed to finish.
//
//go:noinline
func (s *state) buffer() []byte {
	if cap(s.free) < 64 {
		s.free = make([]byte, 0, 1024)
	}
	return s.free
}

//go:noinline
func (s *state) finish(text []byte) value.Value {
	s.free = text[len(text):]
	return value.OfString(units.View(text))
}

// changeText applies a change to a string, and leaves any other value alone.
func changeText(r program.Runtime, v value.Value, change func(string) string) value.Value {
	if v.Kind() != value.String {
		return v
	}
	r.Spend(6 * (len(v.Str()) - units.Len(v.Str()))) // letters beyond ASCII are looked up in tables
	return value.OfString(change(v.Str()))
}

func lowerCase(r program.Runtime, args []value.Value) value.Value {
	return changeText(r, args[0], letters.Lower)
}

func upperCase(r program.Runtime, args []value.Value) value.Value {
	return changeText(r, args[0], letters.Upper)
}

func unaccent(r program.Runtime, args []value.Value) value.Value {
	return changeText(r, args[0], letters.StripAccents)
}

func capitalFirst(r program.Runtime, args []value.Value) value.Value {
	return capitalise(r, args[0], false)
}

func capitalWords(r program.Runtime, args []value.Value) value.Value {
	return capitalise(r, args[0], true)
}

func capitalise(r program.Runtime, v value.Value, everyWord bool) value.Value {
	if v.Kind() != value.String {
		return v
	}
	s := stateOf(r)
	text, starts := s.buffer(), true
	for _, letter := range v.Str() {
		switch {
		case starts && letter >= 'a' && letter <= 'z':
			text = append(text, byte(letter-'a'+'A'))
		case starts && letter >= utf8.RuneSelf && letter <= 0xffff:
			text = append(text, letters.Upper(string(letter))...)
		default:
			text = utf8.AppendRune(text, letter)
		}
		starts = everyWord && jsval.IsSpace(letter)
	}
	return s.finish(text)
}

// integer is JavaScript's conversion of an argument to a position or a length.
func integer(v value.Value) int {
	n := jsval.ToNumber(v)
	if math.IsNaN(n) {
		return 0
	}
	return int(max(min(n, 1<<40), -1<<40))
}

func substring(r program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() != value.String {
		return args[0]
	}
	text := args[0].Str()
	size := units.Len(text)
	bounds := [2]int{0, size}
	for i, arg := range args[1:3] {
		if arg.Kind() == value.Absent {
			continue
		}
		if bounds[i] = integer(arg); bounds[i] < 0 {
			bounds[i] += size
		}
	}
	if mode := args[3]; mode.Str() == "true" || mode.Str() == "last" || mode.Kind() == value.Bool && mode.Bool() {
		r.Spend(len(text) / 2)
		return value.OfString(wrappedLine(text, max(bounds[0], 0), bounds[1], mode.Str() == "last"))
	}
	return value.OfString(units.Slice(text, bounds[0], bounds[1]))
}

// wrappedLine wraps text into lines as wide as from begin to end, and returns the one that begin counts to.
func wrappedLine(text string, begin, end int, andRest bool) string {
	width := end - begin
	if width <= 0 {
		return ""
	}
	for n := begin / width; n > 0 && text != ""; n-- {
		text = text[lineEnd(text, width):]
	}
	if andRest {
		return text
	}
	return text[:lineEnd(text, width)]
}

// lineEnd returns where the first line breaks. The space at a break stays on the line, even beyond its width.
func lineEnd(text string, width int) (end int) {
	for i, letter := range text {
		if width--; letter > 0xffff {
			width--
		}
		switch {
		case letter == ' ':
			end = i + 1
		case width < 0 && end > 0:
			return end
		case width < 0 && i > 0:
			return i
		}
	}
	return len(text)
}

func applyPadding(ch *chain, f *call) {
	width := ch.numeric(ch.tag, f, 0, 0)
	if !ch.ignoresPadding(f, width) {
		ch.transform(f, f.function, width, ch.argument(ch.tag, f, 1))
	}
}

func padLeft(r program.Runtime, args []value.Value) value.Value { return pad(r, args, true) }

func padRight(r program.Runtime, args []value.Value) value.Value { return pad(r, args, false) }

func pad(r program.Runtime, args []value.Value, left bool) value.Value {
	if !isTextual(args[0]) {
		return args[0]
	}
	s := stateOf(r)
	text, fill := s.finish(jsval.AppendText(s.buffer(), args[0])).Str(), textOr(args[2], " ")
	missing, width := integer(args[1])-units.Len(text), units.Len(fill)
	if missing <= 0 || width == 0 {
		return value.OfString(text)
	}
	r.Reserve(len(text) + missing/width*len(fill))
	padded := s.buffer()
	if !left {
		padded = append(padded, text...)
	}
	for range missing / width {
		padded = append(padded, fill...)
	}
	padded = append(padded, units.Slice(fill, 0, missing%width)...)
	if left {
		padded = append(padded, text...)
	}
	return s.finish(padded)
}

// textOr returns an argument as text, or a default if it was left out.
//
//go:noinline
func textOr(arg value.Value, standard string) string {
	if arg.Kind() == value.Absent {
		return standard
	}
	return jsval.Text(arg)
}

func prepend(r program.Runtime, args []value.Value) value.Value {
	s := stateOf(r)
	return s.finish(jsval.AppendText(append(s.buffer(), textOr(args[1], "")...), args[0]))
}

func applyEnum(ch *chain, f *call) {
	enums, name := ch.settings.enums, ch.argument(ch.tag, f, 0)
	if name.Op == program.Const && enums.Get(name.Value.Str()).Kind() <= value.String {
		unknown := spell.Unknown(name.Span, "enumeration", name.Value.Str(), enums.Keys())
		ch.Note(fault.Info, name.Span, "unknown-enum", "the value stays as it is: "+unknown.Message, unknown.Fix)
	}
	ch.transform(f, f.with(func(r program.Runtime, args []value.Value) value.Value {
		enum, key := enums.Get(jsval.Text(args[1])), jsval.Text(args[0])
		found := enum.Get(key)
		if enum.Kind() == value.List && key != "length" {
			found = propertyOf(r, enum, key)
		}
		if found.Kind() == value.Absent {
			return args[0]
		}
		return found
	}), name)
}
