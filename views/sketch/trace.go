package sketch

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
)

// showRun lights the run of a result, until the picture next changes.
func (p *Pane) showRun(source *host.Source, run *core.Run) {
	if !p.visible {
		return
	}
	p.tracing.Cancel()
	p.canvas.SetMarks(nil)
	if run == nil || source.Text().Text != p.text || p.fault != nil {
		return
	}
	p.tracing.Start(p.host, host.Job{Title: "Tracing", Quiet: true, Work: func(ctx context.Context) (func(), error) {
		t, err := graph.Explore(ctx, source)
		if err != nil {
			return nil, err
		}
		animation, err := core.Replay(ctx, t.Atlas, run)
		return func() { p.canvas.SetMarks(p.drawing.marks(animation, host.IsWitness(p.host, run))) }, err
	}})
}

// marks has the colours that the Drawing pane gives a trace.
func (w drawing) marks(a *core.Animation, witness bool) scene.Marks {
	pathTone, endTone := figure.TraceTones(witness)
	atlas, marks := a.Atlas(), scene.Marks{}
	start, cyclic := a.Cycle()
	for k, t := range a.Trace() {
		tone := pathTone
		if cyclic && k >= start {
			tone = scene.Violet
		}
		for _, e := range w.Edges {
			i := w.items[e.ID]
			if i.from != atlas.Name(t.From) || !slices.Contains(i.actions, t.Action) {
				continue
			}
			if i.to == atlas.Name(t.To) || t.To == core.ErrorState && w.Node(e.To).Tone == scene.Bad {
				marks[e.ID] = tone
				if i.kind == branch {
					marks[e.From], marks[scene.StemOf(e.From)] = tone, tone
				}
			}
		}
	}
	a.GoTo(len(a.Trace()))
	if !cyclic {
		marks[stateID(atlas.Name(a.State()))] = endTone
	}
	return marks
}
