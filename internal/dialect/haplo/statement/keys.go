package statement

import (
	"slices"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
	"github.com/proviso-engine/proviso/internal/text/spell"
)

// Keys lists all that a statement may have.
var Keys = []string{"path", "externalData", "operation", "value", "statements"}

// Stray notes a key that is not among the known ones. One that is like none of them may be the host's own.
func (n *Notes) Stray(object, member *jsontext.Syntax, known []string) {
	message := "the key " + fault.Quote(member.Key) + " is ignored"
	switch near := spell.Nearest(member.Key, known); {
	case isRemark(member.Key):
	case near != "" && object.Get(near) == nil:
		Suggest(n.Warn(member.KeySpan, "ignored-key", message), near)
	default:
		n.Warn(member.KeySpan, "ignored-key", message)
	}
}

// isRemark reports whether a key is one of the usual ways to put a comment in JSON.
func isRemark(key string) bool {
	return key == "comment" || key != "" && (key[0] == '_' || key[0] == '$' || key[0] == '/')
}

// Repeated notes a key that an object has twice, and reports whether this is the entry that is lost.
func (n *Notes) Repeated(object, member *jsontext.Syntax) bool {
	lost := !isRemark(member.Key) && object.Get(member.Key) != member
	if lost {
		n.Warn(member.KeySpan, "ignored-key", "this "+fault.Quote(member.Key)+" is ignored, because there is another")
	}
	return lost
}

// CheckKeys notes the keys that a part makes no use of, but for those that Check has just noted.
func (n *Notes) CheckKeys(p *Part) {
	for _, member := range p.Syntax.Members {
		key := member.Key
		switch {
		case n.Full():
			return
		case slices.ContainsFunc(*n, func(d fault.Diagnostic) bool { return d.Span == member.KeySpan }), n.Repeated(p.Syntax, member):
		case !slices.Contains(Keys, key):
			n.Stray(p.Syntax, member, Keys)
		case key == "operation":
		case (key == "statements") != (p.Func == nil), key == "value" && !TakesValue(p.Func):
			n.Warn(member.KeySpan, "ignored-key", fault.Quote(p.Syntax.Value.Get("operation").Str())+" ignores "+fault.Quote(key))
		}
	}
}
