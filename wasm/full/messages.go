//go:build js

package main

import (
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/text/messages"
)

func readMessages(c *bridge.Call) {
	var entries []messages.Entry
	limits := limit.Standard()
	for _, file := range c.Whole(limits).Items() {
		var given *string
		if locale := file.Get("locale"); locale.Kind() == value.String {
			given = new(locale.Str())
		}
		entries = append(entries, messages.Read(source.Saved(file.Get("name").Str(), file.Get("text").Str()), given, limits)...)
	}
	c.Reply.Value(messages.Collect(entries))
}
