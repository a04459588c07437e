package reads

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// The analysis follows, for each expression and variable, the places in the
// data that its value may be. It ignores order, and repeats until nothing
// changes. Wherever it loses track of a value it selects the whole of it, and
// so whatever is later read from that value is there.

const (
	mostPlaces = 32 // for one variable
	mostVisits = 2_000_000
)

type places []*Selection

type variable struct {
	places places
	readIn int // the last pass that read it
}

type frame struct {
	slots   []variable
	result  variable
	dynamic bool // the caller is out of sight
}

type analysis struct {
	Set
	frames  map[*program.Routine]*frame
	queue   []*program.Routine
	current *frame
	shared  []variable
	pass    int
	changed bool
	visits  int
}

// Analyse returns what a finished program reads, and fills in its Field nodes' shapes.
func Analyse(p *program.Program) Set {
	a := &analysis{
		Set:    Set{new(Selection), new(Selection)},
		frames: map[*program.Routine]*frame{},
		shared: make([]variable, p.SharedSlots),
	}
	for _, r := range p.Routines {
		if r == p.Main || r.Dynamic {
			a.frameOf(r).dynamic = true
		}
	}
	for a.changed = true; a.changed; {
		a.changed = false
		a.pass++
		for i := 0; i < len(a.queue); i++ {
			a.current = a.frames[a.queue[i]]
			a.block(a.queue[i].Body)
		}
		if a.visits > mostVisits {
			a.Data.Whole, a.Globals.Whole = true, true
			break
		}
	}
	a.Data.finish()
	a.Globals.finish()
	return a.Set
}

func (a *analysis) frameOf(r *program.Routine) *frame {
	if a.frames[r] == nil {
		a.frames[r] = &frame{slots: make([]variable, r.Slots)}
		a.queue = append(a.queue, r)
	}
	return a.frames[r]
}

func (a *analysis) block(body []*program.Node) {
	for _, n := range body {
		a.visit(n)
	}
}

func (a *analysis) visit(n *program.Node) (found places) {
	if a.visits++; a.visits > mostVisits {
		return nil
	}
	switch n.Op {
	case program.Data:
		return a.Data.alone()
	case program.Globals:
		return a.Globals.alone()
	case program.Local:
		return a.load(&a.current.slots[n.Slot])
	case program.Shared:
		return a.load(&a.shared[n.Slot])
	case program.SetLocal:
		return a.store(&a.current.slots[n.Slot], a.visit(n.Args[0]))
	case program.SetShared:
		return a.store(&a.shared[n.Slot], a.visit(n.Args[0]))
	case program.Field:
		return a.field(n)
	case program.Call, program.Compare:
		return a.call(n)
	case program.Guard:
		return a.guard(n)
	case program.Coalesce, program.Try:
		for _, arg := range n.Args {
			found = a.union(found, a.visit(arg))
		}
		return found
	case program.Sequence:
		for _, arg := range n.Args {
			found = a.visit(arg)
		}
		return found
	case program.Invoke:
		if n.Routine == nil { // a check goes on past a call to what does not exist
			break
		}
		callee := a.frameOf(n.Routine)
		for i, arg := range n.Args {
			a.store(&callee.slots[i], a.visit(arg))
		}
		return a.load(&callee.result)
	case program.Return:
		for _, arg := range n.Args {
			if result := a.store(&a.current.result, a.visit(arg)); a.current.dynamic {
				use(result, program.Everything)
			}
		}
	case program.Closure:
		dynamic := a.current.dynamic
		a.current.dynamic = true
		a.block(n.Body)
		a.current.dynamic = dynamic
		return nil
	case program.Each:
		a.store(&a.current.slots[n.Slot], a.items(a.visit(n.Args[0]), n))
	case program.Not, program.And, program.Or, program.Retract:
		for _, arg := range n.Args {
			use(a.visit(arg), program.Outline)
		}
	default:
		a.Data.Whole, a.Globals.Whole = true, true // an Op that is unknown here may read anything
		fallthrough
	case program.Const, program.Choose, program.Apply, program.Text, program.Print, program.If, program.Repeat,
		program.Block, program.Break, program.Continue, program.Capture, program.Rewrite, program.Attempt:
		for _, arg := range n.Args {
			use(a.visit(arg), program.Everything)
		}
	}
	a.block(n.Body)
	for _, arm := range n.Arms {
		if arm.Test != nil {
			use(a.visit(arm.Test), program.Outline)
		}
		if arm.Value != nil {
			found = a.union(found, a.visit(arm.Value))
		}
		a.block(arm.Body)
	}
	return found
}

func (a *analysis) load(v *variable) places {
	v.readIn = a.pass
	return v.places
}

func (a *analysis) store(v *variable, assigned places) places {
	before := len(v.places)
	if v.places = a.union(v.places, assigned); len(v.places) > before && v.readIn == a.pass {
		a.changed = true
	}
	return assigned
}

// alone returns the set that holds only s.
func (s *Selection) alone() places {
	s.self[0] = s
	return s.self[:]
}

func (a *analysis) field(n *program.Node) (found places) {
	of := a.visit(n.Args[0])
	for _, s := range of {
		field := s.byKey[n.Text]
		if field == nil {
			if s.recurs(n) {
				continue
			}
			field = &Selection{Parent: s, Key: n.Text, origin: n}
			if s.byKey == nil {
				s.byKey = map[string]*Selection{}
			}
			s.byKey[n.Text], s.Fields = field, append(s.Fields, field)
		}
		if field.sitesOf != a.pass { // the last pass finds them all
			field.Sites, field.sitesOf = field.Sites[:0], a.pass
		}
		field.Sites = append(field.Sites, n)
		found = a.union(found, field.alone())
	}
	if n.Func != nil && n.Text != "" && n.Text[0]-'0' < 10 {
		found = a.union(found, a.items(of, n))
	}
	return found
}

func (a *analysis) items(of places, n *program.Node) (found places) {
	for _, s := range of {
		if s.Items == nil {
			if s.recurs(n) {
				continue
			}
			s.Items = &Selection{Parent: s, origin: n}
		}
		found = a.union(found, s.Items.alone())
	}
	return found
}

// recurs reports whether n already led to s, as it does in a walk down a tree.
// There is no end to such a path, so all of s is selected.
func (s *Selection) recurs(n *program.Node) bool {
	const deepest = 24
	for above, depth := s, 0; above != nil; above, depth = above.Parent, depth+1 {
		if above.origin == n || depth > deepest {
			s.Whole = true
			return true
		}
	}
	return false
}

func (a *analysis) call(n *program.Node) (found places) {
	for i, arg := range n.Args {
		read := a.visit(arg)
		use(read, n.Func.Reads)
		if i == 0 && n.Func.Gives == program.ItemOfFirst {
			found = a.items(read, n)
		} else if i == 0 && n.Func.Gives == program.ItemsOfFirst {
			// The result may be a list of an object's values, whose items are then read.
			a.items(read, n)
			found = read
		} else if i == 0 && n.Func.Gives == program.CopyOfFirst {
			found = read
		}
	}
	return found
}

// guard counts only what the Func can see, which is a value that was not accepted.
func (a *analysis) guard(n *program.Node) places {
	found := a.visit(n.Args[0])
	if n.Func.Reads != program.Outline && !(n.Accept.Has(value.List) && n.Accept.Has(value.Object)) {
		use(found, n.Func.Reads)
	}
	return found
}

func use(read places, depth program.Depth) {
	for _, s := range read {
		s.used = true
		s.Whole = s.Whole || depth == program.Everything
		s.Keys = s.Keys || depth == program.Surface
	}
}

func (a *analysis) union(known, more places) places {
	const comparisonsPerVisit = 3
	if len(known) == 0 {
		return more
	}
	a.visits += len(known) * len(more) / comparisonsPerVisit
	for _, s := range more {
		switch {
		case slices.Contains(known, s):
		case len(known) >= mostPlaces:
			s.Whole = true
		default:
			known = append(slices.Clip(known), s)
		}
	}
	return known
}
