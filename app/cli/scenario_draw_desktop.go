//go:build !headless

package cli

import (
	"context"
	"slices"
	"strings"

	automaton "mayhap/views/automaton/diagram"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
	"mayhap/views/scenario/diagram"
)

func (s *session) drawRules(ctx context.Context, spec string, r ruleDrawing) error {
	format, err := picture.FormatOf(r.path)
	if err != nil {
		return usageError("%v", err)
	}
	drawn, err := r.scene(ctx, s, spec)
	if err != nil {
		return err
	}
	return savePicture(r.path, format, drawn)
}

func (r ruleDrawing) scene(ctx context.Context, s *session, spec string) (*scene.Scene, error) {
	rules, name, err := r.read(ctx, s, spec)
	if err != nil {
		return nil, err
	}
	if r.automaton || r.violations {
		a, err := rules.Automaton(ctx, name, r.violations)
		if err != nil {
			return nil, err
		}
		drawn, err := automaton.Scene(a)
		if err == nil {
			_, err = layout.Apply(ctx, drawn, layout.Options{})
		}
		return drawn, err
	}
	path, _ := splitModel(spec)
	sketch := s.documents[path].RuleSketch()
	if name == "" {
		return diagram.Gallery(sketch, scene.Pt(210, 297)), nil // the shape of a page
	}
	if i := slices.Index(sketch.Rules(), name); i >= 0 {
		return diagram.Rule(sketch.Diagram(i), false), nil
	}
	return nil, usageError("there is no rule named %s; the file has %s", name, strings.Join(sketch.Rules(), ", "))
}
