package ltl

import (
	"context"

	"mayhap/core/logic/omega"
)

// Stretch reads f on a part of a word: the positions after the first at which a condition holds, or all for a nil
// condition, less those of some skipped actions. It holds if the condition never does. The skipped actions must
// change no fluent of f, and occur only finitely often.
func Stretch(f, after *Formula, skipped []string) *Formula {
	read := []*Formula{f, Action(skipped...)}
	if after != nil {
		read = append(read, after)
	}
	language := &Language{Name: f.String(), Actions: And(read...).NamedActions(), Fluents: And(read...).Fluents()}
	language.Automaton = func(ctx context.Context, ab *omega.Alphabet, negated bool) (*omega.Automaton, error) {
		asked := f
		if negated {
			asked = Not(f)
		}
		inner, err := Translate(ctx, ab, asked)
		if err != nil {
			return nil, err
		}
		skip := ab.Action(skipped...)
		a := inner.MapGuards(func(g omega.Guard) omega.Guard { return ab.Minus(g, skip) })
		for q := range a.States {
			a.AddEdge(q, skip, q)
		}
		if after != nil {
			before, begins := a.AddState(!negated), Guard(ab, after)
			a.AddEdge(before, ab.Not(begins), before)
			a.AddEdge(before, begins, 0)
			a = a.From(before)
		}
		return omega.Simplify(ctx, a)
	}
	return In(language)
}
