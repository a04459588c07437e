package program

// Memo holds what renders have learnt about a Text node. Wasm has one thread,
// and an atomic load there is a call.
type Memo struct{ known *Transition }

// Load returns what is held, or nil.
func (m *Memo) Load() *Transition { return m.known }

// Store replaces what is held.
func (m *Memo) Store(t *Transition) { m.known = t }
