package carbone

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/markup"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// applyHTML lifts the escaping of a value, as the host's trusted() does.
func applyHTML(ch *chain, f *call) {
	if ch.options.Format != frontend.HTML {
		place := "the format " + string(ch.options.Format)
		if ch.part != nil {
			place = "a document"
		}
		fault.RaiseAt(f.span, fault.Unsupported, `the formatter "html" is not supported in `+place+"; it prints markup in the format html")
	}
	ch.transform(f, f.function, boolean(source.Span{}, ch.lineBreaks))
}

func asMarkup(r program.Runtime, args []value.Value) value.Value {
	text := units.View(appendValue(r, nil, args[0]))
	if args[1].Bool() {
		r.Reserve(len(text) + len("<br>")*strings.Count(text, "\n"))
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\n", "<br>")
	}
	return value.OfString(text).WithFlavor(value.Trusted)
}

func applyLineBreaks(ch *chain, f *call) {
	ch.lineBreaks = true
	ch.choosePrinter()
	if ch.options.Format == frontend.HTML && !slices.ContainsFunc(ch.tag.calls, func(f call) bool { return f.takesShown }) {
		ch.Note(fault.Info, f.span, "idle-formatter", "convCRLF changes nothing in HTML: the style white-space: pre-line shows a value's line breaks", nil)
	}
}

func applyReferences(ch *chain, _ *call) {
	ch.references = true
	ch.choosePrinter()
}

func (ch *chain) choosePrinter() {
	ch.printer = ch.printerOf(ch.tag, ch.lineBreaks)
	if escape, inPart := ch.printer.Escape, ch.part != nil; ch.references && escape != nil {
		ch.printer = &program.Printer{Append: appendValue, Cost: 6, ByteCost: 2,
			Escape: func(dst []byte, at markup.Context, v value.Value, text string) ([]byte, markup.Context) {
				if v.IsMarkup() || !strings.Contains(text, "&#") {
					return escape(dst, at, v, text)
				}
				// Outside plain text a reference could spell a script, so there it is read, and its character escaped.
				var read []byte
				for text != "" {
					before, reference, letter := nextReference(text)
					read, text = append(read, before...), text[len(before)+len(reference):]
					if reference != "" && at == 0 && !inPart {
						dst, at = escape(dst, at, v, units.View(read))
						dst, read = append(dst, reference...), nil
					} else if reference != "" {
						read = utf8.AppendRune(read, letter)
					}
				}
				return escape(dst, at, v, units.View(read))
			}}
	}
}

// nextReference finds the first numeric reference to a character that XML allows. It is "" if there is none.
func nextReference(text string) (before, reference string, letter rune) {
	const longest = len("&#x0010FFFF;")
	for at := indexFrom(text, 0, "&"); at < len(text); at = indexFrom(text, at+1, "&") {
		inside, _, ends := strings.Cut(text[at:min(at+longest, len(text))], ";")
		digits, numeric := strings.CutPrefix(inside, "&#")
		if !ends || !numeric {
			continue
		}
		base := 10
		if strings.HasPrefix(digits, "x") {
			digits, base = digits[1:], 16
		}
		code, err := strconv.ParseUint(digits, base, 21)
		if letter = rune(code); err == nil && utf8.ValidRune(letter) && letter|1 != 0xffff && (letter >= ' ' || isIn(byte(letter), "\t\n\r")) {
			return text[:at], text[at : at+len(inside)+1], letter
		}
	}
	return text, "", 0
}
