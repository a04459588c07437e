package pict

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/program"
)

// The roles of a tag's parts, as a shape spells them.
const (
	nameRole     = 'n' // of a template
	addressRole  = 'a'
	recordRole   = 'r' // an address, or nothing to keep the Record
	operatorRole = 'o'
	pathRole     = 'p' // an address without a root
	typesRole    = 'y'
	idRole       = 'i' // a number, or else an address
	sumRole      = 's'
	textRole     = 't'
)

// form is a row of tags, or stands for one.
type form = builtin.Builtin[syntax]

// syntax says how a tag is read and lowered.
type syntax struct {
	// shape has each part's role, followed by the separator that ends the part. With no separator
	// the part takes the rest, and with a star it repeats. A tag with no shape has no colon.
	shape string
	lower func(c *compiler, p *piece, s *scope) []*program.Node
	note  func(c *compiler, p *piece) // reports the traps of this tag alone
	uses  string                      // the templates that it renders without naming them

	formats    bool // editors show it as a function, not as a keyword
	hosted     bool // a function of the host's runs it
	yields     bool // a host function of its name takes its place
	trims      bool // spaces around any of its parts do not count
	keepsScope bool // of a view
	unique     bool // of a join
	zoned      bool // of a date
}

// These have no name to look up in tags.
var (
	hostForm = form{Takes: "address...", Code: syntax{shape: "a*", lower: (*compiler).lowerHostTag, formats: true, hosted: true}}
	rawForm  = form{Takes: "text", Code: syntax{shape: "t", lower: (*compiler).lowerRawTag, hosted: true}}
)

// vocabulary is the tags that a scan knows. The table is handed in, since its rows lead back to the scan.
type vocabulary struct {
	tags           builtin.Table[syntax]
	isHostFunction func(name string) bool
}

// formOf returns the form of the tags that open with a name and a colon, or nil.
func (v vocabulary) formOf(name string) *form {
	if name == "" {
		return nil
	}
	if f := v.tags.Find(name); f != nil && f.Code.shape != "" && !(f.Code.yields && v.isHostFunction(name)) {
		return f
	}
	if v.isHostFunction(name) {
		return &hostForm
	}
	return nil
}

// joins reports whether the tag starts with a separator, whose spaces matter.
func (s *syntax) joins() bool { return strings.HasPrefix(s.shape, "t^") && !s.trims }

// usage spells a tag's parts with their separators, as in template[:data].
func usage(f *form) (text string) {
	separator, brackets := "", ""
	for i, part := range f.Takes.Parameters() {
		switch {
		case part.Repeats && i == 0:
			text = part.Name + "^…"
		case part.Repeats:
			text += "^…"
		case part.Optional:
			text, brackets = text+"["+separator+part.Name, brackets+"]"
		default:
			text += separator + part.Name
		}
		if shape := f.Code.shape; 2*i+1 < len(shape) {
			separator = shape[2*i+1 : 2*i+2]
		}
	}
	return text + brackets
}

// rule returns a Func of the tag's own, with the cost and the facts of its row.
//
//go:noinline
func (p *piece) rule() *program.Func {
	f := p.form.Func()
	if f.Run != nil {
		f.Rule = f.Name
	}
	return &f
}

// isWhole reports whether a tag has the parts that it needs.
func (p *piece) isWhole() bool { return len(p.parts) >= p.least() }

func (p *piece) least() int {
	least, _ := p.form.Takes.Range()
	return least
}
