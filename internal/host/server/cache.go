package server

import (
	"container/list"
	"sync"

	"github.com/proviso-engine/proviso/internal/analysis/compiled"
	"github.com/proviso-engine/proviso/internal/dialect/haplo/form"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/host/office"
)

// The bytes that the cache may hold.
const capacity = 12 << 20

// entry is something compiled. It never changes once it is in the cache.
type entry struct {
	unit     *compiled.Unit
	form     *form.Form
	document *office.Document

	files []folder.File // what the store held when a stored template was compiled

	key    string
	weight int
}

// cache keeps the entries that were used last. Its lock is never held across a wait.
type cache struct {
	lock   sync.Mutex
	places map[string]*list.Element
	recent list.List // of entries, the latest first
	weight int
}

func (c *cache) get(key string) *entry {
	c.lock.Lock()
	defer c.lock.Unlock()
	place := c.places[key]
	if place == nil {
		return nil
	}
	c.recent.MoveToFront(place)
	return place.Value.(*entry)
}

func (c *cache) put(key string, e *entry) {
	// The key's buffer has spare room, and an inline template's partials are copied out of it.
	e.key, e.weight = key, e.weight+3*len(key)
	c.lock.Lock()
	defer c.lock.Unlock()
	if place := c.places[key]; place != nil {
		c.remove(place)
	}
	if e.weight > capacity {
		return
	}
	for c.weight+e.weight > capacity {
		c.remove(c.recent.Back())
	}
	if c.places == nil {
		c.places = map[string]*list.Element{}
	}
	c.places[key] = c.recent.PushFront(e)
	c.weight += e.weight
}

func (c *cache) remove(place *list.Element) {
	e := c.recent.Remove(place).(*entry)
	delete(c.places, e.key)
	c.weight -= e.weight
}
