package temporal

import (
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// world is a stored model in which each state knows its fluents.
type world struct {
	*explore.Graph
	seen *watched
	// expanded counts the states whose moves are known. They come first.
	expanded int
	classes  []int32 // by label
	// observations is by state. It is four bytes each, to stay in the cache.
	observations []ltl.Observation
}

// build stores the model with its fluents. If peek is not nil it is shown growing
// parts, and by saying stop makes the result nil.
func (c *checker) build(ctx context.Context, peek func(part *world) (stop bool, err error)) (*world, error) {
	seen := c.watch(false)
	var graph *explore.Graph
	var err error
	if peek == nil {
		graph, err = explore.Build(ctx, seen)
	} else {
		graph, err = explore.BuildPeeking(ctx, seen, func(part *explore.Graph, expanded int) (bool, error) {
			if err := seen.settled(nil); err != nil {
				return true, err
			}
			return peek(newWorld(part, seen, expanded))
		})
	}
	if err = seen.settled(err); err != nil || graph == nil {
		return nil, err
	}
	return newWorld(graph, seen, graph.NumStates()), nil
}

func newWorld(graph *explore.Graph, seen *watched, expanded int) *world {
	w := &world{graph, seen, expanded, []int32{seen.hidden}, make([]ltl.Observation, graph.NumStates())}
	for i := range graph.Alphabet() {
		w.classes = append(w.classes, int32(seen.observer.Class(i)))
	}
	for s := range w.observations {
		w.observations[s] = seen.at(graph.Packed(mts.State(s)))
	}
	return w
}

func (w *world) stops() stops {
	found := stops{failure: w.HasError()}
	for s := mts.State(0); int(s) < w.expanded && !found.deadlock; s++ {
		found.deadlock = len(w.Moves(s)) == 0 && !w.IsEnd(s)
	}
	return found
}

// hop is the move Moves(from)[index].
type hop struct {
	from  mts.State
	index int32
}

func (w *world) move(h hop) mts.Move { return w.Moves(h.from)[h.index] }

// lasso is a run of a world. Its cycle is empty if it is finite.
type lasso struct {
	prefix, cycle []hop
	// terminal lists the actions that recur with the cycle under fair choice.
	terminal []string
}

func (l *lasso) hops() []hop { return slices.Concat(l.prefix, l.cycle) }

// tighten writes the same run more briefly: the automaton's states may have unrolled it.
func (l *lasso) tighten() {
	for period := 1; period < len(l.cycle); period++ {
		if len(l.cycle)%period == 0 && slices.Equal(l.cycle[period:], l.cycle[:len(l.cycle)-period]) {
			l.cycle = l.cycle[:period]
		}
	}
	all, start := l.hops(), len(l.prefix)
	for start > 0 && all[start-1] == all[start-1+len(l.cycle)] {
		start--
	}
	l.prefix, l.cycle = all[:start], all[start:start+len(l.cycle)]
}

func (w *world) run(l *lasso) *evidence.Run {
	return &evidence.Run{Prefix: w.steps(l.prefix), Cycle: w.steps(l.cycle)}
}

func (w *world) steps(hops []hop) []evidence.Step {
	var steps []evidence.Step
	for _, h := range hops {
		step := w.Step(h.from, int(h.index))
		step.Fluents = w.seen.letter(w.observations[h.from], w.classes[w.move(h).Label()]).Holding
		steps = append(steps, step)
	}
	return steps
}

// reading is a way to take a partial model.
type reading uint8

const (
	// optimistic has every possible move.
	optimistic reading = iota
	// pessimistic has the required moves.
	pessimistic
	// implementable has every possible move, between states whose requirements can all be met.
	implementable
)

// region is what is left of a world under a reading, once all that leads only
// to deadlock has gone. END and ERROR are no deadlocks. A nil region has everything.
type region struct {
	reading reading
	dead    mts.StateSet
}

func (r *region) has(s mts.State) bool { return r == nil || !r.dead.Has(s) }

func (r *region) allows(move mts.Move) bool {
	return r == nil || !r.dead.Has(move.To) && (r.reading != pessimistic || move.IsRequired())
}

// regions finds the greatest region of each reading, by worklists over predecessors.
func (w *world) regions(ctx context.Context, readings ...reading) ([]*region, error) {
	regions := make([]*region, len(readings))
	var reversed *mts.System
	for i, reading := range readings {
		r := &region{reading: reading}
		regions[i] = r
		left, work := w.movesLeft(r)
		if len(work) > 0 && reversed == nil {
			reversed = w.Reversed()
		}
		for ; len(work) > 0; work = work[1:] {
			if err := budget.From(ctx).Err(); err != nil {
				return nil, err
			}
			for _, back := range reversed.Moves(work[0]) {
				if reading == pessimistic && !back.IsRequired() {
					continue
				}
				s := back.To
				left[s]--
				if (left[s] == 0 || reading == implementable && (back.IsRequired() || w.lacksChoice(r, s))) && r.dead.Add(s) {
					work = append(work, s)
				}
			}
		}
	}
	return regions, nil
}

// movesLeft counts each state's moves under a reading, and kills and lists the deadlocks.
func (w *world) movesLeft(r *region) (left []int32, deadlocks []mts.State) {
	left = make([]int32, w.NumStates())
	for s := range mts.State(len(left)) {
		for _, move := range w.Moves(s) {
			if r.reading != pessimistic || move.IsRequired() {
				left[s]++
			}
		}
		if left[s] == 0 && !w.IsEnd(s) {
			r.dead.Add(s)
			deadlocks = append(deadlocks, s)
		}
	}
	return left, deadlocks
}

func (w *world) lacksChoice(r *region, s mts.State) bool {
	return slices.ContainsFunc(w.Choices(s), func(choice mts.Choice) bool { return !slices.ContainsFunc(choice, r.allows) })
}
