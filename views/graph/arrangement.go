package graph

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

// arrangement is how a model was last drawn. It does not keep the model alive.
type arrangement struct {
	scene   *scene.Scene
	style   layout.Style
	dragged bool
	// text and states say what was drawn.
	text   *core.File
	states []core.State
	// hasAll says that no state was waiting behind a +.
	hasAll bool
	// storedAt is as in Pane.
	storedAt string
}

// byHand tries the layouts that the user has made of a target: some that are at hand, and else those of its file.
func byHand(t Target, atHand map[string]*scene.Scene) func(context.Context, *figure.Figure) bool {
	path := pathOf(t)
	layouts := func(name string) *scene.Scene {
		if s, ok := atHand[name]; ok || path == "" {
			return s
		}
		return figure.StoredLayout(path, name)
	}
	return func(ctx context.Context, f *figure.Figure) bool { return f.PlaceByHand(ctx, t.Model.Name(), layouts) }
}

// remember keeps the arrangement of the target, which the pane is about to turn away from.
// That of a filtered drawing is kept only when the user changes it, so that until then it follows the whole one.
func (p *Pane) remember() {
	if f := p.view.Figure(); f != nil && !f.IsFiltered() {
		p.keepArrangement()
	}
}

func (p *Pane) keepArrangement() {
	f, t := p.view.Figure(), p.target
	if t.Model == nil || p.followsTrace() || !slices.Contains(p.host.Files(), t.File) {
		return
	}
	if p.arrangements[t.File] == nil {
		p.arrangements[t.File] = map[string]arrangement{}
	}
	a := arrangement{scene: f.Scene.Clone(), style: p.view.style, dragged: p.view.dragged, states: f.States}
	a.hasAll, a.storedAt = f.HasAll(), p.storedAt
	if f.Source() == t.Atlas {
		a.text = t.Source.Text()
	}
	p.arrangements[t.File][f.Filter().LayoutName(t.Model.Name())] = a
}

// followsTrace reports whether the states that are drawn are there for a trace, so that their places are not kept.
func (p *Pane) followsTrace() bool {
	f := p.view.Figure()
	return p.traceOnly || f != nil && f.FollowsTrace()
}

// restore draws the target as it was left, in this run or an earlier one, as far as its text still allows.
func (p *Pane) restore() {
	t, v := p.target, p.view
	a, ok := p.arrangements[t.File][t.Model.Name()]
	v.Clear("Drawing…")
	v.Canvas.Fit()
	p.storedAt, p.traceOnly = pathOf(t), false
	if p.isFiltered() {
		v.drawWith(placement{Options: v.layoutOptions(), byHand: byHand(t, p.draggedScenes())}, p.filtered())
		return
	}
	if !ok || a.style != v.style && !a.dragged {
		v.drawWith(placement{Options: v.layoutOptions(), byHand: byHand(t, nil)}, first(t.Atlas, 0))
		return
	}
	p.storedAt = a.storedAt
	unchanged := a.text == t.Source.Text()
	from := placement{Options: v.layoutOptions(), old: a.scene, pinned: a.dragged}
	if unchanged {
		from.oldAtlas = t.Atlas
	}
	v.drawWith(from, func(ctx context.Context) (figure.Region, error) {
		region, err := figure.First(ctx, t.Atlas, 0)
		if unchanged {
			region = region.With(a.states...)
		}
		return region, err
	})
}

// draggedScenes gives the layouts of the target's file that the user has made since it was opened.
func (p *Pane) draggedScenes() map[string]*scene.Scene {
	scenes := map[string]*scene.Scene{}
	for name, a := range p.arrangements[p.target.File] {
		if a.dragged {
			scenes[name] = a.scene
		}
	}
	return scenes
}
