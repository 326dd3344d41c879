package window

import (
	"cmp"
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// makeTrue searches for decisions for the results on show. The user chooses among the checks that are maybe,
// and those that are true must stay so. With no fresh results it takes all that Check all does.
func (t *tab) makeTrue() {
	s := t.sheet
	if s == nil || s.Question == nil || s.Question.Size || s.Source == nil || t.w.staleness(s.Report) != "" {
		all := host.Question{Question: core.Question{WithProgress: true, Options: t.w.Options()}}
		t.search(t.w.reportOf(request{source: t.Source(), question: all}, core.Answer{}, nil), nil)
		return
	}
	var held, open []core.Check
	for _, check := range t.unanswered(*s.Question, nil) {
		found := slices.DeleteFunc(slices.Clone(s.Results), func(r core.Result) bool {
			return !answers(check, r.Check, r.Name)
		})
		if slices.ContainsFunc(found, func(r core.Result) bool { return r.Verdict == core.Maybe }) {
			open = append(open, check)
		} else if len(found) > 0 && core.Overall(found) == core.True {
			held = append(held, check)
		}
	}
	switch len(open) {
	case 0:
		t.search(s.Report, nil)
	case 1:
		t.search(s.Report, slices.Concat(held, open))
	default:
		t.w.chooseChecks(open, func(chosen []core.Check) { t.search(s.Report, slices.Concat(held, chosen)) })
	}
}

// chooseChecks asks which of some checks are to be made true.
func (w *window) chooseChecks(checks []core.Check, chosen func([]core.Check)) {
	const mostInView = 8
	list, boxes := container.NewVBox(), make([]*widget.Check, len(checks))
	for i, check := range checks {
		title := results.Title(check.Kind, cmp.Or(check.Name, check.Text))
		if check.Kind == core.DeadlockCheck {
			title = "No deadlock"
		}
		boxes[i] = &widget.Check{Text: title, Checked: true}
		list.Add(boxes[i])
	}
	scroll := container.NewScroll(list)
	rows := float32(min(len(checks), mostInView))
	scroll.SetMinSize(fyne.NewSize(0, rows*(boxes[0].MinSize().Height+theme.Padding())))
	question := widget.NewLabel("Which of these should be true together?")
	search := parts.Answer{Label: "Find decisions", Run: func() {
		var ticked []core.Check
		for i, box := range boxes {
			if box.Checked {
				ticked = append(ticked, checks[i])
			}
		}
		if ticked != nil {
			chosen(ticked)
		}
	}}
	parts.Dialog(w.win, "Make it true", parts.AtLeast(28, parts.Down(question, scroll, nil)), search)
}

// search takes the decisions that make some checks of a report true, or all for nil.
// If there are none to take, it says why below the report's results.
func (t *tab) search(report host.Report, checks []core.Check) {
	question := *report.Question
	if checks != nil {
		question.Checks = checks
	}
	t.w.revise(report.Source, "Making it true", func(ctx context.Context, r revisable) (func(), error) {
		plan, err := question.MakeTrue(ctx, r.written)
		return func() { r.follow(report, plan) }, err
	})
}

func (t *tab) follow(report host.Report, plan core.Plan) {
	if plan.Revision != nil {
		if report.Results == nil {
			t.w.file(t, results.NewSheet(report))
		}
		t.take(report.Source, *plan.Revision)
		return
	}
	if report.Results == nil {
		report.Results = plan.Results
	}
	isEarlier := func(r core.Result) bool { return r.Check == results.DecideCheck }
	report.Results = append(slices.DeleteFunc(slices.Clone(report.Results), isEarlier), plan.Result)
	showing := results.Sheet{Report: report, Chosen: len(report.Results) - 1}
	t.w.present(report, showing.Leading(""))
}
