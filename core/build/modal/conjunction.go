package modal

import (
	"context"
	"errors"
	"slices"

	"mayhap/core/mts"
)

// Conjunction is the greatest model that strongly refines all the models (Beneš,
// Černá and Křetínský, ATVA 2011). It may have choices where they have none. A
// model forbids the actions outside its alphabet.
func Conjunction(ctx context.Context, models ...*mts.System) (*mts.System, error) {
	all, err := fold(models, func(one, other *mts.System) (*mts.System, error) {
		c := &conjoiner{pairBuilder: newPairBuilder(ctx, one, other)}
		return c.build(ctx)
	})
	if errors.Is(err, errNoConjunction) {
		return nil, explainConjunction(ctx, models)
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
	return OfPart(ctx, func(_ context.Context, m *mts.System) (*mts.System, error) {
		lts, _ := mts.Implementation(m, func(mts.Edge) bool { return true }).Reachable()
		return lts, nil
	}, all)
}

type conjoiner struct {
	pairBuilder
	andOrGraph
}

func (c *conjoiner) build(ctx context.Context) (*mts.System, error) {
	initial := c.state(c.initial())
	if err := c.run("conjoining", c.expand); err != nil {
		return nil, err
	}
	if err := c.prune(ctx, c.pairs.Len()); err != nil {
		return nil, err
	}
	if c.isInconsistent(initial) {
		return nil, errNoConjunction
	}
	for _, r := range c.requirements {
		if !c.isInconsistent(r.from) {
			c.AddChoice(r.from, c.survivors(r)...)
		}
	}
	result, _ := c.Build(initial).Restrict(func(_ mts.State, move mts.Move) bool { return !c.isInconsistent(move.To) })
	return result, c.meter.Err()
}

func (c *conjoiner) state(p pair) mts.State {
	if p == (pair{mts.Error, mts.Error}) {
		return mts.Error
	}
	return c.pairs.Of(p)
}

func (c *conjoiner) expand(s mts.State, p pair) {
	required := [2][]mts.Choice{c.models[0].Requirements(p[0]), c.models[1].Requirements(p[1])}
	// A pair that fails at once is left with no successors, which keeps the product small.
	for side := range 2 {
		hasPartner := func(option mts.Move) bool { return len(c.partners(p, side, option)) > 0 }
		isUnmet := func(options mts.Choice) bool { return !slices.ContainsFunc(options, hasPartner) }
		if p[side] == mts.Error || slices.ContainsFunc(required[side], isUnmet) {
			c.ruleOut(s)
			return
		}
	}
	for side := range 2 {
		for i, options := range required[side] {
			c.options = c.appendJoint(c.options, p, side, options)
			c.require(s, i)
		}
	}
	for _, move := range c.appendJoint(nil, p, 0, c.models[0].Moves(p[0])) {
		c.Add(s, move)
	}
	if c.models[0].IsEnd(p[0]) || c.models[1].IsEnd(p[1]) {
		c.SetEnd(s)
	}
}

// partners gives the other side's moves on the action of a move.
func (c *conjoiner) partners(p pair, side int, move mts.Move) []mts.Move {
	return c.models[1-side].MovesOn(p[1-side], c.partner[side][move.Label()])
}

// appendJoint appends each way for the other side to go along with one of the moves.
func (c *conjoiner) appendJoint(joint []mts.Move, p pair, side int, moves []mts.Move) []mts.Move {
	for _, move := range moves {
		if c.meter.Err() != nil {
			break
		}
		for _, partner := range c.partners(p, side, move) {
			joint = append(joint, mts.Maybe(c.joint[side][move.Label()], c.state(ordered(side, move.To, partner.To))))
		}
	}
	return joint
}
