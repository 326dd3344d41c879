package core

import (
	"context"
	"slices"

	"mayhap/core/build/synth"
	"mayhap/core/front/fsp"
)

// Game says how a model is played in the animator, with the user on one side.
type Game struct {
	// Controllable lists the controller's actions. The others are the environment's.
	Controllable []string
	// UserControls says that the user plays the controller. Otherwise the user plays the environment.
	UserControls bool
	// Phase, if set, names the phase that a trace ends in.
	Phase func(trace []Step) string
}

// The phases of an update.
const (
	OldPhase        = "Old: the old controller is running"
	TransitionPhase = "Transition: the update is under way"
	NewPhase        = "New: the update is done, and the new goal holds"
)

// Game is nil for a model that is not a controller, a plant or a counter-strategy.
func (m *Model) Game() *Game {
	if m.game != nil || m.doc.program() == nil {
		return m.game
	}
	if sides := m.doc.program().Sides(context.Background(), m.name); sides != nil {
		return gameOf(*sides, false)
	}
	return nil
}

func gameOf(sides fsp.Sides, userControls bool) *Game {
	g := &Game{Controllable: append([]string{}, sides.Controllable...), UserControls: userControls}
	if sides.Protocol != nil {
		g.Phase = func(trace []Step) string { return phaseOf(*sides.Protocol, trace) }
	}
	return g
}

func phaseOf(protocol synth.Protocol, trace []Step) string {
	pending := protocol.Actions()
	for _, step := range trace {
		pending = slices.DeleteFunc(pending, func(action string) bool { return action == step.Action && !step.Hidden })
	}
	switch {
	case slices.Contains(pending, protocol.Begin):
		return OldPhase
	case len(pending) > 0:
		return TransitionPhase
	}
	return NewPhase
}
