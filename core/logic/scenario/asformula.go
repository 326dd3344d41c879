package scenario

import (
	"context"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	"mayhap/lang/fvs"
)

// AsFormula gives some rules together as a formula, which has a name of its own.
func (s *Set) AsFormula(name string, rules []int) (*ltl.Formula, error) {
	if err := s.RequireDefinitions(rules); err != nil {
		return nil, err
	}
	automaton := func(ctx context.Context, ab *omega.Alphabet, negated bool) (*omega.Automaton, error) {
		t := NewTranslator(s, Reading{})
		t.ab = ab
		if negated {
			return t.Violating(ctx, rules)
		}
		return t.Satisfying(ctx, rules)
	}
	explain := func(ctx context.Context, r *evidence.Result) error {
		return NewTranslator(s, Reading{}).ExplainResult(ctx, rules, r)
	}
	language := &ltl.Language{
		Name: name, Actions: s.used(rules, s.isEvent), Fluents: s.DefinedFluents(rules),
		Automaton: automaton, Explain: explain,
	}
	if first := s.Rules[rules[0]]; len(rules) == 1 && !first.Never && !s.HasGhosts(rules) {
		for _, point := range first.When.Points {
			language.Triggers = append(language.Triggers, s.condition(point.Label))
		}
	}
	return ltl.In(language), nil
}

// condition converts a label that has no ghost, and whose fluents are defined.
func (s *Set) condition(label *fvs.Formula) *ltl.Formula {
	operands := make([]*ltl.Formula, len(label.Operands))
	for i, operand := range label.Operands {
		operands[i] = s.condition(operand)
	}
	switch label.Op {
	case fvs.Atom:
		if s.isFluent(label.Name) {
			return ltl.Holds(s.fluents[label.Name])
		}
		return ltl.Action(label.Name)
	case fvs.Not:
		return ltl.Not(operands[0])
	case fvs.And:
		return ltl.And(operands...)
	case fvs.Or:
		return ltl.Or(operands...)
	case fvs.Implies:
		last := len(operands) - 1
		return ltl.Implies(ltl.And(operands[:last]...), operands[last])
	default:
		return ltl.Constant(label.Op == fvs.True)
	}
}
