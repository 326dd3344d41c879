// Package random makes seeded random models, and random refinements of any model.
// The same seed gives the same model on every machine. It imports only the model
// type and the shared floor.
package random

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

const (
	// maxStates keeps a request within what a System can number.
	maxStates = 100_000_000
	// MaxTransitions does the same for transitions.
	MaxTransitions = 1_000_000_000
	// MaxActions is far past any alphabet that a person reads.
	MaxActions = 100_000

	// bytesPerTransition covers the set of transitions drawn so far, and the builder.
	bytesPerTransition = 64
)

// Shape describes a random model.
type Shape struct {
	States, Transitions, Actions int
	// Required is the chance that a transition is required.
	Required float64
	// Forks is the chance that a state with two or more maybe transitions must have one of some of them.
	Forks float64
	// Deterministic gives a state at most one transition for each action.
	Deterministic bool
}

// Capacity is the most transitions that a model of this many states and actions can have.
func (s Shape) Capacity() int {
	capacity := float64(s.States) * float64(s.Actions)
	if !s.Deterministic {
		capacity *= float64(s.States)
	}
	return int(min(capacity, MaxTransitions))
}

// Validate says why no model has this shape, or is nil.
func (s Shape) Validate() error {
	switch {
	case s.States < 1 || s.States > maxStates:
		return fmt.Errorf("the number of states must be from 1 to %s", words.Number(maxStates))
	case s.Actions < 1 || s.Actions > MaxActions:
		return fmt.Errorf("the number of actions must be from 1 to %s", words.Number(MaxActions))
	case !IsShare(s.Required) || !IsShare(s.Forks):
		return errors.New("a share must be from 0 to 1")
	case s.Transitions < s.States-1:
		return fmt.Errorf("%d states need at least %d transitions to be connected", s.States, s.States-1)
	case s.Transitions > s.Capacity():
		return fmt.Errorf("these states and actions allow at most %s transitions", words.Number(s.Capacity()))
	}
	return nil
}

// IsShare reports whether x is from 0 to 1.
func IsShare(x float64) bool { return x >= 0 && x <= 1 }

func newSource(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// actionName gives a to z, and then a1 to z1 and so on.
func actionName(i int) string {
	name := string(rune('a' + i%26))
	if i >= 26 {
		name += strconv.Itoa(i / 26)
	}
	return name
}

type transition struct {
	from, to mts.State
	label    mts.Label
}

// Model makes a model of exactly this shape, which must be valid. A random tree
// comes first, so that the initial state reaches every other.
func Model(ctx context.Context, shape Shape, seed uint64) (*mts.System, error) {
	meter, rng := budget.From(ctx), newSource(seed)
	if err := meter.Room(int64(shape.Transitions) * bytesPerTransition); err != nil {
		return nil, err
	}
	b := mts.NewBuilder()
	for i := range shape.Actions {
		b.Label(actionName(i))
	}
	taken := make(graph.MapSet[transition], shape.Transitions)
	for poller := meter.Poller(); len(taken) < shape.Transitions; {
		if poller.Due() {
			progress := budget.Progress{Stage: "drawing transitions", Transitions: int64(len(taken))}
			if err := meter.Report(progress); err != nil {
				return nil, err
			}
		}
		t := shape.draw(rng, len(taken))
		slot := t
		if shape.Deterministic {
			slot.to = 0
		}
		if taken.Add(slot) {
			b.Add(t.from, mts.NewMove(t.label, t.to, rng.Float64() < shape.Required))
		}
	}
	m := b.Build(0)
	if shape.Forks > 0 {
		m = withForks(m, shape.Forks, rng)
	}
	return m, nil
}

// draw proposes transition n, which may be taken already.
func (s Shape) draw(rng *rand.Rand, n int) transition {
	label := mts.Label(1 + rng.IntN(s.Actions))
	switch {
	case n >= s.States-1:
		return transition{mts.State(rng.IntN(s.States)), mts.State(rng.IntN(s.States)), label}
	case s.Deterministic && s.Actions == 1:
		return transition{mts.State(n), mts.State(n + 1), label} // the only tree is a chain
	}
	return transition{mts.State(rng.IntN(n + 1)), mts.State(n + 1), label}
}

// withForks makes two or three maybe moves of some states into a choice.
func withForks(m *mts.System, chance float64, rng *rand.Rand) *mts.System {
	b := mts.Edit(m, mts.Unchanged)
	for s := range mts.State(m.NumStates()) {
		maybes := slices.DeleteFunc(slices.Clone(m.Moves(s)), mts.Move.IsRequired)
		if len(maybes) >= 2 && rng.Float64() < chance {
			rng.Shuffle(len(maybes), func(i, j int) { maybes[i], maybes[j] = maybes[j], maybes[i] })
			b.AddChoice(s, maybes[:min(len(maybes), 2+rng.IntN(2))]...)
		}
	}
	return b.Build(m.Initial())
}
