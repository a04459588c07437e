package office

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/host/office/parts"
	"github.com/proviso-engine/proviso/internal/text/xmltext"
)

// addressStart stands before a tag that starts an address. Several values and the author's own
// text may together make the scheme, so only the rendered address can be judged. No value can print it.
const addressStart = "\x03"

// fileStart does the same for the address of a picture or a file to include, which may well be relative.
const fileStart = addressStart + addressStart

// isLink reports whether the address in an opening tag is one that a reader follows.
func isLink(s *xmltext.Scanner) bool {
	if s.Name == "Relationship" {
		return parts.Relationship{Type: s.Attribute("Type").Value}.Is("hyperlink")
	}
	return s.Name == "text:a" || s.Name == "draw:a" || strings.HasPrefix(s.Name, "v:") || strings.HasPrefix(s.Name, "draw:area-")
}

func isAddress(attribute string) bool {
	return attribute == "Target" || attribute == "xlink:href" || attribute == "href"
}

// readAddress finds the tags in an address.
func (f *finder) readAddress(fl *flow, a xmltext.Attribute, like tag, isLink bool) {
	start := fileStart
	if isLink {
		start = addressStart
	}
	if like.escape == nil {
		like.escape = inAddress
	}
	first := len(fl.whole)
	if f.readEncoded(fl, a, like); len(fl.whole) == first {
		return
	}
	switch c := &fl.whole[first]; {
	case c.pieces[0].start == a.Start || !f.quirks && isFolder(a.Value[:c.pieces[0].start-a.Start]):
		c.escape, c.before, c.pieces[0].start = startingAddress, start, a.Start
	case !f.quirks && webScheme(a.Value) == c.pieces[0].start-a.Start:
		c.before = start
	}
}

// readEncoded finds tags whose braces a word processor may have encoded, as it does in links.
func (f *finder) readEncoded(fl *flow, a xmltext.Attribute, like tag) {
	start := -1
	for i := 0; i < len(a.Value); {
		c, size := a.Value[i], 1
		if !f.quirks {
			c, size = percentDecoded(a.Value[i:])
		}
		if i += size; c == '{' {
			start = i - size
		} else if c == '}' && start >= 0 {
			if like.text = f.decodeAddress(a.Value[start:i]); f.syntax.IsTag(like.text) {
				f.keep(fl, &candidate{tag: like, pieces: []piece{{start: a.Start + start, end: a.Start + i}}})
			}
			start = -1
		}
	}
}

// isFolder reports whether the start of an address is what a word processor
// puts before a tag that it took for the name of a file.
func isFolder(start string) bool {
	return strings.Trim(start, "./") == "" ||
		strings.HasPrefix(start, "file:") && (strings.HasSuffix(start, "/") || strings.HasSuffix(start, `\`))
}

func (f *finder) decodeAddress(written string) string {
	text := string(xmltext.AppendText(nil, written))
	if f.quirks {
		return text
	}
	var decoded []byte
	for len(text) > 0 {
		c, size := percentDecoded(text)
		decoded, text = append(decoded, c), text[size:]
	}
	return strings.ToValidUTF8(string(decoded), "\ufffd")
}

func percentDecoded(text string) (c byte, size int) {
	if text[0] == '%' && len(text) >= 3 {
		if code, err := strconv.ParseUint(text[1:3], 16, 8); err == nil {
			return byte(code), 3
		}
	}
	return text[0], 1
}

// webScheme returns the length of the http:// or https:// that text starts with, or 0.
func webScheme(text string) int {
	for _, scheme := range [...]string{"http://", "https://"} {
		if len(text) >= len(scheme) && strings.EqualFold(text[:len(scheme)], scheme) {
			return len(scheme)
		}
	}
	return 0
}

// finishAddresses judges the addresses of rendered XML that start with a value.
func finishAddresses(xml string, quirks bool) string {
	var edits xmltext.Edits
	for end := 0; ; {
		at := strings.Index(xml[end:], addressStart)
		if at < 0 {
			return edits.Result(xml)
		}
		start, address := end+at, strings.TrimLeft(xml[end+at:], addressStart)
		from := len(xml) - len(address)
		address, _, _ = strings.Cut(address[:max(0, strings.IndexAny(address, "\"'<> "+addressStart))], "&quot;")
		typed := webScheme(xml[end+strings.LastIndexAny(xml[end:start], "\"'; ")+1 : start])
		switch end = from + len(address); {
		case typed == 0:
			address = withSafeScheme(address, quirks || xml[start:from] == fileStart)
		case webScheme(address) > 0: // a word processor puts a scheme before what has none
			start -= typed
		}
		edits.Add(start, end, address)
	}
}

// withSafeScheme disarms a scheme that could open a local file or run a macro, and supplies
// one that is missing, unless the address is to stay relative.
func withSafeScheme(address string, staysRelative bool) string {
	head := address[:strings.IndexAny(address+"/", "/?#")]
	scheme, port, hasColon := strings.Cut(head, ":")
	isHost := port != "" && strings.Trim(port, "0123456789") == "" && (strings.Contains(scheme, ".") || scheme == "localhost")
	switch {
	case hasColon && strings.Contains(" http https mailto tel sms ftp ", " "+strings.ToLower(scheme)+" "):
		return address
	case hasColon && (staysRelative || !isHost):
		return strings.ReplaceAll(address, ":", "%3A")
	case strings.HasPrefix(address, "//"): // which Windows would take for a shared folder
		return "https:" + address
	case staysRelative || strings.Trim(head, ".") == "":
		return address
	case strings.Contains(head, "@"):
		return "mailto:" + address
	}
	return "https://" + address
}
