package examples

import "slices"

// pick is a finding that was chosen, and the branches that it was chosen for.
type pick struct {
	*finding
	duty []int
}

// cover chooses few findings that take all the branches that were reached. The
// first is what the others are compared with.
func (s *search) cover() (picks []pick) {
	covered := slices.Clone(s.unsteady)
	for len(s.findings) > 0 {
		best := pick{finding: s.findings[0], duty: s.findings[0].beyond(covered)}
		for _, f := range s.findings[1:] {
			if len(best.duty) > 0 && s.Steps < stepsToTidy/2 {
				break
			}
			s.Steps -= len(covered) / 4
			if duty := f.beyond(covered); len(duty) > len(best.duty) && (len(picks) > 0 || !s.sampled) {
				best = pick{f, duty}
			}
		}
		if len(picks) > 0 && len(best.duty) == 0 {
			break
		}
		for _, branch := range best.duty {
			covered[branch] = true
		}
		picks = append(picks, best)
	}
	return picks
}

func (f *finding) beyond(covered []bool) (branches []int) {
	for branch, count := range f.counts {
		if count > 0 && !covered[branch] {
			branches = append(branches, branch)
		}
	}
	return branches
}

// change moves p to other inputs, if they too take its branches.
func (s *search) change(p *pick, in Inputs, duty []int) bool {
	if s.Steps < 0 {
		return false
	}
	counts := s.render(in)
	if counts == nil || slices.ContainsFunc(duty, func(branch int) bool { return counts[branch] == 0 }) {
		return false
	}
	*p = pick{&finding{in, counts}, duty}
	return true
}

// shrink takes back each change to the sample that a pick can do without.
func (s *search) shrink(p *pick) {
	for _, e := range s.differences(s.sample, p.inputs) {
		s.change(p, s.edited(p.inputs, edit{e.place, s.sample.at(e.place)}), p.duty)
	}
}

// merge joins picks whose changes do not get in each other's way.
func (s *search) merge(picks []pick) (merged []pick) {
	for _, p := range picks {
		edits, joined := s.differences(s.findings[0].inputs, p.inputs), false
		for i := 0; i < len(merged) && !joined && s.Steps > 0; i++ {
			joined = s.change(&merged[i], s.edited(merged[i].inputs, edits...), slices.Concat(merged[i].duty, p.duty))
		}
		if !joined {
			merged = append(merged, p)
		}
	}
	return merged
}

func (s *search) examples() (examples []Example) {
	s.Steps = stepsToTidy
	picks := s.cover()
	if !s.sampled {
		picks = s.merge(picks)
	}
	for i := range picks {
		p, name := &picks[i], "made-up data"
		if s.sampled {
			s.shrink(p)
			name = "the sample"
		}
		if i > 0 {
			name = s.name(picks[0].inputs, p.inputs)
		} else if s.sampled && len(s.differences(s.sample, p.inputs)) > 0 {
			name = s.name(s.sample, p.inputs)
		}
		if twin := slices.IndexFunc(examples, func(e Example) bool { return e.Name == name }); twin >= 0 {
			name += ", but " + s.name(examples[twin].Inputs, p.inputs)
		}
		examples = append(examples, Example{p.inputs, p.beyond(s.unsteady), name})
	}
	return examples
}
