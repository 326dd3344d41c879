package features

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/define"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/scenario"
)

// Definitions adds the commands that import another file, and the button that keeps a typed formula.
func Definitions(s host.Shell) {
	s.AddCommandsFor(host.FileMenu, func(current host.File) []host.Command { return importCommands(s, current) })
	s.AddActions(func(report host.Report, r core.Result) []host.Action { return keepFormula(s, report, r) })
}

// mostOffered bounds the names of one file in the menu.
const mostOffered = 30

// importCommands offer an FSP file what the other tabs have. Any other file is offered to an FSP file.
func importCommands(h host.Host, current host.File) []host.Command {
	if current == nil || current.Language() != core.FSP {
		use := func() {
			d := importOf(current.Source(), current.Language(), nil)
			if d.Rules != nil {
				d.Sources = modelOfRules(h, current)
			}
			define.Offer(h, d)
		}
		key := host.Key(fyne.KeyI)
		return []host.Command{{Label: "Import into an FSP file…", Shortcut: key, Enabled: host.HasModel, Run: use}}
	}
	var items []host.Command
	for _, other := range h.Files() {
		if other == current || !host.HasModel(other) {
			continue
		}
		take := func(target string) func() {
			return func() { define.Add(h, importOf(other.Source().WithTarget(target), other.Language(), current)) }
		}
		item := host.Command{Label: other.Name(), Run: take(other.Source().Target())}
		// Each state of a sketch is a target, and is seldom meant as one.
		if targets := other.Document().Targets(); len(targets) > 1 && other.Language() != core.DMTS {
			item.Run = nil
			for _, target := range targets[:min(len(targets), mostOffered)] {
				item.Items = append(item.Items, host.Command{Label: target, Run: take(target)})
			}
		}
		items = append(items, item)
	}
	items = append(items, host.Command{Label: "From a file…", Run: func() { importFile(h, current) }})
	return []host.Command{{Label: "Import", Items: items}}
}

// modelOfRules gives the open model that some rules name, or none.
func modelOfRules(h host.Host, rules host.File) []*host.Source {
	_, target := rules.Document().Subject()
	reached := rules.Document().Imports() // of which the first is the model's file
	for _, f := range h.Files() {
		if len(reached) > 0 && reached[0].File != nil && f.Source().Text().Name == reached[0].File.Name {
			return []*host.Source{f.Source().WithTarget(target)}
		}
	}
	return nil
}

// importOf takes rules and automata as an assertion, and anything else as a model.
func importOf(source *host.Source, language core.Language, into host.File) define.Definition {
	d := define.Definition{Title: "Import " + source.String(), Into: into}
	if language != core.FVS && language != core.HOA {
		d.Sources = []*host.Source{source}
		return d
	}
	d.Rules, d.Check = source, core.Check{Kind: core.RulesCheck}
	if language == core.FVS && source.Target() != core.AllRules {
		d.Check.Name = source.Target()
	}
	return d
}

func importFile(h host.Host, into host.File) {
	h.PickOpen("Import a model or rules", host.Extensions(), func(path string) {
		read := func(ctx context.Context) (*core.File, error) { return core.ReadFile(ctx, path) }
		host.Run(h, "Importing", read, func(text *core.File) {
			define.Add(h, importOf(h.SourceOf(text), core.LanguageOf(text), into))
		})
	})
}

// keepFormula offers to name a formula that was typed. One about the variables of an MC2 model has no place in FSP.
func keepFormula(h host.Host, report host.Report, r core.Result) []host.Action {
	if report.Source == nil || report.Question == nil || len(report.Question.Checks) != 1 {
		return nil
	}
	check := report.Question.Checks[0]
	isTyped := check.Kind == core.LTLCheck || check.Kind == core.MuCheck && check.Text != "" && check.Name != r.Name
	if !isTyped || core.LanguageOf(report.Source.Text()) == core.MC2 {
		return nil
	}
	sources := []*host.Source{report.Source}
	return []host.Action{{Label: define.Label(h, sources...), Run: func() {
		declaration := core.Declaration{Check: core.Check{Kind: check.Kind, Text: check.Text}}
		define.Offer(h, define.Definition{Title: "Keep the formula", Declaration: declaration, Sources: sources})
	}}}
}

// offerScenario opens a recorded stretch as a rule, which the model's file may take as an assertion.
func offerScenario(h host.Host, actions []string) {
	model := h.Current()
	open := func() { scenario.FromTrace(h, actions) }
	if model == nil || model.Language() == core.MC2 || model.Language() == core.FVS {
		open()
		return
	}
	add := func() {
		before := h.Files()
		open()
		if rules := h.Current(); !slices.Contains(before, rules) {
			declaration := core.Declaration{Name: "Observed", Check: core.Check{Kind: core.RulesCheck}}
			define.Add(h, define.Definition{
				Title: "Make a scenario", Declaration: declaration, Sources: []*host.Source{model.Source()}, Rules: rules.Source(),
			})
		}
	}
	parts.Ask(h.Window(), "Make a scenario",
		"The steps become a rule, drawn in a tab of its own. As an assertion, it is checked with the model's others.",
		parts.Answer{Label: "Only draw it", Run: open}, parts.Answer{Label: define.Label(h, model.Source()), Run: add})
}
