package animator

import (
	"context"
	"io"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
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
	seedField, stepsField                     *widget.Entry
	sides                                     *widget.Select
	actions, steps                            *rows
	phases                                    *phaseStrip
	banner                                    *widget.Label
	caption                                   *graph.Caption
	pictures                                  *pictures
}

func (p *Pane) build() fyne.CanvasObject {
	p.actions, p.steps = newRows(), newRows()
	p.pictures, p.caption = newPictures(p), graph.NewCaption(2)
	p.banner = parts.OneLine()
	p.banner.TextStyle.Bold, p.banner.Alignment = true, fyne.TextAlignTrailing
	p.phases, p.sides = newPhaseStrip(), widget.NewSelect(nil, nil)
	lists := parts.Above(
		parts.Down(parts.Across(parts.Bold("Actions"), p.sides, nil), parts.OnPaper(p.actions.list), nil),
		parts.Down(parts.Bold("Trace"), parts.OnPaper(p.steps.list), nil))
	top := container.NewVBox(p.phases.Container, parts.Across(parts.AtLeast(21, p.pictures.tabs), p.banner, nil))
	body := parts.Beside(lists, parts.Down(top, p.pictures.pages, p.caption))
	lists.Offset, body.Offset = 0.55, 0.3
	p.content = parts.Down(container.NewVBox(p.toolbar(), widget.NewSeparator()), body, nil)
	p.refresh()
	return p.content
}

func (p *Pane) toolbar() fyne.CanvasObject {
	p.reset = parts.Quiet("Reset", theme.MediaReplayIcon(), func() { p.change((*core.Animation).Reset) })
	p.back = parts.Quiet("Back", theme.NavigateBackIcon(), p.stepBack)
	p.forward = parts.Quiet("Forward", theme.NavigateNextIcon(), p.stepForward)
	p.play = parts.Quiet("Play", theme.MediaPlayIcon(), p.togglePlay)
	p.random = parts.Quiet("Random run", theme.MediaFastForwardIcon(), p.randomRun)
	p.files = graph.DropDown("Trace", p.traceItems)
	field := func(text string) (*widget.Entry, fyne.CanvasObject) {
		entry := widget.NewEntry()
		entry.SetText(text)
		return entry, container.NewGridWrap(fyne.NewSize(4*theme.TextSize(), entry.MinSize().Height), entry)
	}
	var steps, seed fyne.CanvasObject
	p.stepsField, steps = field("20")
	p.seedField, seed = field("1")
	return container.NewHBox(p.reset, p.back, p.forward, p.play, widget.NewSeparator(),
		p.random, steps, widget.NewLabel("steps, seed"), seed, layout.NewSpacer(), p.files)
}

func (p *Pane) stepBack() { p.change(func(a *core.Animation) { a.GoTo(a.Position() - 1) }) }

func (p *Pane) stepForward() { p.change(func(a *core.Animation) { a.Forward() }) }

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
		{Label: "Step forward", Shortcut: host.Key(fyne.KeyRightBracket), Enabled: host.HasModel, Run: show(p.stepForward)},
		{Label: "Step back", Shortcut: host.Key(fyne.KeyLeftBracket), Enabled: host.HasModel, Run: show(p.stepBack)},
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
		items = append(items, fyne.NewMenuItem(graph.ActionOf(t)+"   "+p.outcome(t, candidates), func() { p.take(t) }))
	}
	graph.PopUpMenu(p.pictures.pages, p.pictures.canvas().LastTap(), items...)
}
