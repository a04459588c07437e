package freemarker

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/proviso-engine/proviso/internal/core/builtin"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/dialect/freemarker/syntax"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// In a.name(), a key of a that has that name always wins. Without one, the name may be one of Java's
// own methods, if the host has asked for those, or a getter, which reads another key.

func (c *compiler) callOfMethod(e *syntax.Expr) *program.Node {
	callee, args := e.Args[0], c.each(e.Args[1:])
	name, of := callee.Text, callee.Args[0]
	java, property := javaMethods.Find(name), propertyOf(name)
	if !c.env.hasBeans {
		java = nil
	}
	if java == nil && (property == "" || len(args) > 0 || name == "isEmpty") || c.namespaceNamed(of) != nil || of.Op == syntax.Special {
		return c.callOfValue(e, c.field(callee, name, methodOfOther, false), args)
	}
	first, subject := c.twice(of, c.operand(of))
	own := program.NewField(nowhere, subject, name, nil)
	own.Fallback = true
	var otherwise *program.Node
	if java == nil {
		otherwise = program.NewField(e.Span, subject, property, c.site("call", methodOfOther, callee).check())
	} else {
		otherwise = c.callOfJava(e, java, subject, args)
	}
	choice := withArms(program.Choose, e.Span, giving(isSet(own), c.callOfValue(e, own, args)), giving(nil, otherwise))
	if first == subject {
		return choice
	}
	return program.New(program.Sequence, e.Span, first, choice)
}

// propertyOf returns the key that a getter reads, or "" if the name is not a getter's.
func propertyOf(name string) string {
	key, isGetter := strings.CutPrefix(name, "get")
	if !isGetter {
		key, isGetter = strings.CutPrefix(name, "is")
	}
	first, size := utf8.DecodeRuneInString(key)
	if second, _ := utf8.DecodeRuneInString(key[size:]); !isGetter || !unicode.IsUpper(first) {
		return ""
	} else if unicode.IsUpper(second) {
		return key
	}
	return string(unicode.ToLower(first)) + key[size:]
}

func (c *compiler) callOfJava(e *syntax.Expr, java *row, subject *program.Node, args []*program.Node) *program.Node {
	callee := e.Args[0]
	if problem := java.Takes.Misfit(java.Name+"()", len(args)); problem != "" {
		return failure(&fault.Error{Code: fault.Arguments, Span: callee.Mark, Message: problem})
	} else if java.Name == "get" && e.Args[1].Is(value.String) { // which the analyses can follow
		return program.NewField(e.Span, subject, e.Args[1].Value.Str(), c.site("call", methodOfOther, callee).check())
	}
	s := c.site(java.Name, func(s *site, r program.Runtime, a []value.Value) value.Value {
		if java.Name == "getTime" {
			a = []value.Value{typed.AsDate(a[0])}
		} else if java.Code.variant&stringType == 0 {
			a = append([]value.Value{a[0].Fields()}, a[1:]...)
		}
		if typesOf(s.present(0, a[0]))&java.Code.variant == 0 {
			s.refuseMethod(callee, describe(a[0]), "")
		}
		return java.Code.run(s, r, a)
	}, append([]*syntax.Expr{callee.Args[0]}, e.Args[1:]...)...)
	s.describe(java, c.env.mutable)
	s.isStrict = true
	return s.call(e.Span, append([]*program.Node{subject}, args...)...)
}

// changingMethods are the most common of those that no value has here.
const changingMethods = "put putAll add addAll remove clear set"

func isJavaMethod(name string) bool {
	return javaMethods.Find(name) != nil || builtin.Lists(changingMethods, name)
}

// methodOfOther is the rule of a Field for a call, whose subject is not an object. Its operand is the callee, or else the subject.
func methodOfOther(s *site, r program.Runtime, a []value.Value) value.Value {
	callee := &syntax.Expr{Args: s.operands, Text: a[1].Str()}
	if s.Name == "call" {
		callee = s.operands[0]
	}
	if a[0].Flavor() == value.Fielded {
		return a[0].Get(a[1].Str())
	} else if a[0].IsNullish() {
		return keyOfOther(&site{environment: s.environment, operands: callee.Args}, r, a)
	} else if !isView(a[0]) {
		meant := builtInMeant(syntax.SnakeCase(callee.Text))
		s.refuseMethod(callee, describe(a[0]), cmp.Or(counterpart(meant, a[0].Kind()), meant))
	}
	return value.Value{}
}

func (s *site) refuseMethod(callee *syntax.Expr, kind, builtIn string) {
	message := "Java methods such as " + callee.Text + "() are not supported on " + kind + ", which " + quoted(callee.Args[0].Span) + " is"
	if builtin.Lists(changingMethods, callee.Text) {
		message += ": no value can be changed; make a new one with +"
	} else if !s.hasBeans && isJavaMethod(callee.Text) {
		message += `, without the setting object_wrapper: "beans"`
	}
	if builtIn != "" {
		message += "; use ?" + builtIn
	}
	fault.Raise(fault.Unsupported, message)
}

func javaGet(s *site, r program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() == value.Object && !isString(a[1]) {
		return value.Value{}
	} else if a[0].Kind() == value.List {
		if i := s.integer(1, a[1]); i < 0 || i >= a[0].Size() {
			s.outOfRange(i, a[0].Size())
		}
	}
	return index(s, r, a)
}

func containsKey(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(isString(a[1]) && a[0].Get(a[1].Str()).Kind() != value.Absent)
}

func isEmpty(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfBool(!hasContent(s, r, a).Bool())
}

func entrySet(_ *site, r program.Runtime, a []value.Value) value.Value {
	shape, entries := value.NewShape([]string{"key", "value"}), listOfStrings(r, a[0].Keys()).Items()
	for i, key := range entries {
		entries[i] = value.OfRecord(&value.Record{Shape: shape, Values: []value.Value{key, a[0].Values()[i]}})
	}
	return value.OfList(entries)
}

func javaContains(s *site, r program.Runtime, a []value.Value) value.Value {
	return value.OfBool(javaIndexOf(s, r, a).Num() >= 0)
}

func javaIndexOf(s *site, r program.Runtime, a []value.Value) value.Value {
	if isSequence(a[0]) {
		return findItem(s, r, a)
	}
	return indexOf(s, r, a)
}

func equals(_ *site, r program.Runtime, a []value.Value) value.Value {
	sign, comparable := order(r, plain(a[0]), plain(a[1]))
	return value.OfBool(comparable && sign == 0)
}

func equalsIgnoreCase(_ *site, _ program.Runtime, a []value.Value) value.Value {
	return value.OfBool(isString(plain(a[1])) && strings.EqualFold(plain(a[0]).Str(), plain(a[1]).Str()))
}

func javaString(s *site, r program.Runtime, a []value.Value) value.Value {
	if v := plain(a[0]); isString(v) {
		return value.OfString(v.Str())
	}
	return forComputer(s, r, a)
}

func javaInteger(s *site, r program.Runtime, a []value.Value) value.Value {
	if s.subjectNumber(r, a[0]); s.Name == "intValue" {
		return wrapped(a[0], 32)
	}
	return wrapped(a[0], 64)
}

func compareTo(s *site, r program.Runtime, a []value.Value) value.Value {
	s.number(1, a[1])
	return value.OfInt(compareNumbers(r, a[0], a[1]))
}

func getTime(_ *site, _ program.Runtime, a []value.Value) value.Value {
	if a[0].Kind() == value.Date {
		return value.OfNumber(a[0].Num())
	}
	return a[0].Get("time")
}
