package value

import "unsafe"

// Fragment is markup that a template rendered into a variable. Its data was
// escaped for where it stood then; the holes let it be escaped afresh when the
// fragment is printed somewhere else, such as in a URL or a script.
type Fragment struct {
	Text  string
	Holes []Hole // in order
	// Closed says that the text is known to leave no tag, comment or script open.
	Closed bool
	// Format names its language, where a dialect has several. OnlyText says that it is nothing but its holes.
	Format   string
	OnlyText bool
}

// Hole is a range of a Fragment that came from data.
type Hole struct {
	Start, End int
	Value      Value  // what was printed
	Raw        string // its text before escaping
}

// OfFragment returns a String of flavor Captured.
func OfFragment(f *Fragment) Value {
	return Value{ptr: unsafe.Pointer(f), meta: uint64(len(f.Text))<<16 | uint64(Captured)<<8 | uint64(String)}
}

// Fragment returns the fragment behind a Captured string, or nil.
func (v Value) Fragment() *Fragment {
	if v.Flavor() != Captured {
		return nil
	}
	return (*Fragment)(v.ptr)
}
