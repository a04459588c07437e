package syntax

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Directives lists the directives that a template may use.
var Directives = []string{
	"if", "elseif", "else", "list", "items", "sep", "break", "continue", "switch", "case", "on", "default",
	"assign", "local", "global", "macro", "nested", "function", "return", "include", "import",
	"attempt", "recover", "stop", "compress", "noparse", "t", "lt", "rt", "nt", "setting", "ftl",
	"outputformat", "autoesc", "noautoesc", "escape", "noescape", "flush", "foreach", "comment", "call", "transform",
}

func directiveName(written string) string {
	switch written {
	case "elseIf", "noParse", "forEach", "outputFormat", "autoEsc", "noAutoEsc", "noEscape":
		return strings.ToLower(written)
	}
	return written
}

// unsupportedDirective says what a directive that is out of scope is for.
func unsupportedDirective(name string) string {
	switch name {
	case "visit", "recurse", "fallback":
		return "it works on XML nodes"
	}
	return ""
}

// HasBody reports whether a directive always needs an end tag.
func HasBody(name string) bool {
	switch name {
	case "if", "list", "foreach", "items", "sep", "switch", "macro", "function", "attempt",
		"compress", "outputformat", "autoesc", "noautoesc", "escape", "noescape", "transform":
		return true
	}
	return false
}

// arguments reads what follows the name in a directive's opening tag.
func (c *cursor) arguments(n *Node) {
	if !c.done() && !c.tokens[0].Spaced {
		c.unexpected("a space after #" + c.piece.Name)
	}
	switch n.Name {
	case "if", "elseif", "switch", "case", "outputformat":
		n.Expr = c.expression()
	case "return", "stop":
		if !c.done() {
			n.Expr = c.expression()
		}
	case "list":
		if n.Expr = c.expression(); !c.done() {
			c.loopVariables(n)
		}
	case "items":
		c.loopVariables(n)
	case "foreach":
		n.Vars = []string{c.name("a loop variable")}
		c.expect("in")
		n.Expr = c.expression()
	case "escape":
		n.Vars = []string{c.name("a placeholder")}
		c.expect("as")
		n.Expr = c.expression()
	case "assign", "local", "global":
		c.assignments(n)
	case "macro", "function":
		n.Text = c.nameOrString("the " + n.Name + "'s name")
		c.parameters(n)
	case "on":
		for more := true; more; more = c.accept(",") {
			n.Args = append(n.Args, Arg{Value: c.expression()})
		}
	case "call":
		c.noteCall(n.Tag)
		n.Expr = c.variable()
		if n.Text = n.Expr.Text; c.sees(1, "=") {
			c.namedArguments(n)
		} else {
			c.accept("(")
			c.positional(n)
			c.accept(")")
		}
	case "transform":
		c.noteCall(n.Tag)
		n.Expr = c.expression()
		n.Text = n.Expr.Span.Text()
		c.accept(";")
		c.namedArguments(n)
	case "nested":
		c.positional(n)
	case "include":
		c.noteCall(n.Tag)
		n.Expr = c.expression()
		c.accept(";")
		c.namedArguments(n)
		readSwitches(n.Args)
	case "import":
		n.Expr = c.expression()
		c.expect("as")
		n.Text = c.name("a name for the library")
	case "ftl":
		c.namedArguments(n)
		readSwitches(n.Args)
	case "setting":
		if c.namedArguments(n); len(n.Args) != 1 {
			fault.RaiseAt(n.Tag, fault.Syntax, "#setting takes one name=value")
		}
	case "else":
		if c.sees(0, "if") {
			span := c.span(c.piece.From-len("else"), c.tokens[0].End)
			panic(&fault.Error{Code: fault.Syntax, Span: span, Message: `"elseif" is one word`, Fix: fault.Replace(span, "elseif")})
		}
	}
	c.finish()
}

func (c *cursor) loopVariables(n *Node) {
	c.expect("as")
	n.Vars = []string{c.name("a loop variable")}
	if c.accept(",") {
		if n.Vars = append(n.Vars, c.name("a loop variable")); n.Vars[0] == n.Vars[1] {
			fault.RaiseAt(n.Tag, fault.Syntax, "the key and the value need different names")
		}
	}
}

func (c *cursor) nameOrString(what string) string {
	if c.tokens[0].Kind != StringToken {
		return c.name(what)
	}
	e := c.stringLiteral()
	if e.Op != Literal {
		fault.RaiseAt(e.Span, fault.Syntax, "a name cannot hold ${...}")
	}
	return e.Value.Str()
}

// assignments reads #assign and its kin. One that has no operator captures its body.
func (c *cursor) assignments(n *Node) {
	for len(n.Args) == 0 || c.accept(",") || c.seesName() || c.tokens[0].Kind == StringToken {
		a := Arg{Span: c.here(), Name: c.nameOrString("a variable's name")}
		if len(n.Args) == 0 && (c.done() || c.sees(0, "in")) {
			n.Args, n.Block = []Arg{a}, true
			break
		}
		switch a.Op = c.tokens[0].Text; a.Op {
		case "++", "--":
			c.take()
		case "=", "+=", "-=", "*=", "/=", "%=":
			c.take()
			a.Value = c.expression()
		default:
			c.unexpected(`"=" after ` + fault.Quote(a.Name))
		}
		n.Args = append(n.Args, a)
	}
	if n.Name == "assign" && c.accept("in") {
		n.Expr = c.expression()
	}
}

func (c *cursor) parameters(n *Node) {
	c.accept("(")
	for last := (Arg{}); c.seesName(); c.accept(",") {
		a := Arg{Span: c.here(), Name: c.take().Text}
		switch {
		case last.Op == "...":
			fault.RaiseAt(last.Span, fault.Syntax, "the catch-all parameter must be the last")
		case c.accept("..."):
			a.Op = "..."
		case c.accept("="):
			a.Op, a.Value = "=", c.expression()
		case last.Value != nil:
			fault.RaiseAt(a.Span, fault.Syntax, "a parameter with no default cannot follow one that has a default")
		}
		n.Args, last = append(n.Args, a), a
	}
	c.accept(")")
}

func (c *cursor) namedArguments(n *Node) {
	for c.seesName() {
		a := Arg{Span: c.here(), Name: c.take().Text}
		c.expect("=")
		a.Value = c.expression()
		n.Args = append(n.Args, a)
	}
}

// readSwitches lets the older parameters of #ftl and #include have a word for a boolean.
func readSwitches(args []Arg) {
	for _, a := range args {
		switch SnakeCase(a.Name) {
		case "ignore_missing":
			requireLiteral(a.Value, value.Bool)
		case "parse", "strip_whitespace", "strip_text", "strict_syntax":
			words := []string{"y", "n", "yes", "no", "t", "f", "true", "false"}
			if i := slices.Index(words, strings.ToLower(a.Value.Value.Str())); i >= 0 {
				a.Value.Value = value.OfBool(i%2 == 0)
			}
		}
	}
}

func (c *cursor) positional(n *Node) {
	for c.startsExpression() || len(n.Args) > 0 && c.accept(",") {
		e := c.expression()
		n.Args = append(n.Args, Arg{Span: e.Span, Value: e})
	}
}

// call reads the opening tag of a macro call.
func (c *cursor) call(n *Node) {
	c.noteCall(n.Tag)
	if c.tokens[0].Spaced {
		c.unexpected(`a macro's name straight after "@"`)
	}
	c.tight = true
	n.Expr = c.expression()
	n.Text, c.tight = n.Expr.Span.Text(), false
	if c.named = c.seesName() && c.sees(1, "="); c.named {
		c.namedArguments(n)
	} else {
		c.positional(n)
	}
	for more := c.accept(";") && !c.done(); more; more = c.accept(",") {
		n.Vars = append(n.Vars, c.name("a loop variable"))
	}
	c.finish()
}
