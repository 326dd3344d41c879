package scenario

import (
	"slices"

	"mayhap/core/internal/budget"
)

// maxCompared is the most threads that are compared, at a cost that is quadratic in them.
const maxCompared = 1500

// simulation says, at [t][u], that thread u asks at least as much as t: it can
// follow t move for move, and be as near to a violation. It is nil for a large machine.
type simulation [][]bool

func (m *machine) simulation(meter budget.Meter) simulation {
	if len(m.threads) > maxCompared {
		return nil
	}
	s := make(simulation, len(m.threads))
	for t, weaker := range m.threads {
		s[t] = make([]bool, len(m.threads))
		for u, stronger := range m.threads {
			s[t][u] = !m.isTriggered(t) || m.isTriggered(u) && stronger.complete&^weaker.complete == 0
		}
	}
	for changed := true; changed; {
		changed = false
		for t := len(s) - 1; t >= 0; t-- {
			if meter.Err() != nil {
				return nil
			}
			for u := range s {
				if s[t][u] && !s.follows(m.threads[t], m.threads[u]) {
					s[t][u], changed = false, true
				}
			}
		}
	}
	return s
}

func (s simulation) follows(t, u thread) bool {
	for c, moves := range t.moves {
		for _, mv := range moves {
			matches := func(reply move) bool { return reply.to != met && s[mv.to][reply.to] }
			if mv.to != met && !slices.ContainsFunc(u.moves[c], matches) {
				return false
			}
		}
	}
	return true
}

// strongest drops the threads that another simulates. Of equals it keeps the first.
func (s simulation) strongest(threads []int) []int {
	if s == nil {
		return threads
	}
	return except(threads, func(t int) bool {
		return slices.ContainsFunc(threads, func(u int) bool { return s[t][u] && (u < t || !s[u][t]) })
	})
}

// reduce keeps an owing thread unless another that owes simulates it. Were a
// debt handed to a newer thread, it could be handed on for ever.
func (s simulation) reduce(o obligations) obligations {
	o.owing = s.strongest(o.owing)
	o.threads = sortedSet(slices.Concat(s.strongest(o.threads), o.owing))
	return o
}
