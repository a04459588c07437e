package soy

import (
	"cmp"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
)

// cssClass lowers css('a') and css($base, 'a').
func (c *compiler) cssClass(e *syntax.Expr) *program.Node {
	last := e.Args[len(e.Args)-1]
	name, isRelative := strings.CutPrefix(literalName(e, last), "%")
	if f := c.current.file; isRelative {
		prefix := cmp.Or(f.CSSPrefix, syntax.CamelCase(cmp.Or(c.current.CSSBase, f.CSSBase), "."))
		if prefix == "" || len(e.Args) > 1 {
			fault.RaiseAt(last.Span, fault.Arguments, `a class that starts with "%" needs cssprefix=, cssbase= or requirecss= on its namespace, and no other base`)
		}
		name = prefix + name
	}
	name = cmp.Or(c.css.Get(name).Str(), name)
	if len(e.Args) == 1 {
		return constantText(e.Span, name)
	}
	base := c.require(c.loose(e.Args[0]), value.KindsOf(value.String), "css() needs a string as its base")
	return c.apply(e.Span, rules.Operator("+"), base, constantText(last.Span, "-"+name))
}

// renamedID lowers xid('a.b') and xid(a.b).
func (c *compiler) renamedID(e *syntax.Expr) *program.Node {
	name := c.current.file.expand(e.Args[0].Name.Text)
	if e.Args[0].Form != syntax.Global {
		name = literalName(e, e.Args[0])
	}
	return constantText(e.Span, cmp.Or(c.xid.Get(name).Str(), name+"_"))
}

func literalName(call, e *syntax.Expr) string {
	if e.Value.Kind() != value.String {
		fault.RaiseAt(e.Span, fault.Arguments, call.Name.Text+"() needs a name that is written out, as a string")
	}
	return e.Value.Str()
}
