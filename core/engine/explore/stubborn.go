package explore

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// Reduced gives a part of the product that follows only a stubborn set of moves
// in each state (Valmari). From the initial state it reaches every state of the
// product that has no required move. If errors is set, it also reaches ERROR
// whenever the product can. Its paths are paths of the product, but not the shortest.
// Priority and choices tie all moves together, so with those it is the whole product.
//
// A set of components is closed if each rule that one of them offers either is
// refused by one of them, or is enabled and has all its parts among them. Nothing
// else can then move them, so their enabled rules commute with whatever comes first.
//
// A search could put ERROR off for ever by going round a cycle. So a set must also
// hold every component that can fail, or have a move that ascends in a fixed order
// on states. That needs no search stack, and keeps the result a plain Space.
func Reduced(n *model.Network, errors bool) model.Space {
	p := newProduct(n, tableBudget)
	hasNoParts := func(r rule) bool { return len(r.parts) == 0 }
	if n.Priority != nil || p.choices || len(p.members) < 2 || slices.ContainsFunc(p.rules, hasNoParts) {
		return p
	}
	s := &stubborn{product: p}
	for c, m := range p.members {
		s.firstOffer, s.significance = append(s.firstOffer, len(s.rulesOf)), append(s.significance, c)
		s.rulesOf = append(s.rulesOf, make([][]int32, m.NumLabels())...)
		if errors && m.HasError() {
			s.fallible = append(s.fallible, c)
		}
	}
	for i, r := range p.rules {
		for _, part := range r.parts {
			s.rulesOf[s.offer(part)] = append(s.rulesOf[s.offer(part)], int32(i))
		}
	}
	// Large components tend to be threads, with few backward moves, and small ones locks and variables.
	largerFirst := func(c, d int) int { return p.members[d].NumStates() - p.members[c].NumStates() }
	slices.SortStableFunc(s.significance, largerFirst)
	return s
}

// sampleStates is how many states Sample looks at.
const sampleStates = 1 << 13

// Sample tries a reduced space of n on the first few thousand states. It reports whether those
// are all that there are, and whether more than a tenth of the moves were left out, to repay the choosing.
func Sample(ctx context.Context, n *model.Network, reduced model.Space) (small, pays bool, err error) {
	defer recoverStopped(&err)
	g, small, err := BuildUpTo(ctx, reduced, sampleStates)
	if small || err != nil {
		return small, true, err
	}
	var moves model.Successors
	whole, kept, all := Product(n), 0, 0
	meter := budget.From(ctx)
	for s := range mts.State(sampleStates) {
		if err := meter.Spend(budget.Work(moves.Effort + len(moves.Targets))); err != nil {
			return false, false, err
		}
		moves.Effort = 0
		reduced.Successors(g.Packed(s), &moves)
		kept += len(moves.Edges)
		whole.Successors(g.Packed(s), &moves)
		all += len(moves.Edges)
	}
	return false, 10*kept < 9*all, nil
}

type stubborn struct {
	*product
	// An offer is a member with one of its labels. firstOffer numbers them, and rulesOf gives the rules of each.
	firstOffer   []int
	rulesOf      [][]int32
	fallible     []int // the members whose ERROR must be found
	significance []int // the members, from the one that counts most in the order on states
	preserved    Preserved
	// visible and mayCycle go by action. They are nil if only Faults are preserved.
	visible, mayCycle []bool
}

func (s *stubborn) offer(part model.Part) int { return s.firstOffer[part.Component] + int(part.Label) }

func (s *stubborn) Successors(state []uint64, out *model.Successors) {
	if out.Workspace == nil || out.Workspace.Owner() != s {
		out.Workspace = newClosure(s)
	}
	set := out.Workspace.(*closure)
	set.start(state, out)
	for seed := 0; seed < len(s.members) && len(set.best) != 1; seed++ {
		if set.leads(seed) && set.try(seed) {
			set.spent[seed] = set.visit
		}
	}
	if len(s.fallible) > 0 && len(set.best) != 1 {
		set.try(s.fallible...)
	}
	if len(set.best) == 0 {
		s.product.Successors(state, out)
	} else {
		set.fire(set.best)
	}
}

// ascends compares two states by their members' state numbers. Any strict order would be sound.
func (s *stubborn) ascends(from, to []uint64) bool {
	for _, c := range s.significance {
		if a, b := s.members[c].at(from), s.members[c].at(to); a != b {
			return a < b
		}
	}
	return false
}
