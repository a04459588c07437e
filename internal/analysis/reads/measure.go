package reads

import (
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// Measure counts what is read of the data and the globals. The count is the same
// whether a host passed only that, or all that it had.
func (s Set) Measure(data, globals value.Value) (read limit.Amount) {
	s.Data.measure(data, &read)
	s.Globals.measure(globals, &read)
	return read
}

func (s *Selection) measure(v value.Value, read *limit.Amount) {
	read.Values++
	switch kind := v.Kind(); {
	case kind == value.String:
		read.Text += v.Size()
	case kind == value.List && s != nil && !s.Whole && s.Items == nil:
		read.Values += v.Size()
	case kind == value.List:
		for _, item := range v.Items() {
			s.OfItems().measure(item, read)
		}
	case kind == value.Object && (s == nil || s.WholeObject()):
		for _, member := range v.Values() {
			(*Selection)(nil).measure(member, read)
		}
	case kind == value.Object:
		for _, field := range s.Fields {
			field.measure(v.Get(field.Key), read)
		}
	}
}
