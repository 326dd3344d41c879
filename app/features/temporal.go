package features

import (
	"strings"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/automaton"
	"mayhap/views/host"
)

// Temporal adds the checks of assertions and FLTL formulas, and the pane of their automata.
func Temporal(s host.Shell) {
	pane := automaton.Install(s)
	s.AddCommandsFor(host.CheckMenu, func(f host.File) []host.Command { return assertionCommands(s, f) })
	s.AddFormula(host.Formula{
		Name: "FLTL", Kind: core.LTLCheck, Example: "[](request -> <>grant)", Shortcut: host.Key(fyne.KeyT),
	})
	automataAsProperties(s)
	s.AddCommands(host.AssumptionMenu, temporalOptions(s)...)
	s.AddCommands(host.FormulaMenu,
		host.Command{Label: "Draw an automaton of a formula", Enabled: automaton.Applies, Run: func() { pane.Show("") }})
	s.AddActions(func(report host.Report, r core.Result) []host.Action { return followUps(s, pane, report, r) })
}

func assertionCommands(h host.Host, f host.File) []host.Command {
	if f == nil || f.Document() == nil {
		return nil
	}
	var commands []host.Command
	for _, entry := range f.Document().Entries() {
		if entry.Kind != core.AssertionEntry {
			continue
		}
		commands = append(commands, host.Command{Label: "Assert " + entry.Name, Enabled: host.HasModel, Run: func() {
			h.Check(f.Source(), host.Asking(h.Options(), core.Check{Kind: core.AssertionCheck, Name: entry.Name}))
		}})
	}
	if commands == nil {
		return nil
	}
	return []host.Command{{Label: "Assertions", Items: commands}}
}

// temporalOptions set what every later temporal check assumes.
func temporalOptions(h host.Host) []host.Command {
	return []host.Command{
		{Label: "Fair choice", Items: []host.Command{
			host.Choice(h, "Assumed, unless the model is partial", host.FairKey, ""),
			host.Choice(h, "Always assumed", host.FairKey, "true"),
			host.Choice(h, "Never assumed", host.FairKey, "false"),
		}},
		{Label: "Partial models", Items: []host.Command{
			host.Choice(h, "Inductive: quick", host.SemanticsKey, ""),
			host.Choice(h, "Thorough: exact, with witnesses", host.SemanticsKey, string(core.ThoroughSemantics)),
			host.Choice(h, "Thorough, counting deadlocks too", host.SemanticsKey, string(core.ThoroughAllSemantics)),
		}},
	}
}

// followUps offer the questions that follow naturally from one temporal result.
func followUps(h host.Host, pane *automaton.Pane, report host.Report, r core.Result) []host.Action {
	if r.Check != core.AssertionCheck && r.Check != core.LTLCheck || report.Source == nil || report.Question == nil {
		return nil
	}
	var actions []host.Action
	again := func(label string, options core.CheckOptions) {
		question := host.Asking(options, core.Check{Kind: r.Check, Name: r.Name, Text: r.Name})
		question.Rules = report.Question.Rules
		actions = append(actions, host.Action{Label: label, Run: func() { h.Check(report.Source, question) }})
	}
	options := report.Question.Options
	lacksWitness := r.Satisfying == nil || r.Violating == nil
	switch {
	case lacksImplementation(r):
		options.Semantics = core.ThoroughAllSemantics
		again("Count deadlocks too", options)
	case r.Verdict == core.Maybe && lacksWitness && strings.HasPrefix(r.Method, string(core.InductiveSemantics)):
		options.Semantics = core.ThoroughSemantics
		again("Check thoroughly", options)
	case r.Verdict == core.True && r.Fair != nil && *r.Fair:
		options.Fair = new(false)
		again("Without fair choice", options)
	}
	if r.Run != nil && len(r.Run.Cycle) > 0 && r.Fair != nil && !*r.Fair && !lacksImplementation(r) {
		fairly := report.Question.Options
		fairly.Fair = new(true)
		again("With fair choice", fairly)
	}
	if automaton.Applies(h.Current()) && report.Question.Rules == nil {
		actions = append(actions, host.Action{Label: "Automaton", Run: func() { pane.Show(r.Name) }})
	}
	return actions
}

// lacksImplementation reports whether a verdict is vacuous because every implementation deadlocks.
func lacksImplementation(r core.Result) bool {
	return r.Caveat == core.Vacuous && strings.Contains(r.Summary, "no deadlock-free implementation")
}
