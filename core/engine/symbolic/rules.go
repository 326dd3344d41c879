package symbolic

import (
	"math/bits"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/model/kripke"
	"mayhap/core/mts"
)

// between says that a part is in a local state from low to high. The interval
// is cut into aligned blocks, each of which fixes only the highest bits.
func (e *encoding) between(part int, low, high mts.State) bdd.Node {
	f := e.fields[part]
	var blocks []bdd.Node
	for low <= high {
		free := min(bits.TrailingZeros(uint(low)), bits.Len(uint(high-low+1))-1)
		blocks = append(blocks, e.m.Cube(f.literals(low, bdd.Now)[:f.width-free]))
		low += 1 << free
	}
	return e.m.Union(blocks)
}

// ruleCases is neighbouring rules with one action that write the same variables,
// as the cases of an assignment such as n := n + 1 do. They make one event.
type ruleCases struct {
	rules   []kripke.Rule
	written []int
}

func casesOf(rules []kripke.Rule) (all []ruleCases) {
	for _, rule := range rules {
		var written []int
		for _, a := range rule.Effect {
			written = append(written, a.Variable)
		}
		slices.Sort(written)
		last := len(all) - 1
		if last >= 0 && all[last].rules[0].Action == rule.Action && slices.Equal(all[last].written, written) {
			all[last].rules = append(all[last].rules, rule)
		} else {
			all = append(all, ruleCases{[]kripke.Rule{rule}, written})
		}
	}
	return all
}

// touched lists the variables that the rules read or write.
func (c ruleCases) touched() []int {
	variables := slices.Clone(c.written)
	for _, rule := range c.rules {
		for _, test := range rule.Guard {
			variables = append(variables, test.Variable)
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

func shapeOfRules(system *kripke.System) (s shape) {
	for _, variable := range system.Variables {
		s.widths = append(s.widths, variable.Width())
	}
	for _, cases := range casesOf(system.Rules) {
		s.groups, s.actions = append(s.groups, cases.touched()), append(s.actions, cases.rules[0].Action)
	}
	return s
}

func (e *encoding) encodeRules(system *kripke.System) {
	for _, cases := range casesOf(system.Rules) {
		var guards, moves []bdd.Node
		for _, rule := range cases.rules {
			guard := e.encodeGuard(rule.Guard)
			guards, moves = append(guards, guard), append(moves, e.m.And(guard, e.encodeEffect(rule.Effect)))
		}
		ev := e.newEvent(cases.rules[0].Action, cases.written)
		ev.possible = transitions{moves: e.m.Union(moves), enabled: e.m.Union(guards)}
		ev.required = ev.possible
		e.events = append(e.events, ev)
	}
}

// encodeGuard joins the tests of single values in one cube, which takes no time however many there are.
func (e *encoding) encodeGuard(guard []kripke.Test) bdd.Node {
	var exact []bdd.Literal
	intervals := bdd.True
	for _, test := range guard {
		if test.Low == test.High {
			exact = append(exact, e.fields[test.Variable].literals(test.Low, bdd.Now)...)
		} else {
			intervals = e.m.And(intervals, e.between(test.Variable, test.Low, test.High))
		}
	}
	return e.m.And(intervals, e.m.Cube(exact))
}

func (e *encoding) encodeEffect(effect []kripke.Assignment) bdd.Node {
	var literals []bdd.Literal
	for _, a := range effect {
		literals = append(literals, e.fields[a.Variable].literals(a.Value, bdd.Next)...)
	}
	return e.m.Cube(literals)
}
