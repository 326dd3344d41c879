package ltl

import (
	"context"
	"errors"
	"strings"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// Obligations gives safety automata whose conjunction is a safety formula, on the values that its fluents
// can have together. They are small where one automaton of them all would not be. Its error may be ErrNotSafety.
func Obligations(ctx context.Context, ab *omega.Alphabet, f *Formula) ([]*omega.Automaton, error) {
	automata, err := safetyAutomata(ctx, ab, f.obligations())
	if errors.Is(err, ErrNotSafety) {
		return safetyAutomata(ctx, ab, []*Formula{f})
	}
	return automata, err
}

// Together groups the fluents that have the same actions, such as the values of one variable.
// Each of those actions sets the whole group.
func Together(fluents []*model.Fluent) (groups [][]*model.Fluent) {
	var alphabets intern.Keys[string, int]
	for _, fluent := range fluents {
		i, fresh := alphabets.Number(strings.Join(Holds(fluent).Alphabet(), "\x00"))
		if fresh {
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], fluent)
	}
	return groups
}

// possibleLetters has those in which each group of fluents is as it was at first, or as one of its actions leaves it.
func possibleLetters(ab *omega.Alphabet, fluents []*model.Fluent) omega.Guard {
	possible := omega.True
	for _, group := range Together(fluents) {
		if len(group) == 1 {
			continue
		}
		where := func(holds func(*model.Fluent) bool) omega.Guard {
			literals := make([]omega.Guard, len(group))
			for i, fluent := range group {
				literals[i] = ab.Proposition(fluent.Name)
				if !holds(fluent) {
					literals[i] = ab.Not(literals[i])
				}
			}
			return ab.All(literals...)
		}
		valuations := []omega.Guard{where(func(f *model.Fluent) bool { return f.Initially })}
		for _, action := range Holds(group[0]).Alphabet() {
			valuations = append(valuations, where(func(f *model.Fluent) bool { return f.After(false, action) }))
		}
		possible = ab.And(possible, ab.Any(valuations...))
	}
	return possible
}
