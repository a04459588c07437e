package examples

import (
	"math"

	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

// use makes in the inputs that terms are evaluated on.
func (s *search) use(in Inputs) {
	s.inputs = in
	s.stamp++
}

func (s *search) evaluate(t *term) (value.Value, *fault.Error) {
	if t.op != program.Const && t.stamp != s.stamp {
		s.Steps -= 2
		t.value, t.err = s.compute(t)
		t.stamp = s.stamp
	}
	return t.value, t.err
}

func (s *search) truth(t *term) (bool, *fault.Error) {
	v, err := s.evaluate(t)
	if err != nil {
		return false, err
	}
	return s.Truth(v)
}

// compute handles the ops that may leave an operand out.
func (s *search) compute(t *term) (v value.Value, err *fault.Error) {
	switch t.op {
	case program.Data:
		return s.inputs.Data, nil
	case program.Globals:
		return s.inputs.Globals, nil
	case program.Not:
		holds, err := s.truth(t.args[0])
		return value.OfBool(!holds), err
	case program.And, program.Or:
		decisive := t.op == program.Or
		for _, arg := range t.args {
			if holds, err := s.truth(arg); err != nil || holds == decisive {
				return value.OfBool(decisive), err
			}
		}
		return value.OfBool(!decisive), nil
	case program.Coalesce:
		for _, arg := range t.args {
			if v, err = s.evaluate(arg); err != nil || !v.IsNullish() {
				break
			}
		}
		return v, err
	case program.Choose:
		for i := 0; i < len(t.args); i += 2 {
			if holds, err := s.truth(t.args[i]); err != nil {
				return v, err
			} else if holds {
				return s.evaluate(t.args[i+1])
			}
		}
		return v, nil
	case program.Try:
		if v, err = s.evaluate(t.args[0]); catches(t.node, err) {
			return s.evaluate(t.args[1])
		}
		return v, err
	case opWorks:
		_, err = s.evaluate(t.args[0])
		return value.OfBool(err == nil), nil
	}
	first := len(s.operands)
	for _, arg := range t.args {
		if v, err = s.evaluate(arg); err != nil {
			break
		}
		s.operands = append(s.operands, v)
	}
	if err == nil {
		v, err = s.apply(t, s.operands[first:len(s.operands):len(s.operands)])
	}
	s.operands = s.operands[:first]
	return v, err
}

func catches(n *program.Node, err *fault.Error) bool {
	return err != nil && !err.IsLimit() && (n.Text == "" || n.Text == err.Code)
}

func (s *search) apply(t *term, args []value.Value) (value.Value, *fault.Error) {
	n := t.node
	v, args, decided := sandbox.Shortcut(t.op, n, args)
	if decided {
		return v, nil
	}
	switch t.op {
	case program.Sequence:
		return args[len(args)-1], nil
	case opItems:
		if args[0].Kind() == value.List || n.Func == nil {
			return args[0], nil
		}
	case opItem:
		if items := args[0].Items(); int(t.index) < len(items) {
			return items[t.index], nil
		}
		return value.Value{}, nil
	case opCount:
		return value.OfInt(len(args[0].Items())), nil
	case opAtLeast:
		return value.OfBool(math.Ceil(args[0].Num()) >= args[1].Num()), nil
	case opText:
		return s.Text(s, n.Printer, args[0])
	case opJoin:
		var text []byte
		for _, arg := range args {
			text = append(text, arg.Str()...)
		}
		s.Steps -= len(text) / 8
		return value.OfString(string(text)).WithFlavor(flavorOf(n)), nil
	}
	// A Func that calls back may be cut short anywhere inside.
	caller, outer := s.caller, s.position
	s.caller = t
	v, err := s.Run(s, n.Func, args)
	s.caller, s.position = caller, outer
	return v, err
}

func flavorOf(n *program.Node) value.Flavor {
	if n.Flavor == value.Captured {
		return value.Trusted
	}
	return n.Flavor
}
