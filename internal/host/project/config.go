package project

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/messages"
	"github.com/proviso-engine/proviso/internal/text/spell"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// ConfigFile is the name of the file that makes a folder a project.
const ConfigFile = "proviso.json"

// BadConfig is the code of a mistake in it.
const BadConfig = "bad-project"

// OwnKeys are those of proviso.json that are not options of a compile.
var OwnKeys = []string{"$schema", "version", "templates", "roots", "messages", "samples", "functions", "host"}

// config is what proviso.json says. A key that is wrong is noted, and left out.
type config struct {
	rules    []rule
	roots    []string
	messages []*jsontext.Syntax
	samples  string // a folder
	module   string
	host     string
	options  value.Value
}

// rule is one glob of the key templates.
type rule struct {
	glob    string
	at      source.Span
	options value.Value
}

func (p *Project) readConfig() {
	c := &p.config
	c.roots = []string{""}
	file := p.Read(ConfigFile)
	if file == nil {
		return
	}
	root := jsontext.ParseSyntax(file, limit.Standard())
	need(root, root.Value.Kind() == value.Object, ConfigFile+" must hold an object")
	c.options = p.readOptions(root, OwnKeys)
	for _, entry := range root.Members {
		if !entry.Value.IsNullish() {
			p.try(func() { p.readKey(entry) })
		}
	}
}

func (p *Project) readKey(entry *jsontext.Syntax) {
	switch c := &p.config; entry.Key {
	case "version":
		need(entry, entry.Value.Kind() == value.Number && entry.Value.Num() == 1, "this Proviso reads only version 1 of "+ConfigFile)
	case "templates":
		p.readRules(entry)
	case "roots":
		var roots []string
		for _, item := range itemsOf(entry) {
			p.try(func() { roots = append(roots, p.folderIn(item, entry.Key)) })
		}
		if roots != nil {
			c.roots = roots
		}
	case "messages":
		for _, item := range itemsOf(entry) {
			item.Value = value.OfString(pathIn(item, entry.Key))
			c.messages = append(c.messages, item)
		}
	case "samples":
		c.samples = p.folderIn(entry, entry.Key)
	case "functions":
		path := pathIn(entry, entry.Key)
		need(entry, p.Has(path), "there is no file "+fault.Quote(path))
		c.module = path
	case "host":
		var names []string
		for _, profile := range p.Profiles {
			names = append(names, profile.Name)
		}
		if name := textIn(entry, entry.Key); !slices.Contains(names, name) {
			panic(unknown(inQuotes(entry.Span), "host", name, names))
		}
		c.host = entry.Value.Str()
	}
}

// readRules takes a glob, an object of options by glob, or a list of globs and of options with the key files.
func (p *Project) readRules(entry *jsontext.Syntax) {
	add := func(glob *jsontext.Syntax, options value.Value) {
		p.try(func() {
			p.config.rules = append(p.config.rules, rule{pathIn(glob, "a glob of templates"), glob.Span, options})
		})
	}
	for _, item := range itemsOf(entry) {
		switch files := item.Get("files"); {
		case item.Value.Kind() != value.Object:
			add(item, value.Value{})
		case files != nil:
			options := p.readOptions(item, []string{"files"})
			for _, glob := range itemsOf(files) {
				add(glob, options)
			}
		default:
			for _, member := range item.Members {
				p.try(func() {
					need(member, member.Value.Kind() == value.Object, `a glob takes an object of options, as in {"mail/*.txt": {"dialect": "carbone"}}`)
					add(&jsontext.Syntax{Value: value.OfString(member.Key), Span: member.KeySpan}, p.readOptions(member, nil))
				})
			}
		}
	}
}

// readOptions returns the sound options of an object, which may have some other keys.
func (p *Project) readOptions(object *jsontext.Syntax, others []string) value.Value {
	var options value.ObjectBuilder
	names := frontend.OptionNames("functions", "messages")
	for _, entry := range object.Members {
		if slices.Contains(others, entry.Key) {
			continue
		}
		err := fault.Catch(func() {
			if !slices.Contains(names, entry.Key) {
				panic(unknown(inQuotes(entry.KeySpan), "key", entry.Key, append(names, others...)))
			}
			var alone value.ObjectBuilder
			alone.Set(entry.Key, entry.Value)
			checkRequest(*frontend.Decode(p.Kit, alone.Value(), nil))
			if entry.Key == "globals" {
				typed.Fixture(entry.Value)
			}
			options.Set(entry.Key, entry.Value)
		})
		if err != nil {
			if err.Code = BadConfig; err.Span.File == nil {
				err.Span = entry.Span
			}
			p.Note(fault.Fatal, err)
		}
	}
	return options.Value()
}

// CheckOptions raises an error if some options would be wrong for any template.
func CheckOptions(kit *frontend.Kit, options value.Value) *frontend.Request {
	request := frontend.Decode(kit, options, nil)
	checked := *request
	if messages.IsTag(checked.Locale) { // a profile may take one that Proviso has no pack for
		checked.Locale = ""
	}
	checkRequest(checked)
	return request
}

func checkRequest(request frontend.Request) {
	if request.Resolve(new(source.File)); request.Dialect != "" {
		request.Front()
	}
}

func unknown(at source.Span, what, name string, known []string) *fault.Error {
	err := spell.Unknown(at, what, name, known)
	if err.Code = BadConfig; err.Fix == nil {
		err.Message += "; use one of " + strings.Join(known, ", ")
	}
	return err
}

func inQuotes(span source.Span) source.Span {
	if strings.ContainsAny(span.Text()[:1], `"'`) {
		span.Start, span.End = span.Start+1, span.End-1
	}
	return span
}

//go:noinline
func need(at *jsontext.Syntax, holds bool, message string) {
	if !holds {
		fault.RaiseAt(at.Span, BadConfig, message)
	}
}

// itemsOf lets one item stand for a list of it.
func itemsOf(entry *jsontext.Syntax) []*jsontext.Syntax {
	if entry.Value.Kind() == value.List {
		return entry.Members
	}
	return []*jsontext.Syntax{entry}
}

func textIn(entry *jsontext.Syntax, what string) string {
	need(entry, entry.Value.Kind() == value.String, what+" takes a string, not "+entry.Value.Kind().String())
	return entry.Value.Str()
}

// pathIn returns a path without "./" before it or a slash after it. The project's own folder is "".
func pathIn(entry *jsontext.Syntax, what string) string {
	written := textIn(entry, what)
	path := strings.TrimSuffix(strings.TrimPrefix(strings.ReplaceAll(written, `\`, "/"), "./"), "/")
	if path == "." || path == "" && written != "/" {
		return ""
	}
	need(entry, IsInside(path), fault.Quote(written)+" leads out of the project's folder")
	return path
}

func (p *Project) folderIn(entry *jsontext.Syntax, what string) string {
	path := pathIn(entry, what)
	if path == "" {
		return ""
	}
	if path += "/"; len(p.below(path)) == 0 {
		p.Note(fault.Warning, &fault.Error{Code: BadConfig, Message: "the project has no files in " + fault.Quote(path), Span: entry.Span})
	}
	return path
}

// below returns the project's own paths that start with some text.
func (p *Project) below(prefix string) []string {
	all := p.List("")
	from, _ := slices.BinarySearch(all, prefix)
	to, _ := slices.BinarySearch(all, prefix+"\xff")
	return all[from:to]
}

// optionsOf merges the options of the globs that match a path. They are absent if none does.
func (c *config) optionsOf(path string) (options value.Value) {
	for _, r := range c.rules {
		if glob, isOut := strings.CutPrefix(r.glob, "!"); !matches(glob, path) {
			continue
		} else if isOut {
			options = value.Value{}
		} else if options.IsNullish() {
			options = value.Merge(value.EmptyObject(), r.options)
		} else {
			options = value.Merge(options, r.options)
		}
	}
	return options
}

// takes reports whether a file is one of the project's templates.
func (p *Project) takes(t *Template) bool {
	c, isNamed := &p.config, folder.KindOf(p.Kit, t.File).Dialect != ""
	switch {
	case isHidden(t.File) || strings.HasPrefix(t.File, Snapshots) || strings.Contains("/"+t.File, "/node_modules/") || t.Dialect == "":
		return false
	case c.rules == nil:
		return isNamed
	}
	return !t.options.IsNullish() && t.File != ConfigFile && !c.isBundle(t.File) && (isNamed || !strings.HasSuffix(t.File, ".json") || !p.isSample(t.File))
}

// Snapshots is the folder where the command line keeps what templates printed.
const Snapshots = "__snapshots__/"
