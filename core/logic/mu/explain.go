package mu

import (
	"sort"

	"mayhap/core/engine/sets"
)

// maxRun is the length at which the search for a lasso gives up. A counter's only lasso is exponentially long.
const maxRun = 100_000

// proof follows one branch of the proof that a formula holds at a point, and
// collects its steps. The branch ends at a box or a proposition, or comes round
// to a greatest fixpoint at a point where it has been before.
type proof[Set any, Point comparable] struct {
	*evaluator[Set, Point]
	at   Point
	path []sets.Move[Point]
	// cycle is where in the path the cycle starts, or -1.
	cycle int
	// branches says that the proof has other branches with steps, which are not shown.
	branches, abandoned bool

	iterates map[*Node][]Set
	visits   map[*Node]map[Point]int
	visited  map[Point]bool
}

func prove[Set any, Point comparable](e *evaluator[Set, Point], n *Node) *proof[Set, Point] {
	p := &proof[Set, Point]{
		evaluator: e, at: e.Initial(), cycle: -1,
		iterates: map[*Node][]Set{}, visits: map[*Node]map[Point]int{},
		visited: map[Point]bool{e.Initial(): true},
	}
	for n != nil && n.leads && e.Err() == nil {
		n = p.advance(n)
	}
	return p
}

func (p *proof[Set, Point]) take(moves ...sets.Move[Point]) {
	for _, move := range moves {
		p.path, p.at = append(p.path, move), move.To
		p.visited[move.To] = true
	}
}

// advance goes from a formula that holds here to the one that must hold next, or nil.
func (p *proof[Set, Point]) advance(n *Node) *Node {
	switch n.op {
	case And:
		return p.conjunct(n)
	case Or:
		return p.disjunct(n)
	case Diamond:
		return p.step(n)
	case Least:
		if l, ok := p.linear(n); ok && !l.isBox && p.reach(n, l) {
			return n.args[0]
		}
		p.iterates[n] = p.approximants(n, p.at)
		return p.unfold(n)
	case Greatest:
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
func (p *proof[Set, Point]) conjunct(n *Node) (chosen *Node) {
	leading := 0
	for _, arg := range n.args {
		if !arg.leads && len(arg.free) > 0 {
			return nil // the claim goes on along every run, and no one run shows that
		}
		if !arg.leads {
			continue
		}
		leading++
		if chosen == nil || len(arg.free) >= len(chosen.free) {
			chosen = arg
		}
	}
	p.branches = p.branches || leading > 1
	return chosen
}

// disjunct prefers a part that ends the proof.
func (p *proof[Set, Point]) disjunct(n *Node) (chosen *Node) {
	for _, arg := range n.args {
		if (chosen == nil || !arg.leads) && p.Has(p.eval(arg), p.at) {
			chosen = arg
		}
	}
	return chosen
}

// merit prefers a required move to an option, and then a point that has been visited, which closes a lasso sooner.
func (p *proof[Set, Point]) merit(move sets.Move[Point]) (merit int) {
	if !move.Maybe {
		merit += 2
	}
	if p.visited[move.To] {
		merit++
	}
	return merit
}

// step takes the best move that makes a diamond true.
func (p *proof[Set, Point]) step(n *Node) (next *Node) {
	var chosen sets.Move[Point]
	moves := p.Moves(p.at)
	for arm, arg := range n.args {
		into := p.eval(arg)
		for _, move := range moves {
			counts := !move.Maybe || move.Option || p.optimistic
			if !counts || !n.actions[arm].Has(move.Action) || !p.Has(into, move.To) {
				continue
			}
			if next == nil || p.merit(move) > p.merit(chosen) {
				chosen, next = move, arg
			}
		}
	}
	if next != nil {
		p.take(chosen)
	}
	return next
}

// reach takes a shortest path to where a linear fixpoint holds without recursion.
func (p *proof[Set, Point]) reach(n *Node, l linear[Set]) bool {
	path, found := p.Path(p.at, l.step, p.eval(n), l.base)
	if found {
		p.take(path...)
		p.values[n], p.iterates[n] = new(p.None()), nil
	}
	return found
}

// unfold enters a fixpoint's body. A least one's variable drops to the
// iterate before this point's, so it cannot recur for ever.
func (p *proof[Set, Point]) unfold(n *Node) *Node {
	if n.op == Least {
		iterates := p.iterates[n]
		rank := sort.Search(len(iterates), func(i int) bool { return p.Has(iterates[i], p.at) })
		if rank == 0 || rank == len(iterates) {
			return nil // the run was stopped
		}
		p.values[n] = new(iterates[rank-1])
		return n.args[0]
	}
	switch start, seen := p.visits[n][p.at]; {
	case len(p.path) > maxRun:
		p.abandoned = true
	case !seen:
		p.visits[n][p.at] = len(p.path)
		return n.args[0]
	case start < len(p.path):
		p.cycle = start
	}
	return nil
}
