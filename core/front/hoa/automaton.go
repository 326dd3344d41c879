package hoa

import (
	"context"
	"slices"

	"mayhap/core/logic/omega"
	syntax "mayhap/lang/hoa"
)

// maxClauses bounds the disjunctive normal form of an acceptance condition, which can be exponential.
const maxClauses = 1024

// clause is a conjunction of Inf and Fin.
type clause struct{ recurring, finite []*syntax.Expr }

// clausesOf gives the disjunctive normal form of a condition, unless that passes maxClauses.
func clausesOf(e *syntax.Expr) (all []clause, fits bool) {
	switch e.Op {
	case syntax.Inf:
		return []clause{{recurring: []*syntax.Expr{e}}}, true
	case syntax.Fin:
		return []clause{{finite: []*syntax.Expr{e}}}, true
	case syntax.And:
		all = []clause{{}}
	default:
	}
	for _, arg := range e.Args {
		more, fits := clausesOf(arg)
		if !fits || e.Op == syntax.And && len(all)*len(more) > maxClauses {
			return nil, false
		}
		if e.Op == syntax.And {
			all = conjunction(all, more)
		} else {
			all = append(all, more...)
		}
		isLong := func(c clause) bool { return len(c.recurring)+len(c.finite) > maxClauses }
		if len(all) > maxClauses || slices.ContainsFunc(all, isLong) {
			return nil, false
		}
	}
	return all, true
}

func conjunction(left, right []clause) (both []clause) {
	for _, l := range left {
		for _, r := range right {
			both = append(both, clause{slices.Concat(l.recurring, r.recurring), slices.Concat(l.finite, r.finite)})
		}
	}
	return both
}

func isIn(edge syntax.Edge, set *syntax.Expr) bool {
	_, marked := slices.BinarySearch(edge.Marks, set.Number)
	return marked != set.Outside
}

// labels evaluates those of one automaton in an alphabet.
type labels struct {
	ab             *omega.Alphabet
	atoms, aliases []omega.Guard
}

func (l *labels) guard(e *syntax.Expr) omega.Guard {
	var args []omega.Guard
	for _, arg := range e.Args {
		args = append(args, l.guard(arg))
	}
	switch e.Op {
	case syntax.Atom:
		return l.atoms[e.Number]
	case syntax.Alias:
		return l.aliases[e.Number]
	case syntax.Not:
		return l.ab.Not(args[0])
	case syntax.Or:
		return l.ab.Any(args...)
	case syntax.Letter:
		for i, atom := range l.atoms {
			if e.Number>>i&1 == 0 {
				atom = l.ab.Not(atom)
			}
			args = append(args, atom)
		}
	default:
	}
	return l.ab.All(args...)
}

// position is a state of the Büchi automaton: one of the file's, and how far a run is with one clause.
type position struct {
	state, clause int
	// met counts the sets of the clause that have recurred in turn. It is unsettled while its finite sets may still occur.
	met int
}

const (
	unsettled = -1
	// beforeStart is the state that stands for all the initial ones.
	beforeStart = -1
)

// buchi gives a simplified automaton of the same words, with the given guard for each proposition.
// A run picks a clause, guesses when its finite sets are over, and then counts through its recurring ones.
func (d *Document) buchi(ctx context.Context, ab *omega.Alphabet, atoms []omega.Guard) (*omega.Automaton, error) {
	l := &labels{ab: ab, atoms: atoms}
	for _, alias := range d.tree.Aliases {
		if err := ab.Err(ctx); err != nil {
			return nil, err
		}
		l.aliases = append(l.aliases, l.guard(alias))
	}
	expand := func(at position, emit func(omega.Guard, position)) (accepting bool, err error) {
		for _, from := range d.positionsFor(at) {
			for _, edge := range d.tree.Edges[from.state] {
				if err := ab.Err(ctx); err != nil {
					return false, err
				}
				for _, to := range d.after(from, edge) {
					emit(l.guard(edge.Label), to)
				}
			}
		}
		return at.state != beforeStart && at.met == len(d.clauses[at.clause].recurring), nil
	}
	a, err := omega.Unfold(ctx, ab, position{state: beforeStart}, expand)
	if err != nil {
		return nil, err
	}
	return omega.Simplify(ctx, a)
}

// positionsFor is the position itself, or for the first one the start of each clause in each initial state.
func (d *Document) positionsFor(at position) (all []position) {
	if at.state != beforeStart {
		return []position{at}
	}
	for _, state := range d.tree.Starts {
		for i, c := range d.clauses {
			start := position{state: state, clause: i}
			if c.finite != nil {
				start.met = unsettled
			}
			all = append(all, start)
		}
	}
	return all
}

func (d *Document) after(from position, edge syntax.Edge) []position {
	c, to := d.clauses[from.clause], position{state: edge.To, clause: from.clause}
	switch {
	case from.met == unsettled:
		return []position{to, {to.state, to.clause, unsettled}}
	case slices.ContainsFunc(c.finite, func(set *syntax.Expr) bool { return isIn(edge, set) }):
		return nil
	case from.met < len(c.recurring):
		to.met = from.met
	}
	for to.met < len(c.recurring) && isIn(edge, c.recurring[to.met]) {
		to.met++
	}
	return []position{to}
}
