package certify

import (
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/mts"
)

type move struct {
	action string
	to     mts.State
}

type kind bool

const (
	possible kind = false
	required kind = true
)

func movesOf(m *mts.System, s mts.State, k kind) (moves []move) {
	for _, own := range m.Moves(s) {
		if k == possible || own.IsRequired() {
			moves = append(moves, move{m.LabelName(own.Label()), own.To})
		}
	}
	return moves
}

func requirementsOf(m *mts.System, s mts.State) (all [][]move) {
	for _, options := range m.Requirements(s) {
		var moves []move
		for _, option := range options {
			moves = append(moves, move{m.LabelName(option.Label()), option.To})
		}
		all = append(all, moves)
	}
	return all
}

func after(m *mts.System, from []mts.State, action string, k kind) (to []mts.State) {
	for _, s := range from {
		for _, own := range movesOf(m, s, k) {
			if own.action == action {
				to = append(to, own.to)
			}
		}
	}
	return to
}

// silently gives the states, and those that hidden steps reach through states that pass.
func silently(m *mts.System, from []mts.State, k kind, pass func(mts.State) bool) []mts.State {
	reached := slices.Clone(from)
	for i := 0; i < len(reached); i++ {
		for _, s := range after(m, reached[i:i+1], mts.TauName, k) {
			if !slices.Contains(reached, s) && pass(s) {
				reached = append(reached, s)
			}
		}
	}
	return reached
}

func anywhere(mts.State) bool { return true }

func weakly(m *mts.System, from mts.State, action string, k kind) []mts.State {
	before := silently(m, []mts.State{from}, k, anywhere)
	if action == mts.TauName {
		return before
	}
	return silently(m, after(m, before, action, k), k, anywhere)
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}

func (q Question) start() refine.Pair {
	return refine.Pair{Abstract: q.Abstract.Initial(), Concrete: q.Concrete.Initial()}
}

func (q Question) oneSided() bool {
	return q.Semantics == refine.Simulation || q.Semantics == refine.Trace
}

func (q Question) clash(p refine.Pair) bool {
	if q.oneSided() {
		return p.Concrete == mts.Error && p.Abstract != mts.Error
	}
	return (p.Concrete == mts.Error) != (p.Abstract == mts.Error)
}

func (q Question) attacks(p refine.Pair, side refine.Side) (attacks [][]move) {
	if side == refine.Abstract && !q.oneSided() {
		return requirementsOf(q.Abstract, p.Abstract)
	}
	for _, m := range movesOf(q.Concrete, p.Concrete, possible) {
		if side == refine.Concrete {
			attacks = append(attacks, []move{m})
		}
	}
	return attacks
}

func (q Question) survives(p refine.Pair, holds func(refine.Pair) bool) bool {
	return !q.clash(p) && all([]refine.Side{refine.Abstract, refine.Concrete}, func(side refine.Side) bool {
		return all(q.attacks(p, side), func(attack []move) bool { return q.answered(p, side, attack, holds) })
	})
}

// answered reports whether the defender can answer an attack within the pairs that hold.
func (q Question) answered(p refine.Pair, side refine.Side, attack []move, holds func(refine.Pair) bool) bool {
	m, k := q.Abstract, possible
	at := []mts.State{p.On(side.Other())}
	with := func(attacker mts.State) func(mts.State) bool {
		return func(defender mts.State) bool {
			if side == refine.Abstract {
				return holds(refine.Pair{Abstract: attacker, Concrete: defender})
			}
			return holds(refine.Pair{Abstract: defender, Concrete: attacker})
		}
	}
	if side == refine.Abstract {
		m, k = q.Concrete, required
	}
	action, ends := attack[0].action, []mts.State(nil)
	switch {
	case q.Semantics == refine.Weak || q.Semantics == refine.Trace:
		ends = weakly(m, at[0], action, k)
	case q.Semantics == refine.Branching:
		before := silently(m, at, k, with(p.On(side)))
		ends = after(m, before, action, k)
		if action == mts.TauName {
			ends = append(ends, before...)
		}
	case side == refine.Concrete:
		ends = after(m, at, action, k)
	default:
		return slices.ContainsFunc(requirementsOf(m, at[0]), func(given []move) bool {
			return all(given, func(option move) bool {
				return slices.ContainsFunc(attack, func(wanted move) bool {
					return wanted.action == option.action && with(wanted.to)(option.to)
				})
			})
		})
	}
	return slices.ContainsFunc(ends, with(attack[0].to))
}
