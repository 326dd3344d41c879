package refine

import (
	"slices"
	"strconv"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// A formula can be exponentially longer than its strategy. Past these limits nobody would read it, and there is none.
const (
	maxFormulaRounds = 50
	MaxFormulaLength = 10_000
)

// formula reads a formula off the strategy, as Hennessy and Milner do: each round
// gives a modality over the formulas of its replies.
func (s *Strategy) formula(meter budget.Meter) *Formula {
	start := Position{Pair: s.rules.start()}
	if s.plan.left(start) > maxFormulaRounds {
		return nil
	}
	known := map[Position]*Formula{}
	var at func(Position) *Formula // nests at most maxFormulaRounds deep
	at = func(p Position) *Formula {
		if f, ok := known[p]; ok {
			return f
		}
		round := s.Round(p)
		round.Replies = slices.DeleteFunc(round.Replies, func(reply Reply) bool { return reply.Stuck })
		next := make([]*Formula, len(round.Replies))
		for i, reply := range round.Replies {
			next[i] = at(reply.Next)
			if next[i] == nil || meter.Err() != nil {
				return nil
			}
		}
		known[p] = s.roundFormula(round, next)
		if len(known[p].text) > MaxFormulaLength {
			return nil
		}
		return known[p]
	}
	return at(start)
}

// roundFormula takes the formula that follows each reply.
func (s *Strategy) roundFormula(round Round, next []*Formula) *Formula {
	switch {
	case round.Left == 0 && round.Abstract == mts.Error:
		return newFormula(IsError, "")
	case round.Left == 0:
		return newFormula(NotError, "")
	case s.rules.semantics == Branching:
		return untilFormula(round, next)
	case s.rules.semantics == Weak && round.Side == Concrete:
		return newFormula(WeakBox, round.Attack[0].Action, junction(Or, next...))
	case s.rules.semantics == Weak:
		return newFormula(WeakDiamond, round.Attack[0].Action, junction(And, next...))
	case round.Side == Concrete:
		return newFormula(Box, round.Attack[0].Action, junction(Or, next...))
	}
	var diamonds []*Formula
	for _, action := range actionsOf(round.Attack) {
		var options []*Formula
		for _, option := range round.Attack {
			if option.Action == action {
				options = append(options, optionFormula(option, round.Replies, next))
			}
		}
		diamonds = append(diamonds, newFormula(Diamond, action, junction(Or, options...)))
	}
	if len(diamonds) == 1 {
		return diamonds[0]
	}
	return newFormula(Fork, "", diamonds...)
}

// optionFormula is true after an abstract step, and after none of the concrete steps matched with it.
func optionFormula(option Step, replies []Reply, next []*Formula) *Formula {
	var parts []*Formula
	for i, reply := range replies {
		if reply.Abstract[0] == option {
			parts = append(parts, next[i])
		}
	}
	return junction(And, parts...)
}

// untilFormula says that the action comes after hidden steps through states like
// the attacker's, or for an attack in the concrete model the dual of that.
func untilFormula(round Round, next []*Formula) *Formula {
	all, some := And, Or
	step, fixpoint := Diamond, Least
	if round.Side == Concrete {
		all, some = Or, And
		step, fixpoint = Box, Greatest
	}
	var before, after []*Formula
	for i, reply := range round.Replies {
		if len(reply.on(round.Side)) == 0 {
			before = append(before, next[i])
		} else {
			after = append(after, next[i])
		}
	}
	variable, action := "X"+strconv.Itoa(round.Left), round.Attack[0].Action
	goal := junction(all, after...)
	ways := []*Formula{newFormula(step, action, goal), newFormula(step, mts.TauName, newFormula(Variable, variable))}
	if action == mts.TauName {
		ways = append(ways, goal)
	}
	return newFormula(fixpoint, variable, junction(all, append(before, junction(some, ways...))...))
}
