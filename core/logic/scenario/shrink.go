package scenario

import (
	"context"

	"mayhap/core/logic/omega"
)

const (
	// mergeable is the most states for which every merge is tried, at the cost of a product for each pair.
	mergeable = 24
	// bypassable is the most for which each state's removal is tried, at the cost of a complement.
	bypassable = 6
)

// shrink makes an automaton smaller than simulation can, by trial and with the help of its complement.
func shrink(ctx context.Context, a, complement *omega.Automaton) (*omega.Automaton, error) {
	a, err := mergeStates(ctx, a, complement)
	for q := 1; err == nil && q < len(a.States) && len(a.States) <= bypassable; q++ {
		var smaller *omega.Automaton
		if smaller, err = bypassed(ctx, a, complement, q); smaller != nil {
			a, q = smaller, 0 // start again
		}
	}
	return a, err
}

// bypassed gives a without state q, whose incoming edges go instead to every state
// where they add no trace. It gives nil if some trace is lost all the same.
func bypassed(ctx context.Context, a, complement *omega.Automaton, q int) (*omega.Automaton, error) {
	rerouted := func(targets []int) *omega.Automaton {
		b := omega.New(a.Alphabet)
		for s, state := range a.States {
			b.AddState(state.Accepting)
			for _, e := range state.Edges {
				if e.To != q {
					b.AddEdge(s, e.Guard, e.To)
					continue
				}
				for _, to := range targets {
					b.AddEdge(s, e.Guard, to)
				}
			}
		}
		return b
	}
	var targets []int
	for p := range a.States {
		if p == q {
			continue
		}
		_, adds, err := common(ctx, rerouted(append(targets, p)), complement)
		if err != nil {
			return nil, err
		}
		if !adds {
			targets = append(targets, p)
		}
	}
	if targets == nil {
		return nil, nil
	}
	smaller, err := omega.Simplify(ctx, rerouted(targets))
	if err != nil {
		return nil, err
	}
	rejected, err := omega.Complement(ctx, smaller)
	if err != nil {
		return nil, err
	}
	if _, loses, err := common(ctx, a, rejected); err != nil || loses {
		return nil, err
	}
	return smaller, nil
}

// mergeStates merges states while that keeps the language. A merge can only add
// traces, so it is right if the result still shares none with the complement.
func mergeStates(ctx context.Context, a, complement *omega.Automaton) (*omega.Automaton, error) {
	for p := 0; p < len(a.States); p++ {
		for q := p + 1; q < len(a.States); q++ {
			smaller := merged(a, p, q)
			_, overlaps, err := common(ctx, smaller, complement)
			if err == nil && !overlaps {
				a, err = omega.Simplify(ctx, smaller)
				p, q = 0, 0 // start again
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return a, nil
}

// merged gives a with state q folded into an earlier state p.
func merged(a *omega.Automaton, p, q int) *omega.Automaton {
	number := func(s int) int {
		switch {
		case s == q:
			return p
		case s > q:
			return s - 1
		}
		return s
	}
	b := omega.New(a.Alphabet)
	b.States = make([]omega.State, len(a.States)-1)
	for s, state := range a.States {
		b.States[number(s)].Accepting = b.States[number(s)].Accepting || state.Accepting
		for _, e := range state.Edges {
			b.AddEdge(number(s), e.Guard, number(e.To))
		}
	}
	return b
}
