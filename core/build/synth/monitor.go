package synth

import (
	"context"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
)

// goalMonitor is a deterministic parity automaton of a temporal goal, as a process that never blocks.
// The goal holds of a run if the least priority that recurs is even.
type goalMonitor struct {
	*mts.System
	priority []int32
}

// isBuchi reports whether the goal is just that the states of priority 0 recur.
func (m *goalMonitor) isBuchi() bool { return slices.Max(m.priority) <= 1 }

// withMonitors gives the problem with each conjunct of a temporal goal as a condition that must recur, or else as a
// monitor. An assumption that something stops for good becomes the failure that it recurs.
func (p *Problem) withMonitors(ctx context.Context) (*Problem, error) {
	if !ltl.And(formulas(slices.Concat(p.Assumptions, p.Liveness))...).IsTemporal() {
		return p, nil
	}
	q := *p
	q.stated, q.Assumptions = &p.Goal, nil
	actions := visibleActions(p.Environment)
	assumptions, err := monitorsOf(ctx, p.Assumptions, actions)
	if err != nil {
		return nil, err
	}
	for _, r := range assumptions {
		var opposite *goalMonitor
		if r.monitor != nil && !r.monitor.isBuchi() {
			if opposite, err = r.monitor.negated(ctx); err != nil {
				return nil, err
			}
		}
		if opposite != nil && opposite.isBuchi() {
			r.monitor = opposite
			q.Failures = append(slices.Clip(q.Failures), r)
		} else {
			q.Assumptions = append(q.Assumptions, r)
		}
	}
	q.Liveness, err = monitorsOf(ctx, p.Liveness, actions)
	return &q, err
}

// asStated gives the problem with its goal as it was written.
func (p *Problem) asStated() *Problem {
	if p.stated == nil {
		return p
	}
	q := *p
	q.Goal, q.stated = *p.stated, nil
	return &q
}

func monitorsOf(ctx context.Context, list []Recurrence, actions []string) (all []Recurrence, err error) {
	for _, r := range list {
		if !r.Formula.IsTemporal() {
			all = append(all, r)
			continue
		}
		for _, f := range r.Formula.Conjuncts() {
			part := Recurrence{Name: r.Name, Formula: ltl.Constant(false), wasTemporal: true}
			if f.Op == ltl.OpAlways && f.Args[0].Op == ltl.OpEventually && !f.Args[0].Args[0].IsTemporal() {
				part.Formula = f.Args[0].Args[0]
			} else if part.monitor, err = newGoalMonitor(ctx, f, actions); err != nil {
				return nil, err
			}
			all = append(all, part)
		}
	}
	return all, nil
}

// newGoalMonitor determinises the automaton of f, or of its negation if only that is deterministic or it is smaller.
func newGoalMonitor(ctx context.Context, f *ltl.Formula, actions []string) (*goalMonitor, error) {
	ab := omega.NewAlphabet()
	a, err := ltl.Translate(ctx, ab, f)
	if err != nil {
		return nil, err
	}
	negated := false
	if !a.IsDeterministic() {
		opposite, err := ltl.Translate(ctx, ab, ltl.Not(f))
		if err != nil {
			return nil, err
		}
		negated = opposite.IsDeterministic() || len(opposite.States) < len(a.States)
		if negated {
			a = opposite
		}
	}
	m, err := unfoldMonitor(ctx, a, ltl.NewObserver(ab, actions, f.Fluents()), actions)
	switch {
	case err != nil:
		return nil, err
	case negated:
		return m.negated(ctx)
	}
	return m, m.lower(ctx)
}

// unfoldMonitor runs Safra's construction beside the observer of the automaton's fluents.
func unfoldMonitor(ctx context.Context, a *omega.Automaton, o *ltl.Observer, actions []string) (*goalMonitor, error) {
	type state struct {
		at             ltl.Observation
		tree, priority int
	}
	var states intern.Keys[state, mts.State]
	d, m := omega.NewDeterminiser(a), &goalMonitor{}
	b := mts.NewBuilder(actions...)
	states.Of(state{priority: d.Quiet()})
	b.AddState()
	for from := mts.State(0); int(from) < states.Len(); from++ {
		progress := budget.Progress{Stage: "building the monitor of a goal", States: int64(states.Len())}
		if err := budget.From(ctx).Report(progress); err != nil {
			return nil, err
		}
		old, targets := states.Key(from), make([]mts.State, o.Silence())
		m.priority = append(m.priority, int32(old.priority))
		for class := range targets {
			tree, priority := d.Step(old.tree, a.Alphabet.Reader(o.Letter(old.at, class)))
			targets[class] = states.Of(state{o.Step(old.at, class), tree, priority})
		}
		for i := range actions {
			b.Add(from, mts.Required(mts.Label(i+1), targets[o.Class(i)]))
		}
	}
	m.System = b.Build(0)
	return m, nil
}

// negated gives the monitor of the opposite goal.
func (m *goalMonitor) negated(ctx context.Context) (*goalMonitor, error) {
	opposite := &goalMonitor{m.System, slices.Clone(m.priority)}
	for s := range opposite.priority {
		opposite.priority[s]++
	}
	return opposite, opposite.lower(ctx)
}

// lower makes the priorities as low as they can be (Carton and Maceiras, 1999), so a goal that any deterministic Büchi
// automaton can follow ends up with only 0 and 1. Each round settles the least priority of each component that is left.
func (m *goalMonitor) lower(ctx context.Context) error {
	lowered := make([]int32, m.NumStates())
	var settled mts.StateSet
	for settled.Len() < m.NumStates() {
		isOpen := func(e mts.Edge) bool { return !settled.Has(e.From) && !settled.Has(e.Move(m.System).To) }
		component, count, err := mts.Components(ctx, m.System, isOpen)
		if err != nil {
			return err
		}
		const acyclic = -1
		least := slices.Repeat([]int32{acyclic}, count)
		for s, c := range component {
			stays := func(move mts.Move) bool { return component[move.To] == c }
			if slices.ContainsFunc(m.Moves(mts.State(s)), stays) && (least[c] == acyclic || m.priority[s] < least[c]) {
				least[c] = m.priority[s]
			}
		}
		for s, c := range component {
			if settled.Has(mts.State(s)) {
				continue
			}
			if least[c] != acyclic {
				lowered[s] += (lowered[s] + least[c]) % 2
			}
			if least[c] == acyclic || least[c] == m.priority[s] {
				settled.Add(mts.State(s))
			}
		}
	}
	m.priority = lowered
	return nil
}

// followed lists the assumptions, liveness goals and failures that have monitors.
func (p *Problem) followed() []Recurrence {
	all := slices.Concat(p.Assumptions, p.Liveness, p.Failures)
	return slices.DeleteFunc(all, func(r Recurrence) bool { return r.monitor == nil })
}

// isGR1 reports whether each assumption and liveness goal is a set of states that must recur.
func (p *Problem) isGR1() bool {
	return !slices.ContainsFunc(p.followed(), func(r Recurrence) bool { return !r.monitor.isBuchi() })
}

// componentOf gives a monitor's place among so many components of the monitored network.
func (p *Problem) componentOf(m *goalMonitor, components int) int {
	followed := p.followed()
	return components - len(followed) + slices.IndexFunc(followed, func(r Recurrence) bool { return r.monitor == m })
}

// monitorsOf lists those whose states of priority 0 meet an assumption or a guarantee, by its place in plant.truth.
func (p *Problem) monitorsOf(i int) (monitors []*goalMonitor) {
	own := slices.Concat(p.Assumptions, p.Liveness)
	if i >= len(own) {
		return nil
	}
	sources := own[i : i+1]
	if i >= len(p.Assumptions) {
		sources = slices.Concat(sources, p.Failures)
	}
	for _, r := range sources {
		if r.monitor != nil {
			monitors = append(monitors, r.monitor)
		}
	}
	return monitors
}

// readMonitors adds what the monitors say to a plant that was built from the monitored network.
func (p *Problem) readMonitors(pl *plant, locals func(mts.State) []mts.State) {
	if len(p.followed()) == 0 || pl.NumStates() == 0 {
		return
	}
	own, components := slices.Concat(p.Assumptions, p.Liveness), len(locals(0))
	pl.priorities = make([][]int32, len(own))
	for i, r := range own {
		for _, m := range p.monitorsOf(i) {
			c := p.componentOf(m, components)
			for s := range mts.State(pl.NumStates()) {
				priority := m.priority[locals(s)[c]]
				if priority == 0 {
					pl.truth[i].Add(s)
				}
				if m == r.monitor {
					pl.priorities[i] = append(pl.priorities[i], priority)
				}
			}
		}
	}
}
