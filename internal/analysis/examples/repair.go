package examples

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/value"
)

// repair edits the inputs until a run has no errors, and returns the last run.
func (s *search) repair(in Inputs, kept []*fact) *trail {
	kept = slices.Clip(kept)
	for round := 0; ; round++ {
		t := s.follow(in)
		if round == mostRepairs {
			return t
		}
		for _, failure := range t.failures {
			var cured *fact
			s.use(in)
			if _, err := s.evaluate(failure.term); err == nil {
				continue
			}
			if in, cured = s.cure(in, failure, kept); cured == nil {
				break
			}
			kept = append(kept, cured)
		}
		if in == t.inputs {
			return t
		}
	}
}

// cure mends a failure, or else goes round it, and returns the fact that it made hold.
// If it can do neither, it returns the nearest inputs, on which the run may go otherwise.
func (s *search) cure(in Inputs, failure fact, kept []*fact) (nearest Inputs, cured *fact) {
	nearest, wanted := in, &fact{term: s.make(opWorks, nil, failure.term), holds: true}
	for around := failure.outer; s.Steps > s.floor; around = around.outer {
		mended, solved := s.solve(in, append(s.related(kept, wanted.term), wanted), nil)
		if solved {
			return mended, wanted
		} else if around == failure.outer {
			nearest = mended
		}
		if around == nil {
			break
		}
		wanted = &fact{term: around.term, holds: !around.holds}
	}
	return nearest, nil
}

// related returns the facts that may read what t reads.
func (s *search) related(facts []*fact, t *term) (found []*fact) {
	s.Steps -= len(facts) / 2
	for _, f := range facts {
		if f.term.keys&t.keys != 0 || f.term.keys == 0 || t.keys == 0 {
			found = append(found, f)
		}
	}
	return found
}

// furnish fills in what is printed or listed but not there, so that the output looks real.
// In the caller's sample, it does so only in the items that the search added.
func (s *search) furnish(t *trail, kept []*fact) *trail {
	in := t.inputs
	for _, text := range t.printed {
		if s.Steps <= s.floor {
			break
		}
		var leaves []*place
		s.use(in)
		(&proposer{search: s}).gather(text, &leaves, new([]value.Value))
		leaves = slices.DeleteFunc(leaves, func(at *place) bool { return in.at(at).Kind() != value.Absent || !s.mayFurnish(at) })
		for i := 0; i < len(leaves) && s.Steps > s.floor; i++ {
			facts := s.related(kept, text)
			filled := s.fill(in, leaves[i], i > 0, text, facts)
			if filled == in && i == 0 && len(leaves) == 2 {
				// It may print well only once it has an argument.
				counted := s.edited(in, edit{leaves[1], value.OfInt(3)})
				if both := s.fill(counted, leaves[0], false, text, facts); both != counted {
					in = both
					break
				}
			}
			if in.at(leaves[i]).Kind() == value.Absent {
				in = filled
			}
		}
	}
	for _, items := range t.unlisted {
		s.use(in)
		if at := s.placeOf(items); at != nil && in.at(at).Kind() == value.Absent && s.mayFurnish(at) && s.Steps > s.floor {
			filled := s.edited(in, edit{at, value.OfList(nil)})
			if s.use(filled); s.cost(s.related(kept, items)) == 0 {
				in = filled
			}
		}
	}
	if in == t.inputs {
		return t
	}
	return s.repair(in, kept)
}

func (s *search) mayFurnish(at *place) bool {
	for p := at; s.sampled && p.parent != nil; p = p.parent {
		if p != at && p.index >= 0 && s.sample.at(p).Kind() == value.Absent {
			return true
		}
	}
	return !s.sampled && (!at.globals || s.sample.Globals.IsNullish())
}

// fill gives a place the first value that prints well. The subject of a format is more often a date, and its argument a number.
func (s *search) fill(in Inputs, at *place, isArgument bool, text *term, kept []*fact) Inputs {
	values := [...]value.Value{s.typical(at), dates("2024")[0], value.OfInt(3)}
	if isArgument {
		values[1], values[2] = values[2], values[1]
	}
	for _, v := range values {
		filled := s.edited(in, edit{at, asJSON(v)})
		s.use(filled)
		printed, err := s.evaluate(text)
		if s.cost(kept) > 0 {
			break
		}
		shown := printed.Str()
		if err == nil && !strings.Contains(shown, "NaN") && !strings.Contains(shown, "Invalid") && !strings.Contains(shown, "[object") {
			return filled
		}
	}
	return in
}
