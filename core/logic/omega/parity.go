package omega

import (
	"context"
	"slices"

	"mayhap/core/internal/intern"
)

// parity is a complete deterministic automaton that starts in state 0, and accepts
// a word when the least priority seen infinitely often is even.
type parity struct {
	Alphabet *Alphabet
	// States holds the edges of each state. Their guards split the letters between them.
	States [][]parityEdge
}

// parityEdge is an edge with its priority.
type parityEdge struct {
	Edge
	Priority int
}

// Partition splits the letters into the fewest sets on which each of the guards is constant.
func (ab *Alphabet) Partition(ctx context.Context, guards []Guard) ([]Guard, error) {
	blocks := []Guard{True}
	for _, g := range slices.Compact(slices.Sorted(slices.Values(guards))) {
		for i, block := range blocks {
			if inside := ab.And(block, g); inside != False && inside != block {
				blocks[i] = inside
				blocks = append(blocks, ab.Minus(block, g))
			}
			if err := ab.Err(ctx); err != nil {
				return nil, err
			}
		}
	}
	return blocks, nil
}

// eachBlock visits each set of letters that the states all treat alike, with the Reader of one of them.
func (a *Automaton) eachBlock(ctx context.Context, states []int, visit func(Guard, func(Guard) bool)) error {
	var guards []Guard
	for _, q := range states {
		for _, e := range a.States[q].Edges {
			guards = append(guards, e.Guard)
		}
	}
	blocks, err := a.Alphabet.Partition(ctx, guards)
	for _, block := range blocks {
		if err := a.Alphabet.Err(ctx); err != nil {
			return err
		}
		visit(block, a.Alphabet.Reader(a.Alphabet.Sample(block)))
	}
	return err
}

// determinise gives all of the automaton that a Determiniser builds piecemeal.
func determinise(ctx context.Context, a *Automaton) (*parity, error) {
	d, p := NewDeterminiser(a), &parity{Alphabet: a.Alphabet}
	for state := 0; state < d.Len(); state++ {
		var edges []parityEdge
		var outcomes intern.Keys[[2]int, int]
		err := a.eachBlock(ctx, d.Reached(state), func(block Guard, reads func(Guard) bool) {
			to, priority := d.Step(state, reads)
			i, fresh := outcomes.Number([2]int{to, priority})
			if fresh {
				edges = append(edges, parityEdge{Edge{False, to}, priority})
			}
			edges[i].Guard = a.Alphabet.Or(edges[i].Guard, block)
		})
		if err == nil {
			err = a.Alphabet.report(ctx, d.Len())
		}
		if err != nil {
			return nil, err
		}
		p.States = append(p.States, edges)
	}
	return p, nil
}

// buchi accepts the words whose least recurring priority has this remainder
// modulo 2. It guesses that priority, and is deterministic from then on.
func (p *parity) buchi(ctx context.Context, remainder int) (*Automaton, error) {
	type guess struct {
		state, least int // least is 0 before the guess
		seen         bool
	}
	a, err := Unfold(ctx, p.Alphabet, guess{}, func(at guess, emit func(Guard, guess)) (bool, error) {
		for _, e := range p.States[at.state] {
			if e.Priority >= at.least {
				emit(e.Guard, guess{e.To, at.least, e.Priority == at.least})
			}
			if at.least == 0 && e.Priority%2 == remainder {
				emit(e.Guard, guess{e.To, e.Priority, true})
			}
		}
		return at.seen, nil
	})
	if err != nil {
		return nil, err
	}
	return Prune(ctx, a)
}

// Complement accepts the words that a does not. It is simplified.
func Complement(ctx context.Context, a *Automaton) (*Automaton, error) {
	a, err := Simplify(ctx, a)
	if err != nil {
		return nil, err
	}
	p, err := determinise(ctx, a)
	if err != nil {
		return nil, err
	}
	if a, err = p.buchi(ctx, 1); err != nil {
		return nil, err
	}
	return Simplify(ctx, a)
}

// LimitDeterministic gives an automaton of the same words that is deterministic
// inside each accepting component. Only the components that are not so already
// are determinised, each on its own. Sinks are reached on the same words as before.
func LimitDeterministic(ctx context.Context, a *Automaton) (*Automaton, error) {
	components, of := a.Components()
	inner := a.filter(func(from int, e Edge) bool { return of[from] == of[e.To] })
	branches := func(q int) bool { return a.overlap(inner.States[q].Edges) }
	b := New(a.Alphabet)
	b.include(a)
	for _, c := range components {
		if !c.Accepting || !slices.ContainsFunc(c.States, branches) {
			continue
		}
		// A run that stays in c can change over to the copy at any accepting state.
		for _, q := range c.States {
			if !a.States[q].Accepting {
				continue
			}
			p, err := determinise(ctx, inner.From(q))
			if err != nil {
				return nil, err
			}
			copied, err := p.buchi(ctx, 0)
			if err != nil {
				return nil, err
			}
			start := b.include(copied)
			b.States[q] = State{Edges: append(b.States[q].Edges, b.States[start].Edges...)}
		}
	}
	return b, a.Alphabet.Err(ctx)
}
