package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
)

// statements adds the nodes for body to dst.
func (c *compiler) statements(dst []*program.Node, body []*syntax.Node) []*program.Node {
	for _, n := range body {
		switch n.Name {
		case syntax.Comment, "flush":
		case "assign", "local", "global":
			dst = c.assignments(dst, n)
		case "outputformat", "autoesc", "noautoesc", "escape", "noescape":
			dst = c.section(dst, n)
		case "macro", "function":
			dst = c.definition(dst, n)
		default:
			lowered := c.statement(n)
			if lowered.Op == program.If && len(lowered.Arms) == 1 && lowered.Arms[0].Test == nil && lowered.Arms[0].Branch == program.NoBranch {
				dst = append(dst, lowered.Arms[0].Body...)
			} else {
				dst = append(dst, lowered)
			}
		}
	}
	return dst
}

// inTurn returns several statements as one, which statements takes apart again.
//
//go:noinline
func inTurn(body ...*program.Node) *program.Node {
	return withArms(program.If, nowhere, plumbing(nil, body...))
}

// block lowers a body that may not run, or not to its end.
func (c *compiler) block(body []*syntax.Node) []*program.Node {
	known := len(c.known)
	nodes := c.statements(make([]*program.Node, 0, len(body)), body)
	c.forget(known)
	return nodes
}

func (c *compiler) statement(n *syntax.Node) *program.Node {
	switch n.Name {
	case syntax.Text:
		c.followText(n.Text)
		return program.NewText(n.Span, n.Text)
	case syntax.Print:
		return c.print(n)
	case syntax.Call:
		return c.callOfMacro(n)
	case syntax.Result:
		return program.New(program.Return, n.Tag, c.expression(n.Expr))
	case "if":
		return c.conditional(n)
	case "switch":
		return c.switchBlock(n)
	case "list", "foreach":
		return c.list(n)
	case "items":
		return c.items(n)
	case "sep":
		return c.separator(n)
	case "break":
		return c.jump(n.Tag, breaks)
	case "continue":
		return c.jump(n.Tag, continues)
	case "nested":
		return c.nested(n)
	case "return":
		return c.leave(n)
	case "include":
		return c.include(n)
	case "import":
		return c.importLibrary(n)
	case "attempt":
		return c.attempt(n)
	case "compress":
		return c.compressed(n, compress)
	case "setting":
		return c.setting(n)
	case "stop":
		if n.Expr == nil {
			return failure(&fault.Error{Code: stopped, Span: n.Tag, Message: "the template stopped itself with #stop"})
		}
		s := c.site("stop", stop, n.Expr)
		s.Impure, s.Cost.Byte = true, 0.125
		return s.call(n.Tag, c.expression(n.Expr))
	}
	return inTurn() // a part with no block, which the parser has reported
}

// stopped is the code of the error that #stop raises.
const stopped = "stopped"

func stop(s *site, r program.Runtime, a []value.Value) value.Value {
	fault.Raise(stopped, strings.Clone(s.text(r, 0, a[0])))
	return value.Value{}
}

func (c *compiler) print(n *syntax.Node) *program.Node {
	e := n.Expr
	for i := len(c.rewrites) - 1; i >= 0 && n.Expr.Op != syntax.Numerical; i-- {
		e = c.substituted(c.rewrites[i].Expr, c.rewrites[i].Vars[0], e)
	}
	if kindOf(e) == value.Opaque { // its arguments were forgotten
		return c.misused(e.Bare())
	}
	c.notePrint(e)
	c.noteAttributeName(n)
	printer := c.printer(e)
	if s, formats := c.formatter(e); s != nil {
		printer.Append = func(r program.Runtime, dst []byte, v value.Value) []byte {
			return s.appendFormatted(r, dst, v, s.fixed)
		}
		return program.NewPrint(n.Span, printer, program.NewGuard(c.expression(e.Args[0]), formats, &s.Func))
	}
	return program.NewPrint(n.Span, printer, c.inFormat(e, c.printed(e)))
}

func (c *compiler) printer(e *syntax.Expr) *program.Printer {
	s, printer := &site{environment: c.env, operands: []*syntax.Expr{e}}, &program.Printer{Escape: c.escaper(), AsIs: !c.escapes()}
	printer.Append = func(r program.Runtime, dst []byte, v value.Value) []byte { return s.appendText(r, dst, 0, v) }
	if c.escapes() && c.env.documentOf(c.format) == "" {
		layers := strings.Count(string(c.format), "{")
		printer.Cost, printer.ByteCost = 8*layers, 1+layers
	}
	return printer
}

// formatter returns the site of a ?c or a ?string with a fixed format, and the
// kinds that it formats. Those can go straight to the output, with no string between.
func (c *compiler) formatter(e *syntax.Expr) (s *site, formats value.Kinds) {
	switch {
	case e.Op != syntax.BuiltIn:
	case e.Text == "c" && !e.Called:
		s = c.librarySite(e)
		s.fixed, formats = "computer", 1<<value.Number
	case e.Text == "string" && len(e.Args) == 2 && e.Args[1].Is(value.String):
		c.noteBuiltIn(e)
		s = c.librarySite(e)
		s.fixed, formats = e.Args[1].Value.Str(), 1<<value.Number|1<<value.Date
	}
	return s, formats
}

// substituted returns the expression of an #escape with the printed one in place of its placeholder.
func (c *compiler) substituted(e *syntax.Expr, placeholder string, printed *syntax.Expr) *syntax.Expr {
	if e.Op == syntax.Variable && e.Text == placeholder {
		return printed
	}
	c.spend(printed.Span, 1)
	copied := *e
	copied.Args = make([]*syntax.Expr, len(e.Args))
	for i, arg := range e.Args {
		copied.Args[i] = c.substituted(arg, placeholder, printed)
	}
	return copied.Measure(c.b)
}

// section lowers a block that changes how values are escaped.
func (c *compiler) section(dst []*program.Node, n *syntax.Node) []*program.Node {
	format, autoEscaping, rewrites := c.format, c.autoEscaping, c.rewrites
	switch {
	case n.Expr != nil && n.Expr.Op == syntax.Broken:
	case n.Name == "outputformat":
		c.format = c.formatNamed(n.Expr, format)
	case n.Name == "autoesc" && !isMarkup(c.format):
		c.reject(n.Tag, fault.Syntax, "#autoesc needs a format that escapes, such as html or xml")
	case n.Name == "autoesc" || n.Name == "noautoesc":
		c.autoEscaping = n.Name == "autoesc"
	case n.Name == "escape" && c.escapes():
		c.reject(n.Tag, fault.Syntax, "#escape would escape twice, as the format "+string(c.format)+" escapes already; remove it, or use the format text")
		c.autoEscaping, c.rewrites = false, append(slices.Clip(rewrites), n) // so that a check reports it once
	case n.Name == "escape":
		c.rewrites = append(slices.Clip(rewrites), n)
	case len(rewrites) > 0:
		c.rewrites = rewrites[:len(rewrites)-1]
	case !c.unit.Damaged:
		c.reject(n.Tag, fault.Unbalanced, "#noescape must be inside #escape")
	}
	dst = c.statements(dst, n.Body)
	c.format, c.autoEscaping, c.rewrites = format, autoEscaping, rewrites
	return dst
}

func (c *compiler) setting(n *syntax.Node) *program.Node {
	if len(n.Args) != 1 {
		return inTurn()
	}
	a := n.Args[0]
	s := c.site("setting", changeSetting, a.Value)
	s.fixed, s.Impure, s.Cost = syntax.SnakeCase(a.Name), true, cost{Call: 100, Byte: 1}
	if err := settingProblem(a.Span, s.fixed); err != nil {
		return c.rejectWith(err)
	}
	c.noteSetting(s.fixed, a.Value)
	return s.call(n.Tag, c.expression(a.Value))
}

func (c *compiler) compressed(n *syntax.Node, run rule) *program.Node {
	return c.rewritten(n, run, c.block(n.Body))
}

// rewritten returns the statement that passes the output of body through a rule.
func (c *compiler) rewritten(n *syntax.Node, run rule, body []*program.Node) *program.Node {
	s := c.site("compress", run)
	s.Cost = cost{Call: 8, Byte: 1}
	return &program.Node{Op: program.Rewrite, Span: n.Span, Func: &s.Func, Body: body}
}
