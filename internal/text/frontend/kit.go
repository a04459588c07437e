package frontend

import (
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/locale"
)

// Kit is what a main has chosen to link, and what it knows of the world. Nothing else names a dialect.
type Kit struct {
	Dialects []*Dialect
	Locale   func(tag string) (*locale.Locale, error)
	Zone     func(name string) (*datetime.Zone, error)
	Now      func() int64 // in milliseconds since 1970
}

// Find returns the dialect with this name, or raises an error.
func (k *Kit) Find(name string) *Dialect {
	var names []string
	for _, d := range k.Dialects {
		if d.Name == name {
			return d
		}
		names = append(names, d.Name)
	}
	problem := "unknown dialect " + fault.Quote(name)
	if name == "" {
		problem = "the dialect option is missing"
	}
	fault.Raise(fault.BadOption, problem+"; use one of "+strings.Join(names, ", "))
	return nil
}
