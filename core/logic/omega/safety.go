package omega

import (
	"context"

	"mayhap/core/internal/intern"
)

// Closure accepts the words whose every prefix can be continued into a word of a.
func (a *Automaton) Closure() *Automaton {
	closure := a.pruned()
	for q := range closure.States {
		closure.States[q].Accepting = true
	}
	return closure
}

// IsSafety reports whether each word that a rejects has a prefix that rules it out. It needs a's complement.
func IsSafety(ctx context.Context, a, complement *Automaton) (bool, error) {
	both, err := Product(ctx, a.Closure(), complement)
	return err == nil && both.IsEmpty(), err
}

// BadPrefixes gives the complete deterministic automaton that enters an accepting
// sink as soon as no continuation is a word of a. No other state accepts.
func BadPrefixes(ctx context.Context, a *Automaton) (*Automaton, error) {
	a = a.pruned()
	var sets intern.Lists[int, int]
	var initial []int
	if !a.IsEmpty() {
		initial = []int{0}
	}
	monitor, err := Unfold(ctx, a.Alphabet, sets.Of(initial), func(at int, emit func(Guard, int)) (bool, error) {
		states := sets.List(at)
		return len(states) == 0, a.eachBlock(ctx, states, func(block Guard, reads func(Guard) bool) {
			emit(block, sets.Of(a.Successors(states, reads)))
		})
	})
	if err != nil {
		return nil, err
	}
	return monitor.bisimulationQuotient(ctx)
}
