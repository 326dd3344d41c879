package omega

import (
	"context"
	"slices"

	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
)

// Component is a strongly connected component of an automaton.
type Component struct {
	States []int
	// Cyclic is false for a single state with no loop, which a run passes at most once.
	Cyclic bool
	// Accepting says that a run can be accepted by staying here.
	Accepting bool
}

// Components gives the components of a, each after all that it reaches, and the index of each state's component.
func (a *Automaton) Components() (components []Component, of []int) {
	// It cannot be stopped, and costs less than it did to build the automaton.
	found, count, _ := graph.Components(context.Background(), graph.Numbered{
		Nodes:  len(a.States),
		Degree: func(q int32) int { return len(a.States[q].Edges) },
		Target: func(q int32, i int) int32 { return int32(a.States[q].Edges[i].To) },
	})
	components, of = make([]Component, count), make([]int, len(a.States))
	for q, state := range a.States {
		of[q] = int(found[q])
		c := &components[of[q]]
		c.States = append(c.States, q)
		c.Cyclic = slices.ContainsFunc(state.Edges, func(e Edge) bool { return found[e.To] == found[q] })
		c.Accepting = c.Accepting || c.Cyclic && state.Accepting
	}
	return components, of
}

// productive says, for each state, whether some word is accepted from it.
func (a *Automaton) productive() []bool {
	components, _ := a.Components()
	productive := make([]bool, len(a.States))
	leadsOn := func(q int) bool {
		return slices.ContainsFunc(a.States[q].Edges, func(e Edge) bool { return productive[e.To] })
	}
	for _, c := range components {
		if c.Accepting || slices.ContainsFunc(c.States, leadsOn) {
			for _, q := range c.States {
				productive[q] = true
			}
		}
	}
	return productive
}

// IsTerminal reports whether a accepts only by reaching a sink, so that each of its words has a finite witness.
func (a *Automaton) IsTerminal() bool {
	components, _ := a.Components()
	return !slices.ContainsFunc(components, func(c Component) bool {
		return c.Accepting && (len(c.States) > 1 || !a.IsSink(c.States[0]))
	})
}

// filter gives a with only the edges that keep accepts.
func (a *Automaton) filter(keep func(from int, e Edge) bool) *Automaton {
	b := &Automaton{a.Alphabet, slices.Clone(a.States)}
	for q := range b.States {
		isDropped := func(e Edge) bool { return !keep(q, e) }
		b.States[q].Edges = slices.DeleteFunc(slices.Clone(a.States[q].Edges), isDropped)
	}
	return b
}

// From gives the part of a that state q reaches, with q as its initial state, numbered breadth first.
func (a *Automaton) From(q int) *Automaton {
	return a.redirect(q, func(q int) int { return q })
}

// redirect is From, where each edge leads to the stand-in of its target.
func (a *Automaton) redirect(initial int, standIn func(int) int) *Automaton {
	b := New(a.Alphabet)
	var states intern.Keys[int, int]
	states.Of(standIn(initial))
	for i := 0; i < states.Len(); i++ {
		state := a.States[states.Key(i)]
		b.AddState(state.Accepting)
		for _, e := range state.Edges {
			b.AddEdge(i, e.Guard, states.Of(standIn(e.To)))
		}
	}
	return b
}
