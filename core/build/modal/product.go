package modal

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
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
func Product(ctx context.Context, sync []string, models ...*mts.System) (*mts.System, error) {
	if slices.Contains(sync, mts.TauName) {
		return nil, undefined("models cannot synchronise on the hidden action")
	}
	return fold(models, func(one, other *mts.System) (*mts.System, error) {
		p := &multiplier{operands: newOperands(one, other), meter: budget.From(ctx)}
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
	operands
	meter budget.Meter
	joins [2][]bool // whether each label of each model is synchronised
}

func (p *multiplier) build() (*mts.System, error) {
	initial := p.state([2]mts.State{p.models[0].Initial(), p.models[1].Initial()})
	network := p.network()
	finished := network.Finished()
	var moves []mts.Move
	for s := mts.State(0); int(s) < len(p.pairs.list); s++ {
		if err := report(p.meter, p.b, "composing", len(p.pairs.list)); err != nil {
			return nil, err
		}
		pair := p.pairs.list[s]
		moves = p.appendAlone(p.appendAlone(moves[:0], pair, 0, p.models[0].Moves(pair[0])), pair, 1, p.models[1].Moves(pair[1]))
		for _, move := range p.appendJoint(moves, 0, p.models[0].Moves(pair[0]), p.models[1].Moves(pair[1])) {
			p.b.Add(s, move)
		}
		if finished(pair[:]) {
			p.b.SetEnd(s)
		}
		for side := 0; side < 2 && len(p.models[0].Choices(pair[0]))+len(p.models[1].Choices(pair[1])) > 0; side++ {
			for _, requirement := range p.models[side].Requirements(pair[side]) {
				for _, options := range p.lift(pair, side, requirement) {
					p.b.AddChoice(s, options...)
				}
			}
		}
	}
	return mts.WithEnding(p.b.Build(initial), network.Ending()), p.meter.Err()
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

func (p *multiplier) state(pair [2]mts.State) mts.State {
	if pair[0] == mts.Error || pair[1] == mts.Error {
		return mts.Error
	}
	return p.pairs.number(pair)
}

// appendAlone appends the product's moves for those moves of one side that need no partner.
func (p *multiplier) appendAlone(product []mts.Move, pair [2]mts.State, side int, moves []mts.Move) []mts.Move {
	for _, move := range moves {
		if !p.joins[side][move.Label()] {
			to := p.state(ordered(side, move.To, pair[1-side]))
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
		for i := 0; p.joins[side][move.Label()] && i < len(partners); i++ {
			if partner := partners[i]; partner.Label() == p.partner[side][move.Label()] {
				to := p.state(ordered(side, move.To, partner.To))
				product = append(product, mts.NewMove(p.joint[side][move.Label()], to, move.IsRequired() && partner.IsRequired()))
			}
		}
	}
	return product
}

// lift gives the requirements of the product that follow from one side's. Each
// synchronised action in it needs a requirement of the other side that synchronises
// on that action and no other: the other side then joins in, or moves alone.
func (p *multiplier) lift(pair [2]mts.State, side int, requirement mts.Choice) [][]mts.Move {
	other := 1 - side
	lifted := [][]mts.Move{p.appendAlone(nil, pair, side, requirement)}
	for _, label := range p.synchronised(side, requirement) {
		var longer [][]mts.Move
		for _, backing := range p.models[other].Requirements(pair[other]) {
			if !slices.Equal(p.synchronised(other, backing), []mts.Label{p.partner[side][label]}) {
				continue
			}
			options := p.appendJoint(p.appendAlone(nil, pair, other, backing), side, requirement, backing)
			for i := 0; i < len(lifted) && p.meter.Err() == nil; i++ {
				longer = append(longer, slices.Concat(lifted[i], options))
			}
		}
		lifted = longer
	}
	return lifted
}

func (p *multiplier) synchronised(side int, moves []mts.Move) []mts.Label {
	return slices.DeleteFunc(labelSet(nil, moves), func(label mts.Label) bool { return !p.joins[side][label] })
}
