package core

import (
	"context"
	"slices"

	rulecheck "mayhap/core/check/rules"
	"mayhap/core/check/temporal"
	"mayhap/core/front"
	"mayhap/core/front/fvs"
	"mayhap/core/logic/scenario"
	"mayhap/core/model"
)

// AllRules is the target that stands for all the rules of a file together.
const AllRules = fvs.AllRules

// readRules reads rules about sequences of actions, or if onRuns is set about the runs of the model itself.
func readRules(ctx context.Context, file *File, options RuleOptions, onRuns bool) (*Rules, error) {
	rules := &Rules{reading: scenario.Reading{Closed: options.Closed, Simultaneous: options.Simultaneous}}
	m := options.Model
	var ofModel []*model.Fluent
	if m != nil {
		var err error
		if ofModel, err = m.doc.vocabulary().Fluents(ctx); err != nil {
			return nil, err
		}
		if system := m.doc.vocabulary().Variables(); system != nil {
			ofModel = slices.Concat(ofModel, system.Fluents())
		}
		rules.alphabet, rules.reading.FromInitialState = m.Alphabet(), m.startsInState()
	}
	set, err := fvs.Rules(file, ofModel)
	if err != nil {
		return nil, err
	}
	if m != nil {
		m.withdrawVariables(set, onRuns)
	}
	rules.set = set
	return rules, nil
}

// withdrawVariables takes from rules the variables of m's document whose values they cannot know.
func (m *Model) withdrawVariables(set *scenario.Set, onRuns bool) {
	system := m.doc.vocabulary().Variables()
	if system == nil {
		return
	}
	for v, fluent := range system.Fluents() {
		switch {
		case m.hasLostVariables():
			set.Withdraw(fluent, m.lostVariable(fluent.Name))
		case !onRuns && !system.FollowsActions(v):
			set.Withdraw(fluent, "the variable "+fluent.Name+" cannot be told from a sequence of actions: "+
				"a hidden rule assigns it, rules of one name treat it differently, or it has over 256 values")
		}
	}
}

func (m *Model) checkRules(ctx context.Context, check Check, options CheckOptions) ([]Result, error) {
	if check.Rules == nil {
		return nil, badInput("", "a check of rules needs a document that has them")
	}
	rules, err := check.Rules.rules(ctx, RuleOptions{Model: m}, true)
	if err != nil {
		return nil, err
	}
	chosen, err := rules.choose(check.Name)
	if err != nil {
		return nil, err
	}
	decide := func(group []int, property temporal.Property) (Result, error) {
		var mentions []front.Mention
		for _, event := range rules.set.Mentions(group) {
			place := rules.set.File.Warningf(event.Span, "")
			mentions = append(mentions, front.Mention{Actions: []string{event.Text}, Place: place})
		}
		return m.verify(ctx, rules.set.Named(group), mentions, func(model temporal.Model) (Result, error) {
			return model.Check(ctx, property, options.temporal())
		})
	}
	return rulecheck.Check(ctx, rules.translator(), chosen, options.temporal().IsExact(), decide)
}
