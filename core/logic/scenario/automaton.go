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
	for _, assumption := range t.assumptions(rules) {
		if a, err = intersect(ctx, a, assumption); err != nil {
			return nil, err
		}
	}
	var defined []string
	for _, f := range t.DefinedFluents(rules) {
		defined = append(defined, f.Name)
	}
	return omega.Simplify(ctx, a.Project(defined...))
}

// Automaton is Language made as small as can be afforded, for people to read.
func (t *Translator) Automaton(ctx context.Context, rules []int, violating bool) (*omega.Automaton, error) {
	a, err := t.Language(ctx, rules, violating)
	if err == nil && len(a.States) <= mergeable {
		var complement *omega.Automaton
		if complement, err = t.Language(ctx, rules, !violating); err == nil {
			a, err = shrink(ctx, a, complement)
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
	names := union(t.alphabet(t.All()), t.used(rules, t.isFree))
	fresh := NewTranslator(t.Set, t.reading)
	moved := &omega.Automaton{Alphabet: fresh.ab, States: a.States}
	return moved.MapGuards(func(g omega.Guard) omega.Guard { return fresh.Guard(t.formulaOf(g, names)) })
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
