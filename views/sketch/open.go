package sketch

import (
	"context"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
)

// New opens a sketch with one state.
func (p *Pane) New() { p.open("sketch", "S0 = 0\n") }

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
		model, err := source.Model(ctx)
		if err != nil {
			return nil, err
		}
		text, err := textOf(ctx, model)
		return func() { p.open(model.Name(), text) }, err
	}})
}

// textOf looks at the size first, so that a huge model is refused without being composed.
func textOf(ctx context.Context, model *core.Model) (string, error) {
	atlas, err := model.Atlas(ctx)
	if err != nil {
		return "", err
	}
	survey, err := atlas.Survey(ctx, MaxStates)
	if err != nil {
		return "", err
	}
	if !survey.Complete || len(survey.States) > MaxStates {
		return "", errTooLarge
	}
	return model.SketchText(ctx)
}
