package ltl

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/omega"
)

// Translate gives a simplified Büchi automaton of the words that satisfy f. Each
// fluent is the proposition of its name. The size can be exponential in that of f.
func Translate(ctx context.Context, ab *omega.Alphabet, f *Formula) (*omega.Automaton, error) {
	return translate(ctx, ab, f, omega.True)
}

// translate is Translate that, for a formula with no promises, need be right only on words of possible letters.
func translate(ctx context.Context, ab *omega.Alphabet, f *Formula, possible omega.Guard) (*omega.Automaton, error) {
	if err := budget.From(ctx).Report(budget.Progress{Stage: "building an automaton"}); err != nil {
		return nil, err
	}
	if f.hasLanguage {
		return combination{ab, map[signed]*omega.Automaton{}}.of(ctx, f, false)
	}
	t := &tableau{newNormaliser(ab), map[ref][]step{}, omega.True}
	t.stopped = func() bool { return ab.Err(ctx) != nil }
	initial := t.of(f, false)
	if err := ab.Err(ctx); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(t.nodes, func(n normal) bool { return n.op == OpUntil }) {
		t.possible = possible
	}
	return t.automaton(ctx, initial)
}

// Guard gives the letters at which f holds. It must have no temporal operator.
func Guard(ab *omega.Alphabet, f *Formula) omega.Guard {
	n := newNormaliser(ab)
	r := n.of(f, false)
	return n.nodes[r].guard
}

func (t *tableau) automaton(ctx context.Context, initial ref) (*omega.Automaton, error) {
	var formulas []ref
	unfolded, err := omega.Unfold(ctx, t.ab, initial, func(r ref, emit func(omega.Guard, ref)) (bool, error) {
		formulas = append(formulas, r)
		steps, err := t.expand(ctx, r)
		for _, s := range steps {
			emit(s.guard, s.next)
		}
		return false, err
	})
	if err != nil {
		return nil, err
	}
	a, err := t.degeneralise(ctx, initial, t.components(unfolded, formulas))
	if err != nil {
		return nil, err
	}
	return omega.Simplify(ctx, a)
}

// component is a strongly connected component of the tableau.
type component struct {
	// promises are those that some step inside it puts off.
	promises []ref
	// rejects says that every step inside it puts off one and the same promise.
	rejects bool
}

func (t *tableau) components(unfolded *omega.Automaton, formulas []ref) map[ref]*component {
	components := map[ref]*component{}
	found, _ := unfolded.Components()
	for _, c := range found {
		here := &component{}
		inside, putOff := 0, map[ref]int{}
		for _, q := range c.States {
			components[formulas[q]] = here
		}
		for _, q := range c.States {
			for _, s := range t.steps[formulas[q]] {
				if components[s.next] != here {
					continue
				}
				inside++
				for _, promise := range s.promises {
					putOff[promise]++
					if putOff[promise] == 1 {
						here.promises = append(here.promises, promise)
					}
				}
			}
		}
		here.rejects = slices.ContainsFunc(here.promises, func(promise ref) bool { return putOff[promise] == inside })
		slices.Sort(here.promises)
		if here.rejects {
			here.promises = nil
		}
	}
	return components
}

// degeneralise counts how many promises of a component have been kept in turn, and accepts when all have.
func (t *tableau) degeneralise(ctx context.Context, initial ref, of map[ref]*component) (*omega.Automaton, error) {
	type counted struct {
		formula ref
		kept    int
	}
	expand := func(at counted, emit func(omega.Guard, counted)) (bool, error) {
		here := of[at.formula]
		done := at.kept == len(here.promises)
		for _, s := range t.steps[at.formula] {
			kept := 0
			if of[s.next] == here {
				if !done {
					kept = at.kept
				}
				for kept < len(here.promises) && !slices.Contains(s.promises, here.promises[kept]) {
					kept++
				}
			}
			emit(s.guard, counted{s.next, kept})
		}
		return done && !here.rejects, nil
	}
	return omega.Unfold(ctx, t.ab, counted{formula: initial}, expand)
}
