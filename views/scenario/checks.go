package scenario

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/views/host"
)

func asking(options core.CheckOptions, rules *host.Source, name string) host.Question {
	question := host.Asking(options, core.Check{Kind: core.RulesCheck, Name: name})
	question.Rules = rules
	return question
}

// check goes to the model, where a counterexample can be drawn and replayed.
func (f *feature) check(model host.File, rules *host.Source, name string) {
	if !slices.Contains(f.host.Files(), model) {
		f.host.SetStatus(model.Name() + " has been closed.")
		return
	}
	f.host.Select(model)
	f.host.Check(model.Source(), asking(f.host.Options(), rules, name))
}

// checkAll stays with the rules. It gives their consistency, and after it the model's verdicts.
func (f *feature) checkAll() {
	if f.model == nil {
		f.consistency()
		return
	}
	model, text := f.model, f.host.Current().Source()
	source, question := model.Source(), asking(f.host.Options(), text, "")
	report := host.Report{Basis: []*host.Source{text.WholeText(), source}, Again: f.checkAll}
	report.Actions = []host.Action{{Label: "Show on the model", Run: func() { f.check(model, text, "") }}}
	analyse(f, "Checking the rules on "+model.Name(), func(ctx context.Context, rules *core.Rules) (host.Report, error) {
		c, err := rules.Consistency(ctx)
		if err != nil {
			return report, err
		}
		answer, err := question.Ask(ctx, source)
		if answer.Model == nil && err != nil {
			return report, err
		}
		report.Results, report.Err = append(c.Results(), answer.Results...), err
		return report, nil
	}, f.host.ShowReport)
}

// checkCommands pair the file in front with each open file of the other kind.
func (f *feature) checkCommands(current host.File) []host.Command {
	var commands []host.Command
	offer := func(label string, model, rules host.File) {
		commands = append(commands, host.Command{Label: label, Run: func() { f.check(model, rules.Source(), "") }})
	}
	for _, other := range f.host.Files() {
		switch {
		case isRules(current) && isModel(other):
			offer("Check "+other.Name()+" against these rules", other, current)
		case isModel(current) && isRules(other):
			offer("Check against "+other.Name(), current, other)
		}
	}
	return append(commands, host.Command{Label: "Check against a file of rules…", Enabled: isModel, Run: func() {
		f.host.PickOpen("Check against rules", []string{core.FVS.Extension()}, func(path string) {
			f.host.OpenPath(path, func(rules host.File) { f.check(current, rules.Source(), "") })
		})
	}})
}
