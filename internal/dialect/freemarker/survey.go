package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// Some rare features need every file's help: a namespace as a value, markup of several formats, the
// text that is run. They are looked for first, so that other templates pay nothing for them.

type features struct {
	jumpsOut      bool // some nested content has a jump that leaves it
	holdsRanges   bool // a key that is computed may turn out to be a range
	holdsEndless  bool // a sequence may turn out to have no end
	makesBooleans bool // some value may count as a boolean without being one
	keepsFormats  bool // a result of ?string may be given its format later
	mixesFormats  bool // markup may be printed in another format than its own
	mayBeClassic  bool // classic_compatible may be on
	runsText      bool // there is an ?eval or an ?interpret, which may read anything
	interprets    bool // there is an ?interpret, which may also assign anything
	lendsToCalls  bool // a directive may turn out to run a template, which sees the caller's locals

	// These are nil unless a template asks for what they hold.
	running *variable // the name of the innermost file that is being included or imported
	caller  *variable // the name of the file that made the last call
	caught  *variable // the error that a #recover is dealing with
}

// surveyFile notes the features of a file that has just been parsed.
func (c *compiler) surveyFile(t *template) {
	c.jumpsOut = c.jumpsOut || leavesContent(t.Body, false, false)
	c.holdsRanges = c.holdsRanges || holdsRanges(t.Body)
	eachExpression(t.Body, func(n *syntax.Node, parent, e *syntax.Expr) {
		switch {
		case n.Name == "setting":
			c.mayBeClassic = c.mayBeClassic || len(n.Args) > 0 && strings.HasPrefix(n.Args[0].Name, "classic")
		case e.Op == syntax.Range && len(e.Args) == 1:
			isUsedUp := parent == nil && n.Name == "list" && len(n.Vars) > 0 || parent != nil && parent.Op == syntax.Index && parent.Args[1] == e
			c.holdsEndless = c.holdsEndless || !isUsedUp
		case e.Op == syntax.Special:
			c.lendsToCalls = c.lendsToCalls || e.Text == "get_optional_template"
		}
		if e.Op != syntax.BuiltIn {
			return
		}
		switch e.Text {
		case "matches", "if_exists":
			c.makesBooleans = true
		case "string":
			c.keepsFormats = c.keepsFormats || !e.Called && (parent != nil || n.Name != syntax.Print)
		case "interpret":
			c.interprets, c.lendsToCalls, c.mixesFormats = true, true, true
			fallthrough
		case "eval":
			c.runsText, c.makesBooleans, c.holdsRanges, c.keepsFormats = true, true, true, true
		}
	})
}

// survey finds what any file does that changes how all of them are lowered.
func (c *compiler) survey() {
	for _, u := range c.units {
		c.mixesFormats = c.mixesFormats || u.format != frontend.Text && u.format != c.env.home
		eachExpression(u.Body, func(n *syntax.Node, _, e *syntax.Expr) {
			if n.Name == "outputformat" && e.Value.Str() != formatName(c.env.home) {
				c.mixesFormats = true
			} else if e.Op == syntax.BuiltIn && strings.HasPrefix(e.Text, "truncate") && strings.HasSuffix(e.Text, "_m") {
				c.mixesFormats = c.mixesFormats || c.env.home != frontend.HTML
			} else if e.Op != syntax.Special {
				return
			} else if e.Text == "template_name" && c.running == nil {
				c.running = c.newShared(e.Text)
			} else if e.Text == "caller_template_name" && c.caller == nil {
				c.caller = c.newShared(e.Text)
			} else if e.Text == "error" && c.caught == nil {
				c.caught = c.newShared(e.Text)
			}
		})
	}
	if !c.makesViews() {
		return
	}
	c.holders, c.readers = map[string][]*namespace{}, map[string]*program.Routine{}
	c.viewed = c.spaces
	for _, space := range c.spaces {
		for _, v := range space.ordered {
			c.holders[v.name] = append(c.holders[v.name], space)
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
			if parent != nil && parent.Args[0] == e && c.isKeyOfNamespace(parent) || n.Name == "assign" && n.Expr == e && c.namespaceNamed(e) != nil {
				return
			}
			if key, isKey := keyOf(e); e.Op == syntax.Variable && imported[e.Text] || isKey && imported[key] || e.Op == syntax.BuiltIn && e.Text == "namespace" {
				makes = true
			} else if e.Op == syntax.Special {
				makes = c.surveySpecial(n, parent, e) || makes
			}
		})
	}
	return makes || c.runsText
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
			c.storedSpecials[e.Text] = &namespace{name: "." + e.Text}
		}
		return !isReadAtOnce || len(c.libraries) > 0
	case "main", "namespace", "get_optional_template":
		return true
	case "locals":
		if parent == nil && n.Name != "list" {
			c.note(fault.Warning, e.Span, "locals-copied", "this keeps the locals as they are now; the original also shows later assignments", nil)
		}
	}
	return false
}
