package mu

import (
	"context"
	"iter"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// bitset holds state s at bit s+1, which gives ERROR a place. Once returned it never changes.
type bitset []uint64

func (b bitset) has(s mts.State) bool { return b[(s+1)/64]>>((s+1)%64)&1 == 1 }
func (b bitset) add(s mts.State)      { b[(s+1)/64] |= 1 << ((s + 1) % 64) }

// explicit is the Algebra of a built model. Attract and Confine look at a state
// once for each successor that joins the set, however deep the model is.
type explicit struct {
	*mts.System
	graph *explore.Graph
	meter budget.Meter
	// actionOf gives an action of the space for each label. Hidden actions cannot be told apart.
	actionOf []model.ActionID
	all      bitset
	reversed *mts.System
}

// newExplicit works on a system with the states and labels of a graph: its own, or one of its implementations.
func newExplicit(ctx context.Context, g *explore.Graph, m *mts.System) *explicit {
	x := &explicit{System: m, graph: g, meter: budget.From(ctx), actionOf: make([]model.ActionID, g.NumLabels())}
	for i, action := range g.Space().Actions() {
		label := mts.Tau
		if !action.Hidden {
			label, _ = g.LabelOf(action.Name)
		}
		x.actionOf[label] = model.ActionID(i)
	}
	x.all = x.where(func(mts.State) bool { return true })
	return x
}

// pollEvery is how many states pass between looks at the budget.
const pollEvery = 1 << 12

func (x *explicit) stopped(count int) bool { return count%pollEvery == 0 && x.Err() != nil }

func (x *explicit) where(test func(mts.State) bool) bitset {
	set := x.None()
	for s := mts.Error; int(s) < x.NumStates() && !x.stopped(int(s)); s++ {
		if test(s) {
			set.add(s)
		}
	}
	return set
}

func (x *explicit) Err() error                     { return x.meter.Err() }
func (x *explicit) Scope() func(iter.Seq[*bitset]) { return func(iter.Seq[*bitset]) {} }
func (x *explicit) All() bitset                    { return x.all }
func (x *explicit) None() bitset                   { return make(bitset, x.NumStates()/64+1) }
func (x *explicit) Has(a bitset, s mts.State) bool { return a.has(s) }

func combine(a, b bitset, op func(x, y uint64) uint64) bitset {
	c := make(bitset, len(a))
	for i := range c {
		c[i] = op(a[i], b[i])
	}
	return c
}

func (x *explicit) And(a, b bitset) bitset {
	return combine(a, b, func(x, y uint64) uint64 { return x & y })
}

func (x *explicit) Or(a, b bitset) bitset {
	return combine(a, b, func(x, y uint64) uint64 { return x | y })
}

func (x *explicit) Not(a bitset) bitset {
	return combine(x.all, a, func(x, y uint64) uint64 { return x &^ y })
}

func (x *explicit) Subset(a, b bitset) bool {
	for i := range a {
		if a[i]&^b[i] != 0 {
			return false
		}
	}
	return true
}

func (x *explicit) Where(p Proposition) bitset {
	return x.where(func(s mts.State) bool {
		switch p {
		case IsError:
			return s == mts.Error
		case IsEnd:
			return x.IsEnd(s)
		}
		return s != mts.Error && x.graph.Locals(s)[p] == 1
	})
}

// offers reports whether s has a good possible move, or a requirement whose every option is good.
func (x *explicit) offers(s mts.State, required bool, good func(mts.Move) bool) bool {
	for _, move := range x.System.Moves(s) {
		if (move.IsRequired() || !required) && good(move) {
			return true
		}
	}
	return required && x.HasChoices() && slices.ContainsFunc(x.Choices(s), func(choice mts.Choice) bool {
		return !slices.ContainsFunc(choice, func(option mts.Move) bool { return !good(option) })
	})
}

func (x *explicit) takes(actions *Actions, move mts.Move) bool {
	return actions.Has(x.actionOf[move.Label()])
}

func (x *explicit) Before(required bool, arms ...Arm[bitset]) bitset {
	good := func(move mts.Move) bool {
		return slices.ContainsFunc(arms, func(arm Arm[bitset]) bool { return x.takes(arm.Actions, move) && arm.Into.has(move.To) })
	}
	return x.where(func(s mts.State) bool { return x.offers(s, required, good) })
}

func (x *explicit) Attract(step Step, base, within bitset) bitset {
	return x.grow(step, base, within, true)
}

func (x *explicit) Confine(step Step, base, within bitset) bitset {
	return x.grow(step, base, within, false)
}

// grow adds states that have a step into the set, or else those that have none out of it.
func (x *explicit) grow(step Step, base, within bitset, inwards bool) bitset {
	if x.reversed == nil {
		x.reversed = x.Reversed()
	}
	set := slices.Clone(base)
	var pending []mts.State
	crosses := func(move mts.Move) bool { return x.takes(step.Actions, move) && set.has(move.To) == inwards }
	try := func(s mts.State) {
		if !set.has(s) && within.has(s) && x.offers(s, step.Required, crosses) == inwards {
			set.add(s)
			pending = append(pending, s)
		}
	}
	// ERROR comes first, so that its predecessors, which the reversal lacks, are tried after it.
	for s := mts.Error; int(s) < x.NumStates() && !x.stopped(int(s)); s++ {
		try(s)
	}
	for i := 0; i < len(pending) && !x.stopped(i); i++ {
		for _, back := range x.reversed.Moves(pending[i]) {
			try(back.To)
		}
	}
	return set
}

func (x *explicit) Moves(s mts.State) []Move[mts.State] {
	moves := make([]Move[mts.State], len(x.System.Moves(s)))
	for i, move := range x.System.Moves(s) {
		moves[i] = Move[mts.State]{
			Action: x.actionOf[move.Label()], Maybe: !move.IsRequired(), Option: x.isOption(s, move), To: move.To,
			Step: func() evidence.Step { return x.graph.Step(s, i) },
		}
	}
	return moves
}

func (x *explicit) isOption(s mts.State, move mts.Move) bool {
	return slices.ContainsFunc(x.Choices(s), func(choice mts.Choice) bool { return slices.Contains(choice, move) })
}

// forces reports whether a move meets a requirement whose every option stays in a set.
func (x *explicit) forces(s mts.State, move mts.Move, actions *Actions, within bitset) bool {
	return move.IsRequired() || slices.ContainsFunc(x.Choices(s), func(choice mts.Choice) bool {
		return slices.Contains(choice, move) &&
			!slices.ContainsFunc(choice, func(option mts.Move) bool { return !x.takes(actions, option) || !within.has(option.To) })
	})
}

func (x *explicit) Path(from mts.State, step Step, within, goal bitset) ([]Move[mts.State], bool) {
	type visit struct {
		state         mts.State
		parent, index int32
	}
	queue, seen := []visit{{state: from}}, x.None()
	seen.add(from)
	for i := 0; i < len(queue) && !x.stopped(i); i++ {
		s := queue[i].state
		if goal.has(s) {
			var path []Move[mts.State]
			for ; i > 0; i = int(queue[i].parent) {
				path = append(path, x.Moves(queue[queue[i].parent].state)[queue[i].index])
			}
			slices.Reverse(path)
			return path, true
		}
		for index, move := range x.System.Moves(s) {
			if within.has(s) && !seen.has(move.To) && x.takes(step.Actions, move) && (!step.Required || x.forces(s, move, step.Actions, within)) {
				seen.add(move.To)
				queue = append(queue, visit{move.To, int32(i), int32(index)})
			}
		}
	}
	return nil, false
}
