//go:build js

package main

import (
	"github.com/proviso-engine/proviso/internal/analysis/editor"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/bridge"
)

var editorOperations = []bridge.Operation{
	{Name: "tokens", Run: tokens},
	{Name: "complete", Run: complete},
	{Name: "detect", Run: func(c *bridge.Call) { c.Reply.String(editor.Detect(kit, c.Text())) }},
	{Name: "partials", Run: partials},
	{Name: "parseJSON", Run: parseJSON},
	{Name: "readMessages", Run: readMessages},
}

func tokens(c *bridge.Call) {
	text, front, settings, w := c.Text(), kit.Find(c.Text()), c.Whole(limit.Standard()), &c.Reply
	offsets := units.NewIndex(text)
	w.Open('[')
	for _, token := range front.TokensOf(text, settings) {
		w.Open('{')
		w.Key("start").Int(offsets.Offset(token.Start))
		w.Key("end").Int(offsets.Offset(token.End))
		w.Key("type").String(string(token.Class))
		w.Close('}')
	}
	w.Close(']')
}

func complete(c *bridge.Call) {
	text, front, limits, w := c.Text(), kit.Find(c.Text()), limit.Standard(), &c.Reply
	offset, _ := units.ByteOffset(text, int(c.Whole(limits).Num()))
	from, words := editor.Complete(front, text, offset, c.Whole(limits), c.Whole(limits))
	w.Open('{')
	w.Key("from").Int(units.Len(text[:from]))
	w.Key("words").Open('[')
	for _, word := range words {
		w.Open('{')
		w.Key("text").String(word.Text)
		w.Key("type").String(string(word.Class))
		w.Key("detail").String(word.Detail)
		w.Close('}')
	}
	w.Close(']')
	w.Close('}')
}

func partials(c *bridge.Call) {
	text, front := c.Text(), kit.Find(c.Text())
	c.Reply.Strings(front.PartialsOf(&source.File{Name: c.Text(), Text: text}))
}

func parseJSON(c *bridge.Call) {
	v := c.Whole(limit.Standard())
	refuseLongNumbers(v)
	c.Reply.Value(v)
}

func refuseLongNumbers(v value.Value) {
	if digits := v.Digits(); digits != "" {
		fault.Raise(fault.BadJSON, "the number "+fault.Quote(digits)+" is too long for JavaScript; put it in quotes")
	}
	for _, item := range v.Items() {
		refuseLongNumbers(item)
	}
	for _, item := range v.Values() {
		refuseLongNumbers(item)
	}
}
