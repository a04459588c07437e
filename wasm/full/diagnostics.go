//go:build js

package main

import (
	"syscall/js"

	"github.com/norunners/vert"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
)

// Diagnostics are small and typed, so they cross through vert, by
// way of an object in the bridge's private scope. Data never does.
var mailbox = js.Global().Get("mailbox")

type jsSpan struct {
	File   *string `js:"file"`
	Start  int     `js:"start"`
	End    int     `js:"end"`
	Line   int     `js:"line"`
	Column int     `js:"column"`
}

type jsFix struct {
	Title string `js:"title"`
	Span  jsSpan `js:"span"`
	Text  string `js:"text"`
}

type jsDiagnostic struct {
	Severity string  `js:"severity"`
	Code     string  `js:"code"`
	Message  string  `js:"message"`
	Span     jsSpan  `js:"span"`
	Pointer  *string `js:"pointer"`
	Fix      *jsFix  `js:"fix"`
}

func postDiagnostics(found []fault.Diagnostic) {
	list := make([]jsDiagnostic, len(found))
	for i, d := range found {
		list[i] = jsDiagnostic{string(d.Severity), d.Code, d.Message, spanOf(d.Span), optional(d.Pointer), nil}
		if d.Fix != nil {
			list[i].Fix = &jsFix{d.Fix.Title, spanOf(d.Fix.Span), d.Fix.Text}
		}
	}
	mailbox.Set("diagnostics", vert.ValueOf(list).JSValue())
}

func spanOf(span source.Span) jsSpan {
	place := span.Place()
	return jsSpan{optional(place.File), place.Start, place.End, place.Line, place.Column}
}

func optional(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
