package ltl

import (
	"context"
	"errors"

	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// Language is a set of words that automata give, such as those that a scenario rule allows. It speaks of
// whole words, so as a formula it may stand under Boolean operators, and not under temporal ones.
type Language struct {
	Name string
	// Actions and Fluents are all that its automata test.
	Actions []string
	Fluents []*model.Fluent
	// Triggers are as in Formula.Triggers.
	Triggers []*Formula
	// Automaton gives a simplified automaton of the words, or if negated of all others.
	Automaton func(ctx context.Context, ab *omega.Alphabet, negated bool) (*omega.Automaton, error)
	// Explain adds to a result whose run is outside the language.
	Explain func(context.Context, *evidence.Result) error
}

// ErrNestedLanguage is the error of translating a formula that has a Language under a temporal operator.
var ErrNestedLanguage = errors.New("a rule cannot stand under a temporal operator")

// In holds of the words of a language.
func In(language *Language) *Formula {
	return &Formula{Op: OpLanguage, Actions: language.Actions, Language: language, temporal: true, hasLanguage: true}
}

// HasLanguage reports whether f has a Language anywhere. Of the translations, only Translate and Monitor take one.
func (f *Formula) HasLanguage() bool { return f.hasLanguage }

// combination translates a Boolean combination of languages and formulas, by products and unions of their automata.
type combination struct {
	ab   *omega.Alphabet
	done map[signed]*omega.Automaton
}

func (c combination) of(ctx context.Context, f *Formula, negated bool) (*omega.Automaton, error) {
	if a := c.done[signed{f, negated}]; a != nil {
		return a, nil
	}
	a, err := c.translate(ctx, f, negated)
	c.done[signed{f, negated}] = a
	return a, err
}

func (c combination) translate(ctx context.Context, f *Formula, negated bool) (*omega.Automaton, error) {
	switch {
	case !f.hasLanguage && negated:
		return Translate(ctx, c.ab, Not(f))
	case !f.hasLanguage:
		return Translate(ctx, c.ab, f)
	case f.Op == OpLanguage:
		return f.Language.Automaton(ctx, c.ab, negated)
	case f.Op == OpIff:
		return c.of(ctx, And(Implies(f.Args[0], f.Args[1]), Implies(f.Args[1], f.Args[0])), negated)
	case f.Op >= OpNext:
		return nil, ErrNestedLanguage
	}
	operands := make([]*omega.Automaton, len(f.Args))
	for i, arg := range f.Args {
		var err error
		if operands[i], err = c.of(ctx, arg, negated != f.negates(i)); err != nil {
			return nil, err
		}
	}
	if isConjunction := (f.Op == OpAnd) != negated; isConjunction || len(operands) == 1 {
		return intersection(ctx, operands)
	}
	return omega.Simplify(ctx, omega.Union(c.ab, operands...))
}

func intersection(ctx context.Context, automata []*omega.Automaton) (*omega.Automaton, error) {
	all := automata[0]
	for _, a := range automata[1:] {
		product, err := omega.Product(ctx, all, a)
		if err != nil {
			return nil, err
		}
		if all, err = omega.Simplify(ctx, product); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// accepts reports whether a word is in the language. With no budget, only the limit on guards can make it fail.
func (l *Language) accepts(word omega.Word) bool {
	a, err := l.Automaton(context.Background(), omega.NewAlphabet(), false)
	return err == nil && a.Accepts(word)
}
