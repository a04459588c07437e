package examples

import (
	"strconv"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// No list or text is made longer than this.
const longestMade = 1100

// place is one position in the inputs. Each exists once, so places compare by pointer.
type place struct {
	parent    *place // nil for the data and the globals
	depth     int
	globals   bool
	key       string
	index     int                               // in a list, or -1; in an object the key still counts
	read      *reads.Selection                  // nil if that is not known
	answersAt func(keys []string) []value.Value // nil unless the subject knows what belongs where
	like      value.Value                       // a number or a boolean that the template treats as of its kind
	children  map[string]*place
}

func (p *place) field(key string) *place { return p.child(key, -1) }

func (p *place) item(index int) *place { return p.child(strconv.Itoa(index), index) }

func (p *place) child(key string, index int) *place {
	c := p.children[key]
	if c == nil {
		c = &place{parent: p, depth: p.depth + 1, globals: p.globals, key: key, index: -1, answersAt: p.answersAt}
		if p.read != nil {
			if at := p.read.Shape.Find(key); at >= 0 {
				c.read = p.read.Fields[at]
			} else {
				c.read = p.read.Items
			}
		}
		if p.children == nil {
			p.children = map[string]*place{}
		}
		p.children[key] = c
	}
	c.index = max(c.index, index)
	return c
}

// answers returns the values that belong at p, if they are known. It may be nil.
func (p *place) answers() []value.Value {
	if p == nil || p.answersAt == nil {
		return nil
	}
	var keys []string
	for at := p; at.parent != nil; at = at.parent {
		keys = append([]string{at.key}, keys...)
	}
	return p.answersAt(keys)
}

// member returns the place of the nth item or value of v, which is at p.
func (p *place) member(v value.Value, n int) *place {
	if v.Kind() == value.Object {
		return p.field(v.Keys()[n])
	}
	return p.item(n)
}

func members(v value.Value) []value.Value {
	if v.Kind() == value.Object {
		return v.Values()
	}
	return v.Items()
}

// path spells p as a template's paths are spelt.
func (p *place) path() string {
	if p.parent == nil {
		return ""
	}
	above := p.parent.path()
	if p.index >= 0 {
		return above + "[" + p.key + "]"
	}
	if above == "" {
		return p.key
	}
	return above + "." + p.key
}

// holds reports whether inner, which may be nil, is p or lies inside it.
func (p *place) holds(inner *place) bool {
	for inner != nil && inner != p {
		inner = inner.parent
	}
	return inner != nil
}
