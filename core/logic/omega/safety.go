package omega

import (
	"context"
	"fmt"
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
	sets := map[string][]int{}
	key := func(states []int) string {
		text := fmt.Sprint(states)
		sets[text] = states
		return text
	}
	var initial []int
	if !a.IsEmpty() {
		initial = []int{0}
	}
	monitor, err := Unfold(ctx, a.Alphabet, key(initial), func(at string, emit func(Guard, string)) (bool, error) {
		return len(sets[at]) == 0, a.eachBlock(ctx, sets[at], func(block Guard, reads func(Guard) bool) {
			emit(block, key(a.Successors(sets[at], reads)))
		})
	})
	if err != nil {
		return nil, err
	}
	return monitor.bisimulationQuotient(ctx)
}
