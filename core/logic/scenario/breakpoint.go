package scenario

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
)

// obligations is a state of the breakpoint construction (Miyano and Hayashi,
// 1984), which follows all threads at once. A triggered thread must end: by a
// consequent that is met, by a letter that spoils the antecedent, or by a promise
// that an open-ended consequent which is complete will never be spoilt.
type obligations struct {
	threads []int
	// owing are the threads that were triggered at the last breakpoint and have not ended.
	// The state accepts when there is none, so overlapping obligations are each discharged.
	owing    []int
	promised pointSet
}

// satisfactions accepts the traces that satisfy the rule. At worst it has
// 3^threads states, and it is deterministic unless a consequent is open-ended.
func (m *machine) satisfactions(ctx context.Context, ab *omega.Alphabet) (*omega.Automaton, error) {
	type key struct {
		threads, owing int
		promised       pointSet
	}
	var sets intern.Lists[int, int]
	var states intern.Keys[key, int]
	number := func(o obligations) int { return states.Of(key{sets.Of(o.threads), sets.Of(o.owing), o.promised}) }

	a, meter := omega.New(ab), budget.From(ctx)
	simulates := m.simulation(meter)
	for q := number(obligations{threads: m.initial()}); q < states.Len(); q++ {
		if err := m.report(meter, q); err != nil {
			return nil, err
		}
		k := states.Key(q)
		state := obligations{sets.List(k.threads), sets.List(k.owing), k.promised}
		a.AddState(len(state.owing) == 0)
		for c, class := range m.classes {
			next, kept := m.after(state, c)
			for promise := range m.promisable(next).subsets {
				if !kept || meter.Err() != nil {
					break
				}
				o := m.promise(next, promise)
				if !slices.ContainsFunc(o.threads, m.isDoomed) {
					a.AddEdge(q, class.guard, number(simulates.reduce(o)))
				}
			}
		}
	}
	return a, ab.Err(ctx)
}

// isDoomed reports whether a thread is triggered and nothing can save it.
func (m *machine) isDoomed(t int) bool {
	canMatch := func(cuts []pointSet) bool { return len(cuts) > 0 }
	return m.isTriggered(t) && !slices.ContainsFunc(m.threads[t].cuts, canMatch) && !m.when.isOpenEnded()
}

// after gives the obligations after a letter of class c, or false if that breaks a promise.
func (m *machine) after(o obligations, c int) (obligations, bool) {
	next := obligations{threads: m.follow(o.threads, c), owing: m.follow(o.owing, c), promised: o.promised}
	if len(o.owing) == 0 {
		next.owing = except(next.threads, func(t int) bool { return !m.isTriggered(t) })
	}
	if m.classes[c].excuses {
		next.promised = 0
	}
	return next, next.promised&m.classes[c].spoils == 0
}

func (m *machine) follow(threads []int, c int) []int {
	var next []int
	for _, t := range threads {
		for _, mv := range m.threads[t].moves[c] {
			if mv.to != met {
				next = append(next, mv.to)
			}
		}
	}
	return sortedSet(next)
}

func (m *machine) promisable(o obligations) pointSet {
	var complete pointSet
	for _, t := range o.threads {
		complete |= m.threads[t].complete
	}
	return complete &^ o.promised
}

// promise adds to what is promised, and ends each thread that a promise covers.
func (m *machine) promise(o obligations, more pointSet) obligations {
	promised := o.promised | more
	covered := func(t int) bool { return m.threads[t].complete&promised != 0 }
	return obligations{except(o.threads, covered), except(o.owing, covered), promised}
}
