package dialect

import (
	"github.com/proviso-engine/proviso/internal/datetime"
	"github.com/proviso-engine/proviso/internal/fault"
	"github.com/proviso-engine/proviso/internal/limit"
	"github.com/proviso-engine/proviso/internal/locale"
	"github.com/proviso-engine/proviso/internal/markup"
	"github.com/proviso-engine/proviso/internal/program"
	"github.com/proviso-engine/proviso/internal/source"
	"github.com/proviso-engine/proviso/internal/value"
)

// Format is the kind of text that a template makes.
type Format string

const (
	HTML Format = "html"
	Text Format = "text"
	XML  Format = "xml"
)

// Scan returns the scanner of a format's markup. Markup that is joined in plain text counts as HTML.
func (f Format) Scan() markup.Scan {
	if f == XML {
		return markup.ScanXML
	}
	return markup.ScanHTML
}

// Options is what a front end is told besides the source. All but Entry and
// Settings, which a dialect must judge for itself, has been checked.
type Options struct {
	Format    Format
	Partials  []*source.File // sorted by name
	Entry     string
	Functions []*program.Func // the host's
	Locale    *locale.Locale
	Zone      *datetime.Zone
	Settings  value.Value // an object, or absent
	Quirks    bool
}

// Partial returns the partial with this name, or nil.
func (o *Options) Partial(name string) *source.File {
	for _, file := range o.Partials {
		if file.Name == name {
			return file
		}
	}
	return nil
}

// Function returns the host's function with this name, or nil.
func (o *Options) Function(name string) *program.Func {
	for _, f := range o.Functions {
		if f.Name == name {
			return f
		}
	}
	return nil
}

// HostFunction wraps a function of the host, so that its failure is an error at the call.
func HostFunction(name string, call func(args []value.Value) (value.Value, error)) *program.Func {
	const cost = 200
	return &program.Func{Name: name, Impure: true, Run: func(r program.Runtime, args []value.Value) value.Value {
		r.Spend(cost)
		for _, arg := range args {
			chargeForCopy(r, arg, 1)
		}
		result, err := call(args)
		if err != nil {
			panic(&fault.Error{Code: fault.HostFunction, Message: name + "() failed: " + err.Error(), Cause: err})
		}
		return result
	}}
}

// chargeForCopy pays for handing v to the host. A list that holds another twice
// is small to build, but not to copy.
func chargeForCopy(r program.Runtime, v value.Value, depth int) {
	r.Limits().Check(limit.DataDepth, depth)
	r.Spend(10 + len(v.Str())/8)
	for _, item := range v.Items() {
		chargeForCopy(r, item, depth+1)
	}
	for _, item := range v.Values() {
		chargeForCopy(r, item, depth+1)
	}
}
