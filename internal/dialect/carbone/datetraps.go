package carbone

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// dateDoubts warns of the sample's dates that are likely to be misread for want of an input pattern.
type dateDoubts struct {
	end    source.Span // of the formatter's arguments; nowhere if a pattern cannot simply be added there
	quirks bool
}

// doubtsOf is for a formatter whose argument n is the input pattern.
func (ch *chain) doubtsOf(f *call, n int) *dateDoubts {
	d := &dateDoubts{quirks: ch.options.Quirks}
	if last := ch.tag.argumentSpan(f, max(n-1, 0)); len(f.args) == n && last != f.span && !f.unclosed && !ch.isPasted(f.span) {
		d.end = endOf(last)
	}
	return d
}

func (d *dateDoubts) raise(r program.Runtime, text string) {
	code, problem, pattern := "timestamp-as-date", "", ""
	if whole, _, _ := strings.Cut(text, "."); isDigits(whole) {
		if len(whole) == 9 || len(whole) == 10 && !startsWithDay(whole) {
			problem, pattern = "is read as a year, a month and a day; if it counts seconds", "X"
		} else if len(whole) == 13 || len(whole) == 12 && !startsWithDay(whole) {
			problem, pattern = "is read as a year, a month and a day; if it counts milliseconds", "x"
		}
	}
	if problem == "" {
		code, problem = "ambiguous-date", "is read with the month first; if it starts with the day"
		pattern = d.dayFirstPattern(text)
	}
	if pattern == "" {
		return
	}
	var fix *fault.Fix
	if d.end.File != nil {
		fix = &fault.Fix{Title: "Read it as " + pattern, Span: d.end, Text: ", " + pattern}
	}
	r.Warn(code, "the date "+fault.Quote(text)+" "+problem+", give the input pattern "+pattern, fix)
}

//go:noinline
func looksLikeDate(literal string) bool {
	return literal != "" && (strings.ContainsAny(literal[1:], "-/:") || strings.Count(literal, ".") == 2) && !strings.ContainsAny(literal, "eE")
}

// startsWithDay reports whether eight digits or more could be a recent YYYYMMDD.
func startsWithDay(digits string) bool {
	return digits[:2] >= "19" && digits[:2] <= "20" && digits[4:6] <= "12" && digits[6:8] <= "31"
}

// dayFirstPattern returns the pattern of a date that is read month first but may start with its day, or else "".
func (d *dateDoubts) dayFirstPattern(text string) string {
	at := strings.IndexAny(text, "/.-")
	if at < 1 || at > 2 {
		return ""
	}
	separator := text[at : at+1]
	date, time, _ := strings.Cut(text, " ")
	parts := strings.Split(date, separator)
	if len(parts) != 3 || separator == "." && len(parts[2]) == 4 && !d.quirks {
		return ""
	}
	day, _ := strconv.Atoi(parts[0])
	month, _ := strconv.Atoi(parts[1])
	if day < 1 || day > 31 || month < 1 || month > 12 || day == month || len(parts[2]) != 2 && len(parts[2]) != 4 {
		return ""
	}
	pattern := "D" + separator + "M" + separator + "YYYY"[:len(parts[2])]
	if colons := strings.Count(time, ":"); colons > 0 {
		if pattern += " H:mm"; colons > 1 {
			pattern += ":ss"
		}
		if strings.HasSuffix(time, "M") || strings.HasSuffix(time, "m") {
			pattern = strings.Replace(pattern, "H", "h", 1) + " A"
		}
		return "'" + pattern + "'"
	}
	return pattern
}

//go:noinline
func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// mendPattern gives a date's pattern the capitals that Day.js needs, where the rest of it shows what was meant.
func mendPattern(pattern string) string {
	bare := []byte(pattern) // without the text in brackets
	for i := indexFrom(pattern, 0, "["); i < len(pattern); i = indexFrom(pattern, i, "[") {
		for end := indexFrom(pattern, i, "]"); i < end; i++ {
			bare[i] = ' '
		}
	}
	tokens, mended := string(bare), []byte(pattern)
	var present [256]bool
	for _, c := range bare {
		present[c] = true
	}
	has := func(letters string) bool {
		return strings.ContainsFunc(letters, func(r rune) bool { return present[r] })
	}
	for i, end := 0, 0; i < len(tokens); i = end {
		for end < len(tokens) && tokens[end] == tokens[i] {
			end++
		}
		before, after := tokens[max(i-2, 0):i], tokens[end:min(end+2, len(tokens))]
		inTime := before == "H:" || before == "h:" || before == "m:" || before == "M:"
		inDate := len(before) == 2 && isIn(before[0], "YyDd") && isIn(before[1], "-/.") || len(after) == 2 && isIn(after[0], "-/.") && isIn(after[1], "YyDd")
		var wrong bool
		switch tokens[i:end] {
		case "yyyy", "yy":
			wrong = true
		case "mm", "mmm", "mmmm":
			wrong = !inTime && (inDate || end-i > 2 || !has("HhksM") && has("YyDd"))
		case "dd":
			wrong = !has("DLl") && (has("M") || has("m") && !has("Hh") || has("Yy"))
		case "d":
			wrong = !has("DLl") && has("Mm") && has("Yy")
		case "MM", "SS":
			wrong = inTime
		}
		for n := i; wrong && n < end; n++ {
			mended[n] ^= 'a' - 'A'
		}
	}
	return string(mended)
}

//go:noinline
func isIn(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }
