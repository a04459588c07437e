package escape

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/markup"
)

const (
	blockedFragment = "#blocked"
	blockedURL      = "about:invalid" + blockedFragment
)

// startsWebURL spots the commonest harmless URLs, which then need no scanning.
func startsWebURL(text string) bool {
	return strings.HasPrefix(text, "/") || strings.HasPrefix(text, "https:") || strings.HasPrefix(text, "http:")
}

// pastURLMarks returns the context after text in a plain value.
func pastURLMarks(at markup.Context, text string) markup.Context {
	switch {
	case at.URL() == markup.NoURL:
	case strings.IndexByte(text, '#') >= 0:
		return at.WithURL(markup.URLFragment)
	case at.URL() == markup.URLPath && strings.IndexByte(text, '?') >= 0:
		return at.WithURL(markup.URLQuery)
	}
	return at
}

// becomesCode reports whether text turns the URL at a context into one that runs.
func becomesCode(at markup.Context, text string) bool {
	if at.URL() == markup.NoURL || runs(at) { // the second is the author's own doing
		return false
	}
	for i := 0; i < len(text) && (at.MayBecomeCode() || at.Attr() == markup.AttrURLList); i++ {
		if at = markup.AdvanceHTML(at, text[i:i+1]); runs(at) {
			return true
		}
	}
	return runs(at.EndReference())
}

// CompletesCode reports whether text, after the output so far, starts a URL that could run. It is for
// a dialect that follows no context during a render, and so must look back for the start of a scheme.
func CompletesCode(output []byte, isMedia bool, text string) bool {
	if !strings.Contains(text, ":") {
		return false
	}
	const longestScheme = len("javascript")
	start := len(output)
	for letters := 0; start > 0 && letters <= longestScheme && (output[start-1] <= ' ' || output[start-1]|0x20-'a' < 26); start-- {
		if output[start-1] > ' ' {
			letters++
		}
	}
	if start > 0 && strings.IndexByte(`"'=`, output[start-1]) < 0 {
		return false
	}
	tag := `<a href="`
	if isMedia {
		tag = `<img src="`
	}
	at := markup.AdvanceHTML(markup.AdvanceHTML(0, tag), since(output, start))
	return becomesCode(at, text) || markup.AdvanceHTML(at, text).URL() == markup.URLDataType
}

func runs(at markup.Context) bool {
	return at.URL() == markup.URLScript || at.URL() == markup.URLDocument
}

func appendBlockedURL(dst []byte, at markup.Context) []byte {
	if at.URL() == markup.URLStart && !at.Partial() {
		return append(dst, blockedURL...)
	}
	return append(dst, "-"+blockedFragment...)
}

// A document inside an attribute is not scanned, so these tables leave nothing
// that could be syntax in its text, its scripts or its tags.
const (
	innerTextSet = nonWordSet &^ (1<<' ' | 1<<'.' | 1<<',' | 1<<'-' | 1<<'!' | 1<<'?' | 1<<'@')
	innerTagSet  = nonWordSet &^ (1<<'.' | 1<<',' | 1<<'-' | 1<<'/' | 1<<'?' | 1<<'#' | 1<<'@')
	base64Set    = wordSet | 1<<'+' | 1<<'/' | 1<<'-'
)

var (
	innerText = Table{low: innerTextSet & half, high: innerTextSet >> 64}
	innerTag  = Table{low: innerTagSet & half, high: innerTagSet >> 64, form: asPercent}
	notBase64 = Table{low: half &^ base64Set, high: half &^ (base64Set >> 64)}
	urlSyntax = Table{low: 1<<'#' | 1<<'&' | 1<<' ' | 1<<'?', form: asPercent}
)

func appendInSrcdoc(dst []byte, at markup.Context, text string, joins bool) []byte {
	table := &innerText
	if at.InSrcdocTag() {
		table = &innerTag
		if scheme, rest, _ := strings.Cut(text, ":"); !joins && (scheme == "http" || scheme == "https") && rest != "" {
			dst, text = append(dst, text[:len(scheme)+1]...), rest
		}
	}
	if joins {
		return table.appendApart(dst, text)
	}
	return table.Append(dst, text)
}

// appendInDataURL prints a value in an HTML or SVG document that the author began as a data: URL.
func appendInDataURL(dst []byte, text string) []byte {
	if notBase64.avoids(strings.TrimRight(text, "=")) {
		return append(dst, text...)
	}
	start := len(dst)
	return urlSyntax.Rewrite(innerText.Append(dst, text), start)
}
