package sketch

import (
	"context"

	"mayhap/views/graph"
	"mayhap/views/host"
)

// New opens a sketch with one state.
func (p *Pane) New() {
	p.host.OpenTemplate("sketch.dmts", "S0 = 0\n")
	p.host.ShowPane(PaneID)
}

func (p *Pane) open(name, text string) {
	p.host.OpenText(graph.FileName(name)+".dmts", text)
	p.host.ShowPane(PaneID)
}

// OpenTarget opens a copy of the current target as a sketch, whatever it was computed from.
func (p *Pane) OpenTarget() {
	file := p.host.Current()
	if file == nil {
		return
	}
	source := file.Source()
	p.host.Start(host.Job{Title: "Opening as a sketch", Work: func(ctx context.Context) (func(), error) {
		t, err := graph.Explore(ctx, source)
		if err != nil {
			return nil, err
		}
		text, err := textOf(ctx, t)
		return func() { p.open(t.Model.Name(), text) }, err
	}})
}

// textOf looks at the size first, so that a huge model is refused without being composed.
func textOf(ctx context.Context, t graph.Target) (string, error) {
	survey, err := t.Atlas.Survey(ctx, MaxStates)
	if err != nil {
		return "", err
	}
	if !survey.Complete || len(survey.States) > MaxStates {
		return "", errTooLarge
	}
	return t.Model.SketchText(ctx)
}
