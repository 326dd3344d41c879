package synth

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/mts"
)

// A plant grows when a safety goal goes. A trial gives up, and keeps its goal,
// beyond trialGrowth times the full problem's states, or smallTrial if that is more.
const (
	trialGrowth = 8
	smallTrial  = 1 << 18
)

// goalNames lists the goals that a conflict may name, those that leave the plant as it is first.
func (p *Problem) goalNames() []string {
	all := names(p.recurring())
	if p.seeksMarking() {
		all = append(all, markingGoal)
	}
	return append(all, p.enforcerNames(false)...)
}

// enforcerNames lists the safety goals that are relaxed, or else those that are not.
func (p *Problem) enforcerNames(relaxed bool) []string {
	var all []string
	for _, g := range p.enforcers {
		if g.relaxed == relaxed {
			all = append(all, g.name)
		}
	}
	return all
}

// conflictSearch narrows a lost problem to goals that are all needed for the loss.
// If the budget runs out, the goals that are left are still a conflict.
type conflictSearch struct {
	quantifier quantifier
	states     int
	// defeat is that of the problem with the goals that are left.
	defeat *defeat
	// unsure is set once a trial has been cut short.
	unsure bool
	// byAnyMethod says that the plain search did not decide the problem, so that the trials give only their verdicts.
	byAnyMethod bool
}

// trial is how a changed problem came out. If it is neither won nor lost, it was cut short.
type trial struct {
	won  bool
	lost *defeat
}

func (s *conflictSearch) try(ctx context.Context, p *Problem) (trial, error) {
	var t trial
	if s.byAnyMethod {
		a, err := p.decide(ctx, wanted{})
		if err == nil && !a.won {
			t.lost = &defeat{problem: p, exact: true}
		}
		t.won = err == nil && a.won
		return t, unlessLimit(err)
	}
	o, sure, err := p.play(ctx, s.quantifier, max(firstLimit, s.states), max(smallTrial, trialGrowth*s.states))
	if err == nil && sure {
		t.won = o.isWon()
		if !t.won {
			t.lost, err = p.defeatIn(ctx, o)
		}
	}
	if isStopped(err) || errors.Is(err, ErrAmbiguous) || errors.Is(err, ErrPartialMarking) {
		err = nil
	}
	return t, err
}

// loses gives the defeat of a problem with fewer goals, or nil if they have to stay.
func (s *conflictSearch) loses(ctx context.Context, p *Problem) (*defeat, error) {
	t, err := s.try(ctx, p)
	s.unsure = s.unsure || !t.won && t.lost == nil
	return t.lost, err
}

// run drops the goals one by one, for good if the rest still cannot be met.
// Dropping one never makes a problem harder, so one pass leaves a minimal set.
func (s *conflictSearch) run(ctx context.Context) (*Conflict, error) {
	var tried, goals []string
	for _, name := range s.defeat.problem.goalNames() {
		if slices.Contains(tried, name) {
			continue
		}
		tried = append(tried, name)
		d, err := s.loses(ctx, s.defeat.problem.without(name))
		switch {
		case err != nil:
			return nil, err
		case d == nil:
			goals = append(goals, name)
		default:
			s.defeat = d
		}
	}
	blockers, err := s.blockers(ctx)
	if err != nil {
		return nil, err
	}
	conflict := &Conflict{Goals: append(goals, blockers...), Minimal: !s.unsure, Diverges: s.defeat.diverges}
	if p := *s.defeat.problem; s.defeat.uncertain && !p.Nonblocking && !p.seeksMarking() {
		p.Nonblocking = true
		t, err := s.try(ctx, &p)
		conflict.NeedsNonblocking = t.won
		return conflict, err
	}
	return conflict, nil
}

// blockers names the dropped goals that cause the loss by blocking the environment, as one does that
// leaves it no move. There are none if the problem is lost with nothing blocked.
func (s *conflictSearch) blockers(ctx context.Context) ([]string, error) {
	p := s.defeat.problem
	suspects := p.enforcerNames(true)
	if suspects == nil {
		return nil, nil
	}
	if d, err := s.loses(ctx, p.unblocked(suspects...)); err != nil || d != nil {
		return nil, err
	}
	// Those that make no difference to the play go first, so that the ones that it shows are named.
	for _, anyPlay := range []bool{false, true} {
		for _, name := range p.enforcerNames(true) {
			fewer := p.unblocked(name)
			if fewer.enforcerNames(true) == nil {
				continue
			}
			d, err := s.loses(ctx, fewer)
			if err != nil {
				return nil, err
			}
			if d != nil && (anyPlay || d.play.hasStepsOf(s.defeat.play)) {
				p = fewer
			}
		}
	}
	return slices.Compact(p.enforcerNames(true)), nil
}

// unblocked gives the problem with nothing left of some safety goals.
func (p *Problem) unblocked(names ...string) *Problem {
	q := *p
	isNamed := func(g enforcer) bool { return slices.Contains(names, g.name) }
	q.enforcers = slices.DeleteFunc(slices.Clone(p.enforcers), isNamed)
	return &q
}

// without gives the problem less the goals of one name. A safety goal that blocks the environment is only relaxed.
func (p *Problem) without(name string) *Problem {
	q := *p
	q.Liveness = slices.DeleteFunc(slices.Clone(p.Liveness), func(goal Recurrence) bool { return goal.Name == name })
	if p.Buchi != nil && p.Buchi.Name == name {
		q.Buchi = nil
	}
	if name == markingGoal && p.seeksMarking() {
		// What is left is to keep moving, where a path may win races.
		for _, action := range p.Environment.Actions {
			q.Marking = append(slices.Clip(q.Marking), action.Name)
		}
	}
	q.enforcers = nil
	for _, g := range p.enforcers {
		if g.name != name {
			q.enforcers = append(q.enforcers, g)
		} else if lenient := p.relax(g.monitor); lenient != nil {
			q.enforcers = append(q.enforcers, enforcer{name: name, monitor: lenient, relaxed: true})
		}
	}
	return q.effective()
}

// relax keeps only the help that a monitor gives by blocking uncontrollable
// actions, or gives nil if there is none. What it forbade leads to a state that allows everything.
func (p *Problem) relax(m *mts.System) *mts.System {
	if m == nil || m.Initial() == mts.Error {
		return nil
	}
	free, controllable := mts.State(m.NumStates()), labelsOf(m, p.Controllable)
	b := edit(m, func(_ mts.Edge, move mts.Move) (mts.Move, bool) {
		if move.To == mts.Error {
			move.To = free
		}
		return move, true
	})
	helps, deterministic := false, m.IsDeterministic()
	for s := range free {
		for l := mts.Tau + 1; int(l) < m.NumLabels(); l++ {
			switch {
			case len(m.MovesOn(s, l)) > 0:
			case controllable[l] && deterministic:
				b.Add(s, mts.Required(l, free))
			default:
				helps = true
			}
		}
	}
	if !helps {
		return nil
	}
	addLoops(b, free, m.Alphabet())
	return b.Build(m.Initial())
}
