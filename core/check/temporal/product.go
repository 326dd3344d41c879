package temporal

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
)

// product is a region of a world, run alongside an automaton. It is never stored.
// A hidden move leaves the automaton where it is, or, if the automaton would accept
// silence for ever, may enter one more state, which follows only hidden moves.
type product struct {
	*world
	region    *region
	automaton *omega.Automaton
	silent    int32 // that state
	// targets gives the automaton's next states, by its state, the observation and the class. It is filled on demand.
	targets [][][][]int32
	silence map[ltl.Observation][]bool
}

type node struct {
	s mts.State
	q int32
}

// arc is a move of the product, along the world's move of this index.
type arc struct {
	to    node
	index int32
}

func newProduct(w *world, a *omega.Automaton, r *region) *product {
	return &product{w, r, a, int32(len(a.States)), make([][][][]int32, len(a.States)+1), map[ltl.Observation][]bool{}}
}

func (p *product) initial() node { return node{s: p.Initial()} }

// acceptsSilence says, for each state of the automaton, whether it accepts hidden steps for ever.
func (p *product) acceptsSilence(at ltl.Observation) []bool {
	if p.silence[at] == nil {
		p.silence[at] = p.automaton.AcceptsCycle([]omega.Letter{p.seen.letter(at, p.seen.hidden)})
	}
	return p.silence[at]
}

func (p *product) learn(q int32, at ltl.Observation, class int32) []int32 {
	targets := []int32{}
	if class == p.seen.hidden {
		if targets = append(targets, q); q != p.silent && p.acceptsSilence(at)[q] {
			targets = append(targets, p.silent)
		}
	} else if q != p.silent {
		for _, to := range p.automaton.Successors([]int{int(q)}, p.seen.ab.Reader(p.seen.letter(at, class))) {
			targets = append(targets, int32(to))
		}
	}
	return targets
}

// arcs gives the moves of a node, in the memory of buffer.
func (p *product) arcs(from node, buffer []arc) []arc {
	buffer = buffer[:0]
	if from.s == mts.Error {
		return buffer
	}
	at := p.observations[from.s]
	if missing := int(at) + 1 - len(p.targets[from.q]); missing > 0 {
		p.targets[from.q] = append(p.targets[from.q], make([][][]int32, missing)...)
	}
	targets := p.targets[from.q][at]
	if targets == nil {
		targets = make([][]int32, p.seen.hidden+1)
		p.targets[from.q][at] = targets
	}
	for i, move := range p.Moves(from.s) {
		if !p.region.allows(move) {
			continue
		}
		class := p.classes[move.Label()]
		if targets[class] == nil {
			targets[class] = p.learn(from.q, at, class)
		}
		for _, q := range targets[class] {
			buffer = append(buffer, arc{node{move.To, q}, int32(i)})
		}
	}
	return buffer
}

// accepts reports whether a run that takes an arc infinitely often is accepted.
func (p *product) accepts(from node, a arc) bool {
	return from.q == p.silent || p.automaton.States[from.q].Accepting && p.Moves(from.s)[a.index].Label() != mts.Tau
}

func (p *product) isSink(q int32) bool { return q != p.silent && p.automaton.IsSink(int(q)) }

// pollEvery is how many nodes are expanded between two looks at the budget.
const pollEvery = 1 << 10

// leg is an arc with its source.
type leg struct {
	from node
	arc
}

// shortest finds a shortest path that ends in a leg that is a goal, through nodes that are open. It gives nil if there is none.
func (p *product) shortest(ctx context.Context, start node, open func(node) bool, goal func(node, arc) bool) ([]leg, error) {
	type entry struct {
		arc
		parent int
	}
	seen, queue := make([]mts.StateSet, p.silent+1), []entry{{arc: arc{to: start}}}
	seen[start.q].Add(start.s + 1)
	var arcs []arc
	for head := 0; head < len(queue); head++ {
		if head%pollEvery == 0 && budget.From(ctx).Err() != nil {
			return nil, budget.From(ctx).Err()
		}
		from := queue[head].to
		arcs = p.arcs(from, arcs)
		for _, a := range arcs {
			switch {
			case !open(a.to):
			case goal(from, a):
				path := []leg{{from, a}}
				for i := head; i > 0; i = queue[i].parent {
					path = append(path, leg{queue[queue[i].parent].to, queue[i].arc})
				}
				slices.Reverse(path)
				return path, nil
			case seen[a.to.q].Add(a.to.s + 1):
				queue = append(queue, entry{a, head})
			}
		}
	}
	return nil, nil
}

// reach gives a shortest path from the initial node to a goal, which must be reachable, and its end.
func (p *product) reach(ctx context.Context, goal func(node) bool) ([]hop, node, error) {
	if goal(p.initial()) {
		return nil, p.initial(), nil
	}
	path, err := p.shortest(ctx, p.initial(), func(node) bool { return true }, func(_ node, a arc) bool { return goal(a.to) })
	if err != nil {
		return nil, node{}, err
	}
	return hopsOf(path), path[len(path)-1].to, nil
}

func hopsOf(path []leg) []hop {
	hops := make([]hop, len(path))
	for i, l := range path {
		hops[i] = hop{l.from.s, l.index}
	}
	return hops
}
