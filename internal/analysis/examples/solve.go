package examples

import (
	"math"
	"slices"
)

// The solver edits the inputs until some facts hold. It knows no dialect's rules:
// it tries candidates on the terms, and keeps whichever brings the facts nearest.

const (
	wrongCost  = 1.0
	failedCost = 1.5
	oddCost    = 0.1  // for each level of oddness
	fixedCost  = 1000 // for a constant, which no edit can help
	mostDetour = 2    // edits in a row that bring the facts no nearer
	mostMends  = 2    // of the candidates for one edit
)

// solve returns the nearest inputs that it finds, and whether the facts hold there.
// It makes none of the edits in banned.
func (s *search) solve(in Inputs, facts []*fact, banned []edit) (best Inputs, solved bool) {
	s.use(in)
	cost := s.cost(facts)
	best, least := in, cost
	banned = slices.Clip(banned)
	for detour := 0; cost > 0 && cost < fixedCost && detour <= mostDetour && s.Steps > s.floor; detour++ {
		var chosen *edit
		next, nearest, rating, mends := in, cost, math.Inf(1), mostMends
		for _, candidate := range s.candidates(facts) {
			first := &candidate.edits[0]
			if slices.ContainsFunc(banned, first.equals) || s.Steps < s.floor {
				continue
			}
			trial := s.edited(in, candidate.edits...)
			s.use(trial)
			c := s.cost(facts)
			if c > cost && mends > 0 && s.pinned == nil && first.bearsOnItems() {
				mends--
				trial = s.mended(trial, facts, first.place)
				c = s.cost(facts)
			}
			if rated := c + oddCost*float64(candidate.oddness); rated < rating {
				chosen, next, nearest, rating = first, trial, c, rated
			}
			if nearest == 0 || nearest < cost-0.95 {
				break
			}
		}
		if chosen == nil {
			break
		}
		if nearest >= cost {
			banned = append(banned, *chosen)
		}
		in, cost = next, nearest
		if s.use(in); cost < least-0.001 {
			best, least, detour = in, cost, -1
		}
	}
	return best, least == 0
}

// bearsOnItems reports whether an edit may bring an item before a Func, which may then want more of it.
func (e edit) bearsOnItems() bool {
	return len(members(e.value)) > 0 || e.place.parent != nil && e.place.parent.index >= 0
}

// mended mends the errors in the facts that an edit led to, without taking the edit back.
func (s *search) mended(in Inputs, facts []*fact, edited *place) Inputs {
	for _, f := range facts {
		if _, err := s.evaluate(f.term); err != nil {
			s.pinned = edited
			in, _ = s.solve(in, []*fact{{term: s.make(opWorks, nil, f.term), holds: true}}, nil)
			s.pinned = nil
			s.use(in)
			break
		}
	}
	return in
}

// candidates returns edits that may help the first fact that does not hold, the most natural first.
func (s *search) candidates(facts []*fact) []candidate {
	// Half of the steps are kept for trying them.
	p, floor := proposer{search: s}, s.floor
	s.floor = (s.Steps + floor) / 2
	for _, f := range facts {
		if s.distance(f.term).to(f.holds) > 0 {
			p.flip(f.term, f.holds)
			break
		}
	}
	for _, atom := range p.atoms {
		p.guess(atom)
	}
	s.floor = floor
	sorted := make([]candidate, 0, len(p.found))
	for level := range oddest + 1 {
		for _, candidate := range p.found {
			if candidate.oddness == level {
				sorted = append(sorted, candidate)
			}
		}
	}
	return sorted
}
