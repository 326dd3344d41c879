package decide

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// maxDeadEnds is how often the search may turn back before it gives up. The problem is NP-hard.
const maxDeadEnds = 2000

// search looks for decisions by backtracking, in the manner of Davis, Logemann and Loveland (CACM 1962). It branches
// on a maybe transition of the counterexample to the first check that is still open, and turns back as soon as no
// implementation is left that meets the open checks together. So it errs only where the way on needs memory.
type search struct {
	*solver
	// live keeps to models that have an implementation free of deadlock.
	live  bool
	stack []branch
}

// branch is a name on which the search has branched.
type branch struct {
	name *name
	// answers are those still to be tried, after the first, which is being tried.
	answers []reply
	// open are the checks that were not yet true.
	open []int
}

type reply int

const (
	accepted reply = iota
	rejected
	// unused leaves a name out, so that its transitions stay open or are decided under other names.
	unused
)

// run gives decisions that make every check true. If it finds none, exhausted says that there are none.
func (s *search) run(ctx context.Context) (_ []Decision, found, exhausted bool, _ error) {
	open := slices.DeleteFunc(slices.Clone(s.order), func(i int) bool { return s.Checks[i].Holds })
	for deadEnds := 0; deadEnds < maxDeadEnds; {
		if err := budget.From(ctx).Report(budget.Progress{Stage: "deciding", Depth: int64(len(s.stack))}); err != nil {
			return nil, false, false, err
		}
		decisions := s.decisions()
		next, done, err := s.examine(ctx, s.Apply(decisions...), open)
		if done || err != nil {
			return decisions, done, false, err
		}
		if next != nil {
			s.stack = append(s.stack, *next)
		} else {
			deadEnds++
			s.turnBack()
		}
		if len(s.stack) == 0 {
			return nil, false, s.Names.complete, nil
		}
		open = s.stack[len(s.stack)-1].open
	}
	return nil, false, false, nil
}

func (s *search) decisions() (decisions []Decision) {
	for _, b := range s.stack {
		if b.answers[0] != unused {
			decisions = append(decisions, s.Names.decision(b.name, b.answers[0] == accepted))
		}
	}
	return decisions
}

// turnBack moves on to the next answer of the last branch that has one.
func (s *search) turnBack() {
	for len(s.stack) > 0 {
		last := &s.stack[len(s.stack)-1]
		last.answers = last.answers[1:]
		if len(last.answers) > 0 {
			return
		}
		s.stack = s.stack[:len(s.stack)-1]
	}
}

// examine says whether a decided model, which is nil if its decisions clash, makes every check true.
// If not, it gives the branch to take next, or nil at a dead end.
func (s *search) examine(ctx context.Context, m *mts.System, open []int) (next *branch, done bool, _ error) {
	if m == nil {
		return nil, false, nil
	}
	// With no check to meet, the game is only a pruning.
	witness, err := s.witness(ctx, m, nil, s.live)
	if witness == nil {
		return nil, false, err
	}
	first, result, err := s.firstUntrue(ctx, m, open)
	if err == nil && first < 0 {
		// A true check stays true as a rule, but not where every implementation deadlocks.
		open = s.order
		first, result, err = s.firstUntrue(ctx, m, open)
	}
	if err != nil || first < 0 || result.Verdict == evidence.False {
		return nil, err == nil && first < 0, err
	}
	if witness, err = s.witness(ctx, m, open[first:], s.live); witness == nil {
		return nil, false, err
	}
	next, err = s.branchOn(ctx, m, result)
	if next != nil {
		next.open = open[first:]
	}
	return next, false, err
}

// suggestion is an answer that a counterexample suggests for a transition of the subject.
type suggestion struct {
	edge   mts.Edge
	answer reply
}

// branchOn takes the first suggestion that has a name left, and else the nearest transition that has one.
func (s *search) branchOn(ctx context.Context, m *mts.System, result evidence.Result) (*branch, error) {
	tried := map[*name]bool{}
	for _, b := range s.stack {
		tried[b.name] = true
	}
	untried := func(edge mts.Edge) int {
		return slices.IndexFunc(s.Names.of[edge], func(n *name) bool { return !tried[n] })
	}
	suggestions := s.suggestions(m, result)
	if !slices.ContainsFunc(suggestions, func(g suggestion) bool { return untried(g.edge) >= 0 }) {
		path, found, err := mts.Paths(m, nil).ToHop(ctx, m.Initial(), func(hop mts.Hop) bool {
			move := hop.Edge.Move(m)
			return !move.IsRequired() && untried(mts.EdgeOf(s.System, hop.From, move)) >= 0
		})
		if !found {
			return nil, err
		}
		last := path.Hops[len(path.Hops)-1]
		suggestions = []suggestion{{mts.EdgeOf(s.System, last.From, last.Edge.Move(m)), accepted}}
	}
	best := suggestions[slices.IndexFunc(suggestions, func(g suggestion) bool { return untried(g.edge) >= 0 })]
	b := &branch{name: s.Names.of[best.edge][untried(best.edge)], answers: []reply{accepted, rejected}}
	if best.answer == rejected {
		slices.Reverse(b.answers)
	}
	// Any solution can be extended by an answer for one transition alone, but not always by one for several.
	if len(b.name.edges) > 1 {
		b.answers = append(b.answers, unused)
	}
	return b, nil
}

// suggestions lists the answers that may mend a maybe result on m, the likeliest first.
func (s *search) suggestions(m *mts.System, result evidence.Result) []suggestion {
	var steps []evidence.Step
	if result.Run != nil {
		steps = slices.Concat(result.Run.Prefix, result.Run.Cycle)
	}
	var cutting, adding, deciding []suggestion
	at := m.Initial()
	for _, step := range steps {
		if edge, isMaybe := s.MaybeEdge(at, step, stateAfter(step)); isMaybe && step.Maybe {
			cutting = append(cutting, suggestion{edge, rejected})
		}
		at = stateAfter(step)
	}
	slices.Reverse(cutting)
	for _, d := range result.Deciding {
		from := m.Initial()
		if len(d.Path) > 0 {
			from = stateAfter(d.Path[len(d.Path)-1])
		}
		if edge, isMaybe := s.MaybeEdge(from, d.Step, stateAfter(d.Step)); isMaybe {
			deciding = append(deciding, suggestion{edge, accepted})
		}
	}
	switch result.Check {
	case evidence.Deadlock:
		// A loop would do, but a move that leads on makes the better model.
		var loops []suggestion
		for _, move := range m.Moves(at) {
			g := suggestion{mts.EdgeOf(s.System, at, move), accepted}
			if move.To == at {
				loops = append(loops, g)
			} else {
				adding = append(adding, g)
			}
		}
		return slices.Concat(adding, loops, cutting)
	case evidence.Progress:
		return slices.Concat(deciding, cutting)
	default:
		return slices.Concat(cutting, deciding)
	}
}

// stateAfter reads a step of a model whose one component has the states of the subject.
func stateAfter(step evidence.Step) mts.State {
	if len(step.Locals) != 1 {
		return mts.Error
	}
	return step.Locals[0]
}
