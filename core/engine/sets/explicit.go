package sets

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/bitset"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Bits is a set of stored states, each moved up past ERROR. Once returned it never changes.
type Bits = bitset.Set[mts.State]

// explicit is the Algebra of a built model. Attract and Confine look at a state
// once for each successor that joins the set, however deep the model is.
type explicit struct {
	ctx    context.Context
	meter  budget.Meter
	system *mts.System
	graph  *explore.Graph
	// actionOf gives an action of the space for each label. Hidden actions cannot be told apart.
	actionOf []model.ActionID
	all      Bits
	// predecessors is made when it is first needed, and failure says why it could not be.
	predecessors *mts.Predecessors
	failure      error
}

// Explicit works on a system with the states and labels of a graph: its own, or one of its implementations.
func Explicit(ctx context.Context, g *explore.Graph, m *mts.System) Algebra[Bits, mts.State] {
	x := &explicit{ctx: ctx, meter: budget.From(ctx), system: m, graph: g}
	x.actionOf = make([]model.ActionID, g.NumLabels())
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

// where tests ERROR, and then the states in order.
func (x *explicit) where(test func(mts.State) bool) Bits {
	set, poller := mts.NewStateSet(x.system.NumStates()+1), x.meter.Poller()
	for s := mts.Error; int(s) < x.system.NumStates() && poller.Poll() == nil; s++ {
		if test(s) {
			set.Add(s - mts.Error)
		}
	}
	return set
}

func (x *explicit) Err() error                   { return cmp.Or(x.failure, x.meter.Err()) }
func (x *explicit) Scope() func(iter.Seq[*Bits]) { return func(iter.Seq[*Bits]) {} }
func (x *explicit) All() Bits                    { return x.all }
func (x *explicit) None() Bits                   { return Bits{} }
func (x *explicit) And(a, b Bits) Bits           { return a.Intersection(b) }
func (x *explicit) Or(a, b Bits) Bits            { return a.Union(b) }
func (x *explicit) Not(a Bits) Bits              { return x.all.Difference(a) }
func (x *explicit) Subset(a, b Bits) bool        { return a.IsSubset(b) }
func (x *explicit) Has(a Bits, s mts.State) bool { return a.Has(s - mts.Error) }
func (x *explicit) Initial() mts.State           { return x.system.Initial() }

func (x *explicit) Where(p Proposition) Bits {
	return x.where(func(s mts.State) bool {
		switch p {
		case IsError:
			return s == mts.Error
		case IsEnd:
			return x.system.IsEnd(s)
		}
		if s == mts.Error {
			return false
		}
		local := x.graph.Locals(s)[p.Part]
		return p.Low <= local && local <= p.High
	})
}

func every(options mts.Choice, good func(mts.Move) bool) bool {
	return !slices.ContainsFunc(options, func(option mts.Move) bool { return !good(option) })
}

// offers reports whether s has a good possible move, or a requirement whose every option is good.
func (x *explicit) offers(s mts.State, required bool, good func(mts.Move) bool) bool {
	for _, move := range x.system.Moves(s) {
		if (move.IsRequired() || !required) && good(move) {
			return true
		}
	}
	return required && x.system.HasChoices() &&
		slices.ContainsFunc(x.system.Choices(s), func(choice mts.Choice) bool { return every(choice, good) })
}

func (x *explicit) takes(actions *Actions, move mts.Move) bool {
	return actions.Has(x.actionOf[move.Label()])
}

func (x *explicit) Before(required bool, arms ...Arm[Bits]) Bits {
	good := func(move mts.Move) bool {
		follows := func(arm Arm[Bits]) bool { return x.takes(arm.Actions, move) && x.Has(arm.Into, move.To) }
		return slices.ContainsFunc(arms, follows)
	}
	return x.where(func(s mts.State) bool { return x.offers(s, required, good) })
}

func (x *explicit) Attract(step Step, base, within Bits) Bits {
	return x.grow(step, base, within, true)
}

func (x *explicit) Confine(step Step, base, within Bits) Bits {
	return x.grow(step, base, within, false)
}

// grow adds states that have a step into the set, or else those that have none out of it.
// It tries each state once, and then the predecessors of each that joins.
func (x *explicit) grow(step Step, base, within Bits, inwards bool) Bits {
	set := base.Clone()
	crosses := func(move mts.Move) bool { return x.takes(step.Actions, move) && x.Has(set, move.To) == inwards }
	joins := func(s mts.State) bool {
		isCandidate := !x.Has(set, s) && x.Has(within, s)
		return isCandidate && x.offers(s, step.Required, crosses) == inwards && set.Add(s-mts.Error)
	}
	var first []mts.State
	for s := range x.where(joins).All() {
		first = append(first, s+mts.Error)
	}
	if x.predecessors == nil && x.failure == nil {
		x.predecessors, x.failure = mts.PredecessorsOf(x.ctx, x.system)
	}
	if x.failure == nil {
		_, x.failure = x.predecessors.Reaching(x.ctx, first, func(edge mts.Edge) bool { return joins(edge.From) })
	}
	return set
}

func (x *explicit) Moves(s mts.State) []Move[mts.State] {
	moves := make([]Move[mts.State], len(x.system.Moves(s)))
	for i := range moves {
		moves[i] = x.moveOf(mts.Edge{From: s, Index: int32(i)})
	}
	return moves
}

func (x *explicit) moveOf(edge mts.Edge) Move[mts.State] {
	move := edge.Move(x.system)
	return Move[mts.State]{
		Action: x.actionOf[move.Label()],
		Maybe:  !move.IsRequired(),
		Option: x.isOption(edge, func(mts.Move) bool { return true }),
		To:     move.To,
		Step:   func() evidence.Step { return x.graph.Step(edge.From, int(edge.Index)) },
	}
}

// isOption reports whether an edge is an option of a choice whose every option is good.
func (x *explicit) isOption(edge mts.Edge, good func(mts.Move) bool) bool {
	return slices.ContainsFunc(x.system.Choices(edge.From), func(choice mts.Choice) bool {
		return slices.Contains(choice, edge.Move(x.system)) && every(choice, good)
	})
}

func (x *explicit) Path(from mts.State, step Step, within, goal Bits) (moves []Move[mts.State], found bool) {
	stays := func(move mts.Move) bool { return x.takes(step.Actions, move) && x.Has(within, move.To) }
	search := mts.Paths(x.system, func(edge mts.Edge) bool {
		move := edge.Move(x.system)
		return x.Has(within, edge.From) && x.takes(step.Actions, move) &&
			(!step.Required || move.IsRequired() || x.isOption(edge, stays))
	})
	path, found, _ := search.ToNode(x.ctx, from, func(s mts.State) bool { return x.Has(goal, s) }) // Err has the error
	for _, hop := range path.Hops {
		moves = append(moves, x.moveOf(hop.Edge))
	}
	return moves, found
}
