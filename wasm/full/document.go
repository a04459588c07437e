//go:build js

package main

import (
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/host/report"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

var documentOperations = []bridge.Operation{
	{Name: "compileDocument", Run: compileDocument},
	{Name: "renderDocument", Run: renderDocument, OnResource: true},
	{Name: "renderNamedDocument", Run: renderNamedDocument, OnResource: true},
	{Name: "explainDocument", Run: explainDocument, OnResource: true},
	{Name: "checkDocument", Run: checkDocument},
	{Name: "readDocument", Run: readDocument},
}

func compileDocument(c *bridge.Call) {
	options := c.Options()
	document, err := office.Compile(c.Text(), options)
	bridge.Must(err)
	c.Keep(&bridge.Resource{Unit: document.Unit, Owner: document})
}

func renderDocument(c *bridge.Call) { replyWithFile(c, c.Resource.Owner.(*office.Document)) }

// renderNamedDocument first reads the extension of the file that is to be written.
func renderNamedDocument(c *bridge.Call) {
	document, err := c.Resource.Owner.(*office.Document).Named(c.Text())
	bridge.Must(err)
	replyWithFile(c, document)
}

func replyWithFile(c *bridge.Call, document *office.Document) {
	data, globals := c.Selected()
	file, err := document.Render(c.Reply.Bytes, data, globals, nil)
	bridge.Must(err)
	c.Reply.Bytes = file
}

// explainDocument replies with the file attached.
func explainDocument(c *bridge.Call) {
	document, w := c.Resource.Owner.(*office.Document), &c.Reply
	data, globals := c.WholeInputs()
	var trace eval.Trace
	file, err := document.Render(nil, data, globals, &trace)
	bridge.Must(err)
	w.Open('{')
	contentsEntries(w, document.Contents)
	w.Key("paths").Strings(document.Unit.Reads.Data.Paths())
	report.Branches(w.Key("branches"), document.Unit.Program.Branches)
	report.TraceEntries(w, &trace)
	w.Close('}')
	report.Attach(w, file)
}

func checkDocument(c *bridge.Call) {
	options := c.Options()
	postDiagnostics(office.Check(c.Text(), options, c.Whole(options.Limits), c.Whole(options.Limits)))
}

func readDocument(c *bridge.Call) {
	options := c.Options()
	contents, err := office.Read(c.Text(), options)
	bridge.Must(err)
	c.Reply.Open('{')
	contentsEntries(&c.Reply, contents)
	c.Reply.Close('}')
}

func contentsEntries(w *jsontext.Writer, contents *office.Contents) {
	w.Key("type").String(string(contents.Type))
	w.Key("parts").Open('[')
	for _, part := range contents.Parts {
		w.Open('{')
		w.Key("name").String(part.Name)
		w.Key("text").String(part.Text)
		w.Close('}')
	}
	w.Close(']')
	w.Key("tags").Open('[')
	for _, tag := range contents.Tags {
		w.Open('{')
		w.Key("text").String(tag.Text())
		report.Span(w, "span", tag)
		w.Close('}')
	}
	w.Close(']')
}
