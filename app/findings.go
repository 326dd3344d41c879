package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/results"
)

func (w *window) AddActions(actions func(host.Report, core.Result) []host.Action) {
	w.actions = append(w.actions, actions)
}

func (w *window) actionsFor(report host.Report, r core.Result) []host.Action {
	var all []host.Action
	for _, actions := range w.actions {
		all = append(all, actions(report, r)...)
	}
	return all
}

func (w *window) ShowError(title string, err error) {
	problems, _ := errors.AsType[core.Diagnostics](err)
	if verdict, refuted := core.RefutationOf(err); refuted {
		report := host.Report{Title: title, Results: []core.Result{verdict}}
		if t := w.tabOf(problems); t != nil {
			report.Basis = []*host.Source{t.Source().WholeText()}
		}
		w.ShowReport(report)
	} else if !w.showProblems(problems) {
		w.ShowReport(host.Report{Title: title, Err: err})
	}
}

func (w *window) ShowReport(report host.Report) { w.present(report, nil) }

// present shows a report, beside the verdicts of an earlier model if there are any.
func (w *window) present(report host.Report, before []core.Result) {
	sheet := results.NewSheet(report)
	sheet.Before = before
	var owner *tab
	if sources := report.Sources(); len(sources) > 0 {
		owner = w.ownerOf(sources[0])
	}
	switch {
	case owner != nil:
		owner.finding = sheet
		if report.Source != nil {
			owner.facts.setVerdicts(report.Source, report.Results)
		}
		if owner != w.front && w.panes.whole == nil {
			return // it waits in its tab, since the user has moved on
		}
		w.bringForward(owner)
	case w.front != nil:
		w.front.finding = sheet
	default:
		w.loose = sheet
	}
	if report.Err != nil {
		reason, _, _ := strings.Cut(report.Err.Error(), "\n")
		w.SetStatus(cmp.Or(report.Title, report.Subject()) + ": " + reason)
	}
	w.showOutline()
	w.showLower(resultsTab)
	if w.front != nil && report.Source == w.front.source && w.front.holds(report.Source.Text()) {
		w.chosen(sheet)
	}
}

// staleness says in a sentence what has left a report behind, or is "".
func (w *window) staleness(report host.Report) string {
	for _, source := range report.Sources() {
		switch t := w.ownerOf(source); {
		case t == nil:
		case !t.holds(source.Text()) && t == w.front:
			return "The text has changed since this was found."
		case !t.holds(source.Text()):
			return t.name + " has changed since this was found."
		case source.Target() != "" && source.Target() != t.source.Target():
			return fmt.Sprintf("This is about %s, and the target is %s.", source.Target(), t.source.Target())
		}
	}
	return ""
}

func (w *window) ResultOf(run *core.Run) (core.Result, bool) {
	for _, t := range w.tabs {
		if t.finding == nil {
			continue
		}
		if result, ok := t.finding.ResultOf(run); ok {
			return result, true
		}
	}
	return core.Result{}, false
}

func (w *window) resultHandlers() results.Handlers {
	return results.Handlers{
		Chosen:  w.chosen,
		Replay:  func(s *results.Sheet) { w.Replay(s.Source, s.Run()) },
		Open:    w.openWitness,
		Decide:  w.decide,
		Actions: w.actionsFor,
	}
}

// replay steps through the run of the result on show.
func (t *tab) replay() {
	if s := t.finding; s != nil && s.Source != nil && s.Run() != nil {
		t.w.Replay(s.Source, s.Run())
	} else {
		t.w.SetStatus("There is no trace to replay. Choose a result that has one.")
	}
}

// chosen highlights the run of the result on show, or clears the last one.
func (w *window) chosen(s *results.Sheet) {
	if s.Source != nil {
		w.ShowRun(s.Source, s.Run())
	}
}

func (w *window) openWitness(s *results.Sheet, role string, implementation *core.System) {
	source := s.Source
	host.Run(w, "Opening an implementation", func(ctx context.Context) (*core.Model, error) {
		if source == nil {
			return core.NewModel(strings.ToUpper(role), implementation), nil
		}
		model, err := source.Model(ctx)
		if err != nil {
			return nil, err
		}
		return model.Derive(model.Name()+"_"+strings.ToUpper(role), implementation), nil
	}, w.OpenModel)
}

// decide opens a copy of the sheet's model with one maybe transition made required or removed, and asks the same of it.
func (w *window) decide(s *results.Sheet, decision core.Decision, accept bool) {
	report := s.Report
	w.Start(host.Job{Title: "Deciding " + decision.Step.Action, Work: func(ctx context.Context) (func(), error) {
		model, err := report.Source.Model(ctx)
		if err != nil {
			return nil, err
		}
		if model, err = model.Decide(ctx, decision, accept); err != nil {
			return nil, err
		}
		text, err := textOfModel(ctx, model)
		return func() {
			t, verb := w.openComputed(text, model), "rejected"
			if accept {
				verb = "accepted"
			}
			title := fmt.Sprintf("With %s %s", decision.Step.Action, verb)
			t.setNotice(&notice{text: fmt.Sprintf("A copy of %s with %s? %s.", report.Source.Target(), decision.Step.Action, verb)})
			w.ask(inquiry{title: title, source: t.Source(), question: *report.Question, before: report.Results})
		}, err
	}})
}
