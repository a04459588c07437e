package soy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/autoescape"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// template is a parsed template, and its routine.
type template struct {
	*syntax.Template
	file    *file
	routine *program.Routine
	kind    value.Flavor
	reached bool // from the entry

	// inputs has the routine's first slots: the declared params, and then what is
	// only handed on with data="all". See link.go.
	inputs  []*variable
	inputOf map[string]*variable
	handsTo []*template // with data="all"
	rank    int         // never above that of a template in handsTo

	group       *group        // that it is the default of
	isMentioned bool          // in an expression, so its params may be given in other ways than by {param}
	number      int           // as a value, from 1
	overload    *template     // the next extern with its name
	folded      *program.Node // what a constant is, once that is known
	isOpen      bool          // a constant is being lowered
	// A contextual template has a copy for each place that it is called in, and each copy knows where it ends.
	copies map[autoescape.Place]*template
	end    autoescape.Place
}

func (t *template) isBare() bool { return t.Name.Text == "" }

func (t *template) isTemplate() bool { return t.Block.Word == "template" }
func (t *template) isDelegate() bool { return t.Block.Word == "deltemplate" }
func (t *template) isExtern() bool   { return t.Block.Word == "extern" }
func (t *template) isConstant() bool { return t.Block.Word == "const" }

// prints reports whether t is a template of either sort.
func (t *template) prints() bool { return t.isTemplate() || t.isDelegate() }

//go:noinline
func (t *template) addInput(name string, param *syntax.Param) {
	v := &variable{name: name, param: param, slot: t.routine.NewSlots(1)}
	t.inputs, t.inputOf[name] = append(t.inputs, v), v
}

func (c *compiler) newTemplate(parsed *syntax.Template, f *file) *template {
	t := &template{Template: parsed, file: f, routine: &program.Routine{Name: parsed.Name.Text}, kind: rules.HTML, inputOf: map[string]*variable{}}
	if parsed.Kind != "" {
		t.kind = rules.FlavorOf(parsed.Kind)
	} else if t.isBare() && c.options.Format == frontend.Text || !t.prints() {
		t.kind = value.Plain
	}
	for _, param := range t.Params {
		if !param.Injected && !param.IsState && t.inputOf[param.Name.Text] == nil {
			t.addInput(param.Name.Text, param)
		}
	}
	if t.Mode == syntax.Unescaped && !c.options.OriginalEscaping {
		c.reject(t.Block.Tag, fault.BadOption, `autoescape="false" prints data as markup, so it needs the option escaping: "original"`)
	}
	c.hasMaps, c.hasLoose = c.hasMaps || t.HasMaps, c.hasLoose || t.Mode != syntax.Strict
	c.templates = append(c.templates, t)
	return t
}

// entry returns the template to render. Those of the main file are own.
func (c *compiler) entry(main *source.File, own []*template) *template {
	f := c.files[0]
	first := slices.IndexFunc(own, (*template).isTemplate)
	if first < 0 {
		first = slices.IndexFunc(own, (*template).isDelegate)
	}
	var entry *template
	switch name := c.options.Entry; {
	case first < 0 && len(f.own) == 0:
		fault.RaiseAt(main.Span(0, len(main.Text)), fault.UnknownTemplate, noTemplate)
	case name != "":
		if entry = c.find(name, f); entry == nil {
			fault.Raise(fault.BadOption, "the entry option names an "+c.unknownTemplate(syntax.Name{Text: name}, f).Message)
		}
	case first < 0: // a file that is only for importing compiles, but cannot be rendered
		routine := &program.Routine{Body: []*program.Node{program.NewCall(main.Span(0, 0), rules.Fail(fault.UnknownTemplate, noTemplate))}}
		return &template{Template: &syntax.Template{}, file: f, routine: routine}
	default:
		entry = own[first]
	}
	return entry.modified()
}

const noTemplate = "this file has no {template}"

// start returns the place at which a template starts.
func (c *compiler) start(t *template) autoescape.Place {
	if t.isBare() && c.options.Format == frontend.XML {
		return autoescape.XML()
	}
	return startOf(t.kind, t.Mode)
}

//go:noinline
func startOf(kind value.Flavor, mode syntax.Mode) autoescape.Place {
	if mode >= syntax.Noncontextual {
		return autoescape.Lenient()
	}
	return autoescape.Start(kind)
}

// copyFor returns the copy of a contextual template that is escaped for the current place.
func (c *compiler) copyFor(t *template, at source.Span) *template {
	start := c.place.Inherited()
	if !c.current.reached || t.copies[start] != nil {
		return cmp.Or(t.copies[start], t)
	}
	c.countInputs(int(t.Block.Span.End-t.Block.Span.Start)/8, at)
	copied := &template{Template: t.Template, file: t.file, routine: c.b.NewRoutine(t.routine.Name), kind: t.kind, reached: true, inputOf: map[string]*variable{}, end: start}
	for _, input := range t.inputs {
		copied.addInput(input.name, input.param)
	}
	if t.copies == nil {
		t.copies = map[autoescape.Place]*template{}
	}
	t.copies[start] = copied
	c.b.Enter(at)
	c.lowerTemplate(copied, start)
	c.b.Leave()
	return copied
}

func (c *compiler) lowerTemplate(t *template, start autoescape.Place) {
	outer := c.frame
	c.regions++
	c.frame = frame{current: t, scope: map[string]*variable{}, isFree: map[string]bool{}, place: start, mode: t.Mode, region: c.regions}
	var body []*program.Node
	for _, param := range t.Params {
		name := param.Name
		v := t.inputOf[name.Text]
		if param.IsState {
			v = c.newVariable(1)
		} else if param.Injected {
			v = c.newVariable(1)
			given := c.supplied(program.NewField(name.Span, program.New(program.Globals, name.Span), name.Text, nil), param, true)
			body = append(body, program.NewSetLocal(name.Span, v.slot, given))
		}
		if param.Default != nil {
			read := v.read(name.Span)
			body = append(body, program.NewSetLocal(name.Span, v.slot, &program.Node{Op: program.Choose, Span: name.Span, Arms: []*program.Arm{
				plumbing(program.NewCall(name.Span, &rules.IsLeftOut, read), c.value(param.Default)), plumbing(nil, read),
			}}))
		}
		if param.Maps != nil {
			body = append(body, program.NewSetLocal(name.Span, v.slot, param.Maps.Guard(v.read(name.Span))))
		}
		v.isBlock = slices.Contains(param.Types, "html")
		v.isMap = slices.Contains(param.Types, "map") || slices.Contains(param.Types, "set") || param.Default != nil && c.isMap(param.Default)
		c.declare(name, v)
	}
	t.routine.Body = append(body, c.block(&t.Block)...)
	c.b.Recover(func() { c.place.Finish(start, t.Block.Tag) })
	t.end, c.frame = c.place, outer
}

// enter returns the main routine, which hands the data to the entry.
func (c *compiler) enter(entry *template) *program.Routine {
	if len(entry.inputs) == 0 {
		return entry.routine
	}
	invoke := &program.Node{Op: program.Invoke, Span: entry.Block.Tag, Routine: entry.routine}
	for _, input := range entry.inputs {
		at := entry.Block.Tag
		if input.param != nil {
			at = input.param.Name.Span
		}
		invoke.Args = append(invoke.Args, c.supplied(fieldOf(at, allData(), input.name), input.param, true))
	}
	main := c.b.NewRoutine("")
	main.Body = []*program.Node{invoke}
	return main
}

func dataField(at source.Span, name string) *program.Node {
	return fieldOf(at, allData(), name)
}

//go:noinline
func allData() *program.Node { return program.New(program.Data, source.Span{}) }

// fieldOf returns what a record holds for an input.
//
//go:noinline
func fieldOf(at source.Span, record *program.Node, name string) *program.Node {
	if name == wholeRecord {
		return record
	}
	return program.NewField(at, record, name, nil)
}

// supplied returns what a param is when v comes from a record: checked, if asked, and as the edition has it if it is optional and left out.
func (c *compiler) supplied(v *program.Node, param *syntax.Param, check bool) *program.Node {
	if param == nil {
		return v
	}
	if check && param.Types != nil {
		v = rules.TypeGuard(v, param.Types, param.Optional, "the param "+fault.Quote(param.Name.Text)+" must be of type "+strings.Join(param.Types, "|"))
	}
	if param.Optional {
		v = c.orNothing(v)
	}
	return v
}
