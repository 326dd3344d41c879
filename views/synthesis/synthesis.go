// Package synthesis is the window's part of controller synthesis: the command,
// and the report from which a controller or a counter-strategy is opened and
// played against. It imports Fyne, the facade and views/host.
package synthesis

import (
	"context"
	"errors"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"mayhap/core"
	"mayhap/views/host"
)

// verifyKey is the setting that is "false" when controllers go unverified.
const verifyKey = "synthesis.verify"

// repairCheck is the kind of a result that offers a repair.
const repairCheck core.CheckKind = "repair"

// synthesiser remembers the repairs that the last synthesis of each open file has offered.
type synthesiser struct {
	host.Host
	offers map[host.File]offer
}

type offer struct {
	// reported is the source of the report, and checked the one whose text the repairs change.
	reported, checked *host.Source
	repairs           []core.Repair
}

// Install adds the commands to a window.
func Install(s host.Shell) {
	y := &synthesiser{Host: s, offers: map[host.File]offer{}}
	s.AddActions(y.repairActions)
	s.AddCommands(host.BuildMenu, host.Command{
		Label: "Synthesise: find a controller", Toolbar: theme.ComputerIcon(), Shortcut: host.ShiftKey(fyne.KeyY),
		Enabled: func(f host.File) bool { return len(problemsOf(f)) > 0 },
		Run:     func() { y.synthesise(s.Current()) },
	}, host.Command{
		Label: "Verify controllers", Checked: func() bool { return verifies(s) },
		Run: func() {
			if verifies(s) {
				s.SetSetting(verifyKey, "false")
			} else {
				s.SetSetting(verifyKey, "")
			}
		},
	})
}

func verifies(h host.Host) bool { return h.Setting(verifyKey) != "false" }

func problemsOf(f host.File) []string {
	if f == nil || f.Document() == nil {
		return nil
	}
	return f.Document().ControlProblems()
}

// synthesise takes the target if it is a control problem, and otherwise the file's last one.
func (y *synthesiser) synthesise(f host.File) {
	if problems := problemsOf(f); !slices.Contains(problems, f.Source().Target()) {
		f.SetTarget(problems[len(problems)-1])
	}
	y.run(f)
}

func (y *synthesiser) run(f host.File) {
	h, source := y.Host, f.Source()
	name := source.Target()
	options := core.SynthesisOptions{SkipVerification: !verifies(h)}
	job := host.Job{Title: "Synthesising " + name, Owner: f, ID: host.JobID{Task: host.Synthesising, Target: name}}
	host.RunAs(h, job, func(ctx context.Context) (*core.Synthesis, error) {
		document, err := source.Document(ctx)
		if err != nil {
			return nil, err
		}
		return document.Synthesise(ctx, name, options)
	}, func(s *core.Synthesis) {
		report := reportOf(h, source, s, options)
		maps.DeleteFunc(y.offers, func(other host.File, _ offer) bool { return !slices.Contains(h.Files(), other) })
		y.offers[f] = offer{report.Source, source, s.Repairs}
		h.ShowReport(report)
		if s.CounterStrategy != nil && s.Run != nil && h.Current() == f && f.Source() == source {
			h.ShowRun(report.Source, s.Run)
		}
	})
}

func (y *synthesiser) repairActions(report host.Report, result core.Result) []host.Action {
	for f, o := range y.offers {
		i := slices.IndexFunc(o.repairs, func(r core.Repair) bool { return r.Summary == result.Name })
		if result.Check == repairCheck && o.reported == report.Source && i >= 0 {
			return []host.Action{{Label: "Put it in the text", Run: func() { y.apply(f, o.checked, o.repairs[i]) }}}
		}
	}
	return nil
}

// apply puts a repair in the text that it was made for, as one edit, and synthesises again.
func (y *synthesiser) apply(f host.File, source *host.Source, repair core.Repair) {
	if f.Text() != source.Text().Text {
		y.ShowError("The repair was not made", errors.New("the text has changed since; synthesise again"))
		return
	}
	f.Replace(repair.Text)
	f.Reveal(repair.Span)
	f.SetTarget(source.Target())
	y.run(f)
}

func reportOf(h host.Host, source *host.Source, s *core.Synthesis, options core.SynthesisOptions) host.Report {
	verdict := s.Result
	if s.Controller != nil && options.SkipVerification {
		const warning = "It has not been verified: see Build › Verify controllers."
		verdict.Details = append(slices.Clip(verdict.Details), warning)
	}
	if len(s.Repairs) > 0 {
		verdict.Details = append(slices.Clip(verdict.Details), "Each repair in the list makes it realizable.")
	}
	report := host.Report{Title: "Synthesis", Source: source, Results: append([]core.Result{verdict}, s.Checks...)}
	for _, repair := range s.Repairs {
		summary := "With this change " + s.Target + " has a controller, which has been found and verified."
		report.Results = append(report.Results, core.Result{Check: repairCheck, Name: repair.Summary, Summary: summary})
	}
	offer := func(role string, alone, inPlay *core.Model) {
		// The game stands in for the target, which is no model at all if it is unrealizable.
		game := host.ModelSource(source.Text(), inPlay)
		play := host.Action{Label: "Play against " + role, Run: func() { h.Replay(game, &core.Run{}) }}
		report.Source, report.Actions = game, append(report.Actions, play)
		// A tab is a text, which would have to list every state.
		if _, unlisted := alone.Unlisted(); !unlisted {
			report.Actions = append(report.Actions, host.Action{Label: "Open " + role, Run: func() { h.OpenModel(alone) }})
		}
	}
	if s.Controller != nil {
		offer("controller", s.Controller, s.ControllerInPlay)
		report.Source = source
	}
	if s.CounterStrategy != nil {
		offer("counter-strategy", s.CounterStrategy, s.CounterStrategyInPlay)
	}
	return report
}
