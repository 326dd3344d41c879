package temporal

import (
	"context"
	"slices"

	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// decisionProcess is a parityProduct stored as a partial model, whose states are positions. ERROR is a position
// like any other, since the automaton judges the way there. A lost position has no moves.
type decisionProcess struct {
	*mts.System
	product   *parityProduct
	positions intern.Keys[position, mts.State]
}

func newDecisionProcess(ctx context.Context, p *product) (*decisionProcess, error) {
	d := &decisionProcess{product: newParityProduct(p)}
	b, meter := mts.NewBuilder(p.Alphabet()...), budget.From(ctx)
	d.positions.Add(d.product.start())
	for s := mts.State(0); int(s) < d.positions.Len(); s++ {
		progress := budget.Progress{Stage: "building the product", States: int64(d.positions.Len())}
		if err := meter.Report(progress); err != nil {
			return nil, err
		}
		d.expand(b, s)
	}
	if err := meter.Room(b.Headroom()); err != nil {
		return nil, err
	}
	d.System = b.Build(0)
	return d, nil
}

func (d *decisionProcess) expand(b *mts.Builder, s mts.State) {
	p, at := d.product, d.positions.Key(s)
	if p.isLost(at) {
		return
	}
	if p.IsEnd(at.s) {
		b.SetEnd(s)
	}
	image := func(move mts.Move) mts.Move {
		return mts.NewMove(move.Label(), d.positions.Of(p.after(at, move)), move.IsRequired())
	}
	for i, move := range p.Moves(at.s) {
		if p.within.Has(move.To) {
			mts.CopyEdge(b, s, image(move), p.System, mts.Edge{From: at.s, Index: int32(i)})
		}
	}
	for _, choice := range p.Choices(at.s) {
		var options []mts.Move
		for _, option := range choice {
			if p.within.Has(option.To) {
				options = append(options, image(option))
			}
		}
		b.AddChoice(s, options...)
	}
}

func (d *decisionProcess) priority(s mts.State) int32 { return d.positions.Key(s).priority }

func isEven(priority int32) bool { return priority%2 == 0 }

func isOdd(priority int32) bool { return !isEven(priority) }

// mayStop reports whether a run can end at a position without a violation.
func (d *decisionProcess) mayStop(s mts.State) bool {
	at := d.positions.Key(s)
	return !d.product.isLost(at) && len(d.product.obligations(at.s)) == 0
}

// original gives the model's edge behind one of the process.
func (d *decisionProcess) original(edge mts.Edge) mts.Edge {
	move := edge.Move(d.System)
	move.To = d.positions.Key(move.To).s
	return mts.EdgeOf(d.product.System, d.positions.Key(edge.From).s, move)
}

func (d *decisionProcess) originals(edges []mts.Edge) []mts.Edge {
	all := make([]mts.Edge, len(edges))
	for i, edge := range edges {
		all[i] = d.original(edge)
	}
	return all
}

// project gives a lasso of the process as a run of the model.
func (d *decisionProcess) project(l mts.Lasso) *lasso {
	run := &lasso{prefix: d.originals(l.Prefix.Edges()), cycle: d.originals(l.Cycle.Edges())}
	run.tighten()
	return run
}

func (d *decisionProcess) statesThat(test func(mts.State) bool) (states []mts.State) {
	for s := range mts.State(d.NumStates()) {
		if test(s) {
			states = append(states, s)
		}
	}
	return states
}

// strategy is the edges that an implementation keeps at each position. It needs no more memory than that.
type strategy struct {
	*decisionProcess
	taken bitset.Set[int]
}

func (s *strategy) take(edge mts.Edge) { s.taken.Add(edge.Number(s.System)) }

func (s *strategy) takes(edge mts.Edge) bool { return s.taken.Has(edge.Number(s.System)) }

// approach gives each state of a part that can reach a goal there an edge that leads nearer to one.
func (s *strategy) approach(ctx context.Context, part *mts.Survivors, goals []mts.State) error {
	predecessors, err := part.Predecessors(ctx)
	if err != nil {
		return err
	}
	_, err = predecessors.Reaching(ctx, goals, func(edge mts.Edge) bool {
		if part.HasEdge(edge) {
			s.take(edge)
		}
		return part.HasEdge(edge)
	})
	return err
}

// meetObligations adds an edge for each obligation that has none yet. From a state
// of an end component it takes one of the component, and elsewhere one that is allowed.
func (s *strategy) meetObligations(ctx context.Context, components *endComponents, allowed func(mts.Edge) bool) error {
	poller := budget.From(ctx).Poller()
	for state := range mts.State(s.NumStates()) {
		if err := poller.Spend(1 + len(s.Moves(state))); err != nil {
			return err
		}
		isFit := allowed
		if components.contains(state) {
			isFit = components.HasEdge
		}
		for _, options := range obligationsOf(s.System, state, s.product.mayDeadlock) {
			if i := slices.IndexFunc(options, isFit); i >= 0 && !slices.ContainsFunc(options, s.takes) {
				s.take(options[i])
			}
		}
	}
	return nil
}

func (s *strategy) implementation(ctx context.Context) (*mts.System, error) {
	return smallest(ctx, mts.Map(s.System, func(edge mts.Edge, move mts.Move) (mts.Move, bool) {
		if s.positions.Key(move.To).s == mts.Error {
			move.To = mts.Error
		}
		return mts.Required(move.Label(), move.To), s.takes(edge)
	}))
}

// modelEdges gives the edges of the model that the implementation has somewhere.
func (s *strategy) modelEdges(ctx context.Context) (map[mts.Edge]bool, error) {
	edges := map[mts.Edge]bool{}
	_, _, err := mts.Paths(s.System, s.takes).ToHop(ctx, s.Initial(), func(hop mts.Hop) bool {
		edges[s.original(hop.Edge)] = true
		return false
	})
	return edges, err
}

// actionsIn lists, sorted, the actions that the implementation has in some states.
func (s *strategy) actionsIn(states *graph.Tree[mts.State, mts.Edge]) (names []string) {
	var labels bitset.Set[mts.Label]
	for i := range states.Len() {
		for index, move := range s.Moves(states.Node(i)) {
			if s.takes(mts.Edge{From: states.Node(i), Index: int32(index)}) && labels.Add(move.Label()) {
				names = append(names, s.LabelName(move.Label()))
			}
		}
	}
	slices.Sort(names)
	return names
}

// trap is a strategy that can follow a lasso into an end component whose least priority is odd, and then stays there.
type trap struct {
	strategy
	mts.Lasso
}

// trap gives nil if there is none. No position may be lost.
func (d *decisionProcess) trap(ctx context.Context) (*trap, error) {
	bad, err := endComponentsOf(ctx, d.System, d.priority, isOdd)
	if err != nil {
		return nil, err
	}
	t, found := &trap{strategy: strategy{decisionProcess: d}}, false
	if t.Prefix, found, err = mts.Paths(d.System, nil).ToNode(ctx, d.Initial(), bad.contains); !found {
		return nil, err
	}
	entersLeast := func(hop mts.Hop) bool { return bad.isLeast(hop.To) }
	if t.Cycle, _, err = mts.Paths(d.System, bad.HasEdge).Cycle(ctx, t.Prefix.End(), entersLeast); err != nil {
		return nil, err
	}
	for _, edge := range slices.Concat(t.Prefix.Edges(), t.Cycle.Edges()) {
		t.take(edge)
	}
	if err := t.approach(ctx, bad.Survivors, subsets.Set(t.Cycle.Nodes())); err != nil {
		return nil, err
	}
	return t, t.meetObligations(ctx, bad, func(mts.Edge) bool { return true })
}

// winAlmostSurely gives a strategy that, with probability one, stops without a violation or ends up in an end
// component whose least priority is even. It gives nil if there is none. The positions that have one are the
// greatest set that meets its own requirements, and within which each can reach such a goal.
func (d *decisionProcess) winAlmostSurely(ctx context.Context) (*strategy, error) {
	good, err := endComponentsOf(ctx, d.System, d.priority, isEven)
	if err != nil {
		return nil, err
	}
	goals := d.statesThat(func(s mts.State) bool { return good.contains(s) || d.mayStop(s) })
	winning, err := good.Pruner.Survivors(ctx, mts.Survival{MeetsRequirements: true, MayStop: d.mayStop})
	for changed := true; changed && err == nil; {
		changed, err = dropThoseThatMiss(ctx, winning, goals)
	}
	if err != nil || !winning.Has(d.Initial()) {
		return nil, err
	}
	s := &strategy{decisionProcess: d}
	if err := s.approach(ctx, good.Survivors, d.statesThat(good.isLeast)); err != nil {
		return nil, err
	}
	if err := s.approach(ctx, winning, goals); err != nil {
		return nil, err
	}
	return s, s.meetObligations(ctx, good, winning.HasEdge)
}

// dropThoseThatMiss takes out the states with no way to a goal, and reports whether there was one.
func dropThoseThatMiss(ctx context.Context, part *mts.Survivors, goals []mts.State) (bool, error) {
	predecessors, err := part.Predecessors(ctx)
	if err != nil {
		return false, err
	}
	reaching, err := predecessors.Reaching(ctx, goals, part.HasEdge)
	if err != nil {
		return false, err
	}
	var reaches mts.StateSet
	for _, s := range reaching {
		reaches.Add(s)
	}
	return part.DropStates(ctx, func(s mts.State) bool { return !reaches.Has(s) })
}
