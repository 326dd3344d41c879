package omega

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
)

// Unfold builds the automaton whose states are the keys that initial reaches,
// breadth first. Expand gives the edges of a key to emit, and says whether it accepts.
func Unfold[K comparable](
	ctx context.Context, ab *Alphabet, initial K, expand func(key K, emit func(Guard, K)) (accepting bool, err error),
) (*Automaton, error) {
	a := New(ab)
	var states intern.Keys[K, int]
	states.Of(initial)
	edgeTo := map[int]int{}
	for q := 0; q < states.Len(); q++ {
		var edges []Edge
		accepting, err := expand(states.Key(q), func(guard Guard, key K) {
			if guard == False {
				return
			}
			to := states.Of(key)
			if i, ok := edgeTo[to]; ok {
				edges[i].Guard = ab.Or(edges[i].Guard, guard)
			} else {
				edgeTo[to], edges = len(edges), append(edges, Edge{guard, to})
			}
		})
		if err == nil {
			err = ab.report(ctx, states.Len())
		}
		if err != nil {
			return nil, err
		}
		clear(edgeTo)
		a.States = append(a.States, State{accepting, edges})
	}
	return a, nil
}

func (ab *Alphabet) report(ctx context.Context, states int) error {
	progress := budget.Progress{Stage: "building an automaton", States: int64(states)}
	if err := budget.From(ctx).Report(progress); err != nil {
		return err
	}
	return ab.Err(ctx)
}

// Product accepts what both a and b do. It is pruned, and not otherwise simplified.
func Product(ctx context.Context, a, b *Automaton) (*Automaton, error) {
	// A run waits for an accepting state of a, and then for one of b.
	type pair struct {
		p, q     int
		waitsOnB bool
	}
	product, err := Unfold(ctx, a.Alphabet, pair{}, func(at pair, emit func(Guard, pair)) (bool, error) {
		left, right := a.States[at.p], b.States[at.q]
		seenA := at.waitsOnB || left.Accepting
		for _, e := range left.Edges {
			for _, f := range right.Edges {
				emit(a.Alphabet.And(e.Guard, f.Guard), pair{e.To, f.To, seenA && !right.Accepting})
			}
		}
		return seenA && right.Accepting, nil
	})
	if err != nil {
		return nil, err
	}
	return Prune(ctx, product)
}

// IsEmpty reports whether a accepts no word.
func (a *Automaton) IsEmpty() bool { return !a.productive()[0] }

// Example gives a word that a accepts, if there is one: a shortest way to a
// nearest accepting state on a cycle, and then a shortest cycle through it.
func (a *Automaton) Example() (Word, bool) {
	components, of := a.Components()
	recurs := func(q int) bool { return a.States[q].Accepting && components[of[q]].Cyclic }
	search := graph.Search[int, Guard]{Edges: func(q int, visit func(Guard, int)) {
		for _, e := range a.States[q].Edges {
			visit(e.Guard, e.To)
		}
	}}
	// Like Components, it costs less than it did to build the automaton.
	lasso, found, _ := search.Lasso(context.Background(), 0, graph.Recurrence[int, Guard]{Starts: recurs})
	spell := func(path graph.Path[int, Guard]) (letters []Letter) {
		for _, hop := range path.Hops {
			letters = append(letters, a.Alphabet.Sample(hop.Edge))
		}
		return letters
	}
	return Word{spell(lasso.Prefix), spell(lasso.Cycle)}, found
}

// Accepts reports whether a accepts the word.
func (a *Automaton) Accepts(word Word) bool {
	states := []int{0}
	for _, letter := range word.Prefix {
		states = a.Successors(states, a.Alphabet.Reader(letter))
	}
	accepts := a.AcceptsCycle(word.Cycle)
	return slices.ContainsFunc(states, func(q int) bool { return accepts[q] })
}

// AcceptsCycle says, for each state, whether the endless repetition of cycle is accepted from it.
func (a *Automaton) AcceptsCycle(cycle []Letter) []bool {
	runs, n := New(a.Alphabet), len(a.States)
	for i, letter := range cycle {
		reads := a.Alphabet.Reader(letter)
		for _, state := range a.States {
			var edges []Edge
			for _, e := range state.Edges {
				if reads(e.Guard) {
					edges = append(edges, Edge{True, (i+1)%len(cycle)*n + e.To})
				}
			}
			runs.States = append(runs.States, State{state.Accepting, edges})
		}
	}
	return runs.productive()[:n]
}
