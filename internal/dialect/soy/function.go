package soy

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/soy/rules"
	"github.com/proviso-engine/proviso/internal/dialect/soy/syntax"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// function finds what e calls with so many arguments. The role is "function",
// "method" or "directive". But for a method, the host's come first.
func (c *compiler) function(table []rules.Builtin, role string, e *syntax.Expr, count int) *program.Func {
	name, title := e.Name.Text, e.Name.Text+"()"
	if host := c.options.Function(name); host != nil && role != "method" {
		return host
	}
	builtin := rules.Find(table, name)
	if builtin == nil {
		c.raiseUnknown(table, role, e.Name)
	}
	most, receiver := len(builtin.Takes), 1
	if role == "function" {
		receiver = 0
	} else if role == "directive" {
		title = "|" + name
	}
	if least := most - builtin.Optional; count < least || count > most {
		takes := strconv.Itoa(most-receiver) + " arguments"
		if least < most {
			takes = strconv.Itoa(least-receiver) + " to " + takes
		} else if most-receiver == 1 {
			takes = "1 argument"
		}
		fault.RaiseAt(e.Span, fault.Arguments, title+" takes "+takes+", but got "+strconv.Itoa(count-receiver))
	}
	return c.checked(builtin, title)
}

// checked gives every call of a builtin the same Func, by which the analyses know two tests to be one.
func (c *compiler) checked(builtin *rules.Builtin, title string) *program.Func {
	if c.builtins[builtin] == nil {
		c.builtins[builtin] = builtin.Checked(title)
	}
	return c.builtins[builtin]
}

// unsupported has, by role, the names that Soy knows and Proviso does not. They are no misspellings.
var unsupported = map[string]string{
	"function": "css xid randomInt v1Expression formatNum hasData msgWithId Set sqrt pow isFinite sign sin cos tan log hasContent " +
		"isTruthyNonEmpty buildAttr buildAttrValue buildClassValue buildStyleValue htmlToText legacyDynamicTag objectProperty " +
		"undefinedToNullForMigration undefinedToNullForSsrMigration throw join concatLists listContains strToAsciiLowerCase " +
		"strToAsciiUpperCase strSmsUriToUri ve_def ve_data uniqueAttribute unknownJsGlobal",
	"method": "flat uniq sort asciiSort toSorted localeSort entries toFixed contains length bind",
	"directive": "formatNum cleanHtml filterImageDataUri filterTelUri filterSipUri blessStringAsTrustedResourceUrlForLegacy normalizeUri " +
		"escapeJsValue escapeJsRegex escapeCssString filterCssValue escapeHtmlAttribute escapeHtmlRcdata",
}

func (c *compiler) raiseUnknown(table []rules.Builtin, role string, name syntax.Name) {
	if strings.HasPrefix(name.Text, "bidi") || strings.HasPrefix(name.Text, "Math_") || strings.HasPrefix(name.Text, "Number_") || syntax.IsAmong(name.Text, unsupported[role]) {
		syntax.Unsupported(name.Span, "the "+role+" "+name.Text)
	}
	var known []string
	for i := range table {
		known = append(known, table[i].Name)
	}
	for _, host := range c.options.Functions {
		known = append(known, host.Name)
	}
	panic(spell.Unknown(name.Span, role, name.Text, known))
}

func (c *compiler) functionCall(e *syntax.Expr) *program.Node {
	f := c.function(rules.Functions, "function", e, len(e.Args))
	if f == c.options.Function(f.Name) {
		return c.apply(e.Span, f, c.values(e.Args)...)
	}
	switch f.Name {
	case "isFirst", "isLast", "index":
		return c.loopPosition(e)
	case "remainder":
		return c.remainder(e)
	case "Boolean":
		return program.New(program.And, e.Span, c.test(e.Args[0]))
	case "checkNotNull":
		return c.require(c.loose(e.Args[0]), value.Present, "checkNotNull() needs a value")
	case "isNull", "isNonnull":
		return program.NewCall(e.Span, &rules.Find(rules.Functions, f.Name).Func, c.loose(e.Args[0]))
	case "strContains":
		return c.apply(e.Span, f, c.loose(e.Args[0]), c.value(e.Args[1]))
	}
	return c.apply(e.Span, f, c.all(e.Args, looseValue)...) // each refuses null and undefined alike
}

func (c *compiler) loopPosition(e *syntax.Expr) *program.Node {
	item := c.scope[e.Args[0].Name.Text]
	if e.Args[0].Form != syntax.Variable || item == nil || !item.isItem {
		fault.RaiseAt(e.Args[0].Span, fault.Arguments, e.Name.Text+"() takes the variable of a {for} around it")
	}
	var unwritten source.Span
	index := program.NewLocal(unwritten, item.slot+1)
	switch e.Name.Text {
	case "isFirst":
		return program.NewCompare(e.Span, rules.Operator("=="), index, program.NewConst(unwritten, value.OfInt(0)))
	case "isLast":
		return program.NewCall(e.Span, &rules.IsLast, index, program.NewLocal(unwritten, item.slot+2))
	}
	index.Span = e.Span
	return index
}
