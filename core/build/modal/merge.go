package modal

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/internal/intern"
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
	above, err := c.merge((*merger).requireOnlyWay)
	if err != nil {
		return nil, err
	}
	for _, m := range models {
		order, err := weakOrder(ctx, m, above)
		if err != nil {
			return nil, err
		}
		holds, err := order.Holds(m.Initial(), above.Initial())
		if err != nil {
			return nil, err
		}
		if !holds {
			return c.merge((*merger).requireOneWay)
		}
	}
	return above, nil
}

// weakOrder is weak refinement, with the actions outside the abstract model's alphabet hidden.
func weakOrder(ctx context.Context, abstract, concrete *mts.System) (refine.Preorder, error) {
	return refine.NewPreorder(ctx, abstract, refine.HideUnshared(concrete, abstract), refine.Weak)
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
	*mts.Builder
	built    intern.Keys[mts.State, mts.State] // the node of each state
	required map[transition]bool
	orders   map[[2]int]refine.Preorder
	hasEnd   []bool // for each operand
	err      error
}

type transition struct {
	from mts.State
	move mts.Move
}

// policy marks as required the moves that meet the i'th obligation of a node.
type policy func(m *merger, node mts.State, o obligation, i int)

func merge(ctx context.Context, models []*mts.System, require policy) (*mts.System, error) {
	c, err := consistencyOf(ctx, models)
	if err != nil {
		return nil, err
	}
	return c.merge(require)
}

// consistencyOf fails unless the models have a common refinement.
func consistencyOf(ctx context.Context, models []*mts.System) (*consistency, error) {
	if len(models) == 0 {
		return nil, undefined("a merge needs at least one model")
	}
	if slices.ContainsFunc(models, (*mts.System).HasChoices) {
		return nil, undefined("a merge is not defined for models with disjunctive transitions: use their conjunction")
	}
	c := &consistency{jointSpace: newJointSpace(ctx, models), status: map[mts.State]*status{}}
	ok, err := c.consistent(c.root())
	if err == nil && !ok {
		err = c.explain()
	}
	return c, err
}

func (c *consistency) merge(require policy) (*mts.System, error) {
	m := &merger{
		consistency: c, Builder: mts.NewBuilder(c.names.Alphabet()...),
		required: map[transition]bool{}, orders: map[[2]int]refine.Preorder{},
	}
	for _, operand := range c.models {
		m.hasEnd = append(m.hasEnd, definesEnd(operand))
	}
	initial := m.state(c.root())
	for s := mts.State(0); int(s) < m.built.Len() && m.err == nil; s++ {
		node := m.built.Key(s)
		if isTuple := len(m.nodes.List(node)) == len(m.models); isTuple {
			m.name(s, node)
			m.allow(s, node)
		}
		for i, o := range m.obligations(node) {
			m.err = cmp.Or(m.err, m.meter.Err())
			if m.err == nil {
				require(m, node, o, i)
			}
		}
		m.err = cmp.Or(m.err, roomToGrow(m.meter, m.Builder))
	}
	if m.err != nil {
		return nil, m.err
	}
	return mts.WithEnding(m.Build(initial), sharedEnding(c.models)), nil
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
	if s, known := m.built.Find(node); known {
		return s
	}
	if in, _ := m.inError(node); len(in) > 0 {
		return mts.Error
	}
	return m.built.Of(node)
}

// allow gives a tuple its possible moves. It is END if an operand has
// ended, and either there is no move or so has every operand that has an END.
func (m *merger) allow(from, node mts.State) {
	moves := m.viableMoves(node)
	for _, move := range moves {
		m.Add(from, mts.Maybe(move.Label(), m.state(move.To)))
	}
	var someEnded, someBusy bool
	for operand, s := range m.states(node) {
		ended := m.models[operand].IsEnd(s)
		someEnded = someEnded || ended
		someBusy = someBusy || m.hasEnd[operand] && !ended
	}
	stuck := len(moves) == 0 && len(m.obligations(node)) == 0
	if someEnded && (stuck || !someBusy) {
		m.SetEnd(from)
	}
}

func (m *merger) require(node mts.State, move mts.Move) {
	m.required[transition{node, move}] = true
	m.Add(m.state(node), mts.Required(move.Label(), m.state(move.To)))
}

// ways gives the consistent moves that meet an obligation by themselves.
func (m *merger) ways(node mts.State, o obligation) []mts.Move {
	var ways []mts.Move
	for _, move := range m.movesOf(node) {
		if m.serves(move, o) && m.viable(move.To) {
			ways = append(ways, move)
		}
	}
	return ways
}

func (m *merger) requireEveryWay(node mts.State, o obligation, i int) {
	ways := m.ways(node, o)
	for _, move := range ways {
		m.require(node, move)
	}
	if len(ways) == 0 {
		m.requireDetour(node, o, i)
	}
}

func (m *merger) requireOneWay(node mts.State, o obligation, i int) {
	ways := m.ways(node, o)
	if len(ways) == 0 || m.isMet(position{node, o}) {
		m.requireDetour(node, o, i)
		return
	}
	best := slices.IndexFunc(ways, func(move mts.Move) bool { return m.required[transition{node, move}] })
	if best < 0 && len(ways) > 1 {
		best = slices.IndexFunc(ways, func(move mts.Move) bool { return m.costsNothing(node, move) })
	}
	m.require(node, ways[max(best, 0)])
}

// requireDetour meets an obligation by a longer path, if it can by one whose every move some operand requires anyway.
func (m *merger) requireDetour(node mts.State, o obligation, i int) {
	search := m.paths(func(from mts.State, move mts.Move) bool {
		isServed := func(other obligation) bool { return m.serves(move, other) }
		return slices.ContainsFunc(m.obligations(from), isServed) && m.viable(move.To)
	})
	path, found, _ := search.ToNode(m.ctx, position{node, o}, m.isMet)
	if !found {
		path.Hops = m.status[node].paths[i]
	}
	for _, h := range path.Hops {
		m.require(h.From.node, h.Edge)
	}
}

// costsNothing reports whether some operand requires the move, and
// leads by it to a state that refines all the others there.
func (m *merger) costsNothing(node mts.State, move mts.Move) bool {
	return slices.ContainsFunc(m.obligations(node), func(o obligation) bool {
		asksMore := func(member mts.State) bool { return !m.refines(member, o.target) }
		return m.serves(move, o) && !slices.ContainsFunc(m.nodes.List(move.To), asksMore)
	})
}

// refines compares two members.
func (m *merger) refines(abstract, concrete mts.State) bool {
	if abstract == concrete || m.err != nil {
		return true
	}
	i, a := m.split(abstract)
	j, c := m.split(concrete)
	order, ok := m.orders[[2]int{i, j}]
	if !ok {
		order, m.err = weakOrder(m.ctx, m.models[i], m.models[j])
		if m.err != nil {
			return false
		}
		m.orders[[2]int{i, j}] = order
	}
	ok, m.err = order.Holds(a, c)
	return ok
}

// requireOnlyWay requires a move only if every common refinement must have it. One
// could instead first take an action that the requiring operand does not see. It could
// also take one afterwards, and then the move itself need not reach the required state.
func (m *merger) requireOnlyWay(node mts.State, o obligation, _ int) {
	detours := func(node mts.State) bool {
		return slices.ContainsFunc(m.viableMoves(node), func(move mts.Move) bool {
			return move.Label() != mts.Tau && m.hides(o.operand, move.Label())
		})
	}
	if detours(node) || m.isMet(position{node, o}) {
		return
	}
	ways := slices.DeleteFunc(m.viableMoves(node), func(move mts.Move) bool { return move.Label() != o.label })
	if !slices.ContainsFunc(ways, func(move mts.Move) bool { return detours(move.To) }) {
		ways = m.ways(node, o)
	}
	if len(ways) == 1 {
		m.require(node, ways[0])
	}
}
