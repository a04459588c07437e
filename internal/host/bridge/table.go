package bridge

// The bytes that a generation may hold: of resources that are new in it, and in all.
const (
	freshCapacity = 4 << 20
	wholeCapacity = 128 << 20
)

// table keeps resources by handle, in bounded memory. JavaScript cannot be
// relied on to say when it has forgotten one, so what goes unused for two
// generations is dropped, and is compiled again if it is wanted after all.
//
// Only new resources bring a generation to its end. So any number that are in use
// can stay, while the room for those that may be forgotten never grows.
type table struct {
	young, old    map[uint32]*Resource
	weight, fresh int    // of young, and of those in it that are new
	newest        uint32 // the highest handle so far
	earlier       uint32 // and the highest from before this generation
}

func (t *table) get(handle uint32) *Resource {
	if r := t.young[handle]; r != nil {
		return r
	}
	r := t.old[handle]
	if r != nil {
		delete(t.old, handle)
		t.put(handle, r)
	}
	return r
}

func (t *table) put(handle uint32, r *Resource) {
	if t.young == nil || t.fresh > freshCapacity || t.weight > wholeCapacity {
		*t = table{old: t.young, young: map[uint32]*Resource{}, newest: t.newest, earlier: t.newest}
	}
	t.young[handle], t.newest = r, max(t.newest, handle)
	t.weigh(handle, r.Weight())
}

func (t *table) drop(handle uint32) {
	if r := t.young[handle]; r != nil {
		t.weigh(handle, -r.Weight())
	}
	delete(t.young, handle)
	delete(t.old, handle)
}

func (t *table) weigh(handle uint32, weight int) {
	if t.weight += weight; handle > t.earlier {
		t.fresh += weight
	}
}
