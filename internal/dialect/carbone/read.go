package carbone

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
)

// read returns the value at a path, which is absent if the path is nil.
func (c *compiler) read(s *step) *program.Node {
	if s == nil {
		return new(program.Node)
	}
	return c.withStored(c.reach(s), c.storageOf(s))
}

// reach is read, without what set has stored below the path.
func (c *compiler) reach(s *step) *program.Node {
	b, stored := s.brackets, c.storageOf(s)
	switch {
	case stored != nil && stored.variable != nil:
		return program.NewLocal(s.span, stored.variable.Slot)
	case s.parent == nil && s.key == "d":
		return program.New(program.Data, s.span)
	case s.parent == nil:
		return program.New(program.Globals, s.span)
	case b == nil:
		of := c.reach(s.parent)
		if s.key == "now" && of.Op == program.Globals {
			return program.New(program.Coalesce, s.span, field(s.span, of, s.key), program.NewCall(s.span, now(c.options.Now)))
		}
		return storedField(s.span, of, s.key, stored)
	case c.passes[b.list] != nil:
		return program.NewLocal(s.span, c.passes[b.list].slot)
	case b.iterators != nil || b.list == "" && b.filters == nil && !b.isIndex:
		return program.NewConst(s.span, value.Value{})
	}
	switch of := c.read(s.parent); {
	case !b.isIndex:
		return c.search(s, of)
	case b.index >= 0 && b.follows == nil:
		return field(s.span, of, strconv.Itoa(b.index))
	default:
		return program.NewCall(s.span, &itemAt, of, c.positionOf(s))
	}
}

func (c *compiler) positionOf(s *step) *program.Node {
	if s.brackets.follows != nil {
		return c.indexIn(s.brackets.follows, s.span)
	}
	return number(s.span, s.brackets.index)
}

// storedField is field, for a key that set may have written.
//
//go:noinline
func storedField(span source.Span, of *program.Node, key string, stored *storage) *program.Node {
	read := field(span, of, key)
	read.Fallback = stored != nil && stored.written
	return read
}

func field(span source.Span, of *program.Node, key string) *program.Node {
	if _, isIndex := jsval.ArrayIndex(key); isIndex || key == "length" {
		return program.NewField(span, of, key, &property)
	}
	return program.NewField(span, of, key, nil)
}

// dotted reads a key such as "address.city".
func dotted(span source.Span, of *program.Node, key string, stored *storage) *program.Node {
	for _, part := range strings.Split(key, ".") {
		stored = stored.at(part)
		of = storedField(span, of, part, stored)
	}
	return of
}

// lookUp is dotted for a value at hand.
func lookUp(r program.Runtime, v value.Value, key string) value.Value {
	for more := true; more; {
		var part string
		part, key, more = strings.Cut(key, ".")
		v = propertyOrKey(r, v, part)
		r.Spend(2 + len(part)/16)
	}
	return v
}

func propertyOrKey(r program.Runtime, v value.Value, key string) value.Value {
	if v.Kind() == value.Object {
		return v.Get(key)
	}
	return propertyOf(r, v, key)
}

// propertyOf reads a key of what is not an object.
func propertyOf(r program.Runtime, v value.Value, key string) value.Value {
	if key == "length" && (v.Kind() == value.String || v.Kind() == value.List) {
		r.Spend(len(v.Str()) / 16)
		return value.OfInt(units.Len(v.Str()) + len(v.Items()))
	}
	if i, ok := jsval.ArrayIndex(key); ok && i < len(v.Items()) {
		return v.Items()[i]
	}
	return value.Value{}
}

var property = program.Func{Name: "property", Reads: program.Outline, Gives: program.ItemOfFirst,
	Run: func(r program.Runtime, args []value.Value) value.Value {
		return propertyOf(r, args[0], args[1].Str())
	}}

var itemAt = program.Func{Name: "item", Reads: program.Outline, Gives: program.ItemOfFirst,
	Run: func(_ program.Runtime, args []value.Value) value.Value {
		items, i := args[0].Items(), args[1].Num()
		if i < 0 {
			i += float64(len(items))
		}
		if i >= 0 && i < float64(len(items)) {
			return items[int(i)]
		}
		return value.Value{}
	}}

func now(clock func() int64) *program.Func {
	return &program.Func{Name: "now", Meaning: program.Clock, Impure: true, Run: func(r program.Runtime, _ []value.Value) value.Value {
		s := stateOf(r)
		if s.now == "" {
			s.now = string(datetime.AppendISO(nil, clock()))
		}
		return value.OfString(s.now)
	}}
}

// scalar hides a list or an object: {d.list[i]} alone often just marks a loop's start.
var scalar = program.Func{Name: "item", Reads: program.Outline, Run: func(_ program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() > value.String {
		return value.Value{}
	}
	return args[0]
}}

var blank = program.Func{Name: "blank", Reads: program.Outline, Run: func(program.Runtime, []value.Value) value.Value {
	return value.OfString("")
}}

//go:noinline
func number(span source.Span, n int) *program.Node { return program.NewConst(span, value.OfInt(n)) }

//go:noinline
func boolean(span source.Span, b bool) *program.Node { return program.NewConst(span, value.OfBool(b)) }

// operand returns an argument, which is absent if it was left out or leads nowhere.
func (c *compiler) operand(t *tag, f *call, n int) *program.Node {
	text, span := t.written(f, n), t.argumentSpan(f, n)
	switch {
	case text == "":
		return program.NewConst(span, value.Value{})
	case isPath(text):
		return c.pathArgument(t, f.args[n])
	}
	text, _ = unquote(text)
	return program.NewConst(span, value.OfString(text))
}

// argument is operand, except that a path that leads nowhere gives "".
func (c *compiler) argument(t *tag, f *call, n int) *program.Node {
	v := c.operand(t, f, n)
	if isPath(t.written(f, n)) {
		return program.NewGuard(v, value.Present|value.KindsOf(value.Null), &blank)
	}
	return v
}

//go:noinline
func isPath(text string) bool { return strings.HasPrefix(text, ".") || isAbsolute(text) }

func (c *compiler) pathArgument(t *tag, at Range) *program.Node {
	p := c.argumentParser(t, at)
	text, span := t.text[at.Start:at.End], t.span(at.Start, at.End)
	if levels := t.levels(); levels != nil && text == ".i" {
		return c.indexIn(levels[len(levels)-1], span)
	} else if levels != nil && strings.TrimLeft(text, ".") == "i" {
		unsupported(span, "an outer loop's index as an argument, whose order Carbone's manual calls a bug,")
	}
	s := p.path()
	if strings.Contains(text, "[]") {
		unsupported(span, "[] in an argument (store the aggregate with set, and read that)")
	}
	if p.iterated != nil {
		c.refuseIterator(t, s, p.iterated, span)
	}
	if s == nil || p.at < at.End || strings.Trim(text, ".") == "" {
		c.Note(fault.Warning, span, "leads-nowhere", fault.Quote(text)+" is read as a path, which leads nowhere; text needs single quotes", quoteFix(span, span.Text()))
	}
	if s == nil || p.at < at.End {
		return program.NewConst(span, value.Value{})
	}
	return c.read(s)
}

// refuseIterator says what to write in place of an argument such as d.list[i].key, if it names an item that the tag is in.
func (c *compiler) refuseIterator(t *tag, target *step, iterated []*step, span source.Span) {
	err := &fault.Error{Code: fault.Unsupported, Span: span, Message: "an iterator in an argument is not supported"}
	if last := iterated[len(iterated)-1]; target != nil && !last.brackets.next {
		item, dots := last.identity(), "."
		rest, _ := strings.CutPrefix(target.identity(), item+".")
		for s := t.origin(); s != nil && rest != target.identity(); s, dots = s.owner(), dots+"." {
			if s.identity() == item {
				err.Message += ": write " + dots + rest + ", which reads the same item from where this tag is"
				err.Fix = fault.Replace(span, dots+rest)
				break
			}
		}
	}
	panic(err)
}
