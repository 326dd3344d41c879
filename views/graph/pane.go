package graph

import (
	"context"
	"fmt"
	"maps"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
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
	// PaneID is the Drawing pane's.
	PaneID host.PaneID = "draw"

	layoutSetting  = "draw.layout"
	numbersSetting = "draw.numbers"
)

// Pane is the Drawing pane: the current target, drawn again as the user types.
type Pane struct {
	// EdgeActions, if set, gives what can be done to the transitions of an edge that has been clicked.
	EdgeActions func(t Target, transitions []core.Transition) []host.Action
	// OnLarge, if set, is told of a new target that is too large to be read whole.
	OnLarge func(Target)

	host     host.Host
	follower *Follower
	target   Target
	job      host.Latest // finds the path or the run that is highlighted

	view    *View
	caption *Caption
	search  *widget.Entry
	match   int  // the one that was last brought into view
	plain   bool // the caption has only the legend
	// waiting, if set, is an export or a copy that waits for the drawing.
	waiting func()
	// filter is the target's, and filters has that of each target of the open files.
	filter  figure.Filter
	filters map[host.File]map[string]figure.Filter
	// trace is that of a result, and relight shows it again after a change of filter. It is nil if there is none.
	trace   Highlight
	relight func()
	// inspected names the state that was last clicked.
	inspected string
	// traced says that the view has turned to a trace, and traceOnly that this has displaced the neighbourhood.
	traced, traceOnly bool
	// arrangements are those of the targets that the pane has turned away from, for as long as their files are open.
	arrangements map[host.File]map[string]arrangement
	layouts      layoutFiles
	// storedAt is the model's path when its layout was last read or written, so that Save as takes the layout along.
	storedAt string
}

// Install adds the Drawing pane to a window.
func Install(s host.Shell) *Pane {
	p := &Pane{host: s, view: NewView(s), caption: NewCaption(2), search: widget.NewEntry()}
	p.arrangements = map[host.File]map[string]arrangement{}
	p.filters = map[host.File]map[string]figure.Filter{}
	parts.KeepTextForEachFile(s, p.search)
	p.follower = Follow(s, p.loaded, p.lost)
	s.AddPane(host.Pane{
		ID: PaneID, Title: "Drawing", Applies: HasTargets, Build: p.build,
		Shown: func(visible bool) {
			p.waiting = nil
			p.follower.Shown(visible)
		},
		Focus: func() fyne.Focusable { return p.view.Canvas },
	})
	s.Listen(host.Listener{ShowRun: p.showRun, Closed: func(f host.File) {
		delete(p.arrangements, f)
		delete(p.filters, f)
	}})
	return p
}

// HasTargets reports whether a file is in a language that describes models. Unlike
// host.HasModel it stays true while the text is empty or broken, so a pane does not come and go.
func HasTargets(f host.File) bool {
	return f != nil && !host.Speaks(core.FVS, core.HOA)(f) || host.HasModel(f)
}

// Export saves the drawing, as SVG unless the user names another format.
func (p *Pane) Export() {
	p.whenDrawn(func() { Export(p.host, p.view.Canvas.Picture(), p.name(), picture.SVG) })
}

// Copy puts the drawing on the clipboard.
func (p *Pane) Copy() { p.whenDrawn(p.view.Canvas.OnCopy) }

// IsVisible reports whether the pane is in view.
func (p *Pane) IsVisible() bool { return p.follower.visible }

// whenDrawn brings the pane to the front, and goes on once it shows its target.
func (p *Pane) whenDrawn(then func()) {
	p.host.ShowPane(PaneID)
	p.waiting = then
	p.stopWaiting()
}

func (p *Pane) stopWaiting() {
	if then := p.waiting; then != nil && p.isCurrent() {
		p.waiting = nil
		then()
	}
}

// isCurrent reports whether the drawing is that of the model which the pane is following.
func (p *Pane) isCurrent() bool {
	f := p.view.Figure()
	return f != nil && f.Source() == p.target.Atlas && p.target.Source == p.follower.wanted.source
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
	p.view.OnState, p.view.OnTransitions, p.view.OnBackground = p.inspect, p.listTransitions, p.dropHighlight
	p.view.filterActions, p.view.Canvas.StaysLegible = p.filterActions, true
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
		p.stopWaiting()
	}
	p.search.PlaceHolder = "Find a state or an action"
	p.search.OnChanged = func(string) { p.find(0) }
	p.search.OnSubmitted = func(string) { p.find(p.match + 1) }
	menus := container.NewHBox(DropDown("Layout", p.layoutItems), DropDown("Filter", p.filterItems))
	tools := parts.Across(menus, p.search, ExportButton(p.host, p.view.Canvas, p.name))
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
	p.filter, p.trace, p.relight = p.filters[t.File][t.Model.Name()], Highlight{}, nil
	switch shown := p.view.Figure(); {
	case !t.Revised || shown == nil || shown.IsFiltered() != p.isFiltered():
		p.inspected = ""
		p.restore()
	case p.isFiltered():
		p.view.wanted = figure.Region{}
		p.view.draw(incremental, p.filtered())
	default:
		p.view.Revise(t.Atlas)
	}
	p.reset()
	if !t.Revised && p.OnLarge != nil && p.opensUnreadably() {
		p.OnLarge(t)
	}
}

// opensUnreadably reports whether the target opens as a tangle, or as a few states of many, with nothing that the
// user has prepared or is waiting for.
func (p *Pane) opensUnreadably() bool {
	opening, err := figure.First(context.Background(), p.target.Atlas, 0) // which the atlas has surveyed already
	if err != nil || p.isFiltered() || p.waiting != nil || p.follower.then != nil {
		return false
	}
	return (!opening.IsWhole() || opening.IsTangled()) && !p.isPrepared()
}

// isPrepared reports whether the user has placed the target's states.
func (p *Pane) isPrepared() bool {
	t := p.target
	isStored := pathOf(t) != "" && figure.StoredLayout(pathOf(t), p.name()) != nil
	return isStored || p.arrangements[t.File][p.name()].dragged || len(p.view.Options.Positions) > 0
}

func (p *Pane) lost(message string, revised bool) {
	p.job.Cancel()
	if message != compiling {
		p.waiting = nil
	}
	if revised {
		p.say([]Line{{Heading: "Out of date", Colour: theme.ColorNameWarning, Text: message}}, p.follower.Retry()...)
		return
	}
	p.remember()
	p.target, p.trace, p.relight = Target{}, Highlight{}, nil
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
	if f == nil || f.Source() != p.target.Atlas {
		return
	}
	size := f.Extent()
	if all := f.Unfiltered(); all.IsWhole() {
		size = words.Counted(len(all.States), "state") + ", " + words.Counted(all.CountTransitions(), "transition")
	} else if f.IsFiltered() {
		size = all.Size()
	}
	advice := ". Click a state for a path to it."
	if f.IsWhole() && f.IsTangled() {
		advice = ". Zoom in, or use Filter to see less."
	}
	lines := []Line{{Heading: p.name(), Text: size + advice}}
	if text := legend(f, p.view.Options.Controllable != nil); text != "" {
		lines = append(lines, Line{Text: text})
	}
	p.caption.Set(lines)
}
