package examples

import (
	"github.com/proviso-engine/proviso/internal/analysis/sandbox"
	"github.com/proviso-engine/proviso/internal/core/eval"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
)

const (
	mostTries   = 8  // at one arm, each under other facts
	mostRepairs = 12 // rounds of following a run and mending its errors
)

type search struct {
	sandbox.Runtime
	Subject
	sample        Inputs
	sampled       bool // the sample is the caller's
	exact         bool // it has a number that a float64 cannot hold
	data, globals *place

	// The terms, and the inputs that they are evaluated on.
	inputs   Inputs
	stamp    int32
	spare    []term
	operands []value.Value
	caller   *term // whose Func is running
	yes      *term

	// The run that is being followed.
	position
	trail  *trail
	shared []*term
	result *term
	writes []write

	effort
	pinned     *place         // the solver leaves it, and all around it, as it is
	byName     []*program.Arm // a stand-in for each routine that the data can name
	untilBatch int            // goals to pursue one by one, since the last batch gained little
	queue      []*goal
	tries      map[way]int
	queued     map[attempt]bool
	open       []bool // by branch: it is neither reached nor dead
	unsteady   []bool // by branch: the clock decides it
	live       int    // how many branches are not dead
	progress   int    // and how many of those are no longer open
	findings   []*finding
	rendered   finding // the last inputs that were, with no counts if that failed
	bulk       int     // the weight of the sample, which every example repeats
}

// attempt tells apart the goals at one arm.
type attempt struct {
	way
	facts uint64
}

// finding is inputs that were rendered without error, and the branches that they took.
type finding struct {
	inputs Inputs
	counts []int
}

// explore starts from some inputs, and goes on to each arm that comes into view.
func (s *search) explore(start Inputs) {
	s.tries, s.queued, s.wastedAt = map[way]int{}, map[attempt]bool{}, map[*program.Arm]int{}
	before := s.Steps
	first, renders := s.follow(start), s.render(start) != nil
	s.runCost, s.share, s.end = before-s.Steps, stepsPerGoal, 0
	if renders && s.sampled && start == s.sample {
		first.failures = nil // whatever the guide makes of it
		s.accept(first)
	} else {
		s.allow(8 + (len(first.failures)+len(first.printed))/4)
		s.settle(start, nil)
	}
	for ; len(s.queue) > 0 && s.Steps > 0; s.queue = s.queue[1:] {
		s.pursueMany()
		if g := s.queue[0]; s.allot(g) && s.wants(g) {
			steps, progress := s.Steps, s.progress
			if s.pursue(g); s.progress == progress {
				s.waste(g, steps-s.Steps)
			}
		}
	}
}

func (s *search) isOpen(arm *program.Arm) bool {
	return arm.Branch != program.NoBranch && s.open[arm.Branch]
}

// An arm that has been taken counts as having had this many tries.
const reachedTries = 1 << 20

// accept queues a run's goals, renders its inputs, and reports whether that worked.
func (s *search) accept(t *trail) bool {
	for _, branch := range t.timed {
		if s.open[branch] {
			s.progress++
		}
		s.unsteady[branch], s.open[branch] = true, false
	}
	// Even after failures: a rule that keeps state may fail only for the guide, which runs it out of turn.
	counts := s.render(t.inputs)
	fresh := len(s.findings) == 0
	for branch, count := range counts {
		if count > 0 && s.open[branch] {
			s.open[branch], fresh = false, true
			s.progress++
		}
	}
	if counts != nil {
		for _, w := range t.taken {
			s.tries[w] = reachedTries
		}
		if fresh {
			s.findings = append(s.findings, &finding{t.inputs, counts})
			s.Steps -= stepsPerValue * s.bulk
		}
	}
	s.use(t.inputs)
	for _, g := range t.goals {
		if s.tries[g.way] >= mostTries || s.Steps < 0 {
			continue
		}
		key := attempt{way: g.way}
		for f := g.facts; f != nil; f = f.outer {
			key.facts = s.signature(key.facts, f.term)
		}
		if !s.queued[key] {
			s.queued[key], s.queue = true, append(s.queue, g)
			s.tries[g.way]++
		}
	}
	return counts != nil
}

// signature sums up a term as it was in its run: its shape, its constants, and the sizes of its lists.
func (s *search) signature(h uint64, t *term) uint64 {
	s.Steps -= 2
	h = mix(h, uint64(t.op)<<32|uint64(t.index)<<8|uint64(len(t.hints)))
	if t.op == program.Const && !t.clock {
		h = hashText(mix(h, uint64(int64(min(max(t.value.Num(), -1e9), 1e9)))), t.value.Str())
	}
	if t.op == opCount {
		h = mix(h, uint64(t.value.Num()))
	}
	for _, arg := range t.args {
		h = s.signature(h, arg)
	}
	return h
}

// render returns how often the real engine takes each branch, or nil if it fails.
func (s *search) render(in Inputs) []int {
	if in == s.rendered.inputs {
		return s.rendered.counts
	}
	trace := eval.Trace{CountOnly: true, Counts: make([]int, len(s.open))}
	spent, err := s.Subject.Render(in, &trace, stepsToRender)
	if s.Steps -= 100 + spent + len(s.open); err != nil {
		// A render that runs into a limit has often built far more than its steps tell.
		trace.Counts, s.Steps = nil, s.Steps-2*spent
	}
	s.rendered = finding{in, trace.Counts}
	return trace.Counts
}
