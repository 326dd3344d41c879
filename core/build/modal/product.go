package modal

import (
	"context"
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// Product lets all the models take the actions in sync together, and any one of
// them take another action alone. A joint move is required if all its parts are.
// The models are stored parts, and so is the result, which ends as a network does.
//
// A choice is kept where the partners' requirements make sure of it, so the product
// of implementations always implements the product. The converse fails, as it does for an MTS.
//
// Package explore would give another model: it backs a choice only by a partner's
// required move, and not by a partner's choice, and it numbers the states in another order.
func Product(ctx context.Context, sync []string, models ...*mts.System) (*mts.System, error) {
	if slices.Contains(sync, mts.TauName) {
		return nil, undefined("models cannot synchronise on the hidden action")
	}
	return fold(models, func(one, other *mts.System) (*mts.System, error) {
		p := &multiplier{pairBuilder: newPairBuilder(ctx, one, other)}
		for side, m := range p.models {
			p.joins[side] = make([]bool, m.NumLabels())
			for _, action := range sync {
				if label, ok := m.LabelOf(action); ok {
					p.joins[side][label] = true
				}
			}
		}
		return p.build()
	})
}

type multiplier struct {
	pairBuilder
	joins [2][]bool // whether each label of each model is synchronised
}

func (p *multiplier) build() (*mts.System, error) {
	initial := p.state(p.initial())
	network := p.network()
	finished := network.Finished()
	var moves []mts.Move
	err := p.run("composing", func(s mts.State, at pair) {
		left, right := p.models[0].Moves(at[0]), p.models[1].Moves(at[1])
		moves = p.appendAlone(moves[:0], at, 0, left)
		moves = p.appendAlone(moves, at, 1, right)
		moves = p.appendJoint(moves, 0, left, right)
		for _, move := range moves {
			p.Add(s, move)
		}
		if finished(at[:]) {
			p.SetEnd(s)
		}
		if len(p.models[0].Choices(at[0]))+len(p.models[1].Choices(at[1])) > 0 {
			p.addChoices(s, at)
		}
	})
	if err != nil {
		return nil, err
	}
	return mts.WithEnding(p.Build(initial), network.Ending()), nil
}

func (p *multiplier) addChoices(s mts.State, at pair) {
	for side, m := range p.models {
		for _, requirement := range m.Requirements(at[side]) {
			for _, options := range p.lift(at, side, requirement) {
				p.AddChoice(s, options...)
			}
		}
	}
}

// network gives the two models with the rules by which they move, for the END rule to read.
func (p *multiplier) network() *model.Network {
	n := &model.Network{Components: []model.Component{{System: p.models[0]}, {System: p.models[1]}}}
	for side, m := range p.models {
		for label := mts.Tau + 1; int(label) < m.NumLabels(); label++ {
			parts := []model.Part{{Component: side, Label: label}}
			if p.joins[side][label] {
				partner := p.partner[side][label]
				if side == 1 || partner == subsets.NoLabel {
					continue
				}
				parts = append(parts, model.Part{Component: 1, Label: partner})
			}
			n.Rules = append(n.Rules, model.Rule{Action: model.ActionID(len(n.Actions)), Parts: parts})
			n.Actions = append(n.Actions, model.Action{Name: m.LabelName(label)})
		}
	}
	return n
}

func (p *multiplier) state(at pair) mts.State {
	if at[0] == mts.Error || at[1] == mts.Error {
		return mts.Error
	}
	return p.pairs.Of(at)
}

// appendAlone appends the product's moves for those moves of one side that need no partner.
func (p *multiplier) appendAlone(product []mts.Move, at pair, side int, moves []mts.Move) []mts.Move {
	for _, move := range moves {
		if !p.joins[side][move.Label()] {
			to := p.state(ordered(side, move.To, at[1-side]))
			product = append(product, mts.NewMove(p.joint[side][move.Label()], to, move.IsRequired()))
		}
	}
	return product
}

// appendJoint appends the product's moves for each synchronised move of one side with each partner on its action.
func (p *multiplier) appendJoint(product []mts.Move, side int, moves, partners []mts.Move) []mts.Move {
	for _, move := range moves {
		if p.meter.Err() != nil {
			break
		}
		label := move.Label()
		if !p.joins[side][label] {
			continue
		}
		for _, partner := range partners {
			if partner.Label() == p.partner[side][label] {
				to := p.state(ordered(side, move.To, partner.To))
				required := move.IsRequired() && partner.IsRequired()
				product = append(product, mts.NewMove(p.joint[side][label], to, required))
			}
		}
	}
	return product
}

// lift gives the requirements of the product that follow from one side's. Each
// synchronised action in it needs a requirement of the other side that synchronises
// on that action and no other: the other side then joins in, or moves alone.
func (p *multiplier) lift(at pair, side int, requirement mts.Choice) [][]mts.Move {
	other := 1 - side
	lifted := [][]mts.Move{p.appendAlone(nil, at, side, requirement)}
	for _, label := range p.synchronised(side, requirement) {
		var longer [][]mts.Move
		for _, backing := range p.models[other].Requirements(at[other]) {
			if !slices.Equal(p.synchronised(other, backing), []mts.Label{p.partner[side][label]}) {
				continue
			}
			options := p.appendJoint(p.appendAlone(nil, at, other, backing), side, requirement, backing)
			for i := 0; i < len(lifted) && p.meter.Err() == nil; i++ {
				longer = append(longer, slices.Concat(lifted[i], options))
			}
		}
		lifted = longer
	}
	return lifted
}

func (p *multiplier) synchronised(side int, moves []mts.Move) []mts.Label {
	return slices.DeleteFunc(labelsOf(moves), func(label mts.Label) bool { return !p.joins[side][label] })
}
