package examples

import "github.com/proviso-engine/proviso/internal/core/program"

// The bounds of a search. A step is 20 to 40 ns in wasm.
const (
	mostSteps     = 20_000_000
	stepsPerRun   = 1_000_000 // that is followed
	stepsToRender = 5_000_000
	stepsToTidy   = 3_000_000 // for making the examples fewer and smaller
	stepsAfresh   = 400_000   // for a second search, that leaves the sample out
	stepsPerValue = 10        // of an example, for handing it over
	stepsPerGoal  = 200_000   // for the solver

	// What may be spent on goals that come to nothing, before the rest get only a brief try.
	wastePerArm = 400_000
	wasteInAll  = 900_000
)

// effort keeps the arms that cannot be reached from taking the time of those that can.
type effort struct {
	floor    int // the solver stops when no more steps than this are left
	end      int // and no floor is lower than this, for the current goal
	share    int // of steps, for the current goal
	runCost  int // of following the first inputs, and rendering them
	wasted   int
	wastedAt map[*program.Arm]int
}

// allot sets the share of a goal, and reports whether it has one.
func (s *search) allot(g *goal) bool {
	const runsPerArm, runsInAll, brief, sharesPerGoal = 4, 12, 8, 5
	wasted, patience := s.wastedAt[g.arm], wasteInAll+runsInAll*s.runCost
	worthIt := wasted < wastePerArm+runsPerArm*s.runCost
	if s.share = stepsPerGoal; s.wasted >= patience {
		s.share, worthIt = stepsPerGoal/brief, wasted == 0 && (s.isOpen(g.arm) || s.wasted < 2*patience)
	}
	s.end = max(s.Steps-sharesPerGoal*(s.share+s.runCost), 0)
	return worthIt
}

// allow lets the solver spend some shares from now on.
func (s *search) allow(shares int) { s.floor = max(s.Steps-shares*(s.share+s.runCost), s.end) }

func (s *search) waste(g *goal, steps int) {
	s.wasted += steps
	s.wastedAt[g.arm] += steps
}
