package program

// Traits are what a pass may assume of an Op that it does not look into.
type Traits uint8

const (
	// Leaf has no operands, cannot fail and changes no variable.
	Leaf Traits = 1 << iota
	// Access is a constant, or reads a variable or a key.
	Access
	// Inert has no arms and changes nothing, unless its operands or its Func do.
	Inert
	// Boolean gives true or false.
	Boolean
	// Infallible raises no error, unless what is below it does.
	Infallible
)

// An Op with no row has no traits, so nothing is assumed of it.
var traits = [...]Traits{
	Const:     Leaf | Access | Inert | Infallible,
	Data:      Leaf | Access | Inert | Infallible,
	Globals:   Leaf | Access | Inert | Infallible,
	Local:     Leaf | Access | Inert | Infallible,
	Shared:    Leaf | Access | Inert | Infallible,
	Field:     Access | Inert,
	Call:      Inert,
	Compare:   Inert | Boolean,
	Not:       Inert | Boolean,
	And:       Inert | Boolean,
	Or:        Inert | Boolean,
	Coalesce:  Inert,
	Guard:     Inert,
	Sequence:  Infallible,
	SetLocal:  Infallible,
	SetShared: Infallible,
	Text:      Leaf | Infallible,
	Block:     Infallible,
	Capture:   Infallible,
}

// Is reports whether op has a trait.
func (op Op) Is(trait Traits) bool { return int(op) < len(traits) && traits[op]&trait != 0 }
