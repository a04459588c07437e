// Package statement translates one of Haplo's conditional statements, whether
// it stands alone or in a form.
package statement

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Statement is a translated statement. Its paths start at a Data node.
type Statement struct {
	Node  *program.Node
	Parts []Part // the statement and all those inside it, in source order
}

// Part is one JSON object of a statement.
type Part struct {
	Syntax   *jsontext.Syntax
	Func     *program.Func    // nil for AND and OR
	Operand  *program.Node    // what Func tests
	Path     *jsontext.Syntax // nil unless the operand is in the document
	External *jsontext.Syntax // nil unless it is in the external data
	Value    *jsontext.Syntax // nil if it was left out
}

// Constant returns what the operand is compared with.
func (p *Part) Constant() value.Value {
	if p.Value == nil {
		return value.Value{}
	}
	return p.Value.Value
}

// HoldsOfAbsent reports whether a test holds when its operand is absent.
func (p *Part) HoldsOfAbsent() bool {
	if IsEquality(p.Func) {
		return (p.Func.Meaning == program.Equal) == (p.Value == nil)
	}
	return strings.HasPrefix(p.Func.Name, "not-")
}

// Translate reads a statement, or true or false.
func Translate(b *program.Builder, syntax *jsontext.Syntax) *Statement {
	s := new(Statement)
	if syntax.Value.Kind() == value.Bool {
		s.Node = program.NewConst(syntax.Span, syntax.Value)
	} else {
		s.Node = s.translate(b, syntax, `a condition is true, false or an object with an "operation"`)
	}
	return s
}

// Defined returns the statement that a path, given as a JSON string, is defined.
func Defined(b *program.Builder, path *jsontext.Syntax) *Statement {
	operand := Path(b, program.New(program.Data, path.Span), path.Span, strings.Split(path.Value.Str(), "."))
	defined := ruleOf(Operations.Find("defined"))
	return &Statement{
		Node:  program.NewCall(path.Span, defined, operand),
		Parts: []Part{{Syntax: path, Func: defined, Operand: operand, Path: path}},
	}
}

// Path returns a read of keys, one inside the other, from a scope.
func Path(b *program.Builder, scope *program.Node, span source.Span, keys []string) *program.Node {
	if len(keys) > b.Limits[limit.Nesting] {
		b.Limits.Exceed(limit.Nesting, span)
	}
	for _, key := range keys {
		var otherwise *program.Func
		if key == "length" || key != "" && key[0]-'0' < 10 {
			otherwise = &step
		}
		scope = program.NewField(span, scope, key, otherwise)
	}
	return scope
}

func (s *Statement) translate(b *program.Builder, syntax *jsontext.Syntax, expected string) (n *program.Node) {
	ok := b.Recover(func() {
		b.Enter(syntax.Span)
		if syntax.Value.Kind() != value.Object {
			fault.RaiseAt(syntax.Span, fault.Type, expected+", not "+Describe(syntax.Value))
		}
		if operation := operationOf(syntax); operation.Run != nil {
			n = s.test(b, syntax, ruleOf(operation), operation.Code.op)
		} else {
			n = s.join(b, syntax, operation.Code.op)
		}
		b.Leave()
	})
	if !ok {
		return program.NewConst(syntax.Span, value.OfBool(true))
	}
	return n
}

func (s *Statement) join(b *program.Builder, syntax *jsontext.Syntax, op program.Op) *program.Node {
	n := program.New(op, syntax.Span)
	s.Parts = append(s.Parts, Part{Syntax: syntax})
	if statements := Member(syntax, "statements", value.List); statements != nil {
		for _, inner := range statements.Members {
			n.Args = append(n.Args, s.translate(b, inner, `each of "statements" is an object with an "operation"`))
		}
	}
	return n
}

func (s *Statement) test(b *program.Builder, syntax *jsontext.Syntax, f *program.Func, op program.Op) *program.Node {
	part := Part{Syntax: syntax, Func: f, Value: syntax.Get("value")}
	if part.Path = Member(syntax, "path", value.String); part.Path != nil {
		span := part.Path.Span
		part.Operand = Path(b, program.New(program.Data, span), span, strings.Split(part.Path.Value.Str(), "."))
	} else if part.External = Member(syntax, "externalData", value.String); part.External != nil {
		span := part.External.Span
		part.Operand = program.NewField(span, program.New(program.Globals, span), part.External.Value.Str(), nil)
	} else {
		part.Operand = program.NewConst(syntax.Span, value.Value{})
	}
	s.Parts = append(s.Parts, part)

	n := program.NewCall(syntax.Span, f, part.Operand)
	if n.Op = op; TakesValue(f) {
		constant := program.NewConst(syntax.Span, part.Constant())
		if part.Value != nil {
			constant.Span = part.Value.Span
		}
		n.Args = append(n.Args, constant)
	}
	return n
}

func operationOf(syntax *jsontext.Syntax) *builtin.Builtin[lowering] {
	written := Member(syntax, "operation", value.String)
	if written == nil {
		panic(Lacks(syntax, "this condition", "operation"))
	}
	name := written.Value.Str()
	if operation := Operations.Find(name); operation != nil {
		return operation
	}
	err := &fault.Error{Code: fault.UnknownName, Message: "unknown operation " + fault.Quote(name), Span: written.Span}
	if name == "NOT" || name == "not" || name == "!" {
		err.Message += `; there is no NOT, so use the opposite test, such as "!==" or "not-defined"`
	} else {
		Suggest(err, meantOperation(name))
	}
	panic(err)
}

func meantOperation(name string) string {
	switch strings.ToLower(name) {
	case "eq", "equal", "equals", "is":
		return "==="
	case "ne", "neq", "<>", "not-equal", "not-equals":
		return "!=="
	case "lt":
		return "<"
	case "le", "lte", "=<":
		return "<="
	case "gt":
		return ">"
	case "ge", "gte", "=>":
		return ">="
	case "&&", "all":
		return "AND"
	case "||", "any":
		return "OR"
	case "exists":
		return "defined"
	case "undefined":
		return "not-defined"
	case "includes", "has":
		return "contains"
	case "empty":
		return "is-empty"
	}
	return spell.Nearest(name, Operations.Names())
}
