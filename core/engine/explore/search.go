package explore

import (
	"context"
	"math"
	"slices"
	"sort"

	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// Goal picks what a search looks for. Given a state and its moves, it answers
// Miss, Here, or the index of an edge. Several workers call it at once.
type Goal func(state []uint64, moves *model.Successors) int

// The answers of a Goal that are not edges.
const (
	Miss = -1
	Here = -2
)

// ErrorGoal picks a move to ERROR.
func ErrorGoal(_ []uint64, moves *model.Successors) int {
	for i, edge := range moves.Edges {
		if edge.Error {
			return i
		}
	}
	return Miss
}

// DeadlockGoal picks a state that has no possible move and is not END.
func DeadlockGoal(space model.Space) Goal {
	return func(state []uint64, moves *model.Successors) int {
		if len(moves.Edges) == 0 && !space.IsEnd(state) {
			return Here
		}
		return Miss
	}
}

// Path is a run from the initial state. Edges[i] leads from States[i] to States[i+1].
type Path struct {
	States [][]uint64
	Edges  []model.Edge
	// Visited is how many states had been expanded when the goal was met.
	Visited int64
}

// Last is the state in which the path ends.
func (p *Path) Last() []uint64 { return p.States[len(p.States)-1] }

// Steps describes the path as evidence.
func (p *Path) Steps(space model.Space) []evidence.Step {
	steps := make([]evidence.Step, len(p.Edges))
	for i, edge := range p.Edges {
		steps[i] = model.StepOf(space, edge, p.States[i+1])
	}
	return steps
}

// Outcome is what a search found.
type Outcome struct {
	// States is how many states were visited: all that are reachable, unless every goal was met.
	States int64
	// Paths has a path for each goal, or nil where none was found.
	Paths []*Path
}

// Search finds a shortest path over possible moves to each goal, and stops when
// it has them all. The outcome does not depend on the number of workers. With an
// error it still holds the paths found so far. If the initial state is ERROR,
// there is no state to visit and no goal is met.
func Search(ctx context.Context, space model.Space, goals ...Goal) (*Outcome, error) {
	return search(ctx, space, goals, nil, math.MaxInt)
}

// SearchFaults is Search for goals that are only ever met in a state that has a
// move to ERROR, or no required move. It is up to twice as fast on a product.
func SearchFaults(ctx context.Context, space model.Space, goals ...Goal) (*Outcome, error) {
	return search(ctx, space, goals, inBulk(space), math.MaxInt)
}

func search(ctx context.Context, space model.Space, goals []Goal, direct *product, limit int) (*Outcome, error) {
	outcome := &Outcome{Paths: make([]*Path, len(goals))}
	initial := space.Initial()
	if initial == nil {
		return outcome, nil
	}
	s := &goalFinder{walk: newWalk(ctx, space, "searching"), goals: goals, outcome: outcome}
	defer s.close()
	s.direct, s.limit = direct, limit
	for goal := range goals {
		s.open = append(s.open, goal)
	}
	err := s.run(initial, false, s)
	if len(s.open) > 0 || len(goals) == 0 {
		outcome.States = int64(s.queue.len)
	}
	return outcome, err
}

// goalFinder is the visitor of Search.
type goalFinder struct {
	*walk
	goals   []Goal
	open    []int // the goals not yet met
	outcome *Outcome
}

type hit struct{ goal, state, answer int }

func (s *goalFinder) visit(w *worker, c *chunk, n int, state []uint64) {
	for _, goal := range s.open {
		answer := s.goals[goal](state, &w.moves)
		if answer != Miss && !slices.ContainsFunc(c.hits, func(h hit) bool { return h.goal == goal }) {
			c.hits = append(c.hits, hit{goal, n, answer})
		}
	}
}

func (s *goalFinder) endRound(chunks []*chunk) (stop bool, err error) {
	for _, c := range chunks {
		for _, h := range c.hits {
			if i := slices.Index(s.open, h.goal); i >= 0 {
				s.open = slices.Delete(s.open, i, i+1)
				s.outcome.Paths[h.goal], s.outcome.States = s.path(h), int64(h.state+1)
			}
		}
		c.hits = c.hits[:0]
	}
	return len(s.open) == 0 && len(s.goals) > 0, nil
}

// path finds each state's parent again by expanding the one chunk that found it.
func (k *walk) path(h hit) *Path {
	p := &Path{States: [][]uint64{slices.Clone(k.stateAt(h.state))}, Visited: int64(h.state + 1)}
	var moves model.Successors
	for n := h.state; n > 0; {
		after := sort.Search(len(k.marks), func(i int) bool { return k.marks[i].child > n })
		for n = k.marks[after-1].parent; ; n++ {
			k.space.Successors(k.stateAt(n), &moves)
			if i := edgeTo(&moves, p.Last()); i >= 0 {
				p.add(moves.Edges[i], k.stateAt(n))
				break
			}
		}
	}
	slices.Reverse(p.States)
	slices.Reverse(p.Edges)
	if h.answer != Here {
		k.space.Successors(p.Last(), &moves)
		p.add(moves.Edges[h.answer], moves.Target(h.answer))
	}
	return p
}

func (p *Path) add(edge model.Edge, state []uint64) {
	p.Edges = append(p.Edges, edge)
	p.States = append(p.States, slices.Clone(state))
}

// edgeTo finds the first move to a state, or gives -1.
func edgeTo(s *model.Successors, state []uint64) int {
	for i, edge := range s.Edges {
		if !edge.Error && equal(state, s.Targets[i*len(state):]) {
			return i
		}
	}
	return -1
}
