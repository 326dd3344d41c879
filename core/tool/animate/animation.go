package animate

import (
	"context"
	"math/rand/v2"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Animation is a trace through a model, and a position in it. One goroutine uses it at a time.
type Animation struct {
	atlas    *Atlas
	trace    []Transition
	position int
	cycle    int // where the cycle starts, or -1
}

// New starts an animation in the initial state.
func New(atlas *Atlas) *Animation { return &Animation{atlas: atlas, cycle: -1} }

// Clone gives a copy that moves on its own.
func (a *Animation) Clone() *Animation {
	return &Animation{a.atlas, slices.Clone(a.trace), a.position, a.cycle}
}

// Atlas is the model.
func (a *Animation) Atlas() *Atlas { return a.atlas }

// Trace gives every step, those beyond the position too.
func (a *Animation) Trace() []Transition { return a.trace }

// Position counts the steps that lead to the current state.
func (a *Animation) Position() int { return a.position }

// Cycle gives the index of the step at which the trace starts to repeat, if it does.
func (a *Animation) Cycle() (start int, ok bool) { return a.cycle, a.cycle >= 0 }

// State is the current state.
func (a *Animation) State() mts.State { return a.stateAt(a.position) }

func (a *Animation) stateAt(position int) mts.State {
	if position == 0 {
		return a.atlas.initial
	}
	return a.trace[position-1].To
}

// Locals gives the current state of each part. In ERROR it shows which part failed.
func (a *Animation) Locals() []mts.State {
	if a.position == 0 {
		return a.atlas.Locals(a.atlas.initial)
	}
	return a.atlas.Step(a.trace[a.position-1]).Locals
}

// Enabled gives the transitions out of the current state.
func (a *Animation) Enabled() []Transition { return a.atlas.Moves(a.State()) }

// Take makes a step, if it is enabled. Unless the trace goes on that way already, the rest of it is dropped.
func (a *Animation) Take(t Transition) bool {
	if !slices.Contains(a.Enabled(), t) {
		return false
	}
	if next, ok := a.next(); ok && a.trace[next] == t {
		a.position = next + 1
		return true
	}
	a.branch(t)
	return true
}

// branch makes a step the last of the trace, in place of all beyond the position.
func (a *Animation) branch(t Transition) {
	a.trace, a.cycle = append(a.trace[:a.position], t), -1
	a.position++
}

// next gives the index of the step that follows. At the end of a cycle that is its first.
func (a *Animation) next() (int, bool) {
	if a.position < len(a.trace) {
		return a.position, true
	}
	return a.cycle, a.cycle >= 0 && a.stateAt(a.cycle) == a.State()
}

// Next gives the step that Forward would take.
func (a *Animation) Next() (Transition, bool) {
	if next, ok := a.next(); ok {
		return a.trace[next], true
	}
	return Transition{}, false
}

// Forward takes the trace's next step, going round its cycle for ever.
func (a *Animation) Forward() bool {
	t, ok := a.Next()
	return ok && a.Take(t)
}

// GoTo moves to a position, or the nearest that exists, and keeps the trace.
func (a *Animation) GoTo(position int) { a.position = min(max(position, 0), len(a.trace)) }

// Reset forgets the trace.
func (a *Animation) Reset() { *a = *New(a.atlas) }

// Walk takes up to steps random steps, each among the transitions that allow leaves,
// and stops early if it leaves none. The steps depend only on the seed and on where the walk starts.
func (a *Animation) Walk(
	ctx context.Context, seed uint64, steps int, allow func(enabled []Transition) []Transition,
) error {
	meter := budget.From(ctx)
	for range steps {
		if err := meter.Err(); err != nil {
			return err
		}
		options := a.Enabled()
		if allow != nil {
			options = allow(options)
		}
		if len(options) == 0 {
			break
		}
		// Seeding each step by its position makes one walk of ten steps the same as ten walks of one.
		random := rand.New(rand.NewPCG(seed, uint64(a.position))) //nolint:gosec // it must be repeatable
		a.branch(options[random.IntN(len(options))])
	}
	return nil
}

// Holds gives a fluent's value at the current position. Hidden steps change no fluent. It is asked
// for each fluent at each step, and so applies the definition without building an ltl.Observer.
func (a *Animation) Holds(f model.Fluent) bool {
	holds := f.Initially
	for _, t := range a.trace[:a.position] {
		if !t.Hidden {
			holds = f.After(holds, t.Action)
		}
	}
	return holds
}

// Steps describes the steps of the trace from one index up to another.
func (a *Animation) Steps(from, to int) []evidence.Step {
	steps := make([]evidence.Step, 0, to-from)
	for _, t := range a.trace[from:to] {
		steps = append(steps, a.atlas.Step(t))
	}
	return steps
}

// Run gives the whole trace as evidence.
func (a *Animation) Run() *evidence.Run {
	if a.cycle < 0 {
		return &evidence.Run{Prefix: a.Steps(0, len(a.trace))}
	}
	return &evidence.Run{Prefix: a.Steps(0, a.cycle), Cycle: a.Steps(a.cycle, len(a.trace))}
}
