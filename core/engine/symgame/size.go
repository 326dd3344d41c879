package symgame

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/budget"
)

// Size is that of a controller's Space.
type Size struct {
	States, Transitions *big.Int
	// Spoils says that a state is reached from which the controller defeats an assumption.
	Spoils bool
}

// Size counts the plays of a controller, without listing them.
func (s *Strategy) Size(ctx context.Context) (size Size, err error) {
	if err := budget.From(ctx).Report(budget.Progress{Stage: "counting the controller's states"}); err != nil {
		return size, err
	}
	err = bdd.Run(ctx, func(m *bdd.Manager) error {
		l := &loop{encoding: encode(m, s.machine, s.layout), Strategy: s.thawed(m)}
		l.findAllowed()
		size = Size{States: new(big.Int), Transitions: new(big.Int)}
		for memory, reached := range l.reach() {
			tidy := m.Scope()
			size.States.Add(size.States, m.Count(reached, s.bits, 0))
			size.Spoils = size.Spoils || m.And(reached, l.spoiling) != bdd.False
			for _, allowed := range l.allowed[memory] {
				size.Transitions.Add(size.Transitions, m.Count(m.And(reached, allowed), s.bits, 0))
				tidy(keep())
			}
		}
		return nil
	})
	return size, err
}

// loop is a machine under its controller.
type loop struct {
	*encoding
	*Strategy
	// allowed has, by memory and event, the winning states in which the event can be taken.
	allowed [][]bdd.Node
}

// takenIn gives the states in which a ranking takes each event.
func (e *encoding) takenIn(r ranking) []bdd.Node {
	taken, below := make([]bdd.Node, len(e.events)), bdd.False
	tidy := e.m.Scope()
	for _, rank := range r.ranks {
		if rank.event != noEvent {
			taken[rank.event] = e.m.Or(taken[rank.event], e.m.Diff(rank.upTo, below))
			tidy(keep(pointers(taken)...))
		}
		below = rank.upTo
	}
	return taken
}

func (l *loop) findAllowed() {
	common := make([]bdd.Node, len(l.events))
	for i, ev := range l.events {
		if !ev.Controllable {
			common[i] = l.enabled(ev.Event)
		} else if len(l.rankings) == 0 {
			common[i] = l.step(bdd.Backward, l.winning, ev)
		}
	}
	if len(l.rankings) == 0 {
		l.allowed = [][]bdd.Node{common}
	}
	for _, r := range l.rankings {
		allowed := l.takenIn(r)
		for i := range allowed {
			allowed[i] = l.m.Or(allowed[i], common[i])
		}
		l.allowed = append(l.allowed, allowed)
	}
}

// reach gives the reachable states for each value of the memory. Events that need no
// guard and leave the memory alone are saturated. The others are chained, from the new states only.
func (l *loop) reach() []bdd.Node {
	turning := func(memory int, ev *event) bdd.Node {
		if len(l.rankings) < 2 {
			return bdd.False
		}
		return ev.conditions[l.rankings[memory].condition]
	}
	isFree := func(memory int, ev *event) bool {
		return len(l.rankings) == 0 || !ev.Controllable && turning(memory, ev) == bdd.False
	}
	within := bdd.True
	if len(l.rankings) == 0 {
		within = l.winning
	}
	var free []*moves
	for memory := range l.allowed {
		free = append(free, l.movesOf(bdd.Forward, l.eventsWhere(func(ev *event) bool { return isFree(memory, ev) }), within))
	}
	reached, pending := make([]bdd.Node, len(l.allowed)), make([]bdd.Node, len(l.allowed))
	pending[0] = l.start
	tidy := l.m.Scope()
	for memory, stable := 0, 0; stable < len(reached); memory = (memory + 1) % len(reached) {
		stable++
		for !l.includes(reached[memory], pending[memory]) {
			fresh := l.m.Diff(free[memory].closure(pending[memory], within), reached[memory])
			reached[memory], pending[memory], stable = l.m.Or(reached[memory], fresh), bdd.False, 1
			next := (memory + 1) % len(reached)
			for _, i := range l.chain() {
				if ev := l.events[i]; !isFree(memory, ev) {
					image := l.step(bdd.Forward, l.m.And(fresh, l.allowed[memory][i]), ev)
					pending[next] = l.m.Or(pending[next], l.m.And(image, turning(memory, ev)))
					image = l.m.Diff(image, turning(memory, ev))
					pending[memory], fresh = l.m.Or(pending[memory], image), l.m.Or(fresh, image)
				}
				tidy(keep(slices.Concat(pointers(reached), pointers(pending), []*bdd.Node{&fresh})...))
			}
		}
	}
	return reached
}

// chain lists the events in the order in which a play tends to take them: against that of a pass.
func (l *loop) chain() (events []int) {
	for i, ev := range l.events {
		if !ev.Controllable {
			events = append(events, i)
		}
	}
	for _, i := range slices.Backward(l.order) {
		events = append(events, i)
	}
	return events
}
