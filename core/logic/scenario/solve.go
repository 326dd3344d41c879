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
	var demands []*omega.Automaton
	for _, r := range rules {
		a, err := t.translate(ctx, translation{rule: r})
		if err != nil {
			return solution{}, err
		}
		demands = append(demands, a)
	}
	s, err := solveLazily(ctx, goal, demands, t.assumptions(t.All()))
	for i, demand := range s.core {
		s.core[i] = rules[demand]
	}
	return s, err
}

// assumed is the automata that say which traces exist. Those that a search has needed are kept as one
// product. It is never simplified, which would cost much and gain little: its states are values of fluents.
type assumed struct {
	pending []*omega.Automaton
	// needed is nil until one is.
	needed *omega.Automaton
}

// example gives a word of goal that every assumption accepts, if there is one.
func (a *assumed) example(ctx context.Context, goal *omega.Automaton) (word omega.Word, found bool, err error) {
	for err == nil {
		if a.needed == nil {
			word, found = goal.Example()
		} else {
			word, found, err = common(ctx, goal, a.needed)
		}
		broken := slices.IndexFunc(a.pending, func(p *omega.Automaton) bool { return found && !p.Accepts(word) })
		if broken < 0 || err != nil {
			break
		}
		more := a.pending[broken]
		if a.needed != nil {
			more, err = omega.Product(ctx, a.needed, more)
		}
		if err == nil {
			a.needed, a.pending = more, dropped(a.pending, broken)
		}
	}
	return word, found, err
}

// solveLazily looks for a word of goal that every assumption and demand accepts; its core indexes the
// demands. One joins the product only when it rejects a candidate, so most of a large set never do.
func solveLazily(
	ctx context.Context, goal *omega.Automaton, demands, assumptions []*omega.Automaton,
) (s solution, err error) {
	traces := &assumed{pending: assumptions}
	rejects := func(a *omega.Automaton) bool { return s.found && !a.Accepts(s.word) }
	for err == nil {
		// A candidate that ignores the assumptions is far cheaper, and often enough to show that a demand is needed.
		s.word, s.found = goal.Example()
		broken := slices.IndexFunc(demands, rejects)
		if s.found && broken < 0 {
			if s.word, s.found, err = traces.example(ctx, goal); err != nil {
				break
			}
			broken = slices.IndexFunc(demands, rejects)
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
