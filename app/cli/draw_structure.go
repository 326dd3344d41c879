//go:build !headless

package cli

import (
	"context"

	"mayhap/views/graph/scene"
	"mayhap/views/structure/diagram"
)

// structurePicture draws the box diagram of a target, which it does not compile.
func (s *session) structurePicture(ctx context.Context, spec string, r drawRequest) (scene.Picture, drawAnswer, error) {
	path, target := splitModel(spec)
	doc, err := s.document(ctx, path)
	if err != nil {
		return nil, drawAnswer{}, err
	}
	structure, err := doc.Structure(ctx, target)
	if err != nil {
		return nil, drawAnswer{}, withOtherFaults(ctx, doc, err)
	}
	d, err := diagram.New(ctx, structure, diagram.Copies(r.copies))
	if err != nil {
		return nil, drawAnswer{}, err
	}
	answer := drawAnswer{Target: structure.Name, LeftOut: d.Omissions(), Partial: d.Omissions() != ""}
	if answer.Partial {
		answer.notes = append(answer.notes, answer.LeftOut)
	}
	return scene.WithFootnote(scene.Marked{Scene: d.Scene}, d.Legend()), answer, nil
}
