package omega

import (
	"context"
	"maps"
	"slices"

	"mayhap/core/internal/intern"
)

// Prune drops the states that are unreachable or accept nothing. An automaton
// of no words keeps its initial state, with no edges.
func Prune(ctx context.Context, a *Automaton) (*Automaton, error) {
	return a.pruned(), a.Alphabet.Err(ctx)
}

func (a *Automaton) pruned() *Automaton {
	productive := a.productive()
	b := a.filter(func(_ int, e Edge) bool { return productive[e.To] }).From(0)
	b.States[0].Accepting = b.States[0].Accepting && productive[0]
	return b
}

// Simplify gives an automaton of the same words that is no larger. It prunes,
// turns states that plainly accept everything into one sink, and reduces by
// bisimulation and direct simulation, until nothing more is gained.
func Simplify(ctx context.Context, a *Automaton) (*Automaton, error) {
	for a = a.pruned(); ; {
		states, edges := len(a.States), a.NumEdges()
		// Whether a state on no cycle accepts does not matter, and each choice lets other states merge.
		for _, transientAccepts := range []bool{true, false} {
			b, err := a.withAcceptance(transientAccepts).withSinks().bisimulationQuotient(ctx)
			if err != nil {
				return nil, err
			}
			if b, err = b.simulationQuotient(ctx); err != nil {
				return nil, err
			}
			a = b.pruned().withoutTwins()
		}
		if len(a.States) == states && a.NumEdges() >= edges {
			return a, a.Alphabet.Err(ctx)
		}
	}
}

// withAcceptance makes each state accept whose every cycle is accepting anyway, and sets those on no cycle.
func (a *Automaton) withAcceptance(transient bool) *Automaton {
	components, of := a.Components()
	rejecting, in := a.filter(func(from int, _ Edge) bool { return !a.States[from].Accepting }).Components()
	b := &Automaton{a.Alphabet, slices.Clone(a.States)}
	for q := range b.States {
		b.States[q].Accepting = transient
		if components[of[q]].Cyclic {
			b.States[q].Accepting = !rejecting[in[q]].Cyclic
		}
	}
	return b
}

// withSinks makes a sink of each state that can stay among accepting states
// whatever comes, or can enter such states whatever comes.
func (a *Automaton) withSinks() *Automaton {
	universal := make([]bool, len(a.States))
	for q, state := range a.States {
		universal[q] = state.Accepting
	}
	covered := func(q int) bool {
		letters := False
		for _, e := range a.States[q].Edges {
			if universal[e.To] {
				letters = a.Alphabet.Or(letters, e.Guard)
			}
		}
		return letters == True
	}
	for _, becomes := range []bool{false, true} {
		for changed := true; changed; {
			changed = false
			for q := range slices.Backward(a.States) {
				if universal[q] != becomes && covered(q) == becomes {
					universal[q], changed = becomes, true
				}
			}
		}
	}
	b := &Automaton{a.Alphabet, slices.Clone(a.States)}
	for q := range b.States {
		if universal[q] {
			b.States[q] = State{true, []Edge{{True, q}}}
		}
	}
	return b
}

// signature lists the classes of the targets of q, each with the letters that lead there.
func (a *Automaton) signature(q int, class func(int) int) []int {
	guards := map[int]Guard{}
	for _, e := range a.States[q].Edges {
		guards[class(e.To)] = a.Alphabet.Or(guards[class(e.To)], e.Guard)
	}
	var signature []int
	for _, c := range slices.Sorted(maps.Keys(guards)) {
		signature = append(signature, c, int(guards[c]))
	}
	return signature
}

// bisimulationQuotient refines by signatures. Each class is known by its first state.
func (a *Automaton) bisimulationQuotient(ctx context.Context) (*Automaton, error) {
	const accepts = -1
	leader := make([]int, len(a.States))
	leaderOf := func(q int) int { return leader[q] }
	for classes := 1; ; {
		var signatures intern.Lists[int, int]
		var leaders, next []int
		for q, state := range a.States {
			if err := a.Alphabet.Err(ctx); err != nil {
				return nil, err
			}
			signature := a.signature(q, leaderOf)
			if state.Accepting {
				signature = append(signature, accepts)
			}
			class, fresh := signatures.Number(signature)
			if fresh {
				leaders = append(leaders, q)
			}
			next = append(next, leaders[class])
		}
		leader = next
		if len(leaders) == classes {
			return a.redirect(0, leaderOf), nil
		}
		classes = len(leaders)
	}
}

// withoutTwins replaces each state on no cycle by another with the same edges, accepting or not.
func (a *Automaton) withoutTwins() *Automaton {
	components, of := a.Components()
	var signatures intern.Lists[int, int]
	class, twins := make([]int, len(a.States)), make([]int, len(a.States))
	for q := range a.States {
		number, fresh := signatures.Number(a.signature(q, func(q int) int { return q }))
		class[q] = number
		if fresh || components[of[q]].Cyclic {
			twins[number] = q
		}
	}
	return a.redirect(0, func(q int) int {
		if components[of[q]].Cyclic {
			return q
		}
		return twins[class[q]]
	})
}
