//go:build !headless

package cli

import (
	"context"
	"errors"
	"io"
	"strings"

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
	draw := s.statesPicture
	if r.structure {
		draw = s.structurePicture
	}
	drawn, answer, err := draw(ctx, spec, r)
	if err != nil {
		return answer, err
	}
	answer.Format = string(format)
	palette := scene.Light()
	if r.dark {
		palette = scene.Dark()
	}
	write := func(w io.Writer) error { return picture.Write(w, format, drawn, palette) }
	if !r.toFile() {
		return answer, write(standardOutput{s})
	}
	answer.File = r.path
	return answer, core.WriteFile(r.path, write)
}

func (s *session) statesPicture(ctx context.Context, spec string, r drawRequest) (scene.Picture, drawAnswer, error) {
	m, err := s.model(ctx, spec)
	if err != nil {
		return nil, drawAnswer{}, err
	}
	f, marks, err := r.figure(ctx, m)
	if err != nil {
		return nil, drawAnswer{}, err
	}
	answer := drawAnswer{Target: m.Name(), States: len(f.States), Partial: !f.IsWhole(), LeftOut: f.Omissions()}
	switch {
	case f.IsFiltered() && f.HasAll():
		answer.notes = append(answer.notes, answer.LeftOut)
	case f.IsFiltered():
		answer.notes = append(answer.notes, answer.LeftOut+" --states draws more.")
	case answer.Partial:
		answer.notes = append(answer.notes, "The picture is partial: it has "+f.Extent()+". --states draws more.")
	}
	note, err := r.place(ctx, m, f)
	if err != nil {
		return nil, answer, err
	}
	if note != "" {
		answer.notes = append(answer.notes, note)
	}
	return scene.WithFootnote(scene.Marked{Scene: f.Scene, Marks: marks}, answer.LeftOut), answer, nil
}

// place prefers a hand-made layout to the automatic one.
func (r drawRequest) place(ctx context.Context, m *core.Model, f *figure.Figure) (note string, err error) {
	style := layout.Style(r.layout)
	if document := m.Document(); style == layout.Automatic && document != nil && document.Language() != core.DMTS {
		stored := func(name string) *scene.Scene { return figure.StoredLayout(document.File().Name, name) }
		if f.PlaceByHand(ctx, m.Name(), stored) {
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
	highlight, err := r.highlight(ctx, atlas)
	if err != nil {
		return nil, nil, err
	}
	region, err := r.region(ctx, m.Name(), atlas, highlight)
	if err != nil {
		return nil, nil, err
	}
	options := figure.OptionsOf(m)
	options.Numbers = r.numbers
	f := figure.New(region, options)
	return f, f.Marks(highlight), nil
}

func (r drawRequest) filter() (figure.Filter, error) {
	f := figure.Filter{
		HideMaybe: r.hideMaybe, HideError: r.hideError, Near: r.near, NearTrace: r.nearTrace, Steps: r.steps,
		Hide:    figure.SplitPatterns(strings.Join(r.hide, ",")),
		Through: figure.SplitPatterns(strings.Join(r.through, ",")),
	}
	if len(r.hide) > 0 && len(f.Hide) == 0 || len(r.through) > 0 && len(f.Through) == 0 {
		return f, usageError("--hide and --through take at least one action")
	}
	return f, nil
}

// region gives the states to draw, among which are all those of the trace.
func (r drawRequest) region(
	ctx context.Context, name string, atlas *core.Atlas, trace figure.Highlight,
) (region figure.Region, err error) {
	filter, err := r.filter()
	if err != nil {
		return region, err
	}
	if filter.IsZero() {
		region, err = figure.First(ctx, atlas, r.states)
		return region.With(trace.States()...), err
	}
	if region, err = figure.First(ctx, atlas, figure.MaxStates); err != nil {
		return region, err
	}
	if misfits := filter.Misfits(region); len(misfits) > 0 {
		return region, usageError("in %s %s", name, misfits[0])
	}
	region, err = filter.Apply(ctx, atlas, trace)
	if errors.Is(err, figure.ErrTooLarge) {
		return region, usageError("%s cannot be drawn with --through: %v", name, err)
	}
	if err != nil {
		return region, err
	}
	return region.Nearest(r.states), nil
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
