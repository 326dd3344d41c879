package temporal

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
)

// An action is unnamed if the property names it neither itself nor in a fluent. It still makes a position, at which
// no named action holds and the fluents stay as they were. Many properties cannot tell whether such positions are
// there: [](a -> <>b) cannot, while [](a -> X b), []<>!a and plain a can. Only the first kind lets them be hidden.

// maxComparedStates bounds the search for a word on which unnamed actions matter. Past it they are taken to.
const maxComparedStates = 1 << 16

var errTooManyStates = errors.New("too many states to compare")

// names reports whether the property names an action.
func (p Property) names() func(action string) bool {
	inFluent := map[string]bool{}
	for _, fluent := range p.Fluents {
		for _, action := range slices.Concat(fluent.Initiating, fluent.Terminating) {
			inFluent[action] = true
		}
	}
	return func(action string) bool {
		_, named := p.Violations.Alphabet.ActionNumber(action)
		return named || inFluent[action]
	}
}

// ignoresUnnamed reports whether every two runs that differ only in unnamed actions get the same verdict. It
// decides this on the automata, as one does invariance under stuttering, so the formula's shape does not matter.
func (c *checker) ignoresUnnamed(ctx context.Context, named []string) (bool, error) {
	w := namedWords{ltl.NewObserver(c.Violations.Alphabet, named, c.Fluents)}
	same, err := w.sameFiniteVerdicts(ctx, c.Violations)
	if same {
		var satisfactions *omega.Automaton
		satisfactions, err = c.satisfactions(ctx)
		if err == nil {
			same, err = w.sameInfiniteVerdicts(ctx, c.Violations, satisfactions)
		}
	}
	if errors.Is(err, errTooManyStates) {
		return false, nil
	}
	return same && err == nil, err
}

// namedWords reads words through an observer of the named actions. Its silent letter is that of an unnamed one.
type namedWords struct{ *ltl.Observer }

func (w namedWords) after(a *omega.Automaton, states []int, at ltl.Observation, class int) []int {
	return a.Successors(states, a.Alphabet.Reader(w.Letter(at, class)))
}

// sameFiniteVerdicts reports whether a word reaches a sink just when it does without its unnamed actions.
func (w namedWords) sameFiniteVerdicts(ctx context.Context, a *omega.Automaton) (bool, error) {
	type state struct {
		at            ltl.Observation
		with, without int
	}
	var sets intern.Lists[int, int]
	var states intern.Keys[state, int]
	start := sets.Of([]int{0})
	states.Add(state{0, start, start})
	isSunk := func(set int) bool { return slices.ContainsFunc(sets.List(set), a.IsSink) }
	for i := 0; i < states.Len(); i++ {
		s := states.Key(i)
		if isSunk(s.with) != isSunk(s.without) {
			return false, nil
		}
		for class := 0; class <= w.Silence() && !isSunk(s.with); class++ {
			next := state{w.Step(s.at, class), sets.Of(w.after(a, sets.List(s.with), s.at, class)), s.without}
			if class != w.Silence() {
				next.without = sets.Of(w.after(a, sets.List(s.without), s.at, class))
			}
			states.Add(next)
		}
		if states.Len() > maxComparedStates {
			return false, errTooManyStates
		}
		if err := budget.From(ctx).Err(); err != nil {
			return false, err
		}
	}
	return true, nil
}

// sameInfiniteVerdicts reports that no violation has the named actions of a word that satisfies the property.
// The two automata take each named action together, and unnamed ones each on its own.
func (w namedWords) sameInfiniteVerdicts(
	ctx context.Context, violations, satisfactions *omega.Automaton,
) (bool, error) {
	// A pair of words counts if, again and again, the first automaton leaves an accepting state and then the second.
	type state struct {
		at        ltl.Observation
		bad, good int
		accepted  int
	}
	const both = 2
	work := 0
	expand := func(s state, emit func(omega.Guard, state)) (bool, error) {
		step := func(class int, badMoves, goodMoves bool) {
			bad, good, accepted := []int{s.bad}, []int{s.good}, s.accepted%both
			if badMoves {
				bad = w.after(violations, bad, s.at, class)
			}
			if goodMoves {
				good = w.after(satisfactions, good, s.at, class)
			}
			if accepted == 0 && badMoves && violations.States[s.bad].Accepting ||
				accepted == 1 && goodMoves && satisfactions.States[s.good].Accepting {
				accepted++
			}
			for _, p := range bad {
				for _, q := range good {
					emit(omega.True, state{w.Step(s.at, class), p, q, accepted})
				}
			}
		}
		for class := range w.Silence() {
			step(class, true, true)
		}
		step(w.Silence(), true, false)
		step(w.Silence(), false, true)
		work++
		if work > maxComparedStates {
			return false, errTooManyStates
		}
		return s.accepted == both, nil
	}
	pairs, err := omega.Unfold(ctx, violations.Alphabet, state{}, expand)
	return err == nil && pairs.IsEmpty(), err
}
