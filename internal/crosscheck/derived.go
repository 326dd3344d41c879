package crosscheck

import (
	"context"

	"mayhap/core"
)

// madeRule is one of the rules that are made from the automaton of responseFormula. It brings the others with it.
const madeRule = "Made_Start"

// withMadeRules adds those rules to a text of rules.
func withMadeRules(text string) (string, error) {
	ctx := context.Background()
	a, err := (*core.Document)(nil).Automaton(ctx, responseFormula, false)
	if err != nil {
		return "", err
	}
	return a.Rules(ctx, "Made", core.ParseRuleSketch(core.NewFile("", text)))
}

func isOwnDCI(b Behaviour) bool { return b.System.IsLTS() && isDeterministic(b) }

func asDCI(b Behaviour) (string, error) {
	m := core.NewModel("P", b.System)
	common, err := core.Apply(context.Background(), core.OpDCI, []*core.Model{m, m}, core.ApplyOptions{})
	if err != nil {
		return "", err
	}
	return export(common, core.FormatFSP)
}

func canSplit(b Behaviour) bool { return !b.System.IsLTS() && hasNoEndOrError(b) }

// split gives each maybe transition several targets and decides nothing, which leaves an equivalent model.
func split(b Behaviour) (string, error) {
	m, err := core.NewModel("P", b.System).ShapedRefinement(context.Background(), core.RefinementShape{Split: 1}, 1)
	if err != nil {
		return "", err
	}
	return export(m, core.FormatDMTS)
}
