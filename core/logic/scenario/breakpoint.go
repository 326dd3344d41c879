package scenario

import (
	"context"
	"fmt"
	"slices"

	"mayhap/core/internal/budget"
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
	a, meter := omega.New(ab), budget.From(ctx)
	var (
		keys   numbering[string]
		states []obligations
	)
	enter := func(o obligations) int {
		q, fresh := keys.number(fmt.Sprint(o))
		if fresh {
			states = append(states, o)
			a.AddState(len(o.owing) == 0)
		}
		return q
	}
	doomed, d := m.doomed(), m.dominance(meter)
	first := obligations{}
	if len(m.threads) > 0 {
		first.threads = []int{0}
	}
	for q := enter(first); q < len(states); q++ {
		if err := meter.Report(budget.Progress{Stage: "translating " + m.rule.Name.Text, States: int64(q)}); err != nil {
			return nil, err
		}
		for c, class := range m.classes {
			next, ok := m.after(states[q], c)
			for promise := range m.promisable(next).subsets {
				if !ok || meter.Err() != nil {
					break
				}
				if o := m.promise(next, promise); !slices.ContainsFunc(o.threads, func(t int) bool { return doomed[t] }) {
					a.AddEdge(q, class.guard, enter(d.reduce(o)))
				}
			}
		}
	}
	return a, ab.Err(ctx)
}

// doomed marks the triggered threads that nothing can save.
func (m *machine) doomed() []bool {
	doomed := make([]bool, len(m.threads))
	for i, t := range m.threads {
		doomed[i] = m.isTriggered(i) && !m.when.isOpenEnded() &&
			!slices.ContainsFunc(t.cuts, func(cuts []pointSet) bool { return len(cuts) > 0 })
	}
	return doomed
}

// after gives the obligations after a letter of class c, or false if that breaks a promise.
func (m *machine) after(o obligations, c int) (obligations, bool) {
	next := obligations{threads: m.follow(o.threads, c), owing: m.follow(o.owing, c), promised: o.promised}
	if len(o.owing) == 0 {
		next.owing = slices.DeleteFunc(slices.Clone(next.threads), func(t int) bool { return !m.isTriggered(t) })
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
	slices.Sort(next)
	return slices.Compact(next)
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
	return obligations{
		threads:  slices.DeleteFunc(slices.Clone(o.threads), covered),
		owing:    slices.DeleteFunc(slices.Clone(o.owing), covered),
		promised: promised,
	}
}
