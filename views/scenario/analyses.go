package scenario

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/define"
	"mayhap/views/host"
	"mayhap/views/scenario/diagram"
)

// reason gives an error as a sentence, without its place.
func reason(err error) string {
	text := err.Error()
	if faults, ok := errors.AsType[core.Diagnostics](err); ok {
		text = faults[0].Message
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// subject is a text of rules and how to read it, fixed so that a job can hold it.
type subject struct {
	text, model *host.Source
	options     core.RuleOptions
}

func (f *feature) subject(file host.File) subject {
	return subject{file.Source(), f.modelSource(), core.RuleOptions{
		Closed: f.host.Setting(closedKey) != "", Simultaneous: f.host.Setting(simultaneousKey) != "",
	}}
}

// rules reads the text. A model that does not compile only leaves its fluents undefined.
func (s subject) rules(ctx context.Context) (*core.Rules, error) {
	document, err := s.text.Document(ctx)
	if err != nil {
		return nil, err
	}
	if s.model != nil {
		s.options.Model, _ = s.model.Model(ctx)
	}
	return document.Rules(ctx, s.options)
}

// analyse runs work on the rules in front, as a job.
func analyse[T any](f *feature, title string, work func(context.Context, *core.Rules) (T, error), done func(T)) {
	s := f.subject(f.host.Current())
	job := host.Job{Title: title, Owner: f.host.Current(), ID: host.JobID{Task: host.Checking, Target: title}}
	host.RunAs(f.host, job, func(ctx context.Context) (value T, err error) {
		rules, err := s.rules(ctx)
		if err != nil {
			return value, err
		}
		return work(ctx, rules)
	}, done)
}

// reportOnRules starts a report about the rules in front.
func (f *feature) reportOnRules(title string) host.Report {
	return host.Report{Title: title, Basis: []*host.Source{f.host.Current().Source().WholeText()}}
}

// findings is the outcome of an analysis that can be listed in a report.
type findings interface{ Results() []core.Result }

// showResults runs an analysis of the rules in front, and shows its results.
func (f *feature) showResults(title string, work func(context.Context, *core.Rules) (findings, error)) {
	report := f.reportOnRules(title)
	report.Again = func() { f.showResults(title, work) }
	analyse(f, title, work, func(found findings) {
		report.Results = found.Results()
		f.host.ShowReport(report)
	})
}

func forRules(commands ...host.Command) []host.Command {
	for i := range commands {
		commands[i].Enabled = isRules
	}
	return commands
}

// analysisCommands put the analyses one level down.
func (f *feature) analysisCommands(current host.File) []host.Command {
	return forRules(
		host.Command{Label: "Analyse this rule", Items: f.ruleCommands(current)},
		host.Command{Label: "Analyse all rules", Items: f.setCommands()})
}

// setCommands are the analyses of all the rules together.
func (f *feature) setCommands() []host.Command {
	return forRules(
		host.Command{Label: "Consistency: can they hold together?", Run: f.consistency},
		host.Command{Label: "Sample traces of all rules", Run: func() { f.samples("") }},
		host.Command{Label: "Monitor a trace…", Run: f.monitor},
		host.Command{Label: "Automaton of all rules", Run: func() { f.automaton("") }},
		host.Command{Label: "Process of all rules", Items: f.processCommands(func() string { return "" }, "All rules")})
}

// ruleCommands are the analyses of the rule in the sketcher.
func (f *feature) ruleCommands(current host.File) []host.Command {
	rule := f.sketcher.ruleName
	var others []host.Command
	if isRules(current) && current.Document() != nil && current.Document().RuleSketch() != nil {
		for _, name := range current.Document().RuleSketch().Rules() {
			others = append(others, host.Command{Label: name, Run: func() { f.compare(rule(), name) }})
		}
	}
	commands := forRules(
		host.Command{Label: "Sample traces", Run: func() { f.samples(rule()) }},
		host.Command{Label: "Anti-scenarios: draw how it can be broken", Run: func() { f.antiScenarios(rule()) }},
		host.Command{Label: "Automaton of this rule", Run: func() { f.automaton(rule()) }},
		host.Command{Label: "Process of this rule", Items: f.processCommands(rule, "This rule")})
	if len(others) > 1 {
		commands = append(commands, host.Command{Label: "Compare this rule with", Items: others})
	}
	return commands
}

func (f *feature) processCommands(rule func() string, what string) []host.Command {
	command := func(label string, form core.RuleForm) host.Command {
		return host.Command{Label: what + label, Run: func() { f.process(rule(), form) }}
	}
	return []host.Command{
		command(" as an LTS", core.RulesAsLTS),
		command(" as the loosest MTS", core.RulesAsMTS),
		command(" as a property", core.RulesAsProperty),
	}
}

// process offers to import the process into the model's file, or to open a flat copy of it.
func (f *feature) process(rule string, form core.RuleForm) {
	target := cmp.Or(rule, core.AllRules)
	d := define.Definition{Title: "Process of " + cmp.Or(rule, "all rules"), Declaration: core.Declaration{Name: rule}}
	if form != core.RulesAsLTS {
		target += "." + string(form)
	}
	d.Sources = []*host.Source{f.host.Current().Source().WithTarget(target)}
	if host.Speaks(core.FSP)(f.model) {
		d.Into = f.model
	}
	analyse(f, "Making a process of the rules", func(ctx context.Context, r *core.Rules) (*core.Model, error) {
		return r.Process(ctx, rule, form)
	}, func(m *core.Model) {
		d.Copy, d.Note = m, "As an import it follows the edits of the rules, and sees only the events that they declare."
		if len(m.Warnings()) > 0 {
			d.Note += " Warning: " + reason(m.Warnings())
		}
		define.Offer(f.host, d)
	})
}

func (f *feature) consistency() {
	f.showResults("Consistency", func(ctx context.Context, r *core.Rules) (findings, error) {
		return r.Consistency(ctx)
	})
}

func (f *feature) samples(rule string) {
	title := "Sample traces of " + cmp.Or(rule, "all rules")
	f.showResults(title, func(ctx context.Context, r *core.Rules) (findings, error) {
		return r.Samples(ctx, rule)
	})
}

func (f *feature) monitor() {
	f.host.PickOpen("Monitor a saved animation or a log", nil, func(path string) {
		f.showResults("Monitoring "+filepath.Base(path), func(ctx context.Context, r *core.Rules) (findings, error) {
			return r.MonitorFile(ctx, "", path)
		})
	})
}

func (f *feature) antiScenarios(rule string) {
	analyse(f, "Anti-scenarios of "+rule, func(ctx context.Context, r *core.Rules) (*core.AntiScenarios, error) {
		return r.AntiScenarios(ctx, rule)
	}, func(anti *core.AntiScenarios) {
		if len(anti.Scenarios) == 0 {
			f.host.SetStatus("No trace violates " + rule + ", so it has no anti-scenario.")
			return
		}
		f.sketcher.follow(open(f.host, rule+"_anti", anti.File))
		f.sketcher.turnTo(choice{gallery: true})
		f.host.SetStatus("A trace violates " + rule + " just when it shows one of these anti-scenarios.")
	})
}

func (f *feature) automaton(rule string) {
	s := f.subject(f.host.Current())
	var show func(violations bool)
	show = func(violations bool) {
		host.Run(f.host, "Translating the rules", func(ctx context.Context) (*core.Automaton, error) {
			rules, err := s.rules(ctx)
			if err != nil {
				return nil, err
			}
			return rules.Automaton(ctx, rule, violations)
		}, func(a *core.Automaton) { f.picture.showAutomaton(a, violations, show) })
	}
	show(false)
}

func (f *feature) compare(first, second string) {
	if first == second {
		f.host.SetStatus(first + " is the rule in the sketcher. Choose another to compare it with.")
		return
	}
	report, text := f.reportOnRules(first+" compared with "+second), f.host.Current().Source().Text()
	analyse(f, report.Title, func(ctx context.Context, r *core.Rules) ([]*core.RuleImplication, error) {
		forward, backward, err := r.Compare(ctx, first, second)
		return []*core.RuleImplication{forward, backward}, err
	}, func(both []*core.RuleImplication) {
		report.Results = []core.Result{both[0].Result(), both[1].Result()}
		if i := slices.IndexFunc(both, func(i *core.RuleImplication) bool { return i.Specialisation != nil }); i >= 0 {
			report.Actions = []host.Action{{Label: "Show the mapping", Run: func() {
				f.picture.showMorphism(both[i], diagram.Morphism(core.ParseRuleSketch(text), both[i]))
			}}}
		}
		f.host.ShowReport(report)
	})
}
