package modal

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Conjunction is the greatest model that strongly refines all the models (Beneš,
// Černá and Křetínský, ATVA 2011). It may have choices where they have none. A
// model forbids the actions outside its alphabet.
func Conjunction(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	meter := budget.From(ctx)
	all, err := fold(models, func(one, other *mts.System) (*mts.System, error) {
		c := &conjoiner{operands: newOperands(one, other), meter: meter}
		return c.build()
	})
	if errors.Is(err, errNoConjunction) {
		return nil, explainConjunction(meter, models)
	}
	if err != nil {
		return nil, err
	}
	return mts.WithEnding(all, sharedEnding(models)), nil
}

var errNoConjunction = errors.New("the models have no conjunction")

// Greatest is the common implementation that simulates every other: all that the conjunction allows.
func Greatest(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	all, err := Conjunction(ctx, models...)
	if err != nil {
		return nil, err
	}
	return OfPart(ctx, func(ctx context.Context, m *mts.System) (*mts.System, error) {
		return settle(ctx, m, subsets.Possible)
	}, all)
}

type conjoiner struct {
	operands
	draft
	meter budget.Meter
}

func (c *conjoiner) build() (*mts.System, error) {
	initial := c.state([2]mts.State{c.models[0].Initial(), c.models[1].Initial()})
	for s := mts.State(0); int(s) < len(c.pairs.list); s++ {
		if err := report(c.meter, c.b, "conjoining", len(c.pairs.list)); err != nil {
			return nil, err
		}
		c.expand(s)
		if err := c.meter.Err(); err != nil {
			return nil, err
		}
	}
	if c.prune(len(c.pairs.list)); c.isDoomed(initial) {
		return nil, errNoConjunction
	}
	for _, n := range c.needs {
		if !c.isDoomed(n.from) {
			c.b.AddChoice(n.from, c.survivors(n)...)
		}
	}
	result, _ := c.b.Build(initial).Restrict(func(_ mts.State, move mts.Move) bool { return !c.isDoomed(move.To) })
	return result, c.meter.Err()
}

func (c *conjoiner) state(pair [2]mts.State) mts.State {
	if pair == [2]mts.State{mts.Error, mts.Error} {
		return mts.Error
	}
	return c.pairs.number(pair)
}

func (c *conjoiner) expand(s mts.State) {
	pair := c.pairs.list[s]
	if pair[0] == mts.Error || pair[1] == mts.Error {
		c.doom(s, noNeed)
		return
	}
	requirements := [2][]mts.Choice{c.models[0].Requirements(pair[0]), c.models[1].Requirements(pair[1])}
	// A pair that fails at once is left with no successors, which keeps the product small.
	for side := range 2 {
		for i, requirement := range requirements[side] {
			if !slices.ContainsFunc(requirement, func(option mts.Move) bool { return len(c.partners(pair, side, option)) > 0 }) {
				c.require(s, side, i)
				return
			}
		}
	}
	for side := range 2 {
		for i, requirement := range requirements[side] {
			c.options = c.appendJoint(c.options, pair, side, requirement)
			c.require(s, side, i)
		}
	}
	for _, move := range c.appendJoint(nil, pair, 0, c.models[0].Moves(pair[0])) {
		c.b.Add(s, move)
	}
	if c.models[0].IsEnd(pair[0]) || c.models[1].IsEnd(pair[1]) {
		c.b.SetEnd(s)
	}
}

// appendJoint appends each way for the other side to go along with one of the moves.
func (c *conjoiner) appendJoint(joint []mts.Move, pair [2]mts.State, side int, moves []mts.Move) []mts.Move {
	for _, move := range moves {
		if c.meter.Err() != nil {
			break
		}
		for _, partner := range c.partners(pair, side, move) {
			joint = append(joint, mts.Maybe(c.joint[side][move.Label()], c.state(ordered(side, move.To, partner.To))))
		}
	}
	return joint
}
