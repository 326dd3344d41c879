package modal

import (
	"context"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Minimal is the quotient of m by mutual weak refinement, which on an LTS is weak
// bisimulation. A model with both hidden steps and choices gets strong refinement.
func Minimal(ctx context.Context, m *mts.System) (*mts.System, error) {
	semantics := refine.Weak
	if m.HasChoices() {
		semantics = refine.Strong
	}
	alone := mts.Alone(m)
	small, err := Quotient(ctx, alone, semantics)
	if err != nil || alone == m {
		return small, err
	}
	// Partners can tell the states in which a stored part has finished from those in which it is stuck.
	part, err := Quotient(ctx, m, semantics)
	if err != nil {
		return nil, err
	}
	ending := mts.EndingOf(m)
	ending.Part = mts.WithEnding(part, ending)
	return mts.WithEnding(small, ending), nil
}

// Quotient merges the states that refine each other under refine.Strong or
// refine.Weak. It keeps END apart from STOP. Bisimulation, which is far cheaper,
// goes first, and is all there is to do for an LTS or a deterministic model.
func Quotient(ctx context.Context, m *mts.System, semantics refine.Semantics) (*mts.System, error) {
	bisimulation, partial := reduce.Equivalence(semantics), !m.IsLTS()
	m, err := reduce.Minimise(ctx, m, bisimulation)
	if err == nil && partial && m.IsLTS() {
		// Required moves have absorbed the maybe ones, which may have kept states apart.
		return reduce.Minimise(ctx, m, bisimulation)
	}
	if err != nil || m.IsLTS() || m.IsDeterministic() {
		return m, err
	}
	marked := withEndsShown(m)
	order, err := refine.NewPreorder(ctx, marked, marked, semantics)
	if err != nil {
		return nil, undefined("%v", err)
	}
	prints, err := fingerprints(ctx, marked, semantics == refine.Weak)
	if err != nil {
		return nil, err
	}
	p := reduce.Partition{Class: make([]mts.State, m.NumStates())}
	representatives := map[uint64][]mts.State{}
	for s := range mts.State(m.NumStates()) {
		equal, err := equalAmong(order, s, representatives[prints[s]])
		if err != nil {
			return nil, err
		}
		if equal == s {
			representatives[prints[s]] = append(representatives[prints[s]], s)
			p.Class[s] = mts.State(p.Classes)
			p.Classes++
		}
		p.Class[s] = p.Class[equal]
	}
	m, err = p.Quotient(ctx, m, bisimulation)
	if err == nil && semantics != refine.Strong {
		// Staying put matches the hidden moves that are left inside a class, maybe or not.
		m, _ = m.Restrict(func(s mts.State, move mts.Move) bool { return move.Label() != mts.Tau || move.To != s })
	}
	return m, err
}

// equalAmong gives the one of some others that is equivalent to s, or s.
func equalAmong(order refine.Preorder, s mts.State, others []mts.State) (mts.State, error) {
	for _, other := range others {
		holds, err := order.Holds(other, s)
		if holds {
			holds, err = order.Holds(s, other)
		}
		if holds || err != nil {
			return other, err
		}
	}
	return s, nil
}

// withEndsShown gives each END state a loop on a fresh action, since refinement does not see END.
func withEndsShown(m *mts.System) *mts.System {
	if !m.HasEnd() {
		return m
	}
	b := mts.Edit(m, mts.Unchanged)
	end := b.Label(freshPrefix(m))
	for s := range mts.State(m.NumStates()) {
		if m.IsEnd(s) {
			b.Add(s, mts.Required(end, s))
		}
	}
	return b.Build(m.Initial())
}

// maxProbes bounds the cost of the fingerprints. Larger alphabets share probes between actions.
const maxProbes = 16

// fingerprints hashes how far each state is from each action, along possible and
// along required moves. States that refine each other have the same traces of
// both kinds, so only those with one fingerprint need comparing.
func fingerprints(ctx context.Context, m *mts.System, weak bool) ([]uint64, error) {
	predecessors, err := mts.PredecessorsOf(ctx, m)
	if err != nil {
		return nil, err
	}
	prints := make([]uint64, m.NumStates())
	walks := []subsets.Along{subsets.Possible, subsets.Required}
	if m.HasChoices() {
		walks = walks[:1] // a choice can require a trace with no required move
	}
	for probe := range min(m.NumLabels()-1, maxProbes) {
		for _, along := range walks {
			if err := budget.From(ctx).Err(); err != nil {
				return nil, err
			}
			isProbed := func(move mts.Move) bool {
				return move.Label() != mts.Tau && int(move.Label()-1)%maxProbes == probe && along.Takes(move)
			}
			near := statesWhere(m, func(s mts.State) bool { return slices.ContainsFunc(m.Moves(s), isProbed) })
			for s, distance := range distances(m, predecessors, near, along, weak) {
				const fnvPrime = 0x100000001B3
				prints[s] = (prints[s] ^ uint64(distance)) * fnvPrime
			}
		}
	}
	return prints, nil
}

// distances gives one more than the fewest steps from each state to the layer, or 0. If weak, hidden steps are free.
func distances(m *mts.System, back *mts.Predecessors, layer []mts.State, along subsets.Along, weak bool) []int32 {
	distance := make([]int32, m.NumStates())
	for d := int32(1); len(layer) > 0; d++ {
		var next []mts.State
		for i := 0; i < len(layer); i++ {
			if distance[layer[i]] != 0 {
				continue
			}
			distance[layer[i]] = d
			for _, edge := range back.Into(layer[i]) {
				switch {
				case distance[edge.From] != 0 || !along.Takes(edge.Move(m)):
				case weak && edge.Move(m).Label() == mts.Tau:
					layer = append(layer, edge.From)
				default:
					next = append(next, edge.From)
				}
			}
		}
		layer = next
	}
	return distance
}
