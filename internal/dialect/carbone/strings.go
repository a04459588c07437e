package carbone

import (
	"math"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/jsval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/units"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func appendText(r program.Runtime, args []value.Value) value.Value {
	s := stateOf(r)
	return s.finish(append(jsval.AppendText(s.buffer(), args[0]), textOr(args[1], "")...))
}

//go:noinline
func isTextual(v value.Value) bool { return v.Kind() == value.String || v.Kind() == value.Number }

func replace(r program.Runtime, args []value.Value) value.Value {
	old, replacement := textOr(args[1], ""), textOr(args[2], "")
	if !isTextual(args[0]) || old == "" {
		return args[0]
	}
	text := jsval.Text(args[0])
	r.Reserve(len(text) + int(min(float64(strings.Count(text, old))*float64(len(replacement)), math.MaxInt32)))
	return value.OfString(strings.ReplaceAll(text, old, replacement))
}

func split(r program.Runtime, args []value.Value) value.Value {
	if !isTextual(args[0]) {
		return args[0]
	}
	parts := []string{jsval.Text(args[0])}
	if args[1].Kind() != value.Absent {
		separator := separatorOf(args[1])
		r.Reserve(strings.Count(parts[0], separator) * program.ItemSize)
		parts = strings.Split(parts[0], separator)
	}
	items := make([]value.Value, len(parts))
	for i, part := range parts {
		items[i] = value.OfString(part)
	}
	return value.OfList(items)
}

func ellipsis(_ program.Runtime, args []value.Value) value.Value {
	text, most := args[0].Str(), max(integer(args[1]), 0)
	if args[1].Kind() == value.Absent || units.Len(text) <= most {
		return args[0]
	}
	end, _ := units.ByteOffset(text, most)
	return value.OfString(text[:end] + "...")
}

func printJSON(r program.Runtime, args []value.Value) value.Value {
	if args[0].Kind() == value.Absent {
		return args[0]
	}
	return value.OfString(label(r, args[0])[1:])
}

func withCommas(_ program.Runtime, args []value.Value) value.Value {
	return value.OfString(strings.ReplaceAll(jsval.Text(args[0]), ".", ","))
}

func withPoints(_ program.Runtime, args []value.Value) value.Value {
	return value.OfString(strings.ReplaceAll(jsval.Text(args[0]), ",", "."))
}

func digest(_ program.Runtime, args []value.Value) value.Value {
	return value.OfString(units.View(md5Hex(jsval.Text(args[0]))))
}
