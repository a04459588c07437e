// Package engine renders Carbone, Soy, Pict and FreeMarker templates, evaluates
// Haplo's form conditions, and says why each branch was or was not taken.
//
// Compile a template once and render it many times, from any number of
// goroutines, or call Render to do both. Every error is an *Error.
//
// Data is whatever encoding/json can marshal, and is read as that would write
// it: by json tags, and with a map's keys sorted. Only the parts that a template
// reads are visited. Pass JSON to keep the keys of a document in order, and
// Trusted for markup that must not be escaped. Date, Method and Fixture make
// other values that JSON cannot.
package engine

import (
	"github.com/proviso-engine/proviso/internal/analysis/check"
	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/host/project"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Render compiles a template and renders it once.
func Render(source string, data any, options Options) (string, error) {
	t, err := Compile(source, options)
	if err != nil {
		return "", err
	}
	return t.Render(data)
}

// Compile returns a template, or its first error.
func Compile(source string, options Options) (*Template, error) {
	inner, err := options.internal()
	if err != nil {
		return nil, publicError(err)
	}
	unit, err := compiled.Template(source, inner)
	if err != nil {
		return nil, publicError(err)
	}
	return &Template{unit: unit, globals: options.Globals}, nil
}

// Check lists all that is wrong or surprising in a template, or with the dialect
// Haplo in a condition or a form. Its paths are checked against data, unless that is nil.
func Check(source string, data any, options Options) []Diagnostic {
	return checkWith(check.Template, source, data, options, func() reads.Set { return readsOfSource(source, options) })
}

// readsOfSource returns what a template, a condition or a form reads, which is everything if it does not compile.
func readsOfSource(source string, options Options) reads.Set {
	if options.Dialect != Haplo {
		if t, err := Compile(source, options); err == nil {
			return t.unit.Reads
		}
	} else if c, err := CompileCondition(source); err == nil {
		return c.unit.Reads
	} else if f, err := CompileForm(source); err == nil {
		return f.form.Reads
	}
	return reads.Set{}
}

type checker func(source string, options *frontend.Request, data, globals value.Value) []fault.Diagnostic

func checkWith(check checker, source string, data any, options Options, read func() reads.Set) []Diagnostic {
	inner, err := options.internal()
	if err != nil {
		return publicDiagnostics([]fault.Diagnostic{{Severity: fault.Fatal, Error: *err}})
	}
	in, err := readInputs(data, options.Globals, reads.Set{}, inner.Limits)
	if err != nil { // as readSample does, but sparing most checks a compile
		in, err = readInputs(data, options.Globals, read(), inner.Limits)
	}
	if err != nil {
		return publicDiagnostics([]fault.Diagnostic{{Severity: fault.Fatal, Error: *err}})
	}
	defer in.release()
	return publicDiagnostics(check(source, inner, in.data, in.globals))
}

// Template is a compiled template. It is immutable, and safe for concurrent use.
type Template struct {
	unit    *compiled.Unit
	globals any
	plan    *project.Plan // if it is in a project
}

// WithGlobals returns the same template with other globals. It is cheap.
func (t *Template) WithGlobals(globals any) *Template {
	return &Template{unit: t.unit, globals: globals, plan: t.plan}
}

// Render returns the template's output for data.
func (t *Template) Render(data any) (string, error) {
	in, err := t.read(readInputs, data)
	if err != nil {
		return "", publicError(err)
	}
	defer in.release()
	output, err := t.unit.Render(in.data, in.globals, nil)
	return output, publicError(err)
}

// Explain renders as Render does, and says how the output came about.
func (t *Template) Explain(data any) (*Explanation, error) {
	in, err := t.read(readSample, data)
	if err != nil {
		return nil, publicError(err)
	}
	defer in.release()
	var trace eval.Trace
	output, err := t.unit.Render(in.data, in.globals, &trace)
	if err != nil {
		return nil, publicError(err)
	}
	return &Explanation{Output: output, Trace: publicTrace(&trace), Origins: publicOrigins(&trace)}, nil
}

// Branches lists every arm of every conditional, unwritten ones included, and each loop's two ways.
func (t *Template) Branches() []Branch { return publicBranches(t.unit.Program.Branches) }

// Paths lists the data that the template reads, such as "items[].price".
func (t *Template) Paths() []string { return t.unit.Reads.Data.Paths() }
