//go:build js

package main

import (
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/host/office/archive"
)

// The command line finds its files by the Worker's rules. See js/cli/folder.ts.
var folderOperations = []bridge.Operation{
	{Name: "kindOf", Run: kindOf},
	{Name: "gather", Run: gather},
}

func kindOf(c *bridge.Call) {
	kind, w := folder.KindOf(kit, c.Text()), &c.Reply
	var start []byte
	for _, b := range c.Whole(limit.Standard()).Items() {
		start = append(start, byte(b.Num()))
	}
	w.Open('{')
	w.Key("dialect").String(kind.Dialect)
	w.Key("format").String(string(kind.Format))
	w.Key("document").Bool(kind.Document || archive.Resembles(string(start)))
	w.Close('}')
}

func gather(c *bridge.Call) {
	options, file, w := takeOptions(), c.Text(), &c.Reply
	sources := []*source.File{{Text: c.Text()}}
	for _, name := range c.Whole(options.Limits).Items() {
		sources = append(sources, &source.File{Name: name.Str(), Text: options.Partials[name.Str()]})
	}
	w.Open('[')
	for _, partial := range folder.Gather(options, file, sources, hostFolder{options.Limits}) {
		w.Open('{')
		w.Key("name").String(partial.Name)
		w.Key("file").String(partial.File)
		w.Key("text").String(partial.Text)
		w.Close('}')
	}
	w.Close(']')
}

// hostFolder is the call's two host functions: one that reads, and one that lists.
type hostFolder struct{ limits *limit.Limits }

func (f hostFolder) Read(name string) (string, bool) {
	text := f.call(0, value.OfString(name))
	return text.Str(), text.Kind() == value.String
}

func (f hostFolder) List() (names []string) {
	for _, name := range f.call(1).Items() {
		names = append(names, name.Str())
	}
	return names
}

func (f hostFolder) call(index int, args ...value.Value) value.Value {
	result, err := callHost(index, args, f.limits)
	if err != nil {
		fault.Raise(fault.HostFunction, err.Error())
	}
	return result
}
