package mu

import (
	"slices"
	"sort"
)

// MaxRun is the length at which the search for a lasso gives up. A counter's only lasso is exponentially long.
const MaxRun = 100_000

// proof follows one branch of the proof that a formula holds at a point, and
// collects its steps. The branch ends at a box or a proposition, or comes round
// to a greatest fixpoint at a point where it has been before.
type proof[Set any, Point comparable] struct {
	*evaluator[Set, Point]
	at   Point
	path []Move[Point]
	// cycle is where in the path the cycle starts, or -1.
	cycle int
	// branches says that the proof has other branches with steps, which are not shown.
	branches, abandoned bool

	rings   map[*node][]Set
	visits  map[*node]map[Point]int
	visited map[Point]bool
}

func prove[Set any, Point comparable](e *evaluator[Set, Point], n *node) *proof[Set, Point] {
	p := &proof[Set, Point]{
		evaluator: e, at: e.Initial(), cycle: -1,
		rings: map[*node][]Set{}, visits: map[*node]map[Point]int{}, visited: map[Point]bool{e.Initial(): true},
	}
	for n != nil && n.leads && e.Err() == nil {
		n = p.advance(n)
	}
	return p
}

func (p *proof[Set, Point]) holds(n *node) bool { return p.Has(p.eval(n), p.at) }

func (p *proof[Set, Point]) take(moves ...Move[Point]) {
	for _, move := range moves {
		p.path, p.at, p.visited[move.To] = append(p.path, move), move.To, true
	}
}

// advance goes from a formula that holds here to the one that must hold next, or nil.
func (p *proof[Set, Point]) advance(n *node) *node {
	switch n.op {
	case conjunction:
		return p.conjunct(n)
	case disjunction:
		return p.disjunct(n)
	case diamond:
		return p.step(n)
	case least:
		if l, ok := p.linear(n); ok && !l.isBox && p.reach(n, l) {
			return n.args[0]
		}
		p.rings[n] = p.approximants(n, p.at)
		return p.unfold(n)
	case greatest:
		value := p.eval(n)
		p.values[n], p.visits[n] = &value, map[Point]int{}
		return p.unfold(n)
	case variable:
		return p.unfold(n.binder)
	default:
		return nil
	}
}

// conjunct prefers the part that carries the recursion on, and then the last, which is mostly the deepest.
func (p *proof[Set, Point]) conjunct(n *node) (chosen *node) {
	leading := 0
	for _, arg := range n.args {
		if !arg.leads && len(arg.free) > 0 {
			return nil // the claim goes on along every run, and no one run shows that
		}
		if !arg.leads {
			continue
		}
		if leading++; chosen == nil || len(arg.free) >= len(chosen.free) {
			chosen = arg
		}
	}
	p.branches = p.branches || leading > 1
	return chosen
}

// disjunct prefers a part that ends the proof.
func (p *proof[Set, Point]) disjunct(n *node) (chosen *node) {
	for _, arg := range n.args {
		if (chosen == nil || !arg.leads) && p.holds(arg) {
			chosen = arg
		}
	}
	return chosen
}

// step prefers a required move to an option, and a point that it has been to, which closes a lasso sooner.
func (p *proof[Set, Point]) step(n *node) (next *node) {
	var chosen Move[Point]
	best, moves := -1, p.Moves(p.at)
	for arm, arg := range n.args {
		into := p.eval(arg)
		for _, move := range moves {
			if !n.actions[arm].Has(move.Action) || move.Maybe && !move.Option && !p.hopeful || !p.Has(into, move.To) {
				continue
			}
			merit := 0
			if !move.Maybe {
				merit += 2
			}
			if p.visited[move.To] {
				merit++
			}
			if merit > best {
				best, chosen, next = merit, move, arg
			}
		}
	}
	if next != nil {
		p.take(chosen)
	}
	return next
}

// reach takes a shortest path to where a linear fixpoint holds without recursion.
func (p *proof[Set, Point]) reach(n *node, l linear[Set]) bool {
	path, found := p.Path(p.at, l.step, p.eval(n), l.base)
	if found {
		p.take(path...)
		p.values[n], p.rings[n] = new(p.None()), nil
	}
	return found
}

// unfold enters a fixpoint's body. A least one's variable drops to the iterate before this point's, so it cannot recur for ever.
func (p *proof[Set, Point]) unfold(n *node) *node {
	if p.abandoned = len(p.path) > MaxRun && n.op == greatest; p.abandoned {
		return nil
	}
	if n.op == least {
		rings := p.rings[n]
		rank := sort.Search(len(rings), func(i int) bool { return p.Has(rings[i], p.at) })
		if rank == 0 || rank == len(rings) {
			return nil // the run was stopped
		}
		p.values[n] = new(rings[rank-1])
		return n.args[0]
	}
	if start, seen := p.visits[n][p.at]; seen {
		p.closeCycle(start)
		return nil
	}
	p.visits[n][p.at] = len(p.path)
	return n.args[0]
}

func (p *proof[Set, Point]) closeCycle(start int) {
	if start < len(p.path) {
		p.cycle = start
	}
}

func (p *proof[Set, Point]) takesMaybe() bool {
	return slices.ContainsFunc(p.path, func(move Move[Point]) bool { return move.Maybe })
}
