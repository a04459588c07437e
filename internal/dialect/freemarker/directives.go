package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// standardDirectives are the shared variables of the original.
const standardDirectives = "compress html_escape xml_escape capture_output normalize_newlines"

func (c *compiler) standardDirective(n *syntax.Node) *program.Node {
	switch n.Expr.Text {
	case "compress":
		return c.callOfCompress(n)
	case "normalize_newlines":
		return c.compressed(n, normalizeNewlines)
	case "capture_output":
		assignment := capturingAssignment(n)
		if assignment == nil {
			return c.fail(n.Tag, fault.Unsupported, `@capture_output is supported with one of var, local and global, and a name that is written out`)
		}
		capture := &program.Node{Op: program.Capture, Span: n.Tag, Slot: c.routine.NewSlots(1), Body: c.block(n.Body)}
		if space := c.assignedSpace(assignment); (c.macro != nil || space != c.locals) && space.variables[assignment.Args[0].Name] != nil {
			return inTurn(capture, space.variables[assignment.Args[0].Name].store(program.NewLocal(nowhere, capture.Slot)))
		}
		return c.fail(n.Tag, fault.Syntax, "@capture_output can set a local only inside a macro or a function")
	}
	capture := &program.Node{Op: program.Capture, Span: n.Tag, Slot: c.routine.NewSlots(1), Body: c.block(n.Body)}
	s := c.site(n.Expr.Text, escapeOutput)
	s.Cost.Byte = 1
	return inTurn(capture, program.NewPrint(n.Span, &program.Printer{Escape: c.escaper()}, s.call(nowhere, program.NewLocal(nowhere, capture.Slot))))
}

// capturingAssignment returns the directive that a call of capture_output stands for, or nil.
func capturingAssignment(n *syntax.Node) *syntax.Node {
	if n.Name != syntax.Call || n.Text != "capture_output" || len(n.Args) != 1 || !n.Args[0].Value.Is(value.String) {
		return nil
	}
	name := n.Args[0].Name
	if name == "var" {
		name = "assign"
	} else if name != "local" && name != "global" {
		return nil
	}
	return &syntax.Node{Name: name, Args: []syntax.Arg{{Name: n.Args[0].Value.Value.Str()}}}
}

// escapeOutput is @html_escape and @xml_escape. All of the text counts as data, should it stand in a script or the like.
func escapeOutput(s *site, _ program.Runtime, a []value.Value) value.Value {
	format := oldHTML
	if s.Name == "xml_escape" {
		format = frontend.XML
	}
	text := units.View(appendEscaped(nil, format, a[0].Str()))
	return value.OfFragment(&value.Fragment{Text: text, Holes: []value.Hole{{End: len(text), Value: a[0], Raw: a[0].Str()}}})
}

// normalizeNewlines ends each line with "\n", and drops the first if it is empty.
func normalizeNewlines(_ *site, _ program.Runtime, a []value.Value) value.Value {
	text := strings.TrimPrefix(strings.ReplaceAll(strings.ReplaceAll(a[0].Str(), "\r\n", "\n"), "\r", "\n"), "\n")
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	return value.OfString(text)
}

func (c *compiler) callOfCompress(n *syntax.Node) *program.Node {
	c.noteCompress(n)
	i := slices.Index(namesOf(n.Args), "single_line")
	if i < 0 {
		return c.compressed(n, compress)
	}
	test, oneLine := c.test(n.Args[i].Value), c.compressed(n, compressToLine)
	if test.Op == program.Const && test.Value.Bool() {
		return oneLine
	}
	return withArms(program.If, n.Span, plumbing(test, oneLine), plumbing(nil, c.rewritten(n, compress, oneLine.Body)))
}

// stage is what a directive of the host's needs of the place where it is called, as a rule cannot write output.
type stage struct {
	capture *program.Routine // runs a directive, and returns its output
	print   *program.Routine
}

func (c *compiler) stageForHost(n *syntax.Node) (made stage) {
	first := func() *program.Node { return program.NewLocal(nowhere, 0) }
	made.capture = c.helper(1, func() []*program.Node {
		s := c.site("content", callFound, n.Expr)
		s.Reads, s.Impure = all, true
		capture, result := c.captured(n.Tag, []*program.Node{s.call(n.Tag, first())})
		return []*program.Node{capture, program.New(program.Return, n.Tag, result)}
	})
	made.print = c.helper(1, func() []*program.Node {
		return []*program.Node{program.NewPrint(n.Tag, c.printer(n.Expr), c.inFormat(n.Expr, first()))}
	})
	return made
}

// callHost runs a directive of the host's, and prints what it returns.
func (s *site) callHost(r program.Runtime, host *value.Callable, c *call, at stage) value.Value {
	var parameters value.ObjectBuilder
	for i, arg := range c.args {
		if nameAt(c.names, i) == "" {
			fault.Raise(fault.Arguments, s.named(0)+" is a directive of the host's, so its arguments need names")
		}
		parameters.Set(c.names[i], arg)
	}
	var jump value.Value // out of the content; it waits until the host has returned
	result := frontend.CallDirective(r, s.operands[0].Span.Text(), host, parameters.Value(), func(loopValues []value.Value) value.Value {
		return r.Invoke(at.capture, []value.Value{value.OfOpaque(method(func(r program.Runtime, _ []value.Value) value.Value {
			if jump.IsNullish() {
				jump = c.nested(r, loopValues...)
			}
			return value.Value{}
		}))})
	})
	if !result.IsNullish() {
		r.Invoke(at.print, []value.Value{result})
	}
	return jump
}
