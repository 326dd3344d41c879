package modal

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Merge is MTSA's ++: a common weak refinement of the models over all their
// actions, in which a model does not care about those outside its alphabet. It
// fails only if there is no common refinement. Where +ca is one, that is the least, and the result.
// Otherwise each requirement is met in one way, which gives up nothing where that can be seen.
func Merge(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	c, err := consistencyOf(ctx, models)
	if err != nil {
		return nil, err
	}
	above, err := c.merge(ctx, (*merger).requireOnlyWay)
	if err != nil {
		return nil, err
	}
	for _, m := range models {
		holds, err := weaklyRefines(ctx, m, refine.HideUnshared(above, m))
		if err != nil {
			return nil, err
		}
		if !holds {
			return c.merge(ctx, (*merger).requireOneWay)
		}
	}
	return above, nil
}

func weaklyRefines(ctx context.Context, abstract, concrete *mts.System) (bool, error) {
	order, err := refine.NewPreorder(ctx, abstract, concrete, refine.Weak)
	if err != nil {
		return false, err
	}
	return order.Holds(abstract.Initial(), concrete.Initial())
}

// MergeCR is +cr: the common refinement that meets each requirement in every consistent way.
func MergeCR(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	return merge(ctx, models, (*merger).requireEveryWay)
}

// MergeCA is +ca: a model that every common refinement refines. It requires only
// what can be met in one way alone, so it need not refine the operands itself.
func MergeCA(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	return merge(ctx, models, (*merger).requireOnlyWay)
}

// merger builds the consistent nodes into a model.
type merger struct {
	*consistency
	ctx      context.Context //nolint:containedctx // a merger lives for one call
	b        *mts.Builder
	numbers  map[mts.State]mts.State
	order    []mts.State
	required map[hop]bool
	orders   map[[2]int]refine.Preorder
	ending   mts.Ending
	defined  []bool // whether each operand has an END
	err      error
}

// policy marks as required the hops that meet the i'th demand of a node.
type policy func(m *merger, node mts.State, d demand, i int)

func merge(ctx context.Context, models []*mts.System, require policy) (*mts.System, error) {
	c, err := consistencyOf(ctx, models)
	if err != nil {
		return nil, err
	}
	return c.merge(ctx, require)
}

// consistencyOf fails unless the models have a common refinement.
func consistencyOf(ctx context.Context, models []*mts.System) (*consistency, error) {
	if len(models) == 0 {
		return nil, undefined("a merge needs at least one model")
	}
	if slices.ContainsFunc(models, (*mts.System).HasChoices) {
		return nil, undefined("a merge is not defined for models with disjunctive transitions: use their conjunction")
	}
	c := &consistency{claims: newClaims(budget.From(ctx), models), facts: map[mts.State]*fact{}}
	ok, err := c.consistent(c.root())
	if err == nil && !ok {
		err = c.inconsistency(c.root())
	}
	return c, err
}

func (c *consistency) merge(ctx context.Context, require policy) (*mts.System, error) {
	m := &merger{
		consistency: c, ctx: ctx, b: mts.NewBuilder(c.names.Alphabet()...),
		numbers: map[mts.State]mts.State{}, required: map[hop]bool{}, orders: map[[2]int]refine.Preorder{},
	}
	m.ending = sharedEnding(c.models)
	for _, operand := range c.models {
		m.defined = append(m.defined, mts.EndingOf(operand).Defined)
	}
	initial := m.state(c.root())
	for s := 0; s < len(m.order) && m.err == nil; s++ {
		node := m.order[s]
		if m.isTuple(node) {
			m.allow(node)
		}
		for i, d := range m.demands(node) {
			m.err = cmp.Or(m.err, m.meter.Err())
			if m.err == nil {
				require(m, node, d, i)
			}
		}
		m.err = cmp.Or(m.err, roomToGrow(m.meter, m.b))
	}
	if m.err != nil {
		return nil, m.err
	}
	return mts.WithEnding(m.b.Build(initial), m.ending), nil
}

// viable is consistent, with its error kept for later.
func (m *merger) viable(node mts.State) bool {
	if m.err != nil {
		return false
	}
	ok, err := m.consistent(node)
	m.err = err
	return ok
}

func (m *merger) viableMoves(node mts.State) []mts.Move {
	return slices.DeleteFunc(slices.Clone(m.movesOf(node)), func(move mts.Move) bool { return !m.viable(move.To) })
}

func (m *merger) state(node mts.State) mts.State {
	s, ok := m.numbers[node]
	if !ok {
		s = mts.Error
		if in, _ := m.failed(node); len(in) == 0 {
			s, m.order = m.b.AddState(), append(m.order, node)
		}
		m.numbers[node] = s
	}
	return s
}

// allow gives a tuple its possible moves. It is END if an operand has
// ended, and either there is no move or so has every operand that has an END.
func (m *merger) allow(node mts.State) {
	moves := m.viableMoves(node)
	for _, move := range moves {
		m.b.Add(m.state(node), mts.Maybe(move.Label(), m.state(move.To)))
	}
	ended := func(claim mts.State) bool {
		operand, s := m.split(claim)
		return m.models[operand].IsEnd(s)
	}
	busy := func(claim mts.State) bool {
		operand, _ := m.split(claim)
		return m.defined[operand] && !ended(claim)
	}
	stuck := len(moves) == 0 && len(m.demands(node)) == 0
	if slices.ContainsFunc(m.members(node), ended) && (stuck || !slices.ContainsFunc(m.members(node), busy)) {
		m.b.SetEnd(m.state(node))
	}
}

func (m *merger) require(path ...hop) {
	for _, h := range path {
		m.required[h] = true
		m.b.Add(m.state(h.from), mts.Required(h.Label(), m.state(h.To)))
	}
}

// ways gives the consistent moves that meet a demand by themselves.
func (m *merger) ways(node mts.State, d demand) []mts.Move {
	var ways []mts.Move
	for _, move := range m.movesOf(node) {
		if m.serves(move, d) && m.viable(move.To) {
			ways = append(ways, move)
		}
	}
	return ways
}

func (m *merger) requireEveryWay(node mts.State, d demand, i int) {
	ways := m.ways(node, d)
	for _, move := range ways {
		m.require(hop{node, move})
	}
	if len(ways) == 0 {
		m.requireDetour(node, d, i)
	}
}

func (m *merger) requireOneWay(node mts.State, d demand, i int) {
	ways := m.ways(node, d)
	if len(ways) == 0 || d.label == mts.Tau && m.has(node, d.target) {
		m.requireDetour(node, d, i)
		return
	}
	best := slices.IndexFunc(ways, func(move mts.Move) bool { return m.required[hop{node, move}] })
	if best < 0 && len(ways) > 1 {
		best = slices.IndexFunc(ways, func(move mts.Move) bool { return m.costsNothing(node, move) })
	}
	m.require(hop{node, ways[max(best, 0)]})
}

// requireDetour meets a demand by a longer path, if it can by one whose every hop some operand requires anyway.
func (m *merger) requireDetour(node mts.State, d demand, i int) {
	r, end, ok := m.search(node, d, func(h hop) bool {
		return slices.ContainsFunc(m.demands(h.from), func(d demand) bool { return m.serves(h.Move, d) }) && m.viable(h.To)
	})
	if ok {
		m.require(r.pathTo(end)...)
	} else {
		m.require(m.facts[node].paths[i]...)
	}
}

// costsNothing reports whether some operand requires the move, and leads by it to a state that refines all the others there.
func (m *merger) costsNothing(node mts.State, move mts.Move) bool {
	return slices.ContainsFunc(m.demands(node), func(d demand) bool {
		return m.serves(move, d) && !slices.ContainsFunc(m.members(move.To), func(claim mts.State) bool { return !m.refines(claim, d.target) })
	})
}

func (m *merger) refines(abstract, concrete mts.State) bool {
	if abstract == concrete || m.err != nil {
		return true
	}
	i, a := m.split(abstract)
	j, c := m.split(concrete)
	order, ok := m.orders[[2]int{i, j}]
	if !ok {
		if order, m.err = refine.NewPreorder(m.ctx, m.models[i], refine.HideUnshared(m.models[j], m.models[i]), refine.Weak); m.err != nil {
			return false
		}
		m.orders[[2]int{i, j}] = order
	}
	ok, m.err = order.Holds(a, c)
	return ok
}

// requireOnlyWay requires a move only if every common refinement must have it. One
// could instead first take an action that the demanding operand does not see. It could
// also take one afterwards, and then the move itself need not reach the demanded state.
func (m *merger) requireOnlyWay(node mts.State, d demand, _ int) {
	detours := func(node mts.State) bool {
		return slices.ContainsFunc(m.viableMoves(node), func(move mts.Move) bool {
			return move.Label() != mts.Tau && m.hides(d.operand, move.Label())
		})
	}
	if detours(node) || d.label == mts.Tau && m.has(node, d.target) {
		return
	}
	ways := slices.DeleteFunc(m.viableMoves(node), func(move mts.Move) bool { return move.Label() != d.label })
	if !slices.ContainsFunc(ways, func(move mts.Move) bool { return detours(move.To) }) {
		ways = m.ways(node, d)
	}
	if len(ways) == 1 {
		m.require(hop{node, ways[0]})
	}
}
