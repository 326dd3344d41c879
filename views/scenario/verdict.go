package scenario

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
	"mayhap/views/results"
)

// maxTargets is the most targets of one file that are listed. Its own tab offers them all.
const maxTargets = 30

// target is a process of an open file.
type target struct {
	file host.File
	name string
}

// verdictPanel says whether a model keeps the rule that is drawn.
type verdictPanel struct {
	*sketcher
	box, rows *fyne.Container
	menu      *widget.Select
	note      *widget.Label
	targets   []target
	known     vocabulary
	job       host.Latest
}

func newVerdictPanel(s *sketcher) *verdictPanel {
	p := &verdictPanel{sketcher: s, rows: parts.Column(), note: small()}
	p.menu = &widget.Select{PlaceHolder: "No model is open", OnChanged: func(string) {
		chosen := p.targets[p.menu.SelectedIndex()]
		chosen.file.SetTarget(chosen.name)
		p.model = chosen.file
		p.reload()
	}}
	chooser := parts.Across(nil, p.menu, parts.Quiet("", theme.FolderOpenIcon(), p.pickModel))
	heading := parts.NewRow(parts.Item{Text: "Verdict on the model", Heading: true})
	p.box = parts.Column(heading, container.NewPadded(chooser), p.rows, p.note)
	return p
}

func (p *verdictPanel) listTargets() {
	p.targets, p.menu.Options, p.menu.Selected = nil, nil, ""
	for _, file := range p.models() {
		if p.model == nil {
			p.model = file
		}
		present, names := file.Source().Target(), []string(nil)
		if file.Document() != nil {
			names = file.Document().Targets()
		}
		offer := func(name string) {
			option := strings.TrimPrefix(name+" in "+file.Name(), " in ")
			p.targets, p.menu.Options = append(p.targets, target{file, name}), append(p.menu.Options, option)
			if file == p.model && name == present {
				p.menu.Selected = option
			}
		}
		offer(present)
		for _, name := range names[:min(len(names), maxTargets)] {
			if name != present {
				offer(name)
			}
		}
	}
	parts.SetEnabled(p.menu, len(p.targets) > 0)
	p.menu.Refresh()
}

// ask checks afresh. What is shown meanwhile is faded, since it is of an older text.
func (p *verdictPanel) ask() {
	p.job.Cancel()
	p.listTargets()
	if p.model == nil {
		p.known = vocabulary{}
		p.show(nil, "Open a model to see its verdict as you draw.", nil)
		return
	}
	for _, object := range p.rows.Objects {
		if row, ok := object.(*parts.Row); ok {
			row.Item = results.Faded(row.Item)
			row.Refresh()
		}
	}
	file, source := p.model, p.model.Source()
	text, name := p.file.Source(), p.shownRule()
	question := asking(p.host.Options(), text, name)
	unanswered := func(why string) { p.show(nil, why, nil) }
	p.job.Start(p.host, p.quietly("Checking the rules", unanswered, func(ctx context.Context) (func(), error) {
		if known, err := vocabularyOf(ctx, source); err == nil {
			host.Post(ctx, func() {
				p.known = known
				p.listTargets() // a file that has just opened knows them by now
			})
		}
		answer, err := question.Ask(ctx, source)
		note := remarkOn(answer.Results)
		if answer.Refuted {
			note = answer.Results[0].Summary
		}
		return func() { p.show(answer.Results, note, func() { p.check(file, text, name) }) }, err
	}))
}

func (p *verdictPanel) show(found []core.Result, note string, tapped func()) {
	for len(p.rows.Objects) < len(found) {
		p.rows.Objects = append(p.rows.Objects, parts.NewRow(parts.Item{}))
	}
	p.rows.Objects = p.rows.Objects[:len(found)]
	for i, r := range found {
		if row, ok := p.rows.Objects[i].(*parts.Row); ok {
			row.Item = results.Mark(r)
			row.Item.Tapped = tapped
		}
	}
	fill(p.note, note)
	p.reflow()
}

func remarkOn(found []core.Result) string {
	var lines []string
	for _, r := range found {
		switch {
		case len(lines) > 0:
		case r.Caveat != "":
			lines = append(lines, r.Summary)
		case len(r.Warnings) > 0:
			lines = append(lines, results.Sentence(reason(r.Warnings)))
		}
	}
	if slices.ContainsFunc(found, func(r core.Result) bool { return r.Run != nil && r.Verdict != core.True }) {
		lines = append(lines, "Click a verdict for its counterexample.")
	}
	return strings.Join(lines, "\n")
}
