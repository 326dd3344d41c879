package scenario

import (
	"context"

	"mayhap/core/logic/omega"
)

// Language gives a Büchi automaton of the traces that satisfy some rules, or of
// those that violate them. It has no ghosts and no defined fluents.
func (t *Translator) Language(ctx context.Context, rules []int, violating bool) (*omega.Automaton, error) {
	translate := t.Satisfying
	if violating {
		translate = t.Violating
	}
	a, err := translate(ctx, rules)
	if err != nil {
		return nil, err
	}
	return t.overEvents(ctx, a, rules)
}

// Automaton is Language made as small as can be afforded, for people to read.
func (t *Translator) Automaton(ctx context.Context, rules []int, violating bool) (*omega.Automaton, error) {
	a, err := t.Language(ctx, rules, violating)
	if err == nil && len(a.States) <= squeezable {
		var complement *omega.Automaton
		if complement, err = t.Language(ctx, rules, !violating); err == nil {
			a, err = squeeze(ctx, a, complement)
		}
	}
	if err != nil {
		return nil, err
	}
	return t.withoutProjected(a, rules), t.ab.Err(ctx)
}

// withoutProjected moves a to an alphabet that lacks the ghosts and defined fluents, which an export would list.
func (t *Translator) withoutProjected(a *omega.Automaton, rules []int) *omega.Automaton {
	if !t.HasGhosts(rules) && len(t.DefinedFluents(rules)) == 0 {
		return a
	}
	free := t.used(rules, func(name string) bool { return t.isFluent(name) && t.fluents[name] == nil })
	names, fresh := union(t.alphabet(t.All()), free), NewTranslator(t.Set, t.reading)
	moved := omega.New(fresh.ab)
	for q, state := range a.States {
		moved.AddState(state.Accepting)
		for _, e := range state.Edges {
			moved.AddEdge(q, fresh.Guard(t.formulaOf(e.Guard, names)), e.To)
		}
	}
	return moved
}

// common gives a trace that both automata accept, if there is one.
func common(ctx context.Context, a, b *omega.Automaton) (omega.Word, bool, error) {
	both, err := omega.Product(ctx, a, b)
	if err != nil {
		return omega.Word{}, false, err
	}
	word, found := both.Example()
	return word, found, a.Alphabet.Err(ctx)
}
