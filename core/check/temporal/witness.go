package temporal

import (
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/bitset"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// obligations gives what an implementation must do in a state to refine it and not
// deadlock: sets of edges, from each of which it needs one.
func (m *structure) obligations(s mts.State) (obligations [][]mts.Edge) {
	var all []mts.Edge
	for i, move := range m.Moves(s) {
		all = append(all, mts.Edge{From: s, Index: int32(i)})
		if move.IsRequired() {
			obligations = append(obligations, all[i:i+1])
		}
	}
	for _, choice := range m.Choices(s) {
		isOther := func(edge mts.Edge) bool { return !slices.Contains(choice, edge.Move(m.System)) }
		obligations = append(obligations, slices.DeleteFunc(slices.Clone(all), isOther))
	}
	if len(obligations) == 0 && len(all) > 0 {
		return [][]mts.Edge{all}
	}
	return obligations
}

// implementation gives a deadlock-free implementation that has some viable edges, and little else.
func (m *structure) implementation(ctx context.Context, viable *mts.Survivors, edges []mts.Edge) (*mts.System, error) {
	var taken bitset.Set[int]
	isTaken := func(edge mts.Edge) bool { return taken.Has(edge.Number(m.System)) }
	for _, edge := range edges {
		taken.Add(edge.Number(m.System))
	}
	for s := range mts.State(m.NumStates()) {
		for _, options := range m.obligations(s) {
			if viable.Has(s) && !slices.ContainsFunc(options, isTaken) {
				taken.Add(options[slices.IndexFunc(options, viable.HasEdge)].Number(m.System))
			}
		}
	}
	return smallest(ctx, mts.Implementation(m.System, isTaken))
}

// smallest drops the copies of states that fluents and automata have made, where they behave alike.
func smallest(ctx context.Context, m *mts.System) (*mts.System, error) {
	m, _ = m.Reachable()
	return reduce.Minimise(ctx, m, reduce.Strong)
}

// listDecisions names the maybe transitions of the counterexample, as states of the model without its fluents.
func (c *checker) listDecisions(ctx context.Context, m *structure, found *lasso) (err error) {
	plain := m.Graph
	if len(c.Fluents) > 0 {
		if plain, err = explore.Build(ctx, c.space); err != nil {
			return err
		}
	}
	states := []mts.State{plain.Initial()}
	for i, edge := range found.edges() {
		move := edge.Move(m.System)
		isTwin := func(twin mts.Move) bool { return slices.Equal(plain.Locals(twin.To), m.Locals(move.To)) }
		moves := plain.MovesOn(states[i], move.Label())
		states = append(states, moves[slices.IndexFunc(moves, isTwin)].To)
	}
	c.result.Deciding = evidence.DecisionsAlong(slices.Concat(c.result.Run.Prefix, c.result.Run.Cycle), states)
	return nil
}
