package omega

import (
	"context"
	"encoding/binary"
	"maps"
	"slices"
)

// Prune drops the states that are unreachable or accept nothing. An automaton
// of no words keeps its initial state, with no edges.
func Prune(ctx context.Context, a *Automaton) (*Automaton, error) {
	return a.pruned(), a.Alphabet.Err(ctx)
}

func (a *Automaton) pruned() *Automaton {
	productive := a.Productive()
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
		if b.States[q].Accepting = transient; components[of[q]].Cyclic {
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

// signature describes the edges of q, up to the classes of their targets.
func (a *Automaton) signature(q int, class func(int) int) string {
	guards := map[int]Guard{}
	for _, e := range a.States[q].Edges {
		guards[class(e.To)] = a.Alphabet.Or(guards[class(e.To)], e.Guard)
	}
	var key []byte
	for _, c := range slices.Sorted(maps.Keys(guards)) {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(c)), uint64(guards[c]))
	}
	return string(key)
}

func (a *Automaton) bisimulationQuotient(ctx context.Context) (*Automaton, error) {
	type behaviour struct {
		accepting bool
		edges     string
	}
	leader := make([]int, len(a.States))
	for classes := 1; ; {
		leaders, next := map[behaviour]int{}, make([]int, len(a.States))
		for q, state := range a.States {
			if err := a.Alphabet.Err(ctx); err != nil {
				return nil, err
			}
			key := behaviour{state.Accepting, a.signature(q, func(q int) int { return leader[q] })}
			if _, ok := leaders[key]; !ok {
				leaders[key] = q
			}
			next[q] = leaders[key]
		}
		if leader = next; len(leaders) == classes {
			return a.redirect(0, func(q int) int { return leader[q] }), nil
		}
		classes = len(leaders)
	}
}

// withoutTwins replaces each state on no cycle by another with the same edges, accepting or not.
func (a *Automaton) withoutTwins() *Automaton {
	components, of := a.Components()
	same := func(q int) int { return q }
	twins := map[string]int{}
	for q := range a.States {
		key := a.signature(q, same)
		if _, ok := twins[key]; !ok || components[of[q]].Cyclic {
			twins[key] = q
		}
	}
	return a.redirect(0, func(q int) int {
		if components[of[q]].Cyclic {
			return q
		}
		return twins[a.signature(q, same)]
	})
}
