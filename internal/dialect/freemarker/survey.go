package freemarker

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Some rare features need every file's help: a namespace as a value, markup of several formats, the
// name of the running file. They are looked for first, so that other templates pay nothing for them.

// survey finds what any file does that changes how all of them are lowered.
func (c *compiler) survey() {
	for _, u := range c.units {
		c.mixesFormats = c.mixesFormats || u.format != frontend.Text && u.format != c.env.home
		eachExpression(u.Body, func(n *syntax.Node, _, e *syntax.Expr) {
			if n.Name == "outputformat" && e.Value.Str() != formatName(c.env.home) {
				c.mixesFormats = true
			} else if e.Op == syntax.Special && e.Text == "template_name" && c.running == nil {
				c.running = &variable{slot: c.b.NewSharedSlot()}
			}
		})
	}
	if !c.makesViews() {
		return
	}
	c.holders, c.readers = map[string][]*namespace{}, map[string]*program.Routine{}
	for _, u := range c.units {
		if u == u.space.units[0] {
			c.viewed = append(c.viewed, u.space)
			for _, v := range u.space.ordered {
				c.holders[v.name] = append(c.holders[v.name], u.space)
			}
		}
	}
}

// makesViews reports whether a namespace may be used as a value.
func (c *compiler) makesViews() bool {
	imported, makes := c.importedNames()
	c.storedSpecials = map[string]*namespace{}
	for _, u := range c.units {
		c.scope = scope{unit: u}
		eachExpression(u.Body, func(n *syntax.Node, parent, e *syntax.Expr) {
			if parent != nil && parent.Args[0] == e && c.isKeyOfNamespace(parent) || n.Name == "assign" && n.Expr == e {
				return
			}
			if key, isKey := keyOf(e); e.Op == syntax.Variable && imported[e.Text] || isKey && imported[key] {
				makes = true
			} else if e.Op == syntax.Special {
				makes = c.surveySpecial(n, parent, e) || makes
			}
		})
	}
	return makes
}

// importedNames returns the names that #import gives, and whether any may also mean something else.
func (c *compiler) importedNames() (imported map[string]bool, isUnsure bool) {
	imported = map[string]bool{}
	var locals []string
	for _, u := range c.units {
		walk(u.Body, func(n *syntax.Node) {
			switch locals = append(locals, n.Vars...); n.Name {
			case "macro", "function":
				locals = append(locals, (&macro{Node: n}).localNames()...)
			case "import":
				imported[n.Text], isUnsure = true, isUnsure || u.space.variables[n.Text].library == nil
			}
		})
	}
	return imported, isUnsure || slices.ContainsFunc(locals, func(name string) bool { return imported[name] })
}

// isKeyOfNamespace reports whether e reads one variable of a namespace that is known here, or only tests a value.
func (c *compiler) isKeyOfNamespace(e *syntax.Expr) bool {
	if _, isKey := keyOf(e); !isKey {
		return e.Op == syntax.Exists
	}
	of := e.Args[0]
	return of.Op == syntax.Special || c.namespaceNamed(of) != nil
}

// surveySpecial reports whether a special variable gives a view, or a hash that may hold one.
func (c *compiler) surveySpecial(n *syntax.Node, parent, e *syntax.Expr) bool {
	isReadAtOnce := parent != nil && parent.Op == syntax.Index && parent.Args[0] == e
	switch e.Text {
	case "vars", "globals":
		if !isReadAtOnce {
			c.storedSpecials[e.Text] = new(namespace)
		}
		return !isReadAtOnce || len(c.libraries) > 0
	case "main", "namespace":
		return true
	case "locals":
		if parent == nil && n.Name != "list" {
			c.note(fault.Warning, e.Span, "locals-copied", "this keeps the locals as they are now; the original also shows later assignments", nil)
		}
	}
	return false
}
