package omega

import (
	"context"
	"slices"

	"mayhap/core/internal/intern"
)

// At gives what a guard asks of the propositions where an action holds, or for "" none.
func (ab *Alphabet) At(g Guard, action string) Guard {
	number, named := ab.actions.Find(action)
	for g > True && ab.nodes[g].test.isAction() {
		n := ab.nodes[g]
		if !named {
			return n.rest
		}
		g = n.no
		if n.test == number.flipped() {
			g = n.yes
		}
	}
	return g
}

// Branches gives the first proposition of a guard that At gave, and what is left where that fails and where it holds.
func (ab *Alphabet) Branches(g Guard) (proposition string, no, yes Guard) {
	n := ab.nodes[g]
	return ab.name(n.test), n.no, n.yes
}

// Silences gives, for each state, the letters with no action whose endless repetition is accepted from it.
// It is the fixpoint for Büchi acceptance, taken for all such letters at once.
func (a *Automaton) Silences(ctx context.Context) ([]Guard, error) {
	ab := a.Alphabet
	recurring := slices.Repeat([]Guard{True}, len(a.States))
	for {
		reaching := make([]Guard, len(a.States))
		for grown := true; grown; {
			grown = false
			for q, state := range slices.Backward(a.States) {
				before := reaching[q]
				for _, e := range state.Edges {
					ahead := reaching[e.To]
					if a.States[e.To].Accepting {
						ahead = ab.Or(ahead, recurring[e.To])
					}
					reaching[q] = ab.Or(reaching[q], ab.And(ab.At(e.Guard, ""), ahead))
				}
				grown = grown || reaching[q] != before
			}
			if err := ab.Err(ctx); err != nil {
				return nil, err
			}
		}
		if slices.Equal(reaching, recurring) {
			return recurring, nil
		}
		recurring = reaching
	}
}

// Subsets gives the complete deterministic automaton that enters a sink as soon as a can, and has no other
// accepting state. For each of its states it lists those in which a can be.
func Subsets(ctx context.Context, a *Automaton) (_ *Automaton, members [][]int, err error) {
	var sets intern.Lists[int, int]
	number := func(states []int) int {
		if i := slices.IndexFunc(states, a.IsSink); i >= 0 {
			states = states[i : i+1]
		}
		return sets.Of(states)
	}
	subsets, err := Unfold(ctx, a.Alphabet, number([]int{0}), func(at int, emit func(Guard, int)) (bool, error) {
		states := slices.Clone(sets.List(at))
		members = append(members, states)
		if slices.ContainsFunc(states, a.IsSink) {
			emit(True, at)
			return true, nil
		}
		return false, a.eachBlock(ctx, states, func(block Guard, reads func(Guard) bool) {
			emit(block, number(a.Successors(states, reads)))
		})
	})
	return subsets, members, err
}
