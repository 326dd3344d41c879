//go:build !headless

package cli

import (
	"context"
	"errors"
	"io"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/picture"
	"mayhap/views/graph/scene"
)

func (r drawRequest) toFile() bool { return r.path != "" && r.path != "-" }

// check finds bad flags before any work is done, and settles the format.
func (r drawRequest) check(json bool) (format picture.Format, err error) {
	switch {
	case r.states < 1 || r.states > figure.MaxStates:
		return "", usageError("--states takes a number from 1 to %d", figure.MaxStates)
	case !r.toFile() && (json || r.format == ""):
		return "", usageError("say where the picture goes, as in -o model.svg")
	case r.format != "":
		format, err = picture.ParseFormat(r.format)
	default:
		format, err = picture.FormatOf(r.path)
	}
	if err != nil {
		return "", usageError("%v", err)
	}
	return format, nil
}

func (s *session) draw(ctx context.Context, spec string, r drawRequest) (drawAnswer, error) {
	format, err := r.check(s.json)
	if err != nil {
		return drawAnswer{}, err
	}
	m, err := s.model(ctx, spec)
	if err != nil {
		return drawAnswer{}, err
	}
	f, marks, err := r.figure(ctx, m)
	if err != nil {
		return drawAnswer{}, err
	}
	answer := drawAnswer{Target: m.Name(), Format: string(format), States: len(f.States), Partial: !f.IsWhole()}
	if answer.Partial {
		answer.notes = append(answer.notes, "The picture is partial: it has "+f.Extent()+". --states draws more.")
	}
	note, err := r.place(ctx, m, f)
	if err != nil {
		return answer, err
	}
	if note != "" {
		answer.notes = append(answer.notes, note)
	}
	palette := scene.Light()
	if r.dark {
		palette = scene.Dark()
	}
	write := func(w io.Writer) error {
		return picture.Write(w, format, scene.Marked{Scene: f.Scene, Marks: marks}, palette)
	}
	if !r.toFile() {
		return answer, write(standardOutput{s})
	}
	answer.File = r.path
	return answer, core.WriteFile(r.path, write)
}

// place prefers a hand-made layout to the automatic one.
func (r drawRequest) place(ctx context.Context, m *core.Model, f *figure.Figure) (note string, err error) {
	style := layout.Style(r.layout)
	if document := m.Document(); style == layout.Automatic && document != nil && document.Language() != core.DMTS {
		if f.PlaceAsStored(figure.StoredLayout(document.File().Name, m.Name())) {
			return "", nil
		}
	}
	return f.Place(ctx, layout.Options{Style: style, Frame: layout.UsualFrame()})
}

func (r drawRequest) figure(ctx context.Context, m *core.Model) (*figure.Figure, scene.Marks, error) {
	atlas, err := m.Atlas(ctx)
	if err != nil {
		return nil, nil, err
	}
	region, err := figure.First(ctx, atlas, r.states)
	if err != nil {
		return nil, nil, err
	}
	highlight, err := r.highlight(ctx, atlas)
	if err != nil {
		return nil, nil, err
	}
	options := figure.OptionsOf(m)
	options.Numbers = r.numbers
	f := figure.New(region.With(highlight.States()...), options)
	return f, f.Marks(highlight), nil
}

func (r drawRequest) highlight(ctx context.Context, atlas *core.Atlas) (highlight figure.Highlight, err error) {
	if r.trace == "" {
		return highlight, nil
	}
	file, err := core.ReadFile(ctx, r.trace)
	if err != nil {
		return highlight, err
	}
	run, err := core.ReadTrace(file)
	if err != nil {
		return highlight, err
	}
	animation, err := core.Replay(ctx, atlas, run)
	if misfit, ok := errors.AsType[*core.MisfitError](err); ok {
		return highlight, usageError("%s: %v", r.trace, misfit)
	}
	if err == nil {
		highlight.Trace(animation)
	}
	return highlight, err
}
