package soy

import (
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
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// template is a parsed template, and its routine.
type template struct {
	*syntax.Template
	routine *program.Routine
	kind    value.Flavor
	reached bool // from the entry

	// inputs has the routine's first slots: the declared params, and then what is
	// only handed on with data="all". See link.go.
	inputs  []*variable
	inputOf map[string]*variable
	handsTo []*template // with data="all"
	rank    int         // never above that of a template in handsTo
}

func (t *template) isBare() bool { return t.Name.Text == "" }

func (t *template) addInput(name string, param *syntax.Param) {
	v := &variable{name: name, param: param, slot: t.routine.NewSlots(1)}
	t.inputs, t.inputOf[name] = append(t.inputs, v), v
}

func (c *compiler) define(file *source.File) {
	for _, parsed := range syntax.Parse(c.b, file) {
		name := parsed.Name
		t := &template{Template: parsed, routine: &program.Routine{Name: name.Text}, kind: rules.HTML, inputOf: map[string]*variable{}}
		if parsed.Kind != "" {
			t.kind = rules.FlavorOf(parsed.Kind)
		} else if t.isBare() && c.options.Format == frontend.Text {
			t.kind = value.Plain
		}
		for _, param := range t.Params {
			if !param.Injected && t.inputOf[param.Name.Text] == nil {
				t.addInput(param.Name.Text, param)
			}
		}
		if c.byName[name.Text] != nil && name.Text != "." {
			c.reject(name.Span, duplicate, "the template "+fault.Quote(name.Text)+" is already defined")
		}
		c.hasMaps = c.hasMaps || t.HasMaps
		c.templates, c.byName[name.Text] = append(c.templates, t), t
	}
}

// fullName returns the name of a template with its namespace, which it may have already.
func fullName(name, namespace string) string {
	if strings.LastIndexByte(name, '.') > 0 {
		return name
	}
	return namespace + "." + strings.TrimPrefix(name, ".")
}

// find returns the template that a name means in a namespace, or nil.
func (c *compiler) find(name, namespace string) *template { return c.byName[fullName(name, namespace)] }

// unknownTemplate describes a name that find does not know.
func (c *compiler) unknownTemplate(name syntax.Name, namespace string) *fault.Error {
	var known []string
	for _, t := range c.templates {
		known = append(known, t.Name.Text)
		if short, isNeighbour := strings.CutPrefix(t.Name.Text, namespace+"."); isNeighbour {
			known = append(known, "."+short, short)
		}
	}
	err := spell.Unknown(name.Span, "template", name.Text, known)
	err.Code = fault.UnknownTemplate
	return err
}

// entry returns the template to render. Those of the main file are own.
func (c *compiler) entry(main *source.File, own []*template) *template {
	if len(own) == 0 {
		fault.RaiseAt(main.Span(0, len(main.Text)), fault.UnknownTemplate, "this file has no {template}")
	}
	if c.options.Entry == "" {
		return own[0]
	}
	entry := c.find(c.options.Entry, own[0].Namespace)
	if entry == nil {
		err := c.unknownTemplate(syntax.Name{Text: c.options.Entry}, own[0].Namespace)
		fault.Raise(fault.BadOption, "the entry option names an "+err.Message)
	}
	return entry
}

func (c *compiler) lowerTemplate(t *template) {
	c.current, c.scope, c.locals, c.isFree = t, map[string]*variable{}, nil, map[string]bool{}
	c.region, c.place = 0, autoescape.Start(t.kind)
	c.place.SetKind(t.Kind)
	if t.isBare() && c.options.Format == frontend.XML {
		c.place = autoescape.XML()
	}
	var body []*program.Node
	for _, param := range t.Params {
		name := param.Name
		v := t.inputOf[name.Text]
		if param.Injected {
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
		v.isMap = slices.Contains(param.Types, "map") || param.Default != nil && c.isMap(param.Default)
		c.declare(name, v)
	}
	t.routine.Body = append(body, c.block(&t.Block)...)
	c.b.Recover(func() { c.place.Finish(t.Block.Tag) })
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

func allData() *program.Node { return program.New(program.Data, source.Span{}) }

// fieldOf returns what a record holds for an input.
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
