package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/omega"
)

// solution is a labelled trace that satisfies some rules, or else an unsatisfiable core:
// those of the rules that were enough to show that there is none.
type solution struct {
	word  omega.Word
	found bool
	core  []int
}

// solve looks for a trace of goal that satisfies the rules.
func (t *Translator) solve(ctx context.Context, goal *omega.Automaton, rules []int) (solution, error) {
	demands := t.assumptions(t.All())
	assumed := len(demands)
	for _, r := range rules {
		a, err := t.translate(ctx, translation{rule: r})
		if err != nil {
			return solution{}, err
		}
		demands = append(demands, a)
	}
	s, err := solveLazily(ctx, goal, demands)
	s.core = slices.DeleteFunc(s.core, func(i int) bool { return i < assumed })
	for i, demand := range s.core {
		s.core[i] = rules[demand-assumed]
	}
	return s, err
}

// solveLazily looks for a word of goal that every demand accepts; its core indexes the
// demands. One joins the product only when it rejects a candidate, so most of a
// large set never do.
func solveLazily(ctx context.Context, goal *omega.Automaton, demands []*omega.Automaton) (s solution, err error) {
	for err == nil {
		broken := -1
		s.word, s.found = goal.Example()
		if s.found {
			broken = slices.IndexFunc(demands, func(a *omega.Automaton) bool { return !a.Accepts(s.word) })
		}
		if broken < 0 {
			slices.Sort(s.core)
			return s, goal.Alphabet.Err(ctx)
		}
		s.core = append(s.core, broken)
		goal, err = intersect(ctx, goal, demands[broken])
	}
	return solution{}, err
}

// solveWithMinimalCore is solve with a core from which no rule can be dropped.
func (t *Translator) solveWithMinimalCore(ctx context.Context, goal *omega.Automaton, rules []int) (solution, error) {
	s, err := t.solve(ctx, goal, rules)
	if err != nil || s.found {
		return s, err
	}
	for _, r := range slices.Backward(slices.Clone(s.core)) {
		if !slices.Contains(s.core, r) {
			continue
		}
		fewer, err := t.solve(ctx, goal, without(s.core, r))
		if err != nil {
			return solution{}, err
		}
		if !fewer.found {
			s.core = fewer.core
		}
	}
	return s, nil
}
