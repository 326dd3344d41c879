package graph

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// Highlight colours states and transitions of a View.
type Highlight = figure.Highlight

// View shows a model on a Canvas. It lays the model out in a job, and shows a
// large one as a neighbourhood that grows when its edge is clicked.
type View struct {
	widget.BaseWidget
	Canvas *Canvas
	// Options take effect at the next drawing.
	Options figure.Options

	// OnState, OnTransitions and OnBackground report clicks. One edge may stand for several transitions.
	OnState       func(core.State)
	OnTransitions func([]core.Transition)
	OnBackground  func()
	// OnDrawn is called when a new drawing is shown, and OnMoved when the user has dragged nodes.
	OnDrawn func()
	OnMoved func(nodes []scene.ID)

	host      host.Host
	job       host.Latest
	style     layout.Style
	figure    *figure.Figure // what is shown, or nil
	wanted    figure.Region  // what is shown or on its way; its Atlas is nil until that is known
	highlight Highlight
	found     []scene.ID
	dragged   bool
	notice    *notice
	// filterActions gives the buttons that change the filter of a filtered drawing.
	filterActions func() []host.Action
	// revision counts the changes to the drawing, and mirrored is that of another view when it was last copied.
	revision, mirrored int
}

// NewView makes an empty view.
func NewView(h host.Host) *View {
	v := &View{Canvas: NewCanvas(), host: h, style: layout.Automatic, notice: newNotice()}
	v.Canvas.OnTap = v.tapped
	v.Canvas.OnCopy = func() { Copy(h, v.Canvas.Picture()) }
	v.Canvas.OnMoved = func(nodes []scene.ID) {
		v.dragged, v.revision = true, v.revision+1
		if v.OnMoved != nil {
			v.OnMoved(nodes)
		}
	}
	v.ExtendBaseWidget(v)
	return v
}

// CreateRenderer is Fyne's.
func (v *View) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(parts.Down(v.notice.box, WithZoomButtons(v.Canvas), nil))
}

// Figure is what is shown, or nil.
func (v *View) Figure() *figure.Figure { return v.figure }

// Clear shows a message in place of a drawing.
func (v *View) Clear(message string) {
	v.job.Cancel()
	v.figure, v.wanted, v.highlight, v.found = nil, figure.Region{}, Highlight{}, nil
	v.notice.show("")
	v.Canvas.Placeholder, v.Canvas.Footnote = message, ""
	v.Canvas.SetScene(&scene.Scene{})
	v.Refresh()
}

// Mirror draws a model just as another view draws it, unless that has not changed since the last call.
// The other must show the whole model, whose states every atlas then numbers alike.
func (v *View) Mirror(other *View, atlas *core.Atlas) {
	if v.wanted.Atlas == atlas && v.mirrored == other.revision {
		return
	}
	region := other.figure.Region
	region.Atlas = atlas
	v.job.Cancel()
	v.Options, v.mirrored, v.highlight = other.Options, other.revision, Highlight{}
	f := figure.New(region, v.Options)
	f.Scene = other.figure.Scene.Clone()
	v.drawn(f, "", false)
}

// ShowSystem draws a built system, with all its states under their own numbers.
func (v *View) ShowSystem(name string, system *core.System) { v.ShowAtlas(core.AtlasOf(name, system)) }

// ShowAtlas draws a model that is being explored.
func (v *View) ShowAtlas(atlas *core.Atlas) {
	v.Clear("Drawing…")
	v.draw(fresh, first(atlas, 0))
}

// ShowTarget is ShowAtlas with the target's own options, and with the hand-made layout that is stored beside its file.
func (v *View) ShowTarget(t Target) {
	v.Clear("Drawing…")
	v.Options = figure.OptionsOf(t.Model)
	v.drawWith(placement{Options: v.layoutOptions(), byHand: byHand(t, nil)}, first(t.Atlas, 0))
}

// ShowFigure shows a figure that has been laid out. Unless it is much like the last one, the view is fitted to it.
func (v *View) ShowFigure(f *figure.Figure, options figure.Options, alike bool) {
	v.job.Cancel()
	v.Options, v.highlight = options, Highlight{}
	v.drawn(f, "", alike)
}

// Revise draws a new version of the model that is shown, and moves its states as little as it can.
func (v *View) Revise(atlas *core.Atlas) {
	limit := 0
	if v.figure != nil && v.figure.IsWhole() && len(v.figure.States) > 0 {
		limit = len(v.figure.States) * 3 / 2
	}
	v.wanted, v.highlight, v.found = figure.Region{}, Highlight{}, nil
	v.draw(incremental, func(ctx context.Context) (figure.Region, error) {
		if region, err := figure.First(ctx, atlas, limit); err != nil || region.IsWhole() {
			return region, err
		}
		return figure.First(ctx, atlas, 0)
	})
}

// ShowRegion draws other states of the model, and moves those that stay as little as it can.
func (v *View) ShowRegion(region figure.Region) {
	v.wanted = region
	v.draw(incremental, given(region))
}

// ShowOnly draws afresh some states of a model, in place of the others.
func (v *View) ShowOnly(region figure.Region) {
	v.wanted = region
	v.draw(fresh, given(region))
}

// ShowScene lays out and shows a graph that is no model. Clicks are then the Canvas's to report.
func (v *View) ShowScene(s *scene.Scene) {
	v.Clear("Drawing…")
	options := layout.Options{Style: v.style, Frame: v.Canvas.Frame()}
	work := func(ctx context.Context) (func(), error) {
		note, err := layout.Apply(ctx, s, options)
		return func() {
			v.notice.show(note)
			v.Canvas.SetScene(s)
			v.Canvas.Fit()
			v.Refresh()
		}, err
	}
	v.job.Start(v.host, host.Job{Title: "Drawing", Quiet: true, Work: work, Failed: func(err error) { v.failed(err) }})
}

// Style is the layout in use.
func (v *View) Style() layout.Style { return v.style }

// SetStyle lays the drawing out afresh.
func (v *View) SetStyle(style layout.Style) {
	v.style = style
	if v.wanted.Atlas != nil {
		v.draw(fresh, given(v.wanted))
	}
}

// redraw takes up a change of Options, and keeps a layout that is hand-made.
func (v *View) redraw() {
	if v.wanted.Atlas != nil {
		v.draw(layoutMode(v.dragged), given(v.wanted))
	}
}

// SetHighlight replaces the highlight. A neighbourhood grows to take it in, but what a filter has left does not.
// It may be set before the drawing arrives.
func (v *View) SetHighlight(h Highlight) {
	v.highlight = h
	v.mark()
	if v.wanted.Atlas == nil || v.wanted.IsFiltered() {
		return
	}
	if grown := v.wanted.With(h.States()...); len(grown.States) > len(v.wanted.States) {
		v.ShowRegion(grown)
	}
}

// Reveal brings a state into view.
func (v *View) Reveal(s core.State) { v.Canvas.Reveal(figure.NodeOf(s)) }

// Search marks the states and edges that match a text, and gives them.
func (v *View) Search(text string) []scene.ID {
	v.found = nil
	if v.figure != nil {
		v.found = v.figure.Search(text)
	}
	v.mark()
	return v.found
}

func (v *View) mark() {
	marks := scene.Marks{}
	if v.figure != nil && v.figure.Atlas == v.wanted.Atlas {
		marks = v.figure.Marks(v.highlight)
	}
	for _, id := range v.found {
		marks[id] = scene.Good
	}
	v.Canvas.SetMarks(marks)
}

func (v *View) tapped(hit scene.Hit) {
	f := v.figure
	if f == nil || f.Atlas != v.wanted.Atlas {
		return
	}
	switch s, isState := f.State(hit.Node); {
	case isState:
		if f.Scene.Node(hit.Node).More {
			v.ShowRegion(v.wanted.Expand(s))
		}
		if v.OnState != nil {
			v.OnState(s)
		}
	case f.Transitions(hit.Edge) != nil:
		if v.OnTransitions != nil {
			v.OnTransitions(f.Transitions(hit.Edge))
		}
	case hit.ID() == "" && v.OnBackground != nil:
		v.OnBackground()
	}
}

// regionOf finds what to draw, in a job.
type regionOf func(context.Context) (figure.Region, error)

func first(atlas *core.Atlas, limit int) regionOf {
	return func(ctx context.Context) (figure.Region, error) { return figure.First(ctx, atlas, limit) }
}

func given(region figure.Region) regionOf {
	return func(context.Context) (figure.Region, error) { return region, nil }
}

// layoutMode says whether a drawing starts from the one before.
type layoutMode bool

const fresh, incremental layoutMode = false, true

func (v *View) layoutOptions() layout.Options {
	return layout.Options{Style: v.style, Frame: layout.UsualFrame()}
}

func (v *View) draw(how layoutMode, find regionOf) {
	p := placement{Options: v.layoutOptions(), pinned: v.dragged}
	if how == incremental && v.figure != nil {
		p.old, p.oldAtlas = v.figure.Scene.Clone(), v.figure.Atlas
	}
	v.drawWith(p, find)
}

func (v *View) drawWith(p placement, find regionOf) {
	options := v.Options
	v.job.Start(v.host, host.Job{
		Title: "Drawing", Quiet: true,
		Work: func(ctx context.Context) (func(), error) {
			region, err := find(ctx)
			if err != nil {
				return nil, err
			}
			f := figure.New(region, options)
			if p.byHand != nil && p.byHand(ctx, f) {
				return func() {
					v.dragged = true
					v.drawn(f, "", true)
				}, nil
			}
			note, kept, err := p.place(ctx, f)
			return func() {
				v.dragged = p.pinned
				v.drawn(f, note, kept)
			}, err
		},
		Failed: func(err error) {
			if errors.Is(err, figure.ErrTooLarge) {
				v.failed(err, v.filterActions()...)
				return
			}
			v.failed(err, host.Action{Label: "Try again", Run: func() { v.drawWith(p, find) }})
		},
	})
}

func (v *View) failed(err error, actions ...host.Action) {
	message := "The model was not drawn: " + err.Error() + "."
	if stopped, ok := errors.AsType[*core.Stopped](err); ok && stopped.Reason == core.Interrupted {
		message = "Drawing was stopped."
	}
	v.Canvas.Placeholder = ""
	if v.figure != nil && v.figure.Atlas == v.wanted.Atlas {
		v.wanted = v.figure.Region
	}
	v.Canvas.repaint()
	v.notice.show(message, actions...)
	v.Refresh()
}

func (v *View) drawn(f *figure.Figure, note string, kept bool) {
	v.figure, v.wanted, v.found, v.revision = f, f.Region, nil, v.revision+1
	omissions := f.Omissions()
	switch {
	case f.IsFiltered():
		v.notice.show(omissions+" "+note, append(v.waysToGrow(f.Region), v.filterActions()...)...)
	case !f.IsWhole():
		v.notice.show(omissions+" Click a + to see more. "+note, v.waysToGrow(f.Region)...)
	default:
		v.notice.show(note)
	}
	v.Canvas.Footnote = omissions
	v.Refresh()
	v.Canvas.SetScene(f.Scene)
	if !kept {
		v.dragged = false
		v.Canvas.Fit()
	}
	v.SetHighlight(v.highlight)
	if v.OnDrawn != nil {
		v.OnDrawn()
	}
}

func (v *View) waysToGrow(region figure.Region) []host.Action {
	if region.HasAll() {
		return nil
	}
	var actions []host.Action
	if len(region.States) < figure.MaxStates {
		actions = append(actions, host.Action{Label: "More", Run: func() { v.ShowOnly(region.Expand(region.States...)) }})
	}
	if region.AllKnown && region.Known <= figure.MaxStates {
		all := first(region.Atlas, figure.MaxStates)
		if region.IsFiltered() {
			all = given(region.All())
		}
		actions = append(actions, host.Action{Label: "All", Run: func() { v.draw(fresh, all) }})
	}
	return actions
}
