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
}

// remember keeps the arrangement of the target, which the pane is about to turn away from.
func (p *Pane) remember() {
	f, t := p.view.Figure(), p.target
	if f == nil || t.Model == nil || p.traceOnly || !slices.Contains(p.host.Files(), t.File) {
		return
	}
	if p.arrangements[t.File] == nil {
		p.arrangements[t.File] = map[string]arrangement{}
	}
	a := arrangement{scene: f.Scene.Clone(), style: p.view.style, dragged: p.view.dragged, states: f.States}
	if f.Atlas == t.Atlas {
		a.text = t.Source.Text()
	}
	p.arrangements[t.File][t.Model.Name()] = a
}

// restore draws the target as it was left, in this run or an earlier one, as far as its text still allows.
func (p *Pane) restore() {
	t, v := p.target, p.view
	a, ok := p.arrangements[t.File][t.Model.Name()]
	v.Clear("Drawing…")
	v.Canvas.Fit()
	path := pathOf(t)
	p.storedAt = path
	if !ok || a.style != v.style && !a.dragged {
		from := placement{Options: v.layoutOptions()}
		if path != "" {
			from.stored = func() *scene.Scene { return figure.StoredLayout(path, t.Model.Name()) }
		}
		v.drawWith(from, first(t.Atlas, 0))
		return
	}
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
