// Package random makes seeded random models, and random refinements of any model.
// The same seed gives the same model on every machine. It imports only the model
// type and the shared floor.
package random

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// bytesPerTransition covers the set of transitions drawn so far, and the builder.
const bytesPerTransition = 64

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
// comes first, so that the initial state reaches every other. The cycles and loops that are asked for come last.
func Model(ctx context.Context, shape Shape, seed uint64) (*mts.System, error) {
	meter, rng := budget.From(ctx), newSource(seed)
	if err := meter.Room(int64(shape.Transitions) * bytesPerTransition); err != nil {
		return nil, err
	}
	d, err := newDrawer(shape, rng)
	if err != nil {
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
		t := d.draw(len(taken))
		slot := t
		if shape.Deterministic {
			slot.to = 0
		}
		if taken.Add(slot) {
			d.keep(t)
			b.Add(t.from, mts.NewMove(t.label, t.to, rng.Float64() < shape.Required))
		}
	}
	m := b.Build(0)
	if shape.Forks > 0 {
		m = withForks(m, shape.Forks, rng)
	}
	return m, nil
}

// drawer proposes the transitions of a shape.
type drawer struct {
	Shape
	rng *rand.Rand
	// bounds has the running totals of the actions' weights. It is nil for an even spread.
	bounds []float64
	// parents has the source of the tree's transition into each state but the first, where cycles need it.
	parents []mts.State
}

func newDrawer(shape Shape, rng *rand.Rand) (*drawer, error) {
	bounds, err := shape.weights()
	for i := 1; i < len(bounds); i++ {
		bounds[i] += bounds[i-1]
	}
	return &drawer{Shape: shape, rng: rng, bounds: bounds}, err
}

// draw proposes transition n, which may be taken already.
func (d *drawer) draw(n int) transition {
	t := transition{label: d.label()}
	switch {
	case n < d.States-1 && d.Deterministic && d.Actions == 1:
		t.from, t.to = mts.State(n), mts.State(n+1) // the only tree is a chain
	case n < d.States-1:
		t.from, t.to = d.stateBelow(n+1), mts.State(n+1)
	case n < d.plain():
		t.from, t.to = d.plainEnds()
	case n < d.plain()+count(d.Cycles):
		t.from = 1 + d.stateBelow(d.States-1)
		t.to = d.ancestor(t.from)
	default:
		t.from = d.stateBelow(d.States)
		t.to = t.from
	}
	return t
}

func (d *drawer) keep(t transition) {
	if count(d.Cycles) > 0 && len(d.parents) < d.States-1 {
		d.parents = append(d.parents, t.from)
	}
}

func (d *drawer) stateBelow(n int) mts.State { return mts.State(d.rng.IntN(n)) }

func (d *drawer) label() mts.Label {
	if d.bounds == nil {
		return mts.Label(1 + d.rng.IntN(d.Actions))
	}
	i, _ := slices.BinarySearch(d.bounds, d.rng.Float64()*d.bounds[d.Actions-1])
	return mts.Label(1 + i)
}

// plainEnds differ if loops are counted, and rise if cycles are.
func (d *drawer) plainEnds() (from, to mts.State) {
	from = d.stateBelow(d.States)
	if d.Loops == nil && d.Cycles == nil {
		return from, d.stateBelow(d.States)
	}
	to = (from + 1 + d.stateBelow(d.States-1)) % mts.State(d.States)
	if d.Cycles != nil {
		return min(from, to), max(from, to)
	}
	return from, to
}

// meanClimb is how far up the tree a cycle leads on average, where the tree is deep enough.
const meanClimb = 4

func (d *drawer) ancestor(s mts.State) mts.State {
	s = d.parents[s-1]
	for s > 0 && d.rng.IntN(meanClimb) > 0 {
		s = d.parents[s-1]
	}
	return s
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
