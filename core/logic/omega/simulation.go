package omega

import (
	"context"
	"slices"
)

// maxSimulationWork bounds states times edges, which is the cost of one round of
// refining the simulation. A larger automaton could not be read even if it shrank.
const maxSimulationWork = 1 << 20

// simulationQuotient merges the states that simulate each other directly, and
// takes from each edge the letters that also lead to a strictly stronger state
// (Somenzi and Bloem, CAV 2000).
func (a *Automaton) simulationQuotient(ctx context.Context) (*Automaton, error) {
	if len(a.States)*a.NumEdges() > maxSimulationWork {
		return a, nil
	}
	simulates, err := a.simulation(ctx)
	if err != nil {
		return nil, err
	}
	b := New(a.Alphabet)
	for q, state := range a.States {
		b.AddState(state.Accepting)
		for _, e := range state.Edges {
			for _, other := range state.Edges {
				if simulates[other.To][e.To] && !simulates[e.To][other.To] {
					e.Guard = a.Alphabet.Minus(e.Guard, other.Guard)
				}
			}
			b.AddEdge(q, e.Guard, e.To)
		}
	}
	return b.redirect(0, func(q int) int {
		leader := 0
		for !simulates[leader][q] || !simulates[q][leader] {
			leader++
		}
		return leader
	}), nil
}

// simulation gives the greatest direct simulation: simulates[q][p] if q accepts
// when p does, and can answer each move of p by one to a state that simulates its target.
func (a *Automaton) simulation(ctx context.Context) ([][]bool, error) {
	simulates := make([][]bool, len(a.States))
	for q, strong := range a.States {
		simulates[q] = make([]bool, len(a.States))
		for p, weak := range a.States {
			simulates[q][p] = strong.Accepting || !weak.Accepting
		}
	}
	answers := make([]Guard, len(a.States))
	unanswered := func(e Edge) bool { return !a.Alphabet.Implies(e.Guard, answers[e.To]) }
	for changed := true; changed; {
		changed = false
		for q, strong := range slices.Backward(a.States) {
			clear(answers)
			for _, e := range strong.Edges {
				for target, covered := range simulates[e.To] {
					if covered {
						answers[target] = a.Alphabet.Or(answers[target], e.Guard)
					}
				}
			}
			for p, weak := range a.States {
				if simulates[q][p] && slices.ContainsFunc(weak.Edges, unanswered) {
					simulates[q][p], changed = false, true
				}
			}
			if err := a.Alphabet.Err(ctx); err != nil {
				return nil, err
			}
		}
	}
	return simulates, nil
}
