package scenario

import (
	"slices"

	"mayhap/core/internal/budget"
)

// maxCompared is the most threads that are compared, at a cost that is quadratic in them.
const maxCompared = 1500

// dominance says, at [t][u], that thread u asks at least as much as t: it can
// follow t move for move, and be as near to a violation. It is nil for a large machine.
type dominance [][]bool

func (m *machine) dominance(meter budget.Meter) dominance {
	if len(m.threads) > maxCompared {
		return nil
	}
	d := make(dominance, len(m.threads))
	for t, weaker := range m.threads {
		d[t] = make([]bool, len(m.threads))
		for u, stronger := range m.threads {
			d[t][u] = !m.isTriggered(t) || m.isTriggered(u) && stronger.complete&^weaker.complete == 0
		}
	}
	for changed := true; changed; {
		changed = false
		for t := len(d) - 1; t >= 0; t-- {
			if meter.Err() != nil {
				return nil
			}
			for u := range d {
				if d[t][u] && !d.follows(m.threads[t], m.threads[u]) {
					d[t][u], changed = false, true
				}
			}
		}
	}
	return d
}

func (d dominance) follows(t, u thread) bool {
	for c, moves := range t.moves {
		for _, mv := range moves {
			if mv.to != met && !slices.ContainsFunc(u.moves[c], func(reply move) bool { return reply.to != met && d[mv.to][reply.to] }) {
				return false
			}
		}
	}
	return true
}

// strongest drops the threads that another dominates. Of equals it keeps the first.
func (d dominance) strongest(threads []int) []int {
	if d == nil {
		return threads
	}
	return slices.DeleteFunc(slices.Clone(threads), func(t int) bool {
		return slices.ContainsFunc(threads, func(u int) bool { return d[t][u] && (u < t || !d[u][t]) })
	})
}

// reduce keeps an owing thread unless another that owes dominates it. Were a
// debt handed to a newer thread, it could be handed on for ever.
func (d dominance) reduce(o obligations) obligations {
	o.owing = d.strongest(o.owing)
	o.threads = slices.Concat(d.strongest(o.threads), o.owing)
	slices.Sort(o.threads)
	o.threads = slices.Compact(o.threads)
	return o
}
