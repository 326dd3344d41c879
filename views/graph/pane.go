package graph

import (
	"fmt"
	"maps"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/internal/words"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	// PaneID is the Draw pane's.
	PaneID host.PaneID = "draw"

	layoutSetting  = "draw.layout"
	numbersSetting = "draw.numbers"
)

// Pane is the Draw pane: the current target, drawn again as the user types.
type Pane struct {
	// EdgeActions, if set, gives what can be done to the transitions of an edge that has been clicked.
	EdgeActions func(t Target, transitions []core.Transition) []host.Action

	host     host.Host
	follower *Follower
	target   Target
	job      host.Latest // finds the path or the run that is highlighted

	view    *View
	caption *Caption
	search  *widget.Entry
	match   int  // the one that was last brought into view
	plain   bool // the caption has only the legend
	// exporting says that an export waits for the drawing.
	exporting bool
	// traced says that the view has turned to a trace, and traceOnly that this has displaced the neighbourhood.
	traced, traceOnly bool
	// arrangements are those of the targets that the pane has turned away from, for as long as their files are open.
	arrangements map[host.File]map[string]arrangement
	layouts      layoutFiles
	// storedAt is the model's path when its layout was last read or written, so that Save as takes the layout along.
	storedAt string
}

// Install adds the Draw pane and its commands to a window.
func Install(s host.Shell) *Pane {
	p := &Pane{host: s, view: NewView(s), caption: NewCaption(2), search: widget.NewEntry()}
	p.arrangements = map[host.File]map[string]arrangement{}
	p.follower = Follow(s, p.loaded, p.lost)
	s.AddPane(host.Pane{ID: PaneID, Title: "Draw", Applies: HasTargets, Build: p.build, Shown: func(visible bool) {
		p.exporting = false
		p.follower.Shown(visible)
	}})
	s.Listen(host.Listener{ShowRun: p.showRun, Closed: func(f host.File) { delete(p.arrangements, f) }})
	return p
}

// HasTargets reports whether a file is in a language that describes models. Unlike
// host.HasModel it stays true while the text is empty or broken, so a pane does not come and go.
func HasTargets(f host.File) bool {
	return f != nil && !host.Speaks(core.FVS, core.HOA)(f) || host.HasModel(f)
}

// Export saves the drawing, as SVG unless the user names another format.
func (p *Pane) Export() {
	p.host.ShowPane(PaneID)
	p.exporting = !p.isCurrent()
	if !p.exporting {
		Export(p.host, p.view.Canvas.Picture(), p.name(), picture.SVG)
	}
}

// isCurrent reports whether the drawing is that of the model which the pane is following.
func (p *Pane) isCurrent() bool {
	f := p.view.Figure()
	return f != nil && f.Atlas == p.target.Atlas && p.target.Source == p.follower.wanted.source
}

// ViewOf gives the pane's view if that shows the whole of a model, and otherwise nil.
func (p *Pane) ViewOf(model *core.Model) *View {
	if f := p.view.Figure(); f != nil && f.Atlas == p.target.Atlas && f.IsWhole() && p.target.Model == model {
		return p.view
	}
	return nil
}

func (p *Pane) name() string {
	if p.target.Model == nil {
		return "drawing"
	}
	return p.target.Model.Name()
}

func (p *Pane) build() fyne.CanvasObject {
	if style, err := layout.ParseStyle(p.host.Setting(layoutSetting)); err == nil {
		p.view.SetStyle(style)
	}
	p.view.OnState, p.view.OnTransitions, p.view.OnBackground = p.inspect, p.listTransitions, p.reset
	p.view.Canvas.OnSecondaryTap = p.showMenu
	p.view.OnMoved = func([]scene.ID) { p.storeLayout() }
	p.view.OnDrawn = func() {
		p.view.Search(p.search.Text)
		if p.view.dragged && p.storedAt != pathOf(p.target) {
			p.storeLayout()
		}
		if p.plain {
			p.showLegend()
		}
		if p.exporting {
			p.Export()
		}
	}
	p.search.PlaceHolder = "Find a state or an action"
	p.search.OnChanged = func(string) { p.find(0) }
	p.search.OnSubmitted = func(string) { p.find(p.match + 1) }
	tools := parts.Across(DropDown("Layout", p.layoutItems), p.search, ExportButton(p.host, p.view.Canvas, p.name))
	return parts.Down(tools, p.view, p.caption)
}

func (p *Pane) layoutItems() []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, style := range layout.Styles() {
		items = append(items, &fyne.MenuItem{Label: style.Title(), Checked: style == p.view.Style(), Action: func() {
			p.host.SetSetting(layoutSetting, string(style))
			p.layOutAfresh(style)
		}})
	}
	return append(items, fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Lay out afresh", func() { p.layOutAfresh(p.view.Style()) }),
		&fyne.MenuItem{Label: "Number the states", Checked: p.view.Options.Numbers, Action: func() {
			p.view.Options.Numbers = !p.view.Options.Numbers
			p.host.SetSetting(numbersSetting, fmt.Sprint(p.view.Options.Numbers))
			p.view.redraw()
		}})
}

func (p *Pane) loaded(t Target) {
	options := figure.OptionsOf(t.Model)
	if !maps.Equal(options.Positions, p.view.Options.Positions) {
		p.view.dragged = false // a move in the sketch outweighs an earlier one here
	}
	p.target, p.view.Options, p.traceOnly = t, options, false
	p.view.Options.Numbers = p.host.Setting(numbersSetting) == "true"
	if t.Revised {
		p.view.Revise(t.Atlas)
	} else {
		p.restore()
	}
	p.reset()
}

func (p *Pane) lost(message string, revised bool) {
	p.job.Cancel()
	p.exporting = p.exporting && message == compiling
	if revised {
		p.say([]Line{{Heading: "Out of date", Colour: theme.ColorNameWarning, Text: message}}, p.follower.Retry()...)
		return
	}
	p.remember()
	p.target = Target{}
	p.view.Clear(message)
	p.say(nil, p.follower.Retry()...)
}

func (p *Pane) say(lines []Line, actions ...host.Action) {
	p.plain = false
	p.caption.Set(lines, actions...)
}

func (p *Pane) reset() {
	p.job.Cancel()
	p.view.SetHighlight(Highlight{})
	p.showLegend()
}

func (p *Pane) showLegend() {
	f := p.view.Figure()
	p.plain = true
	if f == nil || f.Atlas != p.target.Atlas {
		return
	}
	size := f.Extent()
	if f.IsWhole() {
		size = words.Counted(len(f.States), "state") + ", " + words.Counted(f.CountTransitions(), "transition")
	}
	p.caption.Set([]Line{
		{Heading: p.name(), Text: size + ". Click a state for a path to it."},
		{Text: legend(f, p.view.Options.Controllable != nil)},
	})
}
