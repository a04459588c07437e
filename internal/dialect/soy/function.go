package soy

import (
	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// sort is the functions, the methods or the directives.
type sort struct {
	role       string
	table      *rules.Table
	open, shut string // around a name, in a message
}

var (
	functions  = sort{"function", &rules.Functions, "", "()"}
	methods    = sort{"method", &rules.Methods, "", "()"}
	directives = sort{"directive", &rules.Directives, "|", ""}
)

// lowering is the Lower of a row of forms.
type lowering = func(*compiler, *syntax.Expr) *program.Node

// forms lists the functions that the compiler states as nodes, or that depend on the command around them.
var forms = rules.Table{
	{Name: "isFirst", Takes: "item", Code: rules.Code{Lower: (*compiler).isFirst},
		Help: builtin.Help("whether a loop is on its first item")},
	{Name: "isLast", Takes: "item", Code: rules.Code{Lower: (*compiler).isLast},
		Help: builtin.Help("whether a loop is on its last item")},
	{Name: "index", Takes: "item", Code: rules.Code{Lower: (*compiler).loopIndex},
		Help: builtin.Help("a loop's position, from 0")},
	{Name: "remainder", Takes: "count", Code: rules.Code{Lower: (*compiler).remainder},
		Help: builtin.Help("a plural's number, less its offset")},
	{Name: "msgWithId", Takes: "message", Code: rules.Code{Lower: (*compiler).msgWithID},
		Help: builtin.Help("a record of the id and the text of a {let} that holds one {msg}")},
	{Name: "checkNotNull", Takes: "value", Code: rules.Code{Lower: (*compiler).notNull},
		Help: builtin.Help("the value, or an error if it is null")},
	{Name: "Boolean", Takes: "value", Code: rules.Code{Lower: (*compiler).truth},
		Help: builtin.Help("the truth of a value")},
	{Name: "css", Takes: "baseOrClass, class?: string", Code: rules.Code{Lower: (*compiler).cssClass},
		Help: builtin.Help("a class, as the setting css renames it")},
	{Name: "xid", Takes: "name: string", Code: rules.Code{Lower: (*compiler).renamedID},
		Help: builtin.Help("an id, as the setting xid renames it")},
	{Name: "randomInt", Takes: "bound: int", Code: rules.Code{Lower: (*compiler).randomInt},
		Help: builtin.Help("an int from 0 to below a bound, drawn from the setting seed")},
	{Name: "hasData", Code: rules.Code{Lower: (*compiler).hasData},
		Help: builtin.Help("true, as old files ask")},
	{Name: "legacyDynamicTag", Takes: "name", Code: rules.Code{Lower: (*compiler).firstArgument},
		Help: builtin.Help("the name of a tag, unchanged")},
	{Name: "objectProperty", Takes: "name, object?", Code: rules.Code{Lower: (*compiler).firstArgument},
		Help: builtin.Help("the name of a property, unchanged")},
	{Name: "undefinedToNullForMigration", Takes: "value", Aliases: "undefinedToNullForSsrMigration", Code: rules.Code{Lower: (*compiler).orNull},
		Help: builtin.Help("the value, or null for undefined")},
}

func functionEntries() []builtin.Entry { return append(forms.Entries(), rules.Functions.Entries()...) }

func builtins() []builtin.Sort {
	return []builtin.Sort{
		{Title: "Functions", Usage: "{NAME(ARGS)}", Operand: "$v", Between: ", ", Entries: functionEntries()},
		{Title: "Methods", Usage: "{$v.NAME(ARGS)}", Operand: "$v", Between: ", ", Entries: rules.Methods.Entries()},
		{Title: "Directives", Usage: "{$v|NAMEARGS}", Operand: "$v", Open: ":", Between: ",", Entries: rules.Directives.Entries()},
	}
}

// builtin finds the row that e calls with so many written arguments.
func (c *compiler) builtin(s *sort, e *syntax.Expr, count int) *rules.Builtin {
	row := s.table.Find(e.Name.Text)
	if row == nil {
		c.raiseUnknown(s, e.Name)
	}
	s.checkCount(row.Takes, e, count)
	return row
}

func (s *sort) checkCount(takes builtin.Signature, e *syntax.Expr, count int) {
	if problem := takes.Misfit(s.open+e.Name.Text+s.shut, count); problem != "" {
		fault.RaiseAt(e.Span, fault.Arguments, problem)
	}
}

// checked gives every call of a built-in the same Func, by which the analyses know two tests to be one.
func (c *compiler) checked(s *sort, row *rules.Builtin) *program.Func {
	if c.builtins[row] == nil {
		c.builtins[row] = rules.Checked(row, s.open+row.Name+s.shut, s != &functions, c.options.Locale)
	}
	return c.builtins[row]
}

// outOfScope has the names that Soy knows and Proviso does not. They are no misspellings.
const outOfScope = "gbigint v1Expression ve_def ve_data uniqueAttribute unknownJsGlobal mutableList mutableMap push pop shift unshift splice set delete"

func (c *compiler) raiseUnknown(s *sort, name syntax.Name) {
	if syntax.IsAmong(name.Text, outOfScope) {
		syntax.Unsupported(name.Span, "the "+s.role+" "+name.Text)
	}
	known := s.table.Names()
	if s == &functions {
		known = append(c.forms.Names(), known...)
	}
	for _, host := range c.options.Functions {
		known = append(known, host.Name)
	}
	panic(spell.Unknown(name.Span, s.role, name.Text, known))
}

// functionCall lowers a call of a function. The host's come first.
func (c *compiler) functionCall(e *syntax.Expr) *program.Node {
	if isNamed(e.Args) {
		err := c.unknownTemplate(e.Name, c.current.file)
		if err.Fix == nil {
			err.Code, err.Message = fault.Unsupported, err.Message+"; building a proto is not supported"
		}
		panic(err)
	}
	if host := c.options.Function(e.Name.Text); host != nil {
		return c.apply(e.Span, host, c.values(e.Args)...)
	}
	if form := c.forms.Find(e.Name.Text); form != nil {
		functions.checkCount(form.Takes, e, len(e.Args))
		return form.Code.Lower.(lowering)(c, e)
	}
	row := c.builtin(&functions, e, len(e.Args))
	call, takes := program.NewCall(e.Span, c.checked(&functions, row)), row.Takes.Parameters()
	for i, arg := range e.Args {
		wanted := looseValue // a typed argument refuses null and undefined alike
		if takes[min(i, len(takes)-1)].Type == "text" || takes[min(i, len(takes)-1)].Type == "" && !row.Code.Safe {
			wanted = exactValue
		}
		call.Args = append(call.Args, c.recovering(arg, wanted))
	}
	if !row.Code.Safe {
		c.risks++
	}
	return call
}

func (c *compiler) truth(e *syntax.Expr) *program.Node {
	return program.New(program.And, e.Span, c.test(e.Args[0]))
}

func (c *compiler) hasData(e *syntax.Expr) *program.Node {
	return program.NewConst(e.Span, value.OfBool(true))
}

func (c *compiler) firstArgument(e *syntax.Expr) *program.Node { return c.values(e.Args)[0] }

func (c *compiler) orNull(e *syntax.Expr) *program.Node {
	return program.NewGuard(c.loose(e.Args[0]), value.Present, &rules.Null)
}

func (c *compiler) randomInt(e *syntax.Expr) *program.Node {
	return c.apply(e.Span, rules.RandomInt(c.seed), c.loose(e.Args[0]))
}

func (c *compiler) notNull(e *syntax.Expr) *program.Node {
	return c.require(c.loose(e.Args[0]), value.Present, "checkNotNull() needs a value")
}

func (c *compiler) loopIndex(e *syntax.Expr) *program.Node {
	return program.NewLocal(e.Span, c.loopItem(e)+1)
}

func (c *compiler) isFirst(e *syntax.Expr) *program.Node {
	var unwritten source.Span
	return program.NewCompare(e.Span, rules.Operator("=="), program.NewLocal(unwritten, c.loopItem(e)+1), program.NewConst(unwritten, value.OfInt(0)))
}

func (c *compiler) isLast(e *syntax.Expr) *program.Node {
	slot := c.loopItem(e)
	return program.NewCall(e.Span, &rules.IsLast, program.NewLocal(source.Span{}, slot+1), program.NewLocal(source.Span{}, slot+2))
}

// loopItem returns the slot of the loop's variable that e is given.
func (c *compiler) loopItem(e *syntax.Expr) int {
	item := c.scope[e.Args[0].Name.Text]
	if e.Args[0].Form != syntax.Variable || item == nil || !item.isItem {
		fault.RaiseAt(e.Args[0].Span, fault.Arguments, e.Name.Text+"() takes the variable of a {for} around it")
	}
	return item.slot
}
