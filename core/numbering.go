package core

import (
	"context"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Unnumbered is the From and the To of a Decision in a model that was too large to build.
const Unnumbered = evidence.Unnumbered

// numberedUpTo is the most states of a model that is built only to number the ends of its deciding transitions.
const numberedUpTo = 1 << 16

func isUnnumbered(d Decision) bool { return d.From == Unnumbered }

// numberDecisions gives numbers to the deciding transitions that the symbolic engine found in a small model.
// It drops those that hiding has merged with a required one.
func (m *Model) numberDecisions(ctx context.Context, r *Result) {
	if !slices.ContainsFunc(r.Deciding, isUnnumbered) || r.States == nil || r.States.Cmp(big.NewInt(numberedUpTo)) > 0 {
		return
	}
	graph, err := m.graph(ctx)
	if err != nil {
		return // they serve without
	}
	var numbered []Decision
	for _, d := range r.Deciding {
		if d, found := numberIn(graph, d); found {
			numbered = evidence.AppendDecision(numbered, d)
		}
	}
	r.Deciding = numbered
}

// numbered gives a decision with the numbers of its ends, if m has such a maybe transition. It may have to build m.
func (m *Model) numbered(ctx context.Context, d Decision) (Decision, error) {
	if !isUnnumbered(d) {
		return d, nil
	}
	graph, err := m.graph(ctx)
	if err != nil {
		return d, err
	}
	if numbered, found := numberIn(graph, d); found {
		return numbered, nil
	}
	return d, badInput("", "%s has no maybe transition %s at the end of that trace", m.name, d.Step.Action)
}

// numberIn follows the steps of a decision through a graph, by their actions and their local states.
func numberIn(graph *explore.Graph, d Decision) (_ Decision, found bool) {
	taken := mts.Required(Tau, graph.Initial())
	for _, step := range append(slices.Clip(d.Path), d.Step) {
		label, known := graph.LabelOf(step.Action)
		if step.Hidden {
			label, known = Tau, true
		}
		fails := slices.Contains(step.Locals, ErrorState)
		moves := graph.MovesOn(taken.To, label)
		i := slices.IndexFunc(moves, func(move Move) bool {
			return fails && move.To == ErrorState || slices.Equal(graph.Locals(move.To), step.Locals)
		})
		if !known || i < 0 {
			return d, false
		}
		d.From, d.To, taken = taken.To, moves[i].To, moves[i]
	}
	return d, !taken.IsRequired()
}
