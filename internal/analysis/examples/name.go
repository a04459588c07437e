package examples

import (
	"strconv"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// name says how in differs from base.
func (s *search) name(base, in Inputs) string {
	const mostNamed = 3
	edits := s.differences(base, in)
	var parts []string
	for _, e := range edits[:min(len(edits), mostNamed)] {
		parts = append(parts, describe(e, base.at(e.place)))
	}
	if more := len(edits) - mostNamed; more > 0 {
		parts = append(parts, "and "+strconv.Itoa(more)+" more")
	}
	return strings.Join(parts, ", ")
}

func describe(e edit, old value.Value) string {
	path, v := e.place.path(), e.value
	if path == "" {
		path = "the data"
	}
	switch items := v.Items(); {
	case v.Kind() == value.Absent:
		return "no " + path
	case len(v.Keys()) == 1:
		return describe(edit{e.place.field(v.Keys()[0]), v.Values()[0]}, value.Value{})
	case len(items) == 1 && len(old.Items()) == 0 && len(items[0].Keys()) == 1 && !alike(items[0].Values()[0], plausible(e.place.item(0).field(items[0].Keys()[0]))):
		return describe(edit{e.place.item(0), items[0]}, value.Value{})
	case v.Kind() == value.Object && len(v.Keys()) > 0:
		return "with " + path
	case v.Kind() >= value.String && v.Str() == "" && len(items) == 0:
		return path + " is empty"
	case len(items) == len(old.Items())+1 && items[len(items)-1].Kind() <= value.String:
		return path + " has " + quote(items[len(items)-1])
	case len(items) == 1:
		return path + " has 1 item"
	case len(items) > 1:
		return path + " has " + strconv.Itoa(len(items)) + " items"
	}
	return path + " is " + quote(v)
}

func quote(v value.Value) string {
	if v.Kind() == value.String {
		return fault.Quote(v.Str())
	}
	return string(jsontext.Append(nil, v))
}
