package ltl

import (
	"context"
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
)

// step is one way to meet a formula: a letter of guard now, and next from the
// next position. It puts off the until formulas in promises, which are sorted.
type step struct {
	guard    omega.Guard
	next     ref
	promises []ref
}

// tableau expands formulas into their steps (Couvreur, FM 1999). A run is good if
// it does not put off one promise for ever.
type tableau struct {
	*normaliser
	steps map[ref][]step
	// possible has the letters that can occur. A step that has none of them is left out.
	possible omega.Guard
}

func (t *tableau) expand(ctx context.Context, r ref) ([]step, error) {
	if steps, ok := t.steps[r]; ok {
		return steps, nil
	}
	node := t.nodes[r]
	parts := make([][]step, len(node.args))
	var err error
	for i := 0; i < len(parts) && node.op != OpNext; i++ {
		if parts[i], err = t.expand(ctx, node.args[i]); err != nil {
			return nil, err
		}
	}
	var steps []step
	switch node.op {
	case OpNext:
		steps = []step{{guard: omega.True, next: node.args[0]}}
	case OpOr:
		steps = slices.Concat(parts...)
	case OpAnd:
		steps, err = t.conjoin(ctx, parts...)
	case OpUntil:
		steps, err = t.conjoin(ctx, parts[0], []step{{omega.True, r, []ref{r}}})
		steps = slices.Concat(parts[1], steps)
	case OpRelease:
		steps, err = t.conjoin(ctx, parts[1], t.merge(slices.Concat(parts[0], []step{{guard: omega.True, next: r}})))
	default:
		steps = []step{{guard: node.guard, next: truth}}
	}
	t.steps[r] = t.merge(steps)
	return t.steps[r], err
}

// conjoin gives the ways to take one step from each list.
func (t *tableau) conjoin(ctx context.Context, lists ...[]step) ([]step, error) {
	steps := lists[0]
	for _, list := range lists[1:] {
		var both []step
		for _, a := range steps {
			for _, b := range list {
				if guard := t.ab.And(a.guard, b.guard); t.canOccur(guard) {
					promises := slices.Concat(a.promises, b.promises)
					slices.Sort(promises)
					both = append(both, step{guard, t.flatten(OpAnd, a.next, b.next), slices.Compact(promises)})
				}
				if err := t.ab.Err(ctx); err != nil {
					return nil, err
				}
			}
		}
		steps = t.merge(both)
	}
	return steps, nil
}

// maxCompared is the most steps that are compared in pairs.
const maxCompared = 512

// merge joins the steps that differ only in their guards, and takes from each the
// letters on which another demands less, which makes the automaton more nearly deterministic.
func (t *tableau) merge(steps []step) []step {
	var merged []step
	var demands intern.Lists[ref, int]
	for _, s := range steps {
		if s.next == falsehood {
			continue
		}
		i, fresh := demands.Number(append([]ref{s.next}, s.promises...))
		if fresh {
			merged = append(merged, s)
		} else {
			merged[i].guard = t.ab.Or(merged[i].guard, s.guard)
		}
	}
	for i := 0; i < len(merged) && len(merged) <= maxCompared; i++ {
		hard := &merged[i]
		for j, easy := range merged {
			if i != j && t.demandsLess(easy, *hard) {
				hard.guard = t.ab.Minus(hard.guard, easy.guard)
			}
		}
	}
	return slices.DeleteFunc(merged, func(s step) bool { return !t.canOccur(s.guard) })
}

func (t *tableau) canOccur(g omega.Guard) bool { return t.ab.And(g, t.possible) != omega.False }

func (t *tableau) demandsLess(easy, hard step) bool {
	return isSubset(easy.promises, hard.promises) &&
		isSubset(t.operands(OpAnd, easy.next), t.operands(OpAnd, hard.next))
}

// isSubset compares sorted lists.
func isSubset(small, large []ref) bool {
	for _, r := range large {
		if len(small) > 0 && small[0] == r {
			small = small[1:]
		}
	}
	return len(small) == 0
}
