package ltl

import (
	"slices"

	"mayhap/core/logic/omega"
)

// HoldsOn reads f on an infinite word straight from the definitions. It shares
// nothing with Translate, so it can check automata and counterexamples.
func (f *Formula) HoldsOn(word omega.Word) bool {
	letters := slices.Concat(word.Prefix, word.Cycle)
	known := map[*Formula][]bool{}
	var values func(*Formula) []bool
	values = func(g *Formula) []bool {
		if known[g] != nil {
			return known[g]
		}
		if g.Op == OpLanguage { // only position 0 is read
			known[g] = slices.Repeat([]bool{g.Language.accepts(word)}, len(letters))
			return known[g]
		}
		args := make([][]bool, len(g.Args))
		for i, arg := range g.Args {
			args[i] = values(arg)
		}
		// Until is a least fixpoint and its duals are greatest ones. Two passes settle the cycle.
		own := slices.Repeat([]bool{g.Op == OpAlways || g.Op == OpWeakUntil || g.Op == OpRelease}, len(letters))
		for range 2 {
			next := len(word.Prefix)
			for i, letter := range slices.Backward(letters) {
				own[i], next = g.valueAt(letter, args, i, next, own[next]), i
			}
		}
		known[g] = own
		return own
	}
	return values(f)[0]
}

// valueAt gives the value of f at position i, from those of its operands and its own at the next position.
func (f *Formula) valueAt(letter omega.Letter, args [][]bool, i, next int, later bool) bool {
	switch f.Op {
	case OpActions:
		return slices.Contains(f.Actions, letter.Action)
	case OpFluent:
		return slices.Contains(letter.Holding, f.Fluent.Name)
	case OpNot:
		return !args[0][i]
	case OpAnd:
		return !slices.ContainsFunc(args, func(arg []bool) bool { return !arg[i] })
	case OpOr:
		return slices.ContainsFunc(args, func(arg []bool) bool { return arg[i] })
	case OpImplies:
		return !args[0][i] || args[1][i]
	case OpIff:
		return args[0][i] == args[1][i]
	case OpNext:
		return args[0][next]
	case OpEventually:
		return args[0][i] || later
	case OpAlways:
		return args[0][i] && later
	case OpUntil, OpWeakUntil:
		return args[1][i] || args[0][i] && later
	case OpRelease:
		return args[1][i] && (args[0][i] || later)
	default:
		return f.Op == OpTrue
	}
}
