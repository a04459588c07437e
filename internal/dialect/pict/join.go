package pict

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// lowerJoin prints the items one by one, so that they are escaped and the author's separator is not.
func (c *compiler) lowerJoin(p *piece, s *scope) []*program.Node {
	separator, sources := p.part(0), p.parts[1:]
	unique, path := p.form.Code.unique, address(nil)
	if sources[0].role == pathRole {
		path, sources = sources[0].address, sources[1:]
		if len(path) == 0 {
			path = address{{access: called}} // an empty address is missing, not the item
		}
	}
	gather := p.rule()
	for _, step := range path {
		gather.Cost.Item += float32(program.KeyCost(step.key))
	}
	gather.Run = func(r program.Runtime, args []value.Value) value.Value {
		items := flatten(r, args, path, p.part(1).Text())
		if unique {
			items = distinct(r, items)
		}
		return value.OfList(items)
	}
	loop := s.each(p, program.NewCall(p.span, gather, c.readAll(sources, s)...), nil)
	loop.Arms[0].Body = []*program.Node{
		when(p.span, indexOf(loop), written(separator.Span, separator.Text()).body),
		program.NewPrint(p.span, &c.plain, itemOf(loop)),
	}
	return only(loop)
}

// flatten lists the truthy values, with each array's items in its place. Given a
// path, it takes what is there in each item that is not null.
func flatten(r program.Runtime, values []value.Value, path address, pathText string) []value.Value {
	count := 0
	for _, v := range values {
		count += max(1, len(v.Items()))
	}
	r.Reserve(count * program.ItemSize)
	items := make([]value.Value, 0, count)
	for _, v := range values {
		if v.Kind() != value.List && jsval.Truthy(v) {
			items = append(items, v)
		}
		for _, item := range v.Items() {
			if path == nil || !item.IsNullish() {
				items = append(items, path.follow(r, item, pathText))
			}
		}
	}
	return items
}

// distinct keeps the first of the items that have the same text.
func distinct(r program.Runtime, items []value.Value) []value.Value {
	seen, kept := map[string]bool{}, items[:0]
	for _, item := range items {
		if text := textOf(r, item); !seen[text] {
			seen[text] = true
			kept = append(kept, item)
		}
	}
	return kept
}
