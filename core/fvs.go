package core

import (
	"context"
	"slices"
	"strings"

	rulecheck "mayhap/core/check/rules"
	"mayhap/core/check/temporal"
	"mayhap/core/front"
	"mayhap/core/front/fsp"
	"mayhap/core/logic/scenario"
	"mayhap/core/model"
	"mayhap/core/tool/rulediagram"
)

// AllRules is the target that stands for all the rules of a file together.
const AllRules = "ALL"

// fvsDocument offers safety rules as processes: RULE is an LTS, RULE.mts the loosest MTS, and RULE.property a property.
type fvsDocument struct {
	front.ActionsOnly
	file   *File
	sketch *rulediagram.Source
}

func readFVS(_ context.Context, file *File, _ front.Options) (front.Document, error) {
	return &fvsDocument{front.ActionsOnly{}, file, rulediagram.Read(file)}, nil
}

func (d *fvsDocument) Diagnostics(context.Context) (Diagnostics, error) {
	return d.sketch.Problems(), nil
}

func (d *fvsDocument) Entries() []Entry {
	var entries []Entry
	for _, name := range d.sketch.RuleNames() {
		entries = append(entries, Entry{Name: name.Text, Kind: RuleEntry, IsModel: true, Span: name.Span})
	}
	return entries
}

func (d *fvsDocument) DefaultTarget() string {
	switch names := d.sketch.Rules(); len(names) {
	case 0:
		return ""
	case 1:
		return names[0]
	}
	return AllRules
}

func (d *fvsDocument) DeclaredChecks() []front.Check { return front.BasicChecks() }
func (*fvsDocument) Navigator() front.Navigator      { return nil }

func (d *fvsDocument) Model(ctx context.Context, name string) (front.Model, error) {
	rules, err := readRules(ctx, d.file, RuleOptions{}, false)
	if err != nil {
		return front.Model{}, err
	}
	names, form := rules.Names(), RulesAsLTS
	for _, f := range []RuleForm{RulesAsMTS, RulesAsProperty} {
		if base, ok := strings.CutSuffix(name, "."+string(f)); ok && !slices.Contains(names, name) {
			name, form = base, f
		}
	}
	if name == AllRules && !slices.Contains(names, name) {
		name = ""
	}
	m, err := rules.Process(ctx, name, form)
	if err != nil {
		return front.Model{}, err
	}
	return front.Model{Name: m.name, Network: m.network, Warnings: m.warnings}, nil
}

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
	set, _, problems := scenario.Read(file, ofModel)
	if rules.set = set; set == nil {
		return nil, problems.Err()
	}
	if m != nil {
		m.withdrawVariables(set, onRuns)
	}
	if len(set.Rules) == 0 {
		return nil, badInput(file.Name, "the file has no rule")
	}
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
				"a hidden rule assigns it, or rules of one name treat it differently")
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
		var mentions []fsp.Mention
		for _, event := range rules.set.Mentions(group) {
			place := rules.set.File.Warningf(event.Span, "")
			mentions = append(mentions, fsp.Mention{Actions: []string{event.Text}, Place: place})
		}
		return m.verify(ctx, rules.set.Named(group), mentions, func(model temporal.Model) (Result, error) {
			return model.Check(ctx, property, options.temporal())
		})
	}
	return rulecheck.Check(ctx, rules.translator(), chosen, options.temporal().Thorough, decide)
}
