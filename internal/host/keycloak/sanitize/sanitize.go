// Package sanitize is Keycloak's kcSanitize.
//
// Nothing of the input is copied through. It is cut into tags and text, and the output is written afresh from
// the names that the policy lists and from encoded text. So a tag that is misread can be lost, but cannot run.
package sanitize

import (
	"slices"
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/text/charref"
)

const deepest = 256

type writer struct {
	out     []byte
	open    []element
	resumed []element // inline elements that another's end tag cut short, the innermost first
	spend   func(steps int)
}

// element has no start tag if it lost all the attributes that it needs.
type element struct{ name, start string }

// HTML returns the harmless part of some markup. It tells spend of its work.
func HTML(text string, spend func(steps int)) string {
	for before := ""; text != before; text = charref.Decode(text) {
		before = text
		spend(len(text)/8 + 60*strings.Count(text, "&"))
	}
	spend(4 * len(text))
	w, objects := writer{spend: spend}, 0
	for text != "" {
		var t token
		switch t, text = next(text); {
		case t.name == "object" && t.isEnd:
			objects = max(objects-1, 0)
		case t.name == "object":
			objects++
		case objects > 0:
		case t.text != "" && !builtin.Lists(goWhole, t.name):
			w.resume()
			w.out = appendEncoded(w.out, t.text)
		case !builtin.Lists(kept, t.name):
		case t.isEnd:
			w.end(t.name)
		default:
			w.start(&t)
		}
	}
	w.closeFrom(0)
	return string(w.out)
}

func (w *writer) start(t *token) {
	w.spend(100 + 10*len(w.open))
	e := element{t.name, "<" + t.name + attributesOf(t)}
	switch {
	case len(e.start) == 1+len(e.name) && builtin.Lists(needAttributes, e.name):
		e.start = ""
	case builtin.Lists(void, e.name):
		e.start += " />"
	default:
		e.start += ">"
	}
	if builtin.Lists(blocks, e.name) {
		w.endNearest("p", "td th")
	}
	for i := range nestings {
		if n := &nestings[i]; builtin.Lists(n.names, e.name) {
			w.endNearest(n.names, n.within)
			if n.implied != "" && w.nearest(n.within, n.bound) < 0 {
				w.start(&token{name: n.implied})
			}
		}
	}
	if !builtin.Lists(blocks, e.name) {
		w.resume()
	}
	w.push(e)
}

func (w *writer) push(e element) {
	if len(w.open) == deepest {
		return
	}
	w.spend(len(e.start))
	if w.out = append(w.out, e.start...); !builtin.Lists(void, e.name) {
		w.open = append(w.open, e)
	}
}

func (w *writer) resume() {
	for _, e := range slices.Backward(w.resumed) {
		w.push(e)
	}
	w.resumed = nil
}

func (w *writer) end(name string) {
	w.spend(100 + 10*len(w.open))
	if i := slices.IndexFunc(w.resumed, func(e element) bool { return e.name == name }); i >= 0 {
		w.resumed = slices.Delete(w.resumed, i, i+1)
	} else if builtin.Lists(headings, name) {
		w.endNearest(headings, "")
	} else {
		w.endNearest(name, "")
	}
}

// nearest finds the innermost open element of some names, unless one of the bounds is nearer.
func (w *writer) nearest(names, bounds string) int {
	for i := len(w.open) - 1; i >= 0; i-- {
		if builtin.Lists(names, w.open[i].name) {
			return i
		} else if builtin.Lists(bounds, w.open[i].name) {
			break
		}
	}
	return -1
}

func (w *writer) endNearest(names, bounds string) {
	if i := w.nearest(names, bounds); i >= 0 {
		w.closeFrom(i)
	}
}

func (w *writer) closeFrom(first int) {
	for i := len(w.open) - 1; i >= first; i-- {
		e := w.open[i]
		if e.start != "" {
			w.out = append(w.out, "</"+e.name+">"...)
		}
		if i > first && builtin.Lists(resumable, e.name) && len(w.resumed) < deepest {
			w.resumed = append(w.resumed, e)
		}
	}
	w.open = w.open[:first]
}

func appendEncoded(dst []byte, text string) []byte {
	for _, r := range text {
		switch {
		case r == '&':
			dst = append(dst, "&amp;"...)
		case r == '<':
			dst = append(dst, "&lt;"...)
		case r == '>':
			dst = append(dst, "&gt;"...)
		case strings.ContainsRune("\"'+=@`", r):
			dst = append(dst, "&#"+strconv.Itoa(int(r))+";"...)
		case r > 0xffff:
			dst = append(dst, "&#x"+strconv.FormatInt(int64(r), 16)+";"...)
		case r >= ' ' || r == '\t' || r == '\n' || r == '\r':
			dst = append(dst, string(r)...)
		}
	}
	return dst
}
