package figure

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/internal/words"
)

const (
	// A model with more states or transitions than these is a tangle, and opens as a neighbourhood.
	wholeStates, wholeTransitions = 72, 220
	// A drawing with more states or edges than these cannot be read when it is fitted to a pane.
	clearStates, clearTransitions = 32, 72
	// neighbourhood is how many states such a model opens with.
	neighbourhood = 12
	// PerExpansion is the most states that one click adds.
	PerExpansion = 24
	// MaxStates is the most states in a drawing.
	MaxStates = core.SurveyedStates
)

// Region is the states of a model that are drawn. It is a value: its methods give new ones.
type Region struct {
	Atlas  *core.Atlas
	States []core.State
	// Known counts the states that the model is known to have, and AllKnown says that it has no others.
	Known    int
	AllKnown bool

	// filtering is nil for a region that does not come from a Filter. Otherwise Known counts only the states left.
	filtering *filtering
}

// First gives the states nearest to the initial one, up to a limit. With a limit of
// zero that is the whole of a small model, and a neighbourhood of a large one.
func First(ctx context.Context, atlas *core.Atlas, limit int) (Region, error) {
	survey, err := atlas.Survey(ctx, MaxStates)
	r := Region{Atlas: atlas, States: survey.States, Known: len(survey.States), AllKnown: survey.Complete}
	if limit <= 0 {
		limit = neighbourhood
		if r.AllKnown && r.isWithin(wholeStates, wholeTransitions) {
			limit = wholeStates
		}
	}
	n := min(limit, len(r.States), MaxStates)
	r.States = r.States[:n:n]
	return r, err
}

// IsTangled reports whether the region has too much in it to be read all at once.
func (r Region) IsTangled() bool { return !r.isWithin(clearStates, clearTransitions) }

// isWithin counts parallel transitions once, as they are drawn.
func (r Region) isWithin(states, edges int) bool {
	if len(r.States) > states {
		return false
	}
	pairs := map[[2]core.State]bool{}
	for _, s := range r.States {
		for _, t := range r.Moves(s) {
			pairs[[2]core.State{s, t.To}] = true
		}
	}
	return len(pairs) <= edges
}

// CountTransitions counts the moves of the region's states.
func (r Region) CountTransitions() int {
	count := 0
	for _, s := range r.States {
		count += len(r.Atlas.Moves(s))
	}
	return count
}

// IsWhole reports whether the region has every state and transition of the model.
func (r Region) IsWhole() bool { return r.filtering == nil && r.HasAll() }

// HasAll reports whether the region has every state of the model, or every one that its filter leaves.
func (r Region) HasAll() bool { return r.AllKnown && len(r.States) >= r.Known }

// Only gives a region of the same model with just these states.
func (r Region) Only(states ...core.State) Region {
	r.States = nil
	return r.With(states...)
}

// With adds states, as far as there is room.
func (r Region) With(states ...core.State) Region { return r.grow(states, MaxStates) }

// Expand adds the successors of some states.
func (r Region) Expand(states ...core.State) Region {
	var successors []core.State
	for _, s := range states {
		for _, t := range r.Moves(s) {
			successors = append(successors, t.To)
		}
	}
	return r.grow(successors, len(r.States)+max(PerExpansion, len(states)))
}

func (r Region) grow(states []core.State, limit int) Region {
	has := r.set()
	r.States = slices.Clip(r.States)
	for _, s := range states {
		if !has[s] && len(r.States) < min(limit, MaxStates) && r.Atlas.Knows(s) {
			has[s], r.States = true, append(r.States, s)
		}
	}
	return r
}

// set counts ERROR in, as it is drawn whenever a state leads to it.
func (r Region) set() map[core.State]bool {
	has := map[core.State]bool{core.ErrorState: true}
	for _, s := range r.States {
		has[s] = true
	}
	return has
}

// Extent says how much of the model a region that is not whole shows.
func (r Region) Extent() string { return words.Number(len(r.States)) + " of " + r.Size() }

// Size says how many states the model has, as far as that is known.
func (r Region) Size() string {
	if !r.AllKnown {
		return "more than " + words.Counted(r.Known, "state")
	}
	return words.Counted(r.Known, "state")
}
