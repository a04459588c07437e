// Package reads works out which parts of the data a program can read, so that
// only those need to cross from the host.
package reads

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Selection says what is read of one value. A host passes a scalar as it is, and
//   - of an object: everything if WholeObject says so, or else the keys of Shape;
//   - of a list: everything if Whole, or else each item by Items, or only the
//     length if Items is nil.
type Selection struct {
	Whole  bool
	Keys   bool // an object's keys are read
	Shape  *value.Shape
	Fields []*Selection // one for each key of Shape
	Items  *Selection

	Parent *Selection
	Key    string          // in the parent; empty for items
	Sites  []*program.Node // the Field nodes that read it; a shared node may be there twice

	used    bool // for more than reaching what is inside it
	byKey   map[string]*Selection
	origin  *program.Node
	sitesOf int // the pass that found Sites
	self    [1]*Selection
}

// WholeObject reports whether an object here is needed with all that it holds.
func (s *Selection) WholeObject() bool { return s.Whole || s.Keys || s.Items != nil }

// IsFallback reports whether only Fallback fields read s.
func (s *Selection) IsFallback() bool {
	return len(s.Sites) > 0 && !slices.ContainsFunc(s.Sites, func(site *program.Node) bool { return !site.Fallback })
}

// Set is what a program reads.
type Set struct{ Data, Globals *Selection }

// OfItems returns the selection for a list's items. Here, and for s, nil means all of it.
func (s *Selection) OfItems() *Selection {
	if s == nil || s.Whole {
		return nil
	}
	return s.Items
}

// Paths lists what is read below s, sorted, such as "items[].price".
func (s *Selection) Paths() []string {
	paths := s.appendPaths([]string{}, "")
	slices.Sort(paths)
	return slices.Compact(paths)
}

func (s *Selection) appendPaths(paths []string, path string) []string {
	before := len(paths)
	for _, field := range s.Fields {
		if field.IsFallback() {
			continue
		}
		if path == "" {
			paths = field.appendPaths(paths, field.Key)
		} else {
			paths = field.appendPaths(paths, path+"."+field.Key)
		}
	}
	if s.Items != nil && (len(s.Items.Fields) > 0 || s.Items.Items != nil) {
		paths = s.Items.appendPaths(paths, path+"[]")
	}
	if path != "" && (s.used || len(paths) == before) {
		paths = append(paths, path)
	}
	return paths
}

// finish gives each selection its shape, and tells Field nodes where their keys are.
func (s *Selection) finish() {
	keys := make([]string, len(s.Fields))

	for i, field := range s.Fields {
		keys[i] = field.Key
	}
	s.Shape, s.byKey = value.NewShape(keys), nil
	for i, field := range s.Fields {
		for _, site := range field.Sites {
			if site.Shape == nil {
				site.Shape, site.Slot = s.Shape, i
			}
		}
		field.finish()
	}
	if s.Items != nil {
		s.Items.finish()
	}
}
