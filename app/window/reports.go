package window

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

func (w *window) ShowReport(report host.Report) { w.present(report, results.Earlier{}) }

// present shows a report, beside the verdicts of an earlier model if there are any.
func (w *window) present(report host.Report, before results.Earlier) {
	sheet := results.NewSheet(report)
	sheet.Follow(before)
	var owner *tab
	if sources := report.Sources(); len(sources) > 0 {
		owner = w.ownerOf(sources[0])
	}
	switch {
	case owner != nil:
		w.file(owner, sheet)
		if report.Source != nil {
			owner.facts.setVerdicts(report.Source, report.Results)
		}
		if owner != w.front && w.panes.whole == nil {
			w.frame.lower.of(owner).shown = max(w.frame.lower.of(owner).shown, resultsTab)
			return // it waits in its tab, since the user has moved on
		}
		w.bringForward(owner)
	default:
		w.file(w.front, sheet)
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

// file makes a sheet the latest of a tab, which may be nil. The earlier ones go into its history.
func (w *window) file(t *tab, sheet *results.Sheet) {
	if t == nil {
		w.loose = sheet
		return
	}
	state := w.frame.lower.of(t)
	for _, earlier := range state.history {
		earlier.Lighten(w.isInUse)
	}
	t.sheet, state.history = sheet, state.history.With(sheet)
}

// isInUse reports whether a source's model is held by a tab anyway, or cannot be made again, or was never made.
func (w *window) isInUse(source *host.Source) bool {
	t := w.ownerOf(source)
	return t != nil && (source == t.source || source == t.computed ||
		source.Target() == "" && source.Text() == t.source.Text())
}

// recall shows a sheet of the history of the file in front, and turns to its target if the text is still the same.
func (w *window) recall(sheet *results.Sheet) {
	t := w.front
	if sheet == nil {
		w.SetStatus("There are no further results for " + t.name + ".")
		return
	}
	t.sheet = sheet
	if source := sheet.Source; w.ownerOf(source) == t && t.holds(source.Text()) {
		t.SetTarget(source.Target())
		sheet.Source = t.Source() // whose model the panes have
		w.chosen(sheet)
	}
	w.showLower(resultsTab)
}

func (w *window) historyCommands() []host.Command {
	step := func(label string, by int) host.Command {
		return w.onTab(label, nil, func(t *tab) { w.recall(w.frame.lower.of(t).history.Step(t.sheet, by)) })
	}
	return []host.Command{step("Earlier results", -1), step("Later results", +1)}
}

// staleness says in a sentence what has left a report behind, or is "".
func (w *window) staleness(report host.Report) string {
	for _, source := range report.Sources() {
		switch t := w.ownerOf(source); {
		case t == nil:
		case t.hasText(source.Text().Text) && !t.holds(source.Text()):
			return t.changedImport(source.Text()) + " has changed since this was found."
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
		if t.sheet == nil {
			continue
		}
		if result, ok := t.sheet.ResultOf(run); ok {
			return result, true
		}
	}
	return core.Result{}, false
}

func (w *window) resultHandlers() results.Handlers {
	return results.Handlers{
		Chosen:   w.chosen,
		Replay:   func(s *results.Sheet) { w.Replay(s.Source, s.Run()) },
		Open:     w.openWitness,
		Decide:   w.Decide,
		MakeTrue: func() { w.front.makeTrue() },
		Hint:     w.hint,
		Actions:  w.actionsFor,
		Recall:   w.recall,
		Close:    func() { w.showLower(noLowerTab) },
	}
}

// replay steps through the run of the result on show.
func (t *tab) replay() {
	if s := t.sheet; s != nil && s.Source != nil && s.Run() != nil {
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
	name := strings.ToUpper(role)
	if s.Source == nil {
		w.OpenModel(core.NewModel(name, implementation))
		return
	}
	job := host.Job{Title: "Opening an implementation"}
	host.RunOn(w, job, s.Source, func(_ context.Context, model *core.Model) (*core.Model, error) {
		return model.Derive(model.Name()+"_"+name, implementation), nil
	}, w.OpenModel)
}
