package tape

import (
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

// ReadTyped returns a Reader's Typed. It is handed what makes a method or a directive of JavaScript's.
func ReadTyped(callable func(index int, isDirective bool, limits *limit.Limits) *value.Callable) func(*Reader, byte, int) value.Value {
	return func(r *Reader, tag byte, depth int) value.Value {
		switch tag {
		case tagDate:
			kind := r.text()
			return typed.Date(r.text(), kind)
		case tagFielded:
			text := r.text()
			return typed.Fielded(text, r.whole(depth))
		case tagFixture:
			return typed.Fixture(r.whole(depth))
		}
		return value.OfCallable(callable(r.count(), tag == tagDirective, r.limits))
	}
}

func (r *Reader) whole(depth int) value.Value {
	one := r.allocate(1)
	r.fill(one, nil, nil, depth)
	return one[0]
}
