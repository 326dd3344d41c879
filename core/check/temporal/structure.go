package temporal

import (
	"cmp"
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// observe follows the property's fluents beside the space, and the states that some automata reach.
func (c *checker) observe(ctx context.Context, automata ...*omega.Automaton) *ltl.Observed {
	var events []ltl.Event
	for _, action := range c.space.Actions() {
		if !action.Hidden {
			events = append(events, c.event(action.Name))
		}
	}
	return ltl.Observe(ctx, c.space, ltl.NewEventObserver(c.Violations.Alphabet, events, c.Fluents, automata...))
}

// structure is the model as a Kripke structure: it is stored, and each state knows its fluents.
type structure struct {
	*explore.Graph
	observed *ltl.Observed
	observer *ltl.Observer
	// expanded counts the states whose moves are known. They come first.
	expanded int
	classes  []int // by label
	// observations is by state. It is four bytes each, to stay in the cache.
	observations []ltl.Observation
	// mayDeadlock says that implementations count even if they deadlock.
	mayDeadlock bool
}

// build stores the model with its fluents. If peek is not nil it is shown growing
// parts, and by saying stop makes the result nil.
func (c *checker) build(ctx context.Context, peek func(part *structure) (stop bool, err error)) (*structure, error) {
	observed := c.observe(ctx)
	var stored *explore.Graph
	var err error
	if peek == nil {
		stored, err = explore.Build(ctx, observed)
	} else {
		stored, err = explore.BuildPeeking(ctx, observed, func(part *explore.Graph, expanded int) (bool, error) {
			if err := observed.Err(); err != nil {
				return true, err
			}
			return peek(newStructure(part, observed, expanded))
		})
	}
	if err = cmp.Or(err, observed.Err()); err != nil || stored == nil {
		return nil, err
	}
	return newStructure(stored, observed, stored.NumStates()), nil
}

func newStructure(stored *explore.Graph, observed *ltl.Observed, expanded int) *structure {
	m := &structure{Graph: stored, observed: observed, observer: observed.Observer, expanded: expanded}
	m.classes = []int{mts.Tau: m.observer.Silence()}
	for i := range stored.Alphabet() {
		m.classes = append(m.classes, m.observer.Class(i))
	}
	m.observations = make([]ltl.Observation, stored.NumStates())
	for s := range m.observations {
		m.observations[s] = observed.At(stored.Packed(mts.State(s)))
	}
	return m
}

func (m *structure) stops() stops {
	found := stops{failure: m.HasError()}
	for s := mts.State(0); int(s) < m.expanded && !found.deadlock; s++ {
		found.deadlock = len(m.Moves(s)) == 0 && !m.IsEnd(s)
	}
	return found
}

// lasso is a run of a structure. Its cycle is empty if it is finite.
type lasso struct {
	prefix, cycle []mts.Edge
	// terminal lists the actions that recur with the cycle under fair choice.
	terminal []string
}

func (l *lasso) edges() []mts.Edge { return slices.Concat(l.prefix, l.cycle) }

// tighten writes the same run more briefly: the automaton's states may have unrolled it.
func (l *lasso) tighten() { l.prefix, l.cycle = tightened(l.prefix, l.cycle) }

func tightened[E comparable](prefix, cycle []E) (_, _ []E) {
	for period := 1; period < len(cycle); period++ {
		if len(cycle)%period == 0 && slices.Equal(cycle[period:], cycle[:len(cycle)-period]) {
			cycle = cycle[:period]
		}
	}
	all, start := slices.Concat(prefix, cycle), len(prefix)
	for start > 0 && all[start-1] == all[start-1+len(cycle)] {
		start--
	}
	return all[:start], all[start : start+len(cycle)]
}

func (m *structure) run(l *lasso) *evidence.Run {
	return &evidence.Run{Prefix: m.steps(l.prefix), Cycle: m.steps(l.cycle)}
}

// steps asks the observer for the fluents after each step, since ERROR has no state that would know them.
func (m *structure) steps(edges []mts.Edge) (steps []evidence.Step) {
	for _, edge := range edges {
		step := m.Step(edge.From, int(edge.Index))
		class := m.classes[edge.Move(m.System).Label()]
		step.Fluents = m.observer.Letter(m.observations[edge.From], class).Holding
		steps = append(steps, step)
	}
	return steps
}

// versions are what is left of a partial model once all that leads only to deadlock has gone.
// END and ERROR are no deadlocks.
type versions struct {
	// possible is the optimistic version, with every move, and required is the pessimistic one.
	possible, required *mts.Survivors
	// viable has every move between states whose requirements can all be met.
	viable *mts.Survivors
}

func (m *structure) versions(ctx context.Context) (v versions, err error) {
	pruner := mts.NewPruner(m.System)
	isRequired := func(edge mts.Edge) bool { return edge.Move(m.System).IsRequired() }
	if v.possible, err = pruner.Survivors(ctx, mts.Survival{}); err != nil {
		return v, err
	}
	if v.required, err = pruner.Survivors(ctx, mts.Survival{Takes: isRequired}); err != nil {
		return v, err
	}
	v.viable, err = pruner.Survivors(ctx, mts.Survival{MeetsRequirements: true})
	return v, err
}
