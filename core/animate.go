package core

import (
	"context"
	"io"

	"mayhap/core/model/origin"
	"mayhap/core/model/trace"
	"mayhap/core/tool/animate"
)

// Walking through a model one state at a time, without composing it.
type (
	// Atlas numbers a model's states as they are met, and gives their moves.
	Atlas = animate.Atlas
	// Survey is the part of an Atlas that a breadth-first search has reached.
	Survey = animate.Survey
	// Transition is a move between two states of an Atlas.
	Transition = animate.Transition
	// Part is a component of a model, or a variable of a rule system.
	Part = animate.Part
	// Share is one part's move in a transition.
	Share = animate.Share
	// Refusal is an action that cannot happen in some state, and why.
	Refusal = animate.Refusal
	// Animation is a trace through a model, and a position in it.
	Animation = animate.Animation
	// MisfitError says at which step a run stops fitting a model.
	MisfitError = animate.MisfitError
	// SourceMap says which text made the states and transitions of a model.
	SourceMap = animate.SourceMap
	// Place is the text of a local state, or of one process's share in a step.
	Place = origin.Place
)

// SurveyedStates is how many states Model.Atlas numbers as Model.System does. The others are numbered as they are met.
const SurveyedStates = 2000

// Atlas starts to explore the model on the fly.
func (m *Model) Atlas(ctx context.Context) (*Atlas, error) {
	atlas := animate.NewAtlas(m.space, m.shownNetwork())
	_, err := atlas.Survey(ctx, SurveyedStates)
	return atlas, err
}

// SourceMap works out which text made the model, in its own file or in those that it imports. Checks
// never pay for that: it compiles the processes again. A computed part is put at its definition.
func (m *Model) SourceMap(ctx context.Context) (*SourceMap, error) {
	var definition Place
	if m.doc != nil {
		definition.Span = m.doc.declarationOf(m.name)
	}
	if definition.Span != (Span{}) {
		definition.File = m.doc.file
	}
	return animate.NewSourceMap(ctx, animate.NewAtlas(m.space, m.shownNetwork()), definition)
}

// AtlasOf explores a built system, and keeps its numbering.
func AtlasOf(name string, system *System) *Atlas { return animate.AtlasOf(name, system) }

// Animate starts an animation in the initial state.
func Animate(atlas *Atlas) *Animation { return animate.New(atlas) }

// Replay gives an animation at the start of a run. With a *MisfitError comes the longest part that fits.
func Replay(ctx context.Context, atlas *Atlas, run *Run) (*Animation, error) {
	return animate.Replay(ctx, atlas, run)
}

// TraceExtension ends the name of a saved trace.
const TraceExtension = ".trace"

// WriteTrace saves a run of a model.
func WriteTrace(w io.Writer, model string, run *Run) error { return trace.Write(w, model, run) }

// ReadTrace reads a saved trace, or a log with an action on each line.
func ReadTrace(file *File) (*Run, error) { return trace.Read(file) }
