package carbone

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/dialect/carbone/outline"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// tagRanges finds the tags in text of any format. One that is still being typed ends with its line.
func tagRanges(text string) (tags []Range) {
	for i := indexFrom(text, 0, "{"); i < len(text); i = indexFrom(text, i+1, "{") {
		end := indexFrom(text, i+1, "{}")
		if whole := outline.TagEnd(text, i); whole > 0 {
			end = whole
		} else if strings.HasPrefix(text[end:], "}") {
			end++
		} else {
			end = indexFrom(text[:end], i, "\r\n<")
		}
		if outline.IsTag(text[i:end]) {
			tags = append(tags, Range{Start: i, End: end})
			i = end - 1
		}
	}
	return tags
}

func resembles(text string) (marks int) {
	for _, r := range tagRanges(text) {
		tag := text[r.Start+1 : r.End]
		a, declares := parseAlias(strings.ReplaceAll(tag, " ", ""))
		borrowed := r.Start > 0 && strings.IndexByte("${", text[r.Start-1]) >= 0
		if isAbsolute(tag) && !borrowed || tag[0] == '#' && declares && isAbsolute(a.body) {
			marks++
		}
	}
	return marks
}

func tokens(text string) (found []frontend.Token) {
	for _, r := range tagRanges(text) {
		found = appendTokens(found, text[:r.End], r.Start)
	}
	return found
}

const punctuation = "{}.:,()[]=<>!+*/' \t\r\n"

// appendTokens adds the tokens of the tag that runs from i to the end of text.
func appendTokens(found []frontend.Token, text string, i int) []frontend.Token {
	var last byte  // the last mark before the token
	inKey := false // of a {t(...)}
	for depth := 0; i < len(text); {
		end, class := i+1, frontend.Operator
		switch c := text[i]; {
		case c <= ' ':
			i++
			continue
		case last == '(' && inKey:
			end, class = max(i+strings.LastIndexByte(text[i:indexFrom(text, i, "}")], ')'), end), frontend.String
			inKey = false
		case c == '{' || c == '}':
			inKey = c == '{' && outline.IsTranslation(text[i:])
			class = frontend.Delimiter
		case c == '\'':
			end, class = min(indexFrom(text, i+1, "'}")+1, len(text)), frontend.String
		case c == '(':
			depth++
		case c == ')':
			depth--
		case strings.IndexByte(punctuation, c) < 0:
			end = indexFrom(text, i, punctuation)
			class = classOf(text[i:], end-i, last, depth > 0)
		}
		found = append(found, frontend.Token{Start: i, End: end, Class: class})
		last, i = text[end-1], end
	}
	return found
}

// classOf classifies the word that text starts with.
func classOf(text string, length int, last byte, inArguments bool) frontend.Class {
	word := text[:length]
	switch {
	case last == ':' && !inArguments:
		if f := formatters.Find(word); f != nil && f.Code.isLogic() {
			return frontend.Keyword
		}
		return frontend.Function
	case strings.Trim(word, "-0123456789") == "":
		return frontend.Number
	case last == '.':
		return frontend.Property
	case last == '{' || word[0] == '$' || isAbsolute(text):
		return frontend.Variable
	case inArguments || strings.IndexByte("=<>", last) >= 0:
		return frontend.String
	case word == "i":
		return frontend.Keyword
	}
	return frontend.Property
}
