//go:build js

package main

import (
	"syscall/js"

	"github.com/norunners/vert"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// Options and diagnostics are small and typed, so they cross through vert, by
// way of an object in the bridge's private scope. Data never does.
var mailbox = js.Global().Get("mailbox")

type jsOptions struct {
	Dialect   string   `js:"dialect"`
	Format    string   `js:"format"`
	Entry     string   `js:"entry"`
	Locale    string   `js:"locale"`
	TimeZone  string   `js:"timeZone"`
	Quirks    bool     `js:"quirks"`
	Settings  string   `js:"settings"` // JSON
	Functions []string `js:"functions"`
	Partials  []struct {
		Name string `js:"name"`
		Text string `js:"text"`
	} `js:"partials"`
	Limits []struct {
		Name  string  `js:"name"`
		Bound float64 `js:"bound"`
	} `js:"limits"`
}

func takeOptions() *frontend.Request {
	var given jsOptions
	if err := vert.ValueOf(mailbox.Get("options")).AssignTo(&given); err != nil {
		fault.Raise(fault.BadOption, "the options cannot be read: "+err.Error())
	}
	options := &frontend.Request{
		Kit: kit, Dialect: given.Dialect, Format: given.Format, Entry: given.Entry, Locale: given.Locale,
		TimeZone: given.TimeZone, Quirks: given.Quirks, Limits: limit.Standard(), Partials: map[string]string{},
	}
	for _, partial := range given.Partials {
		options.Partials[partial.Name] = partial.Text
	}
	for _, l := range given.Limits {
		options.Limits.Set(limit.Named(l.Name), l.Bound)
	}
	for index, name := range given.Functions {
		options.Functions = append(options.Functions, hostFunction(name, index, options.Limits))
	}
	if given.Settings != "" {
		options.Settings = jsontext.Parse(&source.File{Name: "settings", Text: given.Settings}, options.Limits)
	}
	return options
}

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
