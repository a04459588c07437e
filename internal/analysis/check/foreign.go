package check

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Tags of engines that Proviso does not run: Mustache, Handlebars and Liquid, and EJS.
var commonTags = []frontend.Brackets{{Open: "{{{", Close: "}}}"}, {Open: "{{", Close: "}}"}, {Open: "<%=", Close: "%>"}}

type foreignTag struct {
	span source.Span
	own  string // the same tag in the template's dialect
}

// noteForeignTags finds another language's tags that name a path of the sample, and so were meant to run.
func noteForeignTags(b *program.Builder, kit *frontend.Kit, front *frontend.Dialect, file *source.File, data value.Value) {
	if data.Kind() != value.Object || front.PrintTag.Open == "" {
		return
	}
	found := foreignTags(kit, front, file, data)
	if len(found) == 0 {
		return
	}
	// In a comment, or where tags are turned off, the dialect's own tag would not be one either.
	var mended []byte
	starts, at := make([]int, len(found)), int32(0)
	for i, tag := range found {
		mended = append(mended, file.Text[at:tag.span.Start]...)
		starts[i], mended, at = len(mended), append(mended, tag.own...), tag.span.End
	}
	tokens, mendedTokens := front.Tokens(file.Text), front.Tokens(string(mended)+file.Text[at:])
	for i, tag := range found {
		if tokenAt(tokens, int(tag.span.Start)) != nil {
			continue
		}
		if token := tokenAt(mendedTokens, starts[i]); token == nil || token.Class == frontend.Comment {
			continue
		}
		isWithin := func(d fault.Diagnostic) bool { return tag.span.Holds(d.Span) }
		if slices.ContainsFunc(b.Diagnostics, func(d fault.Diagnostic) bool { return isWithin(d) && d.Severity == fault.Fatal }) {
			continue
		}
		b.Diagnostics = slices.DeleteFunc(b.Diagnostics, isWithin)
		message := fault.Quote(tag.span.Text()) + " is not a tag in this dialect, so it is printed as written"
		b.Note(fault.Warning, tag.span, "foreign-tag", message, fault.Replace(tag.span, tag.own))
	}
}

func foreignTags(kit *frontend.Kit, front *frontend.Dialect, file *source.File, data value.Value) (found []foreignTag) {
	const mostTags = 100
	kinds := slices.Clone(commonTags)
	for _, other := range kit.Dialects {
		if other != front && other.PrintTag.Open != "" {
			kinds = append(kinds, other.PrintTag)
		}
	}
	for at := 0; at < len(file.Text) && len(found) < mostTags; at++ {
		for _, kind := range kinds {
			if file.Text[at] != kind.Open[0] {
				continue
			}
			if path, length := pathBetween(file.Text[at:], kind); length > 0 && hasPath(data, path) {
				found = append(found, foreignTag{file.Span(at, at+length), front.PrintTag.Open + path + front.PrintTag.Close})
				at += length - 1
				break
			}
		}
	}
	return found
}

// pathBetween reads a tag that holds only a dotted path, at the start of text. Its length is 0 if there is none.
func pathBetween(text string, kind frontend.Brackets) (path string, length int) {
	inside, opens := strings.CutPrefix(text, kind.Open)
	if !opens {
		return "", 0
	}
	inside = strings.TrimLeft(inside, " ")
	end := 0
	for end < len(inside) && isPathByte(inside[end]) {
		end++
	}
	rest, closes := strings.CutPrefix(strings.TrimLeft(inside[end:], " "), kind.Close)
	if !closes || end == 0 {
		return "", 0
	}
	return inside[:end], len(text) - len(rest)
}

func isPathByte(c byte) bool {
	return c == '.' || c == '_' || c-'0' < 10 || c|0x20-'a' < 26 || c >= 0x80
}

func hasPath(v value.Value, path string) bool {
	for key := range strings.SplitSeq(path, ".") {
		v = v.Get(key)
	}
	return v.Kind() != value.Absent
}

func tokenAt(tokens []frontend.Token, offset int) *frontend.Token {
	i, _ := slices.BinarySearchFunc(tokens, offset, func(token frontend.Token, offset int) int { return token.End - 1 - offset })
	if i == len(tokens) || tokens[i].Start > offset {
		return nil
	}
	return &tokens[i]
}
