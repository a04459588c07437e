package pict

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
)

// A sum is parsed straight into nodes: a Field for each name, a Call for each operation, and a Choose for IF.

func (c *compiler) lowerSolve(p *piece, s *scope) []*program.Node {
	if jsval.Trim(p.part(0).Text()) == "" {
		return nil
	}
	body, inside := c.lowerManifest(p, s), *s
	if !p.part(1).isEmpty() {
		var store *program.Node
		store, inside.record.node = s.keep(c.readOrRecord(p.part(1), s))
		body = append(body, store)
	}
	// Its nodes depend on the scope, so it is parsed wherever it is inlined. A fault is reported the first time.
	if err := fault.Catch(func() { body = append(body, c.printSum(p.span, p.part(0).Span, &inside, !p.reviewed)) }); err != nil {
		c.report(p, err)
		return only(failure(err))
	}
	p.reviewed = true
	return body
}

func (c *compiler) lowerSolveByReference(p *piece, s *scope) []*program.Node {
	const compileCostPerByte = 100
	test, sum := c.readOnce(p.part(0), s)
	n, shared := program.NewCall(p.span, p.rule(), sum, c.readOrRecord(p.part(1), s)), c.library
	n.Func.Run = func(r program.Runtime, args []value.Value) value.Value {
		text := textOf(r, args[0])
		r.Invoke(shared.routineFor(r, "sum", text, compileCostPerByte*len(text), n, func(c *compiler, file *source.File, s *scope) []*program.Node {
			whole := file.Span(0, len(text))
			if jsval.Trim(text) == "" {
				return nil
			}
			return only(c.printSum(whole, whole, s, false))
		}), args[1:])
		return value.Value{}
	}
	return only(when(p.span, test, append(c.lowerManifest(p, s), n)))
}

// lowerManifest refuses a manifest that is there. Templates often name one that is not.
func (c *compiler) lowerManifest(p *piece, s *scope) []*program.Node {
	manifest := p.part(2)
	if manifest.isEmpty() {
		return nil
	}
	refusal := &fault.Error{Code: fault.Unsupported, Message: "a manifest for the solver is not supported; write the names as addresses", Span: manifest.Span}
	return only(when(p.span, c.read(manifest, s), only(failure(refusal))))
}

func (c *compiler) printSum(tag, sum source.Span, s *scope, warns bool) *program.Node {
	p := &sumParser{compiler: c, scope: s, warns: warns, rest: sum}
	p.advance()
	if rest := trim(p.rest).Text(); p.class == frontend.Property && strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, "==") {
		p.advance()
		p.advance()
	}
	result := p.sum(0)
	p.expect("")
	return program.NewPrint(tag, &c.plain, program.NewGuard(result, ^value.Kinds(1<<value.Absent), &toZero))
}

// sumToken returns the first token of some text, which is empty at its end.
func sumToken(rest source.Span) (source.Span, frontend.Class) {
	rest.Start = trim(rest).Start
	text, end, class := rest.Text(), 1, frontend.Operator
	until := func(closer byte) {
		if length := strings.IndexByte(text[end:], closer); length >= 0 {
			end += length + 1
		} else {
			end = len(text)
		}
	}
	switch {
	case text == "":
		end = 0
	case text[0] == '"':
		until('"')
		class = frontend.String
	case text[0] == '{':
		until('}')
		class = frontend.Property
	case isNameByte(text[0]) || text[0] == '.' || text[0] == '$':
		for end < len(text) && (isNameByte(text[end]) || strings.IndexByte(".$[", text[end]) >= 0) {
			if end++; text[end-1] == '[' {
				until(']')
			}
		}
		if class = frontend.Property; strings.Trim(text[:1], digits+".") == "" {
			class = frontend.Number
		} else if strings.HasPrefix(strings.TrimLeft(text[end:], " "), "(") {
			class = frontend.Function
		}
	}
	return within(rest, 0, end), class
}

type sumParser struct {
	*compiler
	scope       *scope
	warns       bool
	token, rest source.Span
	class       frontend.Class
	last        source.Span // the token before
	depth       int
}

func (p *sumParser) advance() {
	p.last = p.token
	p.token, p.class = sumToken(p.rest)
	p.rest.Start = p.token.End
}

func (p *sumParser) accept(token string) bool {
	found := p.token.Text() == token
	if found {
		p.advance()
	}
	return found
}

func (p *sumParser) expect(token string) {
	if !p.accept(token) {
		p.unexpected()
	}
}

func (p *sumParser) unexpected() {
	switch text := p.token.Text(); {
	case text == "":
		fault.RaiseAt(p.last, fault.Syntax, "the sum is not finished after "+fault.Quote(p.last.Text()))
	case strings.Contains("<>=!?&|", text):
		fault.RaiseAt(p.token, fault.Unsupported, "the solver's operator "+fault.Quote(text)+` is not supported; compare with IF(a, "<", b, then, else)`)
	}
	fault.RaiseAt(p.token, fault.Syntax, "unexpected "+fault.Quote(p.token.Text())+" in a sum")
}

// levels has the operators, loosest first. All go from left to right.
var levels = [...]string{"+-", "*/%", "^"}

func (p *sumParser) sum(level int) *program.Node {
	if level == len(levels) {
		return p.operand()
	}
	first := p.token
	n := p.sum(level + 1)
	for sign := p.token.Text(); len(sign) == 1 && strings.Contains(levels[level], sign); sign = p.token.Text() {
		p.advance()
		right := p.sum(level + 1)
		n = program.NewCall(first.To(p.last), operationOf(sign[0]), n, right)
	}
	return n
}

func (p *sumParser) operand() (n *program.Node) {
	token, text, class := p.token, p.token.Text(), p.class
	if p.depth++; p.depth > p.Limits[limit.Nesting] {
		p.Limits.Exceed(limit.Nesting, token)
	}
	if class == frontend.Operator && text != "(" && text != "-" && text != "+" {
		p.unexpected()
	}
	p.advance()
	switch constant := asNumeric(value.OfString(text)); {
	case text == "(":
		n = p.sum(0)
		p.expect(")")
	case class == frontend.Operator:
		operand := p.operand()
		n = program.NewCall(token.To(p.last), operationOf(text[0]), number(0), operand)
	case class == frontend.Function:
		n = p.call(token)
	case class == frontend.Property:
		n = p.name(token)
	case class == frontend.String && isQuoted(text):
		n = program.NewConst(token, value.OfString(text[1:len(text)-1]))
	case class == frontend.String:
		fault.RaiseAt(token, fault.Syntax, `this text has no closing "; a colon ends the sum, even in quotes`)
	case !isNumeric(constant):
		fault.RaiseAt(token, fault.Syntax, fault.Quote(text)+" is not a number")
	default:
		n = program.NewConst(token, constant)
	}
	p.depth--
	return n
}

// name reads an address inside the Record. In braces it may hold any character.
func (p *sumParser) name(token source.Span) *program.Node {
	if text := token.Text(); text[0] == '{' {
		if len(text) < 3 || text[len(text)-1] != '}' {
			fault.RaiseAt(token, fault.Syntax, "a name and a } must follow a { in a sum")
		}
		token = within(token, 1, len(text)-1)
	}
	name := part{Span: token, role: pathRole, address: parseAddress(token.Text())}
	if err := p.unsupported(&name); err != nil {
		panic(err)
	}
	if steps := name.address; p.warns && len(steps) > 1 && steps.hasRoot() {
		var fix *fault.Fix
		if rest, ok := strings.CutPrefix(token.Text(), "Record."); ok {
			fix = fault.Replace(token, rest)
		}
		p.warn(token, noRoot, "a name in a sum has no root, so this looks for "+fault.Quote(steps.root())+" inside the Record; the part after the sum gives other data", fix)
	}
	plain := name.address.plain()
	n := p.readOn(p.scope.readRecord(token, name.address[:plain]), token, name.address[plain:], p.scope)
	return program.NewGuard(n, ^value.Kinds(1<<value.String), &toNumeric)
}

func (p *sumParser) call(name source.Span) *program.Node {
	row := functions.Find(strings.ToUpper(name.Text()))
	if row == nil {
		fault.RaiseAt(name, fault.Unsupported, "the solver's function "+fault.Quote(name.Text())+" is not supported; there are "+strings.Join(functions.Names(), ", "))
	}
	var args []*program.Node
	for p.expect("("); !p.accept(")"); args = append(args, p.sum(0)) {
		if len(args) > 0 {
			p.expect(",")
		}
	}
	span := name.To(p.last)
	if misfit := row.Takes.Misfit(row.Name, len(args)); misfit != "" {
		fault.RaiseAt(span, fault.Arguments, misfit+"; write "+row.Name+"("+row.Takes.String()+")")
	}
	if row.Run == nil {
		return p.choose(span, append(args, number(0)))
	}
	f := row.Func()
	f.Rule = f.Name
	return program.NewCall(span, &f, args...)
}

// choose lowers IF, whose two ways are branches.
func (p *sumParser) choose(span source.Span, args []*program.Node) *program.Node {
	left, sign, right := args[0], args[1].Value.Str(), args[2]
	operator := operatorNamed(sign)
	if operator == nil || operator.Meaning < program.Less && sign != "==" || operator.Meaning == program.Sized {
		fault.RaiseAt(args[1].Span, fault.Unsupported, `this operator of IF is not supported; write "<", "<=", ">", ">=" or "==", in quotes`)
	}
	test := program.NewCompare(left.Span.To(right.Span), comparison(operator), left, right)
	n := choice(test, args[3], args[4])
	for i, label := range [...]string{"if " + left.Span.Text() + " " + sign + " " + right.Span.Text(), "else"} {
		n.Arms[i].Branch = p.NewArm(program.Branch{Span: span, Body: args[3+i].Span, Label: label}, nil).Branch
	}
	n.Span = span
	return n
}
