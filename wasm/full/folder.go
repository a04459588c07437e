//go:build js

package main

import (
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
	options, file, w := c.Options(), c.Text(), &c.Reply
	sources := []*source.File{{Text: c.Text()}}
	for _, name := range c.Whole(options.Limits).Items() {
		sources = append(sources, &source.File{Name: name.Str(), Text: options.Partials[name.Str()]})
	}
	partials, _ := folder.Gather(options, file, sources, hostFiles{options.Limits})
	w.Open('[')
	for _, partial := range partials {
		w.Open('{')
		w.Key("name").String(partial.Name)
		w.Key("file").String(partial.File)
		w.Key("text").String(partial.Text)
		w.Close('}')
	}
	w.Close(']')
}

// hostFiles is the call's two host functions: one that reads a file, and one that lists a folder.
type hostFiles struct{ limits *limit.Limits }

func (f hostFiles) Read(names []string) (files []folder.File, err error) {
	for _, name := range names {
		text, err := bridge.CallHost(0, []value.Value{value.OfString(name)}, f.limits)
		if err != nil {
			return nil, err
		}
		files = append(files, folder.File{Name: name, Content: text.Str(), Found: text.Kind() == value.String})
	}
	return files, nil
}

func (f hostFiles) List(prefix string) (names []string, err error) {
	listed, err := bridge.CallHost(1, []value.Value{value.OfString(prefix)}, f.limits)
	for _, name := range listed.Items() {
		names = append(names, prefix+name.Str())
	}
	return names, err
}
