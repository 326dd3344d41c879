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

// viable gives the states that have an implementation of the kind that counts.
func (m *structure) viable(ctx context.Context) (*mts.Survivors, error) {
	rule := mts.Survival{MeetsRequirements: true}
	if m.mayDeadlock {
		rule.MayStop = func(mts.State) bool { return true }
	}
	return mts.NewPruner(m.System).Survivors(ctx, rule)
}

// implementationNoun names the implementations that count.
func (m *structure) implementationNoun() string {
	if m.mayDeadlock {
		return "implementation, with or without deadlocks,"
	}
	return "deadlock-free implementation"
}

func (m *structure) obligations(s mts.State) [][]mts.Edge {
	return obligationsOf(m.System, s, m.mayDeadlock)
}

// obligationsOf gives what an implementation must do in a state to refine it and, unless
// it may, not deadlock: sets of edges, from each of which it needs one.
func obligationsOf(m *mts.System, s mts.State, mayDeadlock bool) (obligations [][]mts.Edge) {
	var all []mts.Edge
	for i, move := range m.Moves(s) {
		all = append(all, mts.Edge{From: s, Index: int32(i)})
		if move.IsRequired() {
			obligations = append(obligations, all[i:i+1])
		}
	}
	for _, choice := range m.Choices(s) {
		isOther := func(edge mts.Edge) bool { return !slices.Contains(choice, edge.Move(m)) }
		obligations = append(obligations, slices.DeleteFunc(slices.Clone(all), isOther))
	}
	if len(obligations) == 0 && len(all) > 0 && !mayDeadlock {
		return [][]mts.Edge{all}
	}
	return obligations
}

// implementation gives an implementation that has some viable edges, and little else.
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
func (c *checker) listDecisions(ctx context.Context, m *structure, found *lasso) error {
	return c.listDecisionsOn(ctx, m, found.edges())
}

// listDecisionsOn adds the maybe transitions of some paths from the initial state.
func (c *checker) listDecisionsOn(ctx context.Context, m *structure, paths ...[]mts.Edge) (err error) {
	plain := m.Graph
	if len(c.Fluents) > 0 && len(paths) > 0 {
		if plain, err = explore.Build(ctx, c.space); err != nil {
			return err
		}
	}
	for _, path := range paths {
		states := []mts.State{plain.Initial()}
		for i, edge := range path {
			move := edge.Move(m.System)
			isTwin := func(twin mts.Move) bool { return slices.Equal(plain.Locals(twin.To), m.Locals(move.To)) }
			moves := plain.MovesOn(states[i], move.Label())
			states = append(states, moves[slices.IndexFunc(moves, isTwin)].To)
		}
		for _, decision := range evidence.DecisionsAlong(m.steps(path), states) {
			c.result.Deciding = evidence.AppendDecision(c.result.Deciding, decision)
		}
	}
	return nil
}
