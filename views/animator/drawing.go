package animator

import (
	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

// keptSteps is how many of the last steps the drawing of a large model keeps.
const keptSteps = 3

// Drawing keeps a view on an animation: the whole of a small model, or the states round the current one.
type Drawing struct {
	View *graph.View
	// OnChanged is called when the view has a new figure or new marks.
	OnChanged func()

	pane *Pane
	// original gives a view in which the user has arranged the whole model, or nil.
	original func() *graph.View
	choose   func([]core.Transition)
	shown    *core.Atlas // the one that View was last given
	// large says that the drawing follows the current state, and centre is the state that it was drawn about.
	large  bool
	centre core.State
}

func newDrawing(p *Pane) *Drawing {
	d := &Drawing{View: graph.NewView(p.host), OnChanged: func() {}, pane: p, choose: p.choose}
	d.original = func() *graph.View { return p.ViewOf(p.subject.Model) }
	d.View.OnTransitions = func(transitions []core.Transition) { d.choose(transitions) }
	d.View.OnState = func(to core.State) {
		if p.animation != nil {
			d.choose(filter(p.animation.Enabled(), func(t core.Transition) bool { return t.To == to }))
		}
	}
	d.View.OnDrawn = func() { d.OnChanged() }
	return d
}

func (d *Drawing) clear(message string) {
	d.shown = nil
	d.View.Clear(message)
	d.OnChanged()
}

// whole gives the view if it shows all of the subject, and otherwise nil.
func (d *Drawing) whole() *graph.View {
	if f := d.View.Figure(); f != nil && f.Atlas == d.pane.subject.Atlas && f.IsWhole() && !d.large {
		return d.View
	}
	return nil
}

func (d *Drawing) draw(a *core.Animation) {
	subject, original := d.pane.subject, d.original()
	atlas, past, wasLarge := a.Atlas(), a.Trace()[:a.Position()], d.large
	d.large = original == nil && !subject.region.IsWhole()
	isDrawn := d.shown == atlas && d.large == wasLarge
	switch {
	case original != nil:
		d.View.Mirror(original, atlas)
	case isDrawn && (!d.large || d.centre == a.State()):
	case d.large:
		region := subject.region.Only(a.State())
		for _, t := range past[max(len(past)-keptSteps, 0):] {
			region = region.With(t.From)
		}
		d.View.Options = figure.OptionsOf(subject.Model)
		d.View.SetHighlight(graph.Highlight{})
		d.View.Canvas.Fit()
		d.View.ShowRegion(region.Expand(a.State()))
	case subject.Revised && d.shown != nil:
		d.View.Options = figure.OptionsOf(subject.Model)
		d.View.Revise(atlas)
	default:
		d.View.ShowTarget(subject.Target)
	}
	d.shown, d.centre = atlas, a.State()
	d.View.SetHighlight(d.highlight(a))
	d.OnChanged()
}

func (d *Drawing) highlight(a *core.Animation) (h graph.Highlight) {
	if start, cyclic := a.Cycle(); cyclic && !d.large {
		h.Path(a.Trace()[start:], scene.Violet)
	}
	if a.Position() > 0 {
		h.Path(a.Trace()[a.Position()-1:a.Position()], scene.Accent)
	}
	enabled := filter(a.Enabled(), d.pane.mine)
	if d.large {
		enabled = enabled[:min(len(enabled), figure.PerExpansion)]
	}
	h.Path(enabled, scene.Good)
	h.State(a.State(), scene.Accent)
	return h
}
