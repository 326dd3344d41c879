package compare

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/compare/difference"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// highlights has one for each model of a refinement.
type highlights = map[core.GameSide]graph.Highlight

// drawings is the middle of the pane: the two models side by side, or overlaid, or one's editor beside the overlay.
type drawings struct {
	content fyne.CanvasObject
	host    host.Host
	// left and right are the panels, and sides says which has which role in the direction that is shown.
	left, right *panel
	sides       map[core.GameSide]*panel

	area        *fyne.Container
	overlay     *graph.Canvas
	overlayPage fyne.CanvasObject
	legend      *legend
	modes       *parts.Tabs
	overlaid    bool
	// lent is the panel in whose place an editor stands.
	lent   *panel
	editor fyne.CanvasObject

	job     host.Latest
	pending bool
	// drawing is nil unless the models are lined up. chosen are the models that it is of, perhaps in an older text.
	drawing *difference.Drawing
	chosen  [2]choice

	// onOverlay is called when the sides give way to the overlay.
	onOverlay func()
	onState   func(core.GameSide, core.State)
	onEdge    func(core.GameSide, []core.Transition)
}

func newDrawings(h host.Host, left, right *panel, stopEditing func()) *drawings {
	d := &drawings{host: h, left: left, right: right, overlay: graph.NewCanvas(), legend: newLegend()}
	d.area, d.overlayPage = container.NewGridWithRows(1), graph.WithZoomButtons(d.overlay)
	d.modes = parts.NewTabs(func(mode int) {
		d.overlaid = mode == 1
		stopEditing()
		d.arrange()
	})
	d.assignRoles(false)
	for _, p := range d.panels() {
		p.view.OnMoved = func(nodes []scene.ID) { d.moved(p.view.Canvas, nodes) }
		p.view.OnState = func(s core.State) { d.stateClicked(d.sideOf(p), s) }
		p.view.OnTransitions = func(edge []core.Transition) {
			if d.onEdge != nil {
				d.onEdge(d.sideOf(p), edge)
			}
		}
	}
	d.overlay.OnMoved = func(nodes []scene.ID) { d.moved(d.overlay, nodes) }
	d.overlay.OnTap = func(hit scene.Hit) {
		if d.drawing == nil {
			return
		}
		if side, s, ok := d.drawing.StateAt(hit.Node); ok {
			d.stateClicked(side, s)
		}
	}
	bars := container.NewGridWithColumns(2, left.bar, right.bar)
	foot := parts.Across(nil, container.NewHScroll(d.legend), parts.AtLeast(16, d.modes))
	d.content = parts.Down(bars, d.area, parts.Column(widget.NewSeparator(), foot))
	d.arrange()
	return d
}

func (d *drawings) panels() []*panel { return []*panel{d.left, d.right} }

func (d *drawings) assignRoles(converse bool) {
	d.sides = map[core.GameSide]*panel{core.AbstractSide: d.left, core.ConcreteSide: d.right}
	if converse {
		d.sides = map[core.GameSide]*panel{core.AbstractSide: d.right, core.ConcreteSide: d.left}
	}
}

func (d *drawings) sideOf(p *panel) core.GameSide {
	if d.sides[core.AbstractSide] == p {
		return core.AbstractSide
	}
	return core.ConcreteSide
}

func (d *drawings) stateClicked(side core.GameSide, s core.State) {
	if d.onState != nil {
		d.onState(side, s)
	}
}

// showsOverlay reports whether the overlay is in view. An editor has it beside it, to show both models in one half.
func (d *drawings) showsOverlay() bool { return d.overlaid || d.lent != nil }

// canvasOf gives the canvas in which a panel's model is to be seen.
func (d *drawings) canvasOf(p *panel) *graph.Canvas {
	if d.showsOverlay() {
		return d.overlay
	}
	return p.view.Canvas
}

// lendSide puts an editor in the place of a panel's drawing, or with nil takes it away.
func (d *drawings) lendSide(p *panel, editor fyne.CanvasObject) {
	d.lent, d.editor = p, editor
	d.arrange()
}

// showSideBySide is for the game, which is played in both drawings.
func (d *drawings) showSideBySide() { d.modes.OnChosen(0) }

func (d *drawings) arrange() {
	switch {
	case d.lent == d.left:
		d.area.Objects = []fyne.CanvasObject{d.editor, d.overlayPage}
	case d.lent == d.right:
		d.area.Objects = []fyne.CanvasObject{d.overlayPage, d.editor}
	case d.overlaid:
		d.area.Objects = []fyne.CanvasObject{d.overlayPage}
	default:
		d.area.Objects = []fyne.CanvasObject{d.left.view, d.right.view}
	}
	mode := 0
	if d.showsOverlay() {
		mode = 1
		d.onOverlay()
	}
	d.modes.Set([]string{"Side by side", "Overlay"}, mode)
	d.area.Refresh()
}

func (d *drawings) clear(message string) {
	d.job.Cancel()
	d.drawing, d.chosen, d.pending = nil, [2]choice{}, false
	graph.Couple(d.left.view.Canvas, d.right.view.Canvas, false)
	for _, p := range d.panels() {
		p.view.Clear(message)
	}
	d.overlay.Placeholder = message
	d.overlay.SetScene(&scene.Scene{})
	d.legend.set(nil, "")
}

// expect gets ready for a new verdict. The drawing of the same models stays meanwhile.
func (d *drawings) expect() {
	d.job.Cancel()
	now := [2]choice{d.left.choice, d.right.choice}
	if d.chosen != now && d.chosen != [2]choice{now[1], now[0]} {
		d.clear("Comparing…")
	}
	d.chosen = now
}

// draw lines the models up by a verdict, if there is one, and calls then, if set, once they are drawn.
func (d *drawings) draw(q question, answer *core.Refinement, converse bool, then func(*difference.Drawing)) {
	sources := []*host.Source{q.abstract, q.concrete}
	if converse {
		sources = []*host.Source{q.concrete, q.abstract}
	}
	var before difference.Plan
	if d.drawing != nil {
		before = d.drawing.Plan()
	}
	d.pending = true
	work := func(ctx context.Context) (func(), error) {
		models, err := modelsOf(ctx, sources)
		if err != nil {
			return nil, err
		}
		bySide := map[core.GameSide]*core.Model{core.AbstractSide: models[0], core.ConcreteSide: models[1]}
		lined, err := difference.Of(ctx, difference.Question{Models: bySide, Options: q.options, Answer: answer})
		if err != nil {
			return nil, err
		}
		drawing, err := lined.Draw(ctx, before)
		return func() {
			d.show(drawing, converse, answer != nil && answer.Method != "")
			if then != nil {
				then(drawing)
			}
		}, err
	}
	d.job.Start(d.host, host.Job{Title: "Drawing", Quiet: true, Failed: d.failed, Work: work})
}

func (d *drawings) show(w *difference.Drawing, converse, minimised bool) {
	d.drawing, d.pending = w, false
	d.assignRoles(converse)
	graph.Couple(d.left.view.Canvas, d.right.view.Canvas, w.IsWhole())
	for _, side := range difference.Sides() {
		d.sides[side].view.ShowFigure(w.Figures[side], w.Options(side), w.Alike)
	}
	d.overlay.SetMarks(nil)
	d.overlay.SetScene(w.Overlay)
	if !w.Alike {
		d.overlay.Fit()
	}
	note := w.Note
	if !w.IsWhole() {
		note = "The models are too large to draw whole. " + note
	}
	if minimised {
		note = "A large model is shown in its minimal form. " + note
	}
	d.legend.set(w.Legend(), note)
}

// failed keeps the last drawing while a text is being mended.
func (d *drawings) failed(err error) {
	d.pending = false
	_, refuted := core.RefutationOf(err)
	switch {
	case d.drawing != nil && !refuted:
		d.legend.set(nil, "This drawing is out of date.")
	case isStop(err):
		d.clear("Drawing was stopped.")
	default:
		d.drawApart()
	}
}

// drawApart draws each model that there is by itself.
func (d *drawings) drawApart() {
	d.clear("Choose a model.")
	d.overlay.Placeholder = "An overlay needs two models."
	sources := map[*panel]*host.Source{}
	for _, p := range d.panels() {
		if p.source != nil {
			sources[p] = p.source
			p.view.Clear("Drawing…")
		}
	}
	d.job.Start(d.host, host.Job{Title: "Drawing", Quiet: true, Work: func(ctx context.Context) (func(), error) {
		for p, source := range sources {
			target, err := graph.Explore(ctx, source)
			host.Post(ctx, func() {
				if err != nil {
					p.view.Clear(explain(err))
					return
				}
				p.view.Options = figure.OptionsOf(target.Model)
				p.view.ShowAtlas(target.Atlas)
			})
		}
		return nil, nil
	}})
}

// moved carries a drag in one canvas over to the others.
func (d *drawings) moved(in *graph.Canvas, nodes []scene.ID) {
	if d.drawing == nil {
		return
	}
	d.drawing.Follow(in.Scene(), nodes)
	for _, c := range []*graph.Canvas{d.left.view.Canvas, d.right.view.Canvas, d.overlay} {
		if in != d.overlay && c != d.overlay {
			c.Hold() // as its twin is
		}
		c.SetScene(c.Scene())
	}
}

// mark replaces the highlights.
func (d *drawings) mark(all highlights) {
	for side, p := range d.sides {
		p.view.SetHighlight(all[side])
	}
	if d.drawing != nil {
		d.overlay.SetMarks(d.drawing.OverlayMarks(all))
	}
}

// reveal brings two states into view. Where the sides move together, the concrete one has the last word.
func (d *drawings) reveal(pair core.StatePair) {
	for _, side := range difference.Sides() {
		d.sides[side].view.Reveal(pair.On(side))
	}
	d.overlay.Reveal(figure.NodeOf(pair.Concrete))
}

// listen replaces what clicks on the drawings do. Either may be nil.
func (d *drawings) listen(state func(core.GameSide, core.State), edge func(core.GameSide, []core.Transition)) {
	d.onState, d.onEdge = state, edge
}
