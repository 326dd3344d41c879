package reduce

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// Quotient merges the states of each class, and gives the reachable part. A class has the
// moves of all its members. Unless e is Strong, required hidden moves inside a class go.
func (p Partition) Quotient(ctx context.Context, m *mts.System, e Equivalence) (*mts.System, error) {
	c := classes{Partition: p, representative: slices.Repeat([]mts.State{mts.Error}, p.Classes)}
	return c.quotient(budget.From(ctx), m, e)
}

// quotientBuilder builds a quotient in breadth-first order.
type quotientBuilder struct {
	classes
	m      *mts.System
	b      *mts.Builder
	hides  bool
	number []mts.State // one more than each class's state in the quotient, or 0
	order  []mts.State
}

func (c classes) quotient(meter budget.Meter, m *mts.System, e Equivalence) (*mts.System, error) {
	q := &quotientBuilder{classes: c, m: m, b: mts.NewBuilder(m.Alphabet()...), hides: e != Strong}
	q.number = make([]mts.State, c.Classes)
	poller := meter.Poller()
	contributors, moves := c.contributors(m)
	q.b.Grow(moves)
	initial := q.visit(m.Initial())
	for from := mts.State(0); int(from) < len(q.order); from++ {
		if err := poller.Poll(); err != nil {
			return nil, err
		}
		class := q.order[from]
		for _, s := range contributors.Row(int(class)) {
			q.copyState(s, from)
		}
		if c.diverges.Has(class) {
			q.b.AddHidden(from, from, true, "")
		}
	}
	return q.b.Build(initial), nil
}

// contributors lists the states whose moves make up those of each class, and counts the moves.
func (c classes) contributors(m *mts.System) (states graph.Rows[mts.State], moves int) {
	states, _ = graph.Group(c.Classes, func(add func(int, mts.State)) error {
		for s, class := range c.Class {
			if r := c.representative[class]; r == mts.State(s) || r == mts.Error {
				add(int(class), mts.State(s))
			}
		}
		return nil
	})
	for _, s := range states.Items {
		moves += len(m.Moves(s))
	}
	return states, moves
}

func (q *quotientBuilder) visit(s mts.State) mts.State {
	if s == mts.Error {
		return s
	}
	class := q.Class[s]
	if q.number[class] == 0 {
		q.order = append(q.order, class)
		q.number[class] = q.b.AddState() + 1
		if name := q.m.StateName(s); name != "" { // a class is called after the member that is met first
			q.b.SetName(q.number[class]-1, name)
		}
	}
	return q.number[class] - 1
}

func (q *quotientBuilder) copyState(s, as mts.State) {
	if q.m.IsEnd(s) {
		q.b.SetEnd(as)
	}
	for i, move := range q.m.Moves(s) {
		switch to := q.visit(move.To); {
		case move.Label() != mts.Tau:
			q.b.Add(as, mts.NewMove(move.Label(), to, move.IsRequired()))
		case to != as || !q.hides || !move.IsRequired():
			q.b.AddHidden(as, to, move.IsRequired(), q.m.HiddenName(s, i))
		}
	}
	if !q.m.HasChoices() {
		return
	}
	for _, choice := range q.m.Choices(s) {
		options := slices.Clone(choice)
		for i := range options {
			options[i].To = q.visit(options[i].To)
		}
		q.b.AddChoice(as, options...)
	}
}
