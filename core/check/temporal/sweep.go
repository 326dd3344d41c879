package temporal

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
)

// maxSweepWork bounds the work of each fixpoint, in passes over all the moves.
// Most need two or three. One that needs many more is left to the search for components.
const maxSweepWork = 12

// sweeper tries to show that a product has no violation. A depth-first search
// misses the cache at every node. This reads the moves in the order in which they
// are stored, and handles all of the automaton's states at once.
type sweeper struct {
	*product
	fair bool
	// lasting are the states of accepting components, and peers gives the component of each.
	lasting          stateMask
	peers            []stateMask
	accepting, sinks stateMask
	steps            [][]*maskStep // by observation and class, filled on demand
}

// cleared reports whether sweeps show that there is no violation. False means that there may be one.
func (p *product) cleared(ctx context.Context, fair bool) (bool, error) {
	if p.silent >= maskBits || p.within != nil || p.Initial() == mts.Error {
		return false, nil
	}
	s := newSweeper(p, fair)
	// Both sets are by one more than the state, so that ERROR has a place.
	held := slices.Repeat([]stateMask{s.lasting}, p.NumStates()+1)
	held[0] = 0
	if s.sinks == 0 {
		if empty, err := s.exhaust(ctx, held); empty || err != nil {
			return empty, err
		}
	}
	reached, err := s.reachable(ctx)
	if reached == nil {
		return false, err
	}
	for i, set := range reached {
		held[i] &= set
		if set&s.sinks != 0 {
			return false, nil
		}
	}
	return s.exhaust(ctx, held)
}

// maxRounds bounds the rounds of exhaust. Each removes a layer of components.
const maxRounds = 4

// exhaust removes, of the automaton's states held at each state of the structure, those
// that can be in no accepting component, and reports whether none is left. It is
// Emerson and Lei's nested fixpoint (LICS 1986), cut short.
func (s *sweeper) exhaust(ctx context.Context, held []stateMask) (bool, error) {
	for range maxRounds {
		if err := s.shrink(ctx, held); err != nil || isEmpty(held) {
			return err == nil, err
		}
		hopeful, err := s.hopeful(ctx, held)
		if hopeful == nil || slices.Equal(hopeful, held) {
			return false, err
		}
		copy(held, hopeful)
	}
	return isEmpty(held), nil
}

func isEmpty(sets []stateMask) bool {
	return !slices.ContainsFunc(sets, func(set stateMask) bool { return set != 0 })
}

func newSweeper(p *product, fair bool) *sweeper {
	s := &sweeper{product: p, fair: fair, peers: make([]stateMask, p.silent+1)}
	s.steps = make([][]*maskStep, p.observer.Len())
	for q, state := range p.automaton.States {
		if state.Accepting {
			s.accepting |= 1 << q
		}
	}
	components, _ := p.automaton.Components()
	for _, c := range append(components, omega.Component{States: []int{int(p.silent)}, Accepting: true}) {
		var members stateMask
		for _, q := range c.States {
			members |= 1 << q
			if p.isSink(int32(q)) {
				s.sinks |= 1 << q
			}
		}
		for i := 0; i < len(c.States) && c.Accepting; i++ {
			s.peers[c.States[i]], s.lasting = members, s.lasting|members
		}
	}
	return s
}

func (s *sweeper) step(from mts.State, move mts.Move) *maskStep {
	at, class := s.observations[from], s.classes[move.Label()]
	if steps := s.steps[at]; steps != nil && steps[class] != nil {
		return steps[class]
	}
	return s.tabulate(at, class)
}

func (s *sweeper) tabulate(at ltl.Observation, class int) *maskStep {
	if s.steps[at] == nil {
		s.steps[at] = make([]*maskStep, s.observer.Silence()+1)
	}
	step := &maskStep{}
	for q := range s.silent + 1 {
		for _, to := range s.targets(q, at, class) {
			step.after.add(q, to)
			if s.peers[q]&(1<<to) != 0 {
				step.before.add(to, q)
			}
		}
	}
	s.steps[at][class] = step
	return step
}

// pass handles the states of a range, and says how many moves it looked at.
type pass func(from, to mts.State) (work int, changed bool)

// statesPerPass keeps the calls and the polls out of the inner loops.
const statesPerPass = 1 << 10

// sweep repeats a pass until it changes nothing, and reports whether that came within the bound on work.
func (s *sweeper) sweep(ctx context.Context, backwards bool, over pass) (settled bool, err error) {
	n := s.NumStates()
	for left := maxSweepWork * (n + s.NumTransitions()); left > 0 && !settled; left -= n / 4 {
		settled = true
		for from := 0; from < n; from += statesPerPass {
			low, high := from, min(from+statesPerPass, n)
			if backwards {
				low, high = n-high, n-low
			}
			work, changed := over(mts.State(low), mts.State(high))
			left, settled = left-work, settled && !changed
			if err := budget.From(ctx).Err(); err != nil {
				return false, err
			}
		}
	}
	return settled, nil
}

// shrink keeps what can stay held in its component: after some move, or under fair choice after every move.
func (s *sweeper) shrink(ctx context.Context, held []stateMask) error {
	_, err := s.sweep(ctx, true, func(from, to mts.State) (work int, changed bool) {
		for state := to - 1; state >= from; state-- {
			if set := held[state+1]; set != 0 {
				kept, looked := s.supported(state, set, held)
				held[state+1] = kept
				work, changed = work+looked, changed || kept != set
			}
		}
		return work, changed
	})
	return err
}

func (s *sweeper) supported(state mts.State, set stateMask, held []stateMask) (kept stateMask, looked int) {
	moves := s.Moves(state)
	all, some := set, stateMask(0)
	for i, move := range moves {
		support := s.step(state, move).before.image(held[move.To+1]) & set
		all, some = all&support, some|support
		if s.fair && all == 0 {
			return 0, i + 1
		}
		if !s.fair && some == set {
			return set, i + 1
		}
	}
	if s.fair {
		return all & some, len(moves) + 1
	}
	return some, len(moves) + 1
}

// hopeful gives the part of what is held that leads to an accepting arc within it, or nil if that takes too long.
func (s *sweeper) hopeful(ctx context.Context, held []stateMask) ([]stateMask, error) {
	hopeful := make([]stateMask, len(held))
	settled, err := s.sweep(ctx, true, func(from, to mts.State) (work int, changed bool) {
		for state := to - 1; state >= from; state-- {
			set, found := held[state+1], hopeful[state+1]
			moves := s.Moves(state)
			for i := 0; i < len(moves) && found != set; i++ {
				accepting, next := stateMask(1)<<s.silent, moves[i].To+1
				if moves[i].Label() != mts.Tau {
					accepting = s.accepting
				}
				before := &s.step(state, moves[i]).before
				found |= (before.image(hopeful[next]) | before.image(held[next])&accepting) & set
				work++
			}
			hopeful[state+1], changed = found, changed || found != hopeful[state+1]
		}
		return work, changed
	})
	if !settled {
		return nil, err
	}
	return hopeful, nil
}

// reachable gives the automaton's states at each state of the structure, or nil if that takes too long.
func (s *sweeper) reachable(ctx context.Context) ([]stateMask, error) {
	reached, spread := make([]stateMask, s.NumStates()+1), make([]stateMask, s.NumStates())
	reached[s.Initial()+1] = 1
	settled, err := s.sweep(ctx, false, func(from, to mts.State) (work int, changed bool) {
		for state := from; state < to; state++ {
			fresh := reached[state+1] &^ spread[state]
			if fresh == 0 {
				continue
			}
			moves := s.Moves(state)
			spread[state] |= fresh
			for _, move := range moves {
				reached[move.To+1] |= s.step(state, move).after.image(fresh)
			}
			work += len(moves) + 1
		}
		return work, work > 0
	})
	if !settled {
		return nil, err
	}
	return reached, nil
}
