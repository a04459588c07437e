package carbone

import (
	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func arrayJoin(r program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() != value.List {
		return args[0]
	}
	s := stateOf(r)
	return s.finish(appendJoined(r, s.buffer(), itemsFrom(args[0].Items(), args[2], args[3]), separatorOf(args[1])))
}

func separatorOf(arg value.Value) string {
	switch separator := textOr(arg, ", "); separator {
	case `\n`:
		return "\n"
	case `\r\n`:
		return "\r\n"
	default:
		return separator
	}
}

// itemsFrom takes count items from an index. A negative index counts from the end, and a negative count leaves so many off it.
func itemsFrom(items []value.Value, index, count value.Value) []value.Value {
	within := func(n int) int {
		if n < 0 {
			n += len(items)
		}
		return min(max(n, 0), len(items))
	}
	items = items[within(integer(index)):]
	if count.IsNullish() || count.Kind() == value.String && count.Str() == "" {
		return items
	}
	return items[:within(integer(count))]
}

func appendJoined(r program.Runtime, dst []byte, items []value.Value, separator string) []byte {
	r.Spend(len(items))
	for i, item := range items {
		if i > 0 {
			dst = append(dst, separator...)
		}
		dst = appendValue(r, dst, item)
		r.Reserve(len(dst))
	}
	return dst
}

func arrayMap(r program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() != value.List {
		return args[0]
	}
	s := stateOf(r)
	text, between, within := s.buffer(), textOr(args[1], ", "), textOr(args[2], ":")
	var fields []value.Value
	for i, item := range args[0].Items() {
		if i > 0 {
			text = append(text, between...)
		}
		fields = appendFields(r, fields[:0], item, args[3:])
		text = appendJoined(r, text, fields, within)
		r.Reserve(len(text))
	}
	return s.finish(text)
}

// appendFields adds the named fields of an item, or else all of its scalars.
func appendFields(r program.Runtime, fields []value.Value, item value.Value, names []value.Value) []value.Value {
	for _, name := range names {
		r.Spend(jsval.TextCost(name))
		fields = append(fields, item.Get(jsval.Text(name)))
	}
	if len(names) > 0 {
		return fields
	}
	all := item.Items()
	if item.Kind() == value.Object {
		_, all = jsval.Entries(item)
	} else if item.Kind() != value.List {
		return append(fields, item)
	}
	for _, v := range all {
		if v.Kind() <= value.String {
			fields = append(fields, v)
		}
	}
	return fields
}
