//go:build js

package main

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/bridge"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/host/office/archive"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/host/report"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// JavaScript keeps a project's files, and is asked for them through the call's first host functions. See js/project.ts.
var projectOperations = []bridge.Operation{
	{Name: "describeProject", Run: describeProject},
	{Name: "describeProjectTemplate", Run: describeProjectTemplate},
	{Name: "compileInProject", Run: compileInProject},
	{Name: "projectSamples", Run: projectSamples},
	{Name: "projectData", Run: projectData},
	{Name: "checkProject", Run: checkProject},
	{Name: "projectProblems", Run: func(c *bridge.Call) { report.Diagnostics(&c.Reply, projectOf(c).Problems()) }},
	{Name: "unzip", Run: unzip},
	{Name: "projectResource", Run: func(c *bridge.Call) { c.Reply.String(projectOf(c).Resource(c.Text())) }},
}

const (
	askOptions = iota
	askList
	askRead
	firstFunction
)

// The projects that were used last. Any other is loaded again when it is wanted.
var recent []*keptProject

type keptProject struct {
	*project.Project
	id float64
}

// projectOf reads a project's number, and the files that have changed since the last call.
func projectOf(c *bridge.Call) *project.Project {
	const mostKept = 8
	id, changed := c.Whole(frontend.OptionLimits()).Num(), c.Text()
	i := slices.IndexFunc(recent, func(p *keptProject) bool { return p.id == id })
	if i < 0 {
		recent, i = append(recent, &keptProject{newProject(), id}), len(recent)
	}
	p := recent[i]
	recent = append(slices.Delete(recent, i, i+1), p)
	recent = slices.Delete(recent, 0, max(0, len(recent)-mostKept))
	for _, path := range parsed(changed).Items() {
		p.Changed(path.Str())
	}
	return p.Project
}

func newProject() *project.Project {
	given, _ := ask(askOptions)
	options := project.Options{Kit: kit, Profiles: profiles, Name: given.Get("name").Str(), Given: parsed(given.Get("options").Str())}
	limits := project.CheckOptions(kit, options.Given).Limits
	options.Globals = given.Get("globals")
	for index, name := range options.Given.Get("functions").Items() {
		options.Functions = append(options.Functions, bridge.HostFunction(name.Str(), firstFunction+index, limits))
	}
	for _, parent := range given.Get("parents").Items() {
		options.Parents = append(options.Parents, parent.Str())
	}
	if now := given.Get("now"); !now.IsNullish() {
		options.Now = func() int64 { return int64(now.Num()) }
	}
	return project.New(hostSource{}, options)
}

//go:noinline
func ask(function int, args ...value.Value) (value.Value, error) {
	return bridge.CallHost(function, args, frontend.OptionLimits())
}

type hostSource struct{}

func (hostSource) List(folder string) (entries []project.Entry) {
	listed, err := ask(askList, value.OfString(folder))
	if err != nil {
		return []project.Entry{{Path: folder + ".", Problem: err.Error()}}
	}
	for _, item := range listed.Items() {
		entries = append(entries, project.Entry{Path: item.Str() + item.Get("path").Str(), Problem: item.Get("problem").Str()})
	}
	return entries
}

func (hostSource) Read(path string, form project.Form) (string, bool, error) {
	answer, err := ask(askRead, value.OfString(path), value.OfInt(int(form)))
	content := answer.Str()
	if form == project.Bytes { // each crossed as a character
		var bytes []byte
		for _, c := range content {
			bytes = append(bytes, byte(c))
		}
		content = string(bytes)
	}
	return content, !answer.IsNullish(), err
}

func describeProject(c *bridge.Call) {
	p, w := projectOf(c), &c.Reply
	w.Open('{')
	w.Key("templates").Open('[')
	for _, t := range p.Templates() {
		w.String(t.Name)
	}
	w.Close(']')
	w.Key("locales").Strings(p.Locales())
	writeTexts(w, "host", p.HostName(), "module", p.Module())
	w.Close('}')
}

func describeProjectTemplate(c *bridge.Call) {
	plan, w := projectOf(c).Plan(c.Text(), c.Text()), &c.Reply
	w.Open('{')
	writeTexts(w, "file", plan.Template.File, "dialect", plan.Template.Dialect, "format", plan.Format, "locale", plan.Chosen,
		"escaping", plan.Escaping, "timeZone", plan.TimeZone, "entry", plan.Entry)
	w.Key("document").Bool(plan.Template.Document)
	w.Key("quirks").Bool(plan.Quirks)
	w.Key("globals").Value(typed.Marked(plan.Globals))
	w.Key("settings").Value(plan.Settings)
	w.Key("serial").Int(plan.Serial)
	w.Key("partials").Open('{')
	for name, path := range plan.Paths {
		if path != plan.Template.File {
			w.Key(name).String(path)
		}
	}
	w.Close('}')
	w.Close('}')
}

// writeTexts takes keys and their texts by turns, and leaves out the empty ones.
func writeTexts(w *jsontext.Writer, pairs ...string) {
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			w.Key(pairs[i]).String(pairs[i+1])
		}
	}
}

func compileInProject(c *bridge.Call) {
	plan := projectOf(c).Plan(c.Text(), c.Text())
	resource := &bridge.Resource{Inputs: plan.Inputs, ReadsAll: plan.Adapt != nil}
	if wantsDocument := c.Text() != ""; wantsDocument {
		document, err := office.Compile(plan.Text, plan.Request)
		bridge.Must(err)
		resource.Unit, resource.Owner = document.Unit, document
	} else {
		resource.Unit = plan.Compile()
	}
	c.Keep(resource)
}

func projectSamples(c *bridge.Call) {
	samples, _ := projectOf(c).Samples(c.Text(), c.Text())
	w := &c.Reply
	w.Open('[')
	for _, sample := range samples {
		w.Open('{')
		w.Key("name").String(sample.Name)
		writeTexts(w, "file", sample.File, "json", string(jsontext.Append(nil, sample.Data)))
		w.Close('}')
	}
	w.Close(']')
}

func projectData(c *bridge.Call) {
	data := projectOf(c).Data(c.Text(), c.Text(), c.Whole(frontend.OptionLimits()))
	typed.Fixture(data)
	c.Reply.String(string(jsontext.Append(nil, data)))
}

func checkProject(c *bridge.Call) {
	if p, name := projectOf(c), c.Text(); name == "" {
		report.Diagnostics(&c.Reply, p.Check())
	} else {
		report.Diagnostics(&c.Reply, p.CheckTemplate(name, c.Text(), c.Whole(frontend.OptionLimits())))
	}
}

//go:noinline
func parsed(text string) value.Value {
	return jsontext.Parse(&source.File{Name: "options", Text: text}, frontend.OptionLimits())
}

// unzip replies with the name and the size of each file, and has their contents attached.
func unzip(c *bridge.Call) {
	limits, w := limit.Standard(), &c.Reply
	limits[limit.DocumentSize] = project.MostBytes
	zip := archive.Open(c.Word(), limits)
	var contents []byte
	w.Open('[')
	for i := range zip.Entries {
		content := zip.Text(&zip.Entries[i])
		w.String(units.Valid(zip.Entries[i].Name))
		w.Int(len(content))
		contents = append(contents, content...)
	}
	w.Close(']')
	report.Attach(w, contents)
}
