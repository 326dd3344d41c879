// Package ltltest makes random formulas and words for tests.
package ltltest

import (
	"pgregory.net/rapid"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// Actions lists the actions of which formulas speak.
func Actions() []string { return []string{"a", "b", "c"} }

// Fluents gives the fluents of which formulas speak.
func Fluents() []*model.Fluent {
	return []*model.Fluent{
		{Name: "On", Initiating: []string{"a"}, Terminating: []string{"b"}},
		{Name: "Idle", Initiating: []string{"c"}, Terminating: []string{"a"}, Initially: true},
	}
}

// Formulas generates formulas with every operator, nested to at most this depth.
func Formulas(depth int) *rapid.Generator[*ltl.Formula] {
	return rapid.Custom(func(t *rapid.T) *ltl.Formula { return formula(t, depth) })
}

func formula(t *rapid.T, depth int) *ltl.Formula {
	fluents := Fluents()
	atoms := []*ltl.Formula{
		ltl.Action("a"), ltl.Holds(fluents[0]), ltl.Action("b"), ltl.Holds(fluents[1]),
		ltl.Action("c"), ltl.Action("a", "c"), ltl.Constant(true),
	}
	unary := []func(*ltl.Formula) *ltl.Formula{ltl.Always, ltl.Eventually, ltl.Not, ltl.Next}
	binary := []func(f, g *ltl.Formula) *ltl.Formula{
		ltl.Until, ltl.Implies, ltl.WeakUntil, ltl.Release, ltl.Iff,
		func(f, g *ltl.Formula) *ltl.Formula { return ltl.And(f, g) },
		func(f, g *ltl.Formula) *ltl.Formula { return ltl.Or(f, g) },
	}
	switch kind := rapid.IntRange(0, 6).Draw(t, "kind"); {
	case depth == 0 || kind == 6:
		return rapid.SampledFrom(atoms).Draw(t, "atom")
	case kind%2 == 0:
		return rapid.SampledFrom(unary).Draw(t, "unary")(formula(t, depth-1))
	}
	return rapid.SampledFrom(binary).Draw(t, "binary")(formula(t, depth-1), formula(t, depth-1))
}

// Words generates lassos in which fluents take any values, and a position may have no action.
func Words() *rapid.Generator[omega.Word] {
	letters := rapid.Custom(func(t *rapid.T) omega.Letter {
		return omega.Letter{
			Action:  rapid.SampledFrom(append(Actions(), "")).Draw(t, "action"),
			Holding: rapid.SampledFrom([][]string{nil, {"On"}, {"Idle"}, {"On", "Idle"}}).Draw(t, "holding"),
		}
	})
	return rapid.Custom(func(t *rapid.T) omega.Word {
		prefix := rapid.SliceOfN(letters, 0, 4).Draw(t, "prefix")
		return omega.Word{Prefix: prefix, Cycle: rapid.SliceOfN(letters, 1, 4).Draw(t, "cycle")}
	})
}

// WordOf gives the word of a lasso of actions, with the fluents tracked. An
// empty cycle stands for hidden steps for ever.
func WordOf(prefix, cycle []string) omega.Word {
	if len(cycle) == 0 {
		cycle = []string{""}
	}
	fluents := Fluents()
	values := []bool{fluents[0].Initially, fluents[1].Initially}
	read := func(actions []string) (letters []omega.Letter) {
		for _, action := range actions {
			letter := omega.Letter{Action: action}
			for i, fluent := range fluents {
				values[i] = fluent.After(values[i], action)
				if values[i] {
					letter.Holding = append(letter.Holding, fluent.Name)
				}
			}
			letters = append(letters, letter)
		}
		return letters
	}
	// After one round of the cycle, the fluents repeat with it.
	return omega.Word{Prefix: append(read(prefix), read(cycle)...), Cycle: read(cycle)}
}
