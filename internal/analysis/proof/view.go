package proof

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// role is what a test asks of its subject.
type role uint8

const (
	anything    role = iota // nothing is known of it but its result for one value
	truth                   // the subject is the test
	comparison              // with a constant
	kindOrEmpty             // its kind, or whether it is empty
	size                    // perhaps against a constant
	containment             // of a constant
	pairing                 // a comparison with the partner
)

// view sees a test as a question about one term.
type view struct {
	subject *term
	partner *term
	against *term // the constant
	role    role
}

// claim is a literal, seen as saying something of a subject.
type claim struct {
	literal
	view
}

// viewsOf returns the ways of seeing a test. One of a length is about that length, and about what has it.
func viewsOf(t *term) (views [2]view) {
	views[0] = view{subject: t, role: truth}
	if t.op == program.Compare || t.op == program.Call || t.op == opHasItems {
		if v := operandView(t); v.subject != nil {
			views[0] = v
		}
	}
	if v := views[0]; (v.role == truth || v.role == comparison) && isLength(v.subject) {
		views[1] = view{subject: v.subject.args[0], against: v.against, role: size}
	}
	return views
}

func isLength(t *term) bool {
	if t.op == program.Field {
		return t.node.Func != nil && (t.node.Text == "length" || t.node.Func.Meaning == program.Length)
	}
	return t.op == program.Call && t.node.Func.Meaning == program.Length && len(t.args) == 1
}

func operandView(t *term) (v view) {
	for _, arg := range t.args {
		switch {
		case arg.op == program.Const && v.against == nil:
			v.against = arg
		case arg.op == program.Const:
		case v.subject == nil:
			v.subject = arg
		case t.op != program.Compare || arg == v.subject:
			return view{}
		case arg.id < v.subject.id:
			return view{subject: arg, partner: v.subject, role: pairing}
		default:
			return view{subject: v.subject, partner: arg, role: pairing}
		}
	}
	if t.op == opHasItems {
		v.role = kindOrEmpty
		return v
	}
	switch meaning := t.node.Func.Meaning; {
	case meaning == program.Length:
		return view{}
	case t.op == program.Compare && meaning <= program.NotEqual && t.node.Func.Reads == program.Outline &&
		v.subject.domain == jsonValues && v.against.value.Kind() > value.String:
		v.role = comparison // of identities, and the data never is the template's own list or object
	case v.against != nil && !isSimple(v.against.value):
	case t.op == program.Compare:
		v.role = comparison
	case v.subject != t.args[0]:
	case meaning == program.KindTest || meaning == program.Empty:
		v.role = kindOrEmpty
	case meaning == program.Sized && v.against != nil:
		v.role = size
	case meaning == program.Contains && v.against != nil:
		v.role = containment
	}
	return v
}

// isSimple reports whether v is a scalar that a float64 or its text describes in full.
func isSimple(v value.Value) bool {
	if v.Kind() == value.Number {
		return v.Flavor() <= value.Float && math.Abs(v.Num()) < 1<<53
	}
	return v.Kind() <= value.String && v.Flavor() == value.Plain
}

// isEquality reports whether a comparison is of equality rather than of order.
func (c *claim) isEquality() bool { return c.test.node.Func.Meaning <= program.NotEqual }

// pins reports whether c says that the subject's text is that of its constant.
func (c *claim) pins() bool {
	return c.role == comparison && c.against.value.Kind() == value.String && c.isEquality() &&
		c.holds == (c.test.node.Func.Meaning == program.Equal)
}
