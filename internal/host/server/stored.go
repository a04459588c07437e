package server

import (
	"maps"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/host/office"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

var queryFields = frontend.OptionNames("dialect", "format", "partials", "functions")

func (x *exchange) renderStored() {
	name := strings.TrimPrefix(x.request.URL.Path, templatePrefix)
	options, globals := x.query()
	// The body is read last, so that it is not held through the waits for the store.
	e := x.stored(name, options)
	data := value.EmptyObject()
	if text := x.body(); strings.TrimSpace(text) != "" {
		data = parse("request", text, e.unit.Program.Limits)
	}
	if e.document != nil {
		file, err := e.document.Render(nil, data, globals, nil)
		must(err)
		x.reply.Bytes = file
		x.header.Set("Content-Type", e.document.MediaType())
		return
	}
	m := eval.Start(e.unit.Program, nil)
	defer m.Release()
	_, _, err := m.Run(data, globals)
	must(err)
	x.reply.Bytes = m.SwapOutput(nil)
	x.header.Set("Content-Type", folder.KindOf(x.kit, name).ContentType)
}

// query returns the options in the URL as JSON, and the globals apart, since those are data.
func (x *exchange) query() (options string, globals value.Value) {
	query, err := url.ParseQuery(x.request.URL.RawQuery)
	if err != nil {
		fault.Raise(badRequest, "the query cannot be read: "+err.Error())
	}
	var w jsontext.Writer
	w.Open('{')
	for _, name := range slices.Sorted(maps.Keys(query)) {
		needKnown(name, queryFields)
		switch text := query.Get(name); {
		case !utf8.ValidString(text):
			fault.Raise(badRequest, "the query is not in UTF-8")
		case len(slices.Compact(query[name])) > 1:
			fault.Raise(fault.BadOption, "the query gives "+fault.Quote(name)+" more than one value")
		case name == "globals":
			globals = parse(name, text, ownLimits())
		case !frontend.TakesText(name):
			w.Key(name).Value(parse(name, text, ownLimits()))
		default:
			w.Key(name).String(text)
		}
	}
	w.Close('}')
	return textOf(w.Bytes), globals
}

// stored returns a stored template as it is now. Its files are read at every
// request, and it is compiled again when one differs.
func (x *exchange) stored(name, options string) *entry {
	kind := folder.KindOf(x.kit, name)
	switch {
	case x.Store == nil:
		fault.Raise(notFound, "there are no stored templates: the KV binding TEMPLATES is not set")
	case kind.Dialect == "" || !isValidName(name):
		fault.Raise(notFound, fault.Quote(name)+" is not the name of a template, such as page.soy, mail.ftlh or note.pict.txt")
	}
	key := templatePrefix + name + "\x00" + options
	names := []string{name}
	known := x.cache.get(key)
	if known != nil {
		for _, file := range known.files[1:] {
			if !file.Folder {
				names = append(names, file.Name)
			}
		}
	}
	files, err := store{x.Store}.Read(names)
	if err != nil {
		panic(err)
	}
	for i := 0; known != nil && i < len(known.files); i++ {
		if known.files[i].Folder {
			listing, err := folder.Listing(store{x.Store}, known.files[i].Name)
			if err != nil {
				panic(err)
			}
			files = slices.Insert(files, i, listing)
		}
	}
	if known != nil && slices.Equal(files, known.files) {
		return known
	}
	if !files[0].Found {
		fault.Raise(notFound, "there is no stored template "+fault.Quote(name))
	}
	checked := x.compileOptions(parse("query", options, ownLimits()))
	var e *entry
	if kind.Document {
		e = compileDocument(files[0], checked)
	} else {
		checked.Name, checked.Dialect, checked.Format = name, kind.Dialect, string(kind.Format)
		e = compileStored(recalling{store{x.Store}, files}, files[0], checked)
	}
	x.cache.put(key, e)
	return e
}

func compileDocument(file folder.File, options *frontend.Request) *entry {
	d, err := office.Compile(file.Content, options)
	must(err)
	return &entry{document: d, unit: d.Unit, files: []folder.File{file}, weight: d.Weight()}
}

func compileStored(kept folder.Files, main folder.File, options *frontend.Request) *entry {
	var missing []folder.File // what was looked for in vain, and may yet appear
	files := []folder.File{main}
	must(fault.CatchIn(fault.Compile, func() {
		sources := []*source.File{{Name: main.Name, Text: main.Content}}
		var partials []folder.Partial
		partials, missing = folder.Gather(options, main.Name, sources, kept)
		for _, partial := range partials {
			options.Partials[partial.Name] = partial.Text
			files = append(files, folder.File{Name: partial.File, Content: partial.Text, Found: true})
		}
		for _, file := range files {
			// js/worker/store.ts marks a file that it could not decode.
			if _, problem, isDamaged := strings.Cut(file.Content, "\xff"); isDamaged {
				fault.Raise("bad-encoding", fault.Quote(file.Name)+" cannot be read: "+problem)
			}
		}
	}))
	e := entryOf(compiled.Template(main.Content, options))
	e.files = append(files, missing...)
	for _, file := range e.files[1:] {
		e.weight += len(file.Name) + 2*len(file.Content)
	}
	return e
}
