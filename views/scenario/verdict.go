package scenario

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/define"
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
	// example is the counterexample of the first rule that fails, and ways are the buttons under it.
	example *sample
	ways    *parts.Buttons
	targets []target
	known   vocabulary
	job     host.Latest
}

func newVerdictPanel(s *sketcher) *verdictPanel {
	p := &verdictPanel{sketcher: s, rows: parts.Column(), note: small(), example: newSample(), ways: parts.NewButtons()}
	p.menu = &widget.Select{PlaceHolder: "No model is open", OnChanged: func(string) {
		chosen := p.targets[p.menu.SelectedIndex()]
		chosen.file.SetTarget(chosen.name)
		p.model = chosen.file
		p.reload()
	}}
	chooser := parts.Across(nil, p.menu, parts.Quiet("", theme.FolderOpenIcon(), p.pickModel))
	heading := parts.NewRow(parts.Item{Text: "Verdict on the model", Heading: true})
	ways := container.NewPadded(p.ways.Row)
	p.box = parts.Column(heading, container.NewPadded(chooser), p.rows, p.note, p.example.box, ways)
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
		return func() {
			p.show(answer.Results, note, func() { p.check(file, text, name) })
			if !answer.Refuted {
				p.ways.Set(append(p.showExample(source, answer.Results), p.keeping(file, text, name)...)...)
				p.reflow()
			}
		}, err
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
	p.example.box.Hide()
	p.ways.Set()
	p.reflow()
}

// showExample shows a run of the model that breaks a rule, with its points at their steps, and offers to replay it.
func (p *verdictPanel) showExample(model *host.Source, found []core.Result) []host.Action {
	i := slices.IndexFunc(found, func(r core.Result) bool { return r.Run != nil && r.Verdict != core.True })
	if i < 0 {
		return nil
	}
	r, title := found[i], "A run of the model that breaks "
	if r.Verdict == core.Maybe {
		title = "A possible run that breaks "
	}
	rule := r.Name
	if len(found) == 1 {
		rule = "it"
	}
	p.example.show(title+rule, r.Run, r.Details...)
	return []host.Action{{Label: "Replay", Run: func() { p.host.Replay(model, r.Run) }}}
}

// keeping offers to make a rule, or with no name all of them, an assertion of the model.
func (p *verdictPanel) keeping(model host.File, rules *host.Source, name string) []host.Action {
	if !takesAssertions(model) {
		return nil
	}
	sources := []*host.Source{model.Source()}
	return []host.Action{{Label: define.Label(p.host, sources...), Run: func() {
		define.Offer(p.host, define.Definition{
			Title: "Assert " + cmp.Or(name, "the rules"), Sources: sources, Rules: rules,
			Declaration: core.Declaration{Name: name, Check: core.Check{Kind: core.RulesCheck, Name: name}},
		})
	}}}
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
	return strings.Join(lines, "\n")
}
