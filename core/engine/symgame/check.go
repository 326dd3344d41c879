package symgame

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
)

// ErrRefuted is the error of a controller that fails its check.
var ErrRefuted = errors.New("the ranks do not prove it")

// errTooSlow is the error of a controller that may take more steps in a turn than its pace allows.
var errTooSlow = fmt.Errorf("%w: a turn may be too long", ErrRefuted)

// Check proves that a controller wins on a machine, or gives ErrRefuted. It takes the ranks as a certificate, and
// shares no fixpoint with the solvers: on an encoding of its own, it follows the events forwards from each rank.
// So the initial state is winning, no play leaves those states, fails or stops, and each play
// goes down the ranks to the goal, or stays in one layer while that layer's assumption is not met.
func (s *Strategy) Check(ctx context.Context, machine *Machine) error {
	p := machine.pace()
	if p != nil && s.machine.Variables[p.variable].Size == 1 {
		machine = p.rest
	} else {
		p = nil
	}
	if err := budget.From(ctx).Report(budget.Progress{Stage: "verifying the controller"}); err != nil {
		return err
	}
	return bdd.Run(ctx, func(m *bdd.Manager) error {
		c := &checker{encoding: encode(m, machine, s.layout), Strategy: s.thawed(m), pace: p}
		if fault := c.fault(); fault != "" {
			return fmt.Errorf("%w: %s", ErrRefuted, fault)
		}
		if p != nil && !c.keepsPace(ctx) {
			return errors.Join(errTooSlow, budget.From(ctx).Err())
		}
		return nil
	})
}

type checker struct {
	*encoding
	*Strategy
	pace *pace
	tidy func(roots iter.Seq[*bdd.Node])
}

// fault says what is wrong, or is "".
func (c *checker) fault() string {
	uncontrolled := c.movesOf(bdd.Forward, c.eventsWhere(isUncontrollable), bdd.True)
	switch {
	case !c.includes(c.winning, c.start):
		return "the initial state is not winning"
	case c.doomedIn(c.winning) != bdd.False:
		return "an uncontrollable event fails"
	case !c.includes(c.winning, uncontrolled.image(c.winning)):
		return "an uncontrollable event leaves the winning states"
	case c.Objective == Safe:
		return c.safetyFault()
	}
	var pursued []int
	for _, r := range c.rankings {
		if r.top() != c.winning {
			return "a winning state has no rank"
		}
		pursued = append(pursued, r.condition)
	}
	if c.Objective != Recurring {
		return c.markingFault()
	}
	pursued = slices.DeleteFunc(pursued, func(i int) bool { return i == always })
	if len(c.rankings) == 0 || !slices.Equal(pursued, c.pursued()) {
		return "a guarantee is not pursued"
	}
	c.tidy = c.m.Scope()
	for _, r := range c.rankings {
		if fault := c.rankingFault(r); fault != "" {
			return fault
		}
	}
	return ""
}

func (c *checker) safetyFault() string {
	if !c.includes(c.m.Or(c.busy, c.sources(c.eventsWhere(isControllable), c.winning)), c.winning) {
		return "a winning state has no move"
	}
	return ""
}

// taken gives where the event of a rank leads from its states, or a fault.
func (c *checker) taken(r rank, below bdd.Node) (image bdd.Node, fault string) {
	states := c.m.Diff(r.upTo, below)
	switch {
	case !c.includes(r.upTo, below):
		return image, "the ranks do not grow"
	case r.event == noEvent && !c.includes(c.busy, states):
		return image, "a quiet state has no event"
	case r.event == noEvent:
		return bdd.False, ""
	case !slices.Contains(c.order, r.event):
		return image, "an event is not among the controller's"
	}
	for _, stage := range c.events[r.event].stages {
		if !c.includes(c.m.Step(bdd.Backward, bdd.True, stage), states) {
			return image, "an event is taken where it is blocked or fails"
		}
	}
	image = c.step(bdd.Forward, states, c.events[r.event])
	if !c.includes(c.winning, image) {
		return image, "a controllable event leaves the winning states"
	}
	return image, ""
}

// markingFault checks that each rank has a way on: by its event, or else by uncontrollable ones.
func (c *checker) markingFault() string {
	uncontrollable := c.eventsWhere(isUncontrollable)
	upstream := c.movesOf(bdd.Backward, uncontrollable, bdd.True)
	freely := c.sources(slices.DeleteFunc(uncontrollable, func(ev *event) bool { return !isMarking(ev) }), bdd.True)
	tidy, below := c.m.Scope(), bdd.False
	for _, r := range c.rankings[0].ranks {
		image, fault := c.taken(r, below)
		if fault != "" {
			return fault
		}
		leadsOn := r.event != noEvent && (isMarking(c.events[r.event]) || c.includes(below, image))
		if !leadsOn && upstream.closure(c.m.Or(below, freely), r.upTo) != r.upTo {
			return "a state has no way to a marking event"
		}
		below = r.upTo
		tidy(keep())
	}
	return ""
}

func (c *checker) rankingFault(r ranking) string {
	below := bdd.False
	for ranks := r.ranks; len(ranks) > 0; {
		size := 1
		for size < len(ranks) && !ranks[size].opens {
			size++
		}
		if fault := c.layerFault(r.condition, ranks[:size], below); fault != "" {
			return fault
		}
		below, ranks = ranks[size-1].upTo, ranks[size:]
	}
	return ""
}

// layerFault checks the ranks of a layer, which stands on some others.
func (c *checker) layerFault(goal int, layer []rank, floor bdd.Node) string {
	top, assumption := layer[len(layer)-1].upTo, layer[0].assumption
	// isFine reports whether an event that leads to an image meets the goal, gets to lower states or may wait.
	isFine := func(ev *event, image, lower bdd.Node) bool {
		if goal == always {
			return true
		}
		rest := c.m.Diff(c.m.Diff(image, ev.conditions[goal]), lower)
		if assumption == noAssumption {
			return rest == bdd.False
		}
		return c.includes(top, rest) && c.m.And(rest, ev.conditions[assumption]) == bdd.False
	}
	busy := c.m.And(c.busy, c.m.Diff(top, floor))
	for _, ev := range c.eventsWhere(isUncontrollable) {
		if !isFine(ev, c.step(bdd.Forward, busy, ev), floor) {
			return "an uncontrollable event goes up the ranks"
		}
	}
	below := floor
	for _, r := range layer {
		image, fault := c.taken(r, below)
		lower := floor
		if assumption == noAssumption {
			lower = below
		}
		if fault == "" && r.event != noEvent && !isFine(c.events[r.event], image, lower) {
			fault = "a controllable event goes up the ranks"
		}
		if fault != "" {
			return fault
		}
		below = r.upTo
		c.tidy(keep())
	}
	return ""
}

// descents says of each event that the controller takes whether its turn always goes on with one earlier in the order.
func (c *checker) descents() map[int]bool {
	descends := map[int]bool{}
	for _, r := range c.rankings {
		// later has the states in which the environment moves, or the controller takes this event or a later one.
		taken, later := c.takenIn(r), c.busy
		for _, i := range slices.Backward(c.order) {
			if taken[i] == bdd.False {
				continue
			}
			later = c.m.Or(later, taken[i])
			if so, known := descends[i]; so || !known {
				image := c.step(bdd.Forward, taken[i], c.events[i])
				keepsMemory := len(c.rankings) == 1 || c.m.And(image, c.events[i].conditions[r.condition]) == bdd.False
				descends[i] = keepsMemory && c.m.And(image, later) == bdd.False
			}
			c.tidy(keep(append(pointers(taken), &later)...))
		}
	}
	return descends
}

// keepsPace reports whether the pace allows every sequence of events that its descents allow.
func (c *checker) keepsPace(ctx context.Context) bool {
	// The next event is controllable and comes before limit in the order. With no limit it may be any.
	type point struct{ value, limit int }
	noLimit, descents := len(c.order), c.descents()
	search := graph.Search[point, int]{Edges: func(from point, visit func(int, point)) {
		for i, ev := range c.events {
			descends, isTaken := descents[i]
			place, to := slices.Index(c.order, i), point{from.value, noLimit}
			if ev.Controllable && (!isTaken || place >= from.limit) || !ev.Controllable && from.limit != noLimit {
				continue
			}
			if table := c.pace.tables[i]; table != nil {
				to.value = table[from.value]
			}
			if descends {
				to.limit = place
			}
			visit(i, to)
		}
	}}
	_, found, err := search.ToNode(ctx, point{c.pace.initial, noLimit}, func(at point) bool { return at.value < 0 })
	return !found && err == nil
}
