package features

import (
	"slices"

	"mayhap/core"
	"mayhap/views/host"
)

// automataAsProperties lets a model be checked against the automaton of a HOA file, from the tab of either.
func automataAsProperties(s host.Shell) {
	check := func(model, automaton host.File) {
		question := host.Asking(s.Options(), core.Check{Kind: core.LTLCheck})
		question.Rules = automaton.Source()
		s.Select(model)
		s.Check(model.Source(), question)
	}
	const label = "Check against an automaton…"
	s.AddCommands(host.FormulaMenu, host.Command{Label: label, Enabled: host.HasModel, Run: func() {
		model := s.Current()
		s.PickOpen("Check against an automaton", core.HOA.Extensions(), func(path string) {
			s.OpenPath(path, func(automaton host.File) {
				if automaton.Language() == core.HOA {
					check(model, automaton)
				} else {
					s.SetStatus(automaton.Name() + " is not an automaton in the HOA format")
				}
			})
		})
	}})
	// last is the model that was in front most recently.
	var last host.File
	s.Listen(host.Listener{Changed: func(host.File) {
		if current := s.Current(); host.HasModel(current) && current.Language() != core.FVS {
			last = current
		}
	}})
	s.ReplaceCheckAll(core.HOA, "Check all checks the model that you last looked at against this automaton.", func() {
		if slices.Contains(s.Files(), last) {
			check(last, s.Current())
		} else {
			s.SetStatus("Open a model to check against this automaton")
		}
	})
}
