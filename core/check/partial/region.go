// Package partial checks safety, deadlock and progress on a model that may be
// partial. A verdict is true if every implementation has the property, false if
// none has, and otherwise maybe, with an implementation of each kind. It works
// on a built model, leaves the wording to check, and imports that, explore,
// scc and evidence.
package partial

import (
	"context"
	"slices"
	"sort"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// edge is the transition Moves(from)[index].
type edge struct {
	from  mts.State
	index int32
}

// Checker checks one model, and shares work between its checks.
type Checker struct {
	*explore.Graph
	ctx   context.Context
	meter budget.Meter
	// The edges into s are incoming[firstIn[s+1]:firstIn[s+2]], so that ERROR has a row.
	firstIn  []uint32
	incoming []edge
	// options gives the choices that a transition is an option of, by the numbers of both.
	options     map[int][]int32
	choiceSizes []int32
	live        *region // see deadlockFree
}

// bytesPerEdge covers the index of predecessors and the regions that a check holds at once.
const bytesPerEdge = 12

// NewChecker indexes the predecessors of g's states. Its checks run under ctx.
func NewChecker(ctx context.Context, g *explore.Graph) (*Checker, error) {
	c := &Checker{Graph: g, ctx: ctx, meter: budget.From(ctx)}
	if err := c.meter.Report(budget.Progress{Stage: "checking the implementations", States: int64(g.NumStates())}); err != nil {
		return nil, err
	}
	if err := c.meter.Room(int64(g.NumTransitions()) * bytesPerEdge); err != nil {
		return nil, err
	}
	c.firstIn, c.incoming = make([]uint32, g.NumStates()+3), make([]edge, g.NumTransitions())
	for e := range c.edges {
		c.firstIn[c.move(e).To+3]++
	}
	for i := 1; i < len(c.firstIn); i++ {
		c.firstIn[i] += c.firstIn[i-1]
	}
	for e := range c.edges {
		next := &c.firstIn[c.move(e).To+2]
		c.incoming[*next] = e
		*next++
	}
	c.indexChoices()
	return c, c.meter.Err()
}

func (c *Checker) indexChoices() {
	if !c.HasChoices() {
		return
	}
	c.options = map[int][]int32{}
	for s := mts.State(0); int(s) < c.NumStates() && !c.stopped(int(s)); s++ {
		for _, choice := range c.Choices(s) {
			for _, option := range choice {
				n := c.number(c.edgeOf(s, option))
				c.options[n] = append(c.options[n], int32(len(c.choiceSizes)))
			}
			c.choiceSizes = append(c.choiceSizes, int32(len(choice)))
		}
	}
}

// pollEvery is how many states pass between looks at the budget.
const pollEvery = 1 << 12

// stopped is polled by each loop over states. Once it is true every loop ends
// early, and what they leave behind is discarded for the meter's error.
func (c *Checker) stopped(count int) bool { return count%pollEvery == 0 && c.meter.Err() != nil }

// edges yields every transition.
func (c *Checker) edges(yield func(edge) bool) {
	for s := mts.State(0); int(s) < c.NumStates() && !c.stopped(int(s)); s++ {
		for i := range c.Moves(s) {
			if !yield(edge{s, int32(i)}) {
				return
			}
		}
	}
}

func (c *Checker) move(e edge) mts.Move    { return c.Moves(e.from)[e.index] }
func (c *Checker) number(e edge) int       { return c.FirstMove(e.from) + int(e.index) }
func (c *Checker) into(s mts.State) []edge { return c.incoming[c.firstIn[s+1]:c.firstIn[s+2]] }

// edgeOf finds a move among the sorted moves of its source.
func (c *Checker) edgeOf(from mts.State, move mts.Move) edge {
	moves := c.Moves(from)
	return edge{from, int32(sort.Search(len(moves), func(i int) bool {
		return moves[i].Label() > move.Label() || moves[i].Label() == move.Label() && moves[i].To >= move.To
	}))}
}

// requiresNothing reports whether an implementation may give s no move at all.
func (c *Checker) requiresNothing(s mts.State) bool {
	return s != mts.Error && len(c.Choices(s)) == 0 && !slices.ContainsFunc(c.Moves(s), mts.Move.IsRequired)
}

// region is a part of the model within which an implementation can stay: each
// of its states meets its requirements inside, and has a move inside unless it
// may stop. Taking something out takes out all that depends on it, so a region
// is always the greatest that is left. All removals together cost
// O(states + transitions + options).
type region struct {
	*Checker
	mayStop func(mts.State) bool
	out     mts.StateSet
	dropped []bool
	degree  []int32
	// left counts the options of each choice that are not dropped.
	left    []int32
	pending []mts.State
}

func (c *Checker) newRegion(mayStop func(mts.State) bool) *region {
	r := &region{Checker: c, mayStop: mayStop, dropped: make([]bool, c.NumTransitions()), degree: make([]int32, c.NumStates())}
	r.left = slices.Clone(c.choiceSizes)
	for s := range mts.State(c.NumStates()) {
		if r.degree[s] = int32(len(c.Moves(s))); r.degree[s] == 0 && !mayStop(s) {
			r.evict(s)
		}
	}
	r.settle()
	return r
}

func (r *region) clone() *region {
	return &region{
		Checker: r.Checker, mayStop: r.mayStop, out: r.out.Clone(),
		dropped: slices.Clone(r.dropped), degree: slices.Clone(r.degree), left: slices.Clone(r.left),
	}
}

// has is true of ERROR, which is left by dropping the edges into it.
func (r *region) has(s mts.State) bool { return !r.out.Has(s) }

func (r *region) hasEdge(e edge) bool { return r.has(e.from) && !r.dropped[r.number(e)] }

func (r *region) evict(s mts.State) {
	if r.out.Add(s) {
		r.pending = append(r.pending, s)
	}
}

// lost reports whether no option of a requirement of s is left.
func (r *region) lost(s mts.State, choice mts.Choice) bool {
	return !slices.ContainsFunc(choice, func(option mts.Move) bool { return !r.dropped[r.number(r.edgeOf(s, option))] })
}

func (r *region) drop(e edge) {
	if r.dropped[r.number(e)] {
		return
	}
	r.dropped[r.number(e)] = true
	r.degree[e.from]--
	needed := r.move(e).IsRequired() || r.degree[e.from] == 0 && !r.mayStop(e.from)
	for _, choice := range r.options[r.number(e)] {
		r.left[choice]--
		needed = needed || r.left[choice] == 0
	}
	if needed {
		r.evict(e.from)
	}
}

// settle follows up the evictions so far.
func (r *region) settle() {
	for n := 1; len(r.pending) > 0 && !r.stopped(n); n++ {
		s := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		for _, e := range r.into(s) {
			r.drop(e)
		}
	}
}

// dropWhere takes out the edges that unwanted picks, and reports whether there was one.
func (r *region) dropWhere(unwanted func(edge) bool) bool {
	found := false
	for e := range r.edges {
		if r.hasEdge(e) && unwanted(e) {
			r.drop(e)
			found = true
		}
	}
	r.settle()
	return found
}

// forced lists the moves of a state outside the region that keep it outside:
// the options of each requirement that cannot be met, or else all of its moves.
func (r *region) forced(s mts.State) []edge {
	var edges []edge
	for _, requirement := range r.Requirements(s) {
		if r.lost(s, requirement) {
			for _, option := range requirement {
				edges = append(edges, r.edgeOf(s, option))
			}
		}
	}
	if edges == nil {
		return r.leaving(everyEdge)(s)
	}
	return edges
}
