package core

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"mayhap/core/engine/explore"
)

// NameOf gives the name of the model on one side.
func (r *Refinement) NameOf(side GameSide) string {
	if side == ConcreteSide {
		return r.ConcreteName
	}
	return r.AbstractName
}

// DescribeRound says in a sentence or two what the attacker plays, and if so that the defender has lost.
func (r *Refinement) DescribeRound(round GameRound) string {
	if round.Left == 0 {
		side := AbstractSide
		if round.Concrete == ErrorState {
			side = ConcreteSide
		}
		return fmt.Sprintf("%s is in ERROR and %s is not.", r.NameOf(side), r.NameOf(side.Other()))
	}
	verb := "allows"
	if round.Side == AbstractSide {
		verb = "requires"
	}
	from, attack := r.StateName(round.Side, round.Attack[0].From), r.describeSteps(round.Side, round.Attack, " or ")
	text := fmt.Sprintf("In state %s, %s %s %s.", from, r.NameOf(round.Side), verb, attack)
	if other := round.Side.Other(); len(round.Replies) == 0 {
		text += fmt.Sprintf(" In state %s, %s has no answer.", r.StateName(other, round.On(other)), r.NameOf(other))
	}
	return text
}

// DescribeReply says what the defender plays, as a clause with no full stop.
func (r *Refinement) DescribeReply(round GameRound, reply GameReply) string {
	attack, answer := reply.Concrete, reply.Abstract
	if round.Side == AbstractSide {
		attack, answer = answer, attack
	}
	side := round.Side.Other()
	defender, steps := r.NameOf(side), r.describeSteps(side, answer, ", then ")
	text := defender + " answers with " + steps
	switch {
	case len(answer) == 0:
		text = defender + " stays where it is"
	case reply.Offer != nil:
		offer := r.describeSteps(side, reply.Offer, " or ")
		text = fmt.Sprintf("%s offers %s, and the attacker picks %s", defender, offer, steps)
	case len(attack) == 0:
		text = fmt.Sprintf("%s starts with %s, and the attacker goes on from there", defender, steps)
	}
	switch {
	case reply.Stuck:
		text += ", which has no match"
	case len(round.Attack) > 1:
		text += ", matched with " + r.describeSteps(AbstractSide, reply.Abstract, "")
	}
	return text
}

func (r *Refinement) describeSteps(side GameSide, steps []GameStep, separator string) string {
	words := make([]string, len(steps))
	for i, step := range steps {
		where := "to " + r.StateName(side, step.To)
		if step.Name() != step.Action {
			where = "hidden, " + where
		}
		words[i] = step.Name() + " (" + where + ")"
	}
	return strings.Join(words, separator)
}

// StateName gives the name that a state has in its model's text, or else its number.
func (r *Refinement) StateName(side GameSide, s State) string {
	m := r.Abstract
	if side == ConcreteSide {
		m = r.Concrete
	}
	if s == ErrorState {
		return "ERROR"
	}
	return cmp.Or(m.nameInText(r.graphs[side], s), strconv.Itoa(int(s)))
}

// nameInText is "" for a state of a composition, or one that the text does not name.
func (m *Model) nameInText(graph *explore.Graph, s State) string {
	if m.network == nil || len(m.network.Components) != 1 {
		return ""
	}
	return m.network.Components[0].System.StateName(graph.Locals(s)[0])
}

// NamedSystem is System, with the names that the states have in the model's text.
func (m *Model) NamedSystem(ctx context.Context) (*System, error) {
	graph, err := m.graph(ctx)
	if err != nil {
		return nil, err
	}
	return graph.WithNames(func(s State) string { return m.nameInText(graph, s) }), nil
}
