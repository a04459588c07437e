package examples

import (
	"math"

	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

func (s *search) cost(facts []*fact) (sum float64) {
	for _, f := range facts {
		sum += s.distance(f.term).to(f.holds)
	}
	return sum
}

// distance says how far a term is from being true, and from being false.
type distance struct{ toTrue, toFalse float64 }

func (d distance) to(holds bool) float64 {
	if holds {
		return d.toTrue
	}
	return d.toFalse
}

func (d distance) negated() distance { return distance{d.toFalse, d.toTrue} }

// bare looks through what a dialect wraps a test in.
func bare(t *term) *term {
	for inner := t; inner.op == program.Guard || inner.op == program.Try && inner.args[1].value.Kind() == value.Opaque; {
		if inner = inner.args[0]; inner.op.Is(program.Boolean) || inner.op == program.Choose {
			return inner
		}
	}
	return t
}

func (s *search) distance(t *term) distance {
	s.Steps -= 2
	switch t = bare(t); t.op {
	case program.Not:
		return s.distance(t.args[0]).negated()
	case program.And, program.Or:
		d := distance{toFalse: fixedCost}
		for _, arg := range t.args {
			next := s.distance(arg)
			if t.op == program.Or {
				next = next.negated()
			}
			d = distance{d.toTrue + next.toTrue, min(d.toFalse, d.toTrue+next.toFalse)}
		}
		if t.op == program.Or {
			return d.negated()
		}
		return d
	case program.Choose:
		d, before := distance{fixedCost, fixedCost}, 0.0
		for i := 0; i < len(t.args); i += 2 {
			test, result := s.distance(t.args[i]), s.distance(t.args[i+1])
			d = distance{min(d.toTrue, before+test.toTrue+result.toTrue), min(d.toFalse, before+test.toTrue+result.toFalse)}
			before += test.toFalse
		}
		return d
	}
	holds, err := s.truth(t)
	far := float64(fixedCost)
	if t.op != program.Const {
		gaps := float64(s.gaps(t))
		far = wrongCost + 0.3*gaps/(gaps+4) + 0.2*s.apart(t)
	}
	switch {
	case err != nil:
		return distance{far + failedCost - wrongCost, far + failedCost - wrongCost}
	case holds:
		return distance{toFalse: far}
	}
	return distance{toTrue: far}
}

// gaps counts the parts of t that have no value. Filling one in is progress, even if t stays as it was.
func (s *search) gaps(t *term) (count int) {
	if t.op == program.Const {
		return 0
	}
	s.Steps--
	if v, err := s.evaluate(t); err != nil || v.IsNullish() || v.Num() != v.Num() {
		count++
	} else if t.op == program.Field || t.op == program.Coalesce {
		return 0
	}
	for _, arg := range t.args {
		count += s.gaps(arg)
	}
	return count
}

// apart says, from 0 to 1, how far from each other the sides of a comparison are.
func (s *search) apart(t *term) float64 {
	if t.op != program.Compare && t.op != opAtLeast || t.clock {
		return 0
	}
	a, _ := s.evaluate(t.args[0])
	b, _ := s.evaluate(t.args[1])
	d := math.Abs(numberIn(a) - numberIn(b))
	if !(d < 1e15) {
		return 1
	}
	return 1 - 1/math.Sqrt(1+d)
}
