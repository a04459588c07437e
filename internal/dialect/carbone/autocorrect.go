package carbone

import (
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
)

const (
	curledSingle = "‘’‚‛"
	curledDouble = "“”„‟"
	noBreakSpace = "\u00a0\u202f"
	invisible    = "\u00ad\u200b\u200e\u200f\u2060"
)

func (c *compiler) textInPart(span source.Span) tagText {
	t := c.asTyped(span)
	c.pasteTranslations(&t, false)
	return t
}

// asTyped returns what a document's tag said before autocorrect changed it.
func (c *compiler) asTyped(span source.Span) tagText {
	written := span.Text()
	if c.options.Quirks || !strings.ContainsFunc(written, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return cleanTag(span.File, &outline.Piece{Range: Range{Start: int(span.Start), End: int(span.End)}}, nil, c.options.Quirks)
	}
	t := tagText{whole: span, origins: make([]origin, 0, len(written))}
	var text []byte
	var opener rune // of the quoted text that this is in
	doubleQuoted, inKey := false, false
	for i := 1; i < len(written)-1; {
		r, size := utf8.DecodeRuneInString(written[i:])
		before, after, count := written[:i], written[i+size:], 1
		inKey = r == '{' || inKey && r != '}'
		switch curled := strings.ContainsRune(curledSingle, r); {
		case inKey: // of a {t(...)}, which stays as it is
		case curled && opener == '\'' && !endsArgument(after), strings.ContainsRune(curledDouble, r) && opener == '\'':
			// Between straight quotes autocorrect was not at work, so the author meant this one.
		case curled || r == '\'':
			if opener == 0 && !doubleQuoted && startsArgument(text) {
				opener = r
			} else if opener != 0 && endsArgument(after) {
				opener = 0
			}
			r = '\''
		case r == '"' || strings.ContainsRune(curledDouble, r):
			r = '"'
			doubleQuoted = opener == 0 && inDoubleQuotes(doubleQuoted, text, r)
		case opener != 0 || doubleQuoted:
			if r == '\n' || strings.ContainsRune(noBreakSpace, r) {
				r = ' '
			}
		case jsval.IsSpace(r) || strings.ContainsRune(invisible, r):
			count = 0
		case r == '–' && strings.HasSuffix(before, " ") && strings.HasPrefix(after, " "):
			r = '-'
		case r == '…' && !endsArgument(after) && (startsArgument(text) || !strings.Contains(before, "(")):
			r, count = '.', 3
		}
		for range count {
			text = t.add(text, r, int(span.Start)+i, int(span.Start)+i+size)
		}
		i += size
	}
	t.text = string(text)
	return t
}

func startsArgument(before []byte) bool {
	return len(before) > 0 && strings.IndexByte("(,=<>", before[len(before)-1]) >= 0
}

// endsArgument looks at the rest of a tag, which ends with its brace.
func endsArgument(after string) bool {
	return strings.IndexByte(",)]}", strings.TrimLeftFunc(after, jsval.IsSpace)[0]) >= 0
}
