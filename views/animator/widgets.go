package animator

import (
	"context"
	"io"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// widgets is the pane's content, which exists once it has been shown.
type widgets struct {
	content                                   fyne.CanvasObject
	reset, back, play, forward, random, files *widget.Button
	sides                                     *widget.Select
	actions, table, steps                     *rows
	phases                                    *phaseStrip
	caption                                   *graph.Caption
	pictures                                  *pictures
}

// build makes the widgets, unless an audience has had them made already.
func (p *Pane) build() fyne.CanvasObject {
	if p.content != nil {
		return p.content
	}
	p.actions = newRows(p.typedKey)
	p.table, p.steps = newRows(p.typedKey), newRows(p.typedKey)
	p.actions.onCursor, p.actions.onFocus = p.lightText, p.lightText
	p.steps.onCursor = func() { p.goTo(p.steps.cursor) }
	p.pictures, p.caption = newPictures(p), graph.NewCaption(2)
	p.phases, p.sides = newPhaseStrip(), widget.NewSelect(nil, nil)
	p.files = graph.DropDown("Trace", p.traceItems)
	history := parts.Above(p.table, parts.Flush(p.steps, container.NewHBox(p.files)))
	lists := parts.Beside(
		parts.Flush(p.actions, container.NewHBox(graph.DropDown("Actions", p.actionItems)), p.sides), history)
	body := parts.Beside(parts.Flush(p.pictures.pages, p.pictures.tabs), lists)
	body.StackBelow = 66
	body.Offset, lists.Offset, history.Offset = 0.5, 0.4, 0.5
	p.content = parts.Flush(body, p.toolbar(), p.caption, p.phases.Container, widget.NewSeparator())
	p.refresh()
	return p.content
}

func (p *Pane) toolbar() fyne.CanvasObject {
	p.reset = parts.Quiet("Reset", nil, func() { p.change((*core.Animation).Reset) })
	p.back = parts.Quiet("Back", nil, p.stepBack)
	p.forward = parts.Quiet("Forward", nil, p.stepForward)
	p.play = parts.Quiet("Play", theme.MediaPlayIcon(), p.togglePlay)
	p.random = parts.Quiet("Random run", nil, p.randomRun)
	return parts.Flow(p.reset, p.back, p.forward, p.play, p.random)
}

// typedKey has the keys that mean the same in each list.
func (p *Pane) typedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyLeft, fyne.KeyBackspace, fyne.KeyPageUp:
		p.stepBack()
	case fyne.KeyRight, fyne.KeyPageDown:
		p.stepForward()
	default:
		parts.PassOn(p.content, key)
	}
}

func (p *Pane) stepBack() { p.change(func(a *core.Animation) { a.GoTo(a.Position() - 1) }) }

func (p *Pane) stepForward() { p.change(func(a *core.Animation) { a.Forward() }) }

func (p *Pane) actionItems() []*fyne.MenuItem {
	isShown := p.showsBlocked()
	toggle := func() {
		choice := "shown"
		if isShown {
			choice = "hidden"
		}
		p.host.SetSetting(blockedSetting, choice)
		p.refresh()
	}
	item := &fyne.MenuItem{Label: goToText, Disabled: true}
	if i := p.actions.cursor; i >= 0 && p.offers[i].step != nil {
		t := *p.offers[i].step
		item = fyne.NewMenuItem(goToText+" of "+t.Action, func() { p.visitSteps(t) })
	}
	return []*fyne.MenuItem{{Label: "List the blocked actions too", Checked: isShown, Action: toggle}, item}
}

// Commands are the steps, for a menu and the keyboard.
func (p *Pane) Commands() []host.Command {
	show := func(then func()) func() {
		return func() {
			p.host.ShowPane(PaneID)
			then()
		}
	}
	return []host.Command{
		{
			ID: host.Animate, Label: "Animate", Toolbar: theme.MediaPlayIcon(),
			Shortcut: host.Key(fyne.KeyR), Enabled: host.HasModel, Run: show(func() {}),
		},
		{
			Label: "Step forward", Shortcut: host.PlainKey(fyne.KeyF7), OtherKey: host.Key(fyne.KeyRightBracket),
			Enabled: host.HasModel, Run: show(p.stepForward),
		},
		{
			Label: "Step back", Shortcut: host.ShiftedKey(fyne.KeyF7), OtherKey: host.Key(fyne.KeyLeftBracket),
			Enabled: host.HasModel, Run: show(p.stepBack),
		},
	}
}

func (p *Pane) traceItems() []*fyne.MenuItem {
	empty := len(p.animation.Trace()) == 0
	exports := graph.ExportItems(p.host, p.pictures.picture, p.subject.Model.Name)
	items := []*fyne.MenuItem{
		fyne.NewMenuItem("Load trace…", p.loadTrace),
		{Label: "Save trace…", Action: p.saveTrace, Disabled: empty},
		{Label: "Export this picture", ChildMenu: fyne.NewMenu("", exports...)},
	}
	last := &fyne.MenuItem{Label: goToText + " of the last step", Disabled: p.animation.Position() == 0}
	if !last.Disabled {
		t := p.animation.Trace()[p.animation.Position()-1]
		last.Action = func() { p.visitSteps(t) }
	}
	items = append(items, last, fyne.NewMenuItem("Length and seed of random runs…", p.adjustRandomRuns))
	if p.OnScenario != nil {
		items = append(items, &fyne.MenuItem{Label: "Make scenario", Action: p.makeScenario, Disabled: empty})
	}
	return items
}

func (p *Pane) saveTrace() {
	name, run := p.subject.Model.Name(), p.animation.Run()
	graph.SaveAs(p.host, "Save the trace", graph.FileName(name)+core.TraceExtension, func(w io.Writer, _ string) error {
		return core.WriteTrace(w, name, run)
	})
}

func (p *Pane) loadTrace() {
	p.host.PickOpen("Load a trace", []string{core.TraceExtension, ".log", ".txt"}, func(path string) {
		if p.animation == nil {
			return
		}
		p.open(func(ctx context.Context) (*core.Run, error) {
			file, err := core.ReadFile(ctx, path)
			if err != nil {
				return nil, err
			}
			return core.ReadTrace(file)
		})
	})
}

// makeScenario takes the selected stretch, or else the whole trace.
func (p *Pane) makeScenario() {
	steps := p.animation.Trace()
	if p.stretch[0] < p.stretch[1] {
		steps = steps[p.stretch[0]:p.stretch[1]]
	}
	var actions []string
	for _, t := range steps {
		if !t.Hidden {
			actions = append(actions, t.Action)
		}
	}
	p.OnScenario(actions)
}

// offerMenus lists the ways to restrict the user. A game starts with the user on one side.
// A menu called RUN is the default, as in LTSA.
func (p *Pane) offerMenus() {
	options, choice := []string{"Every action"}, 0
	switch game := p.subject.game; {
	case game == nil:
		for _, menu := range p.subject.menus {
			options = append(options, "Menu "+menu.Name)
		}
		choice = slices.Index(options, "Menu RUN")
		if choice < 0 {
			choice = min(1, len(options)-1)
		}
	case game.UserControls:
		options, choice = append(options, "Play the controller"), 1
	default:
		options, choice = append(options, "Play the environment"), 1
	}
	if kept := slices.Index(options, p.sides.Selected); p.subject.Revised && kept >= 0 && len(p.sides.Options) > 1 {
		choice = kept
	}
	p.sides.Options = options
	p.sides.OnChanged = func(string) {
		p.menu = nil
		if p.subject.game == nil && p.sides.SelectedIndex() > 0 {
			p.menu = &p.subject.menus[p.sides.SelectedIndex()-1]
		}
		p.refresh()
	}
	p.sides.SetSelectedIndex(choice)
}

// ask lets the user pick among transitions, at the place of the last click.
func (p *Pane) ask(candidates []core.Transition) {
	const maxItems = 30
	var items []*fyne.MenuItem
	for _, t := range candidates[:min(len(candidates), maxItems)] {
		label := labelOf(p.subject.Atlas, t) + "   " + p.outcome(t, candidates)
		items = append(items, fyne.NewMenuItem(label, func() { p.take(t) }))
	}
	graph.PopUpMenu(p.pictures.pages, p.pictures.canvas().LastTap(), items...)
}
