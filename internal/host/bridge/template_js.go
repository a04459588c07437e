package bridge

import (
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// Templates compiles and renders a template.
var Templates = []Operation{
	{Name: "optionNames", Run: func(c *Call) { c.Reply.Strings(frontend.OptionNames()) }},
	{Name: "compile", Run: compile},
	{Name: "render", Run: render, OnResource: true},
}

// Options reads the options of a compile. They cross as JSON, with a list of names for the functions.
func (c *Call) Options() *frontend.Request {
	given := jsontext.Parse(&source.File{Name: "options", Text: c.Text()}, frontend.OptionLimits())
	options := frontend.Decode(c.Kit, given, nil)
	for index, name := range given.Get("functions").Items() {
		options.Functions = append(options.Functions, HostFunction(name.Str(), index, options.Limits))
	}
	return options
}

func compile(c *Call) {
	options := c.Options()
	unit, err := compiled.Template(c.Text(), options)
	Must(err)
	c.Keep(&Resource{Unit: unit})
}

func render(c *Call) {
	data, globals := c.Selected()
	m := eval.Start(c.Resource.Program, nil)
	defer m.Release()
	_, _, err := m.Run(data, globals)
	Must(err)
	c.Reply.Bytes = m.SwapOutput(c.Reply.Bytes)
}
