package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	answer "mayhap/core/scenario"
)

// Monitor follows a trace event by event, at the cost of a table look-up for each
// rule. Its tables fill as they are used, up to a size that the rules alone decide.
type Monitor struct {
	t *Translator
	// events numbers the declared events. Any other has the number after them.
	events map[string]int
	names  []string
	// named are the events that the rules see even as hidden steps of a run.
	named   []string
	watches []*watch
	// together watches all the rules at once, if there are several and their product is small.
	together *watch
	steps    int64
	violated bool
}

// watch follows a group of rules by the subset construction.
type watch struct {
	rules []int
	// automata are those of the satisfying traces and, where there are no ghosts, of the violating ones.
	automata []*omega.Automaton
	observer *ltl.Observer
	rows     []row
	// at is the present observation, and before the last one that differed.
	at, before ltl.Observation
	status     answer.Status
	// since is the step that settled the status.
	since   int64
	tracker *tracker
}

type row struct {
	status answer.Status
	// next has -1 for an event that has not been seen here.
	next []ltl.Observation
}

// togetherLimit is the most states of the product of all rules that is watched.
// Beyond it, rules that only fail together are found out at the end of the trace.
const togetherLimit = 128

// Monitor starts to follow a trace.
func (t *Translator) Monitor(ctx context.Context, rules []int) (*Monitor, error) {
	if err := t.RequireDefinitions(rules); err != nil {
		return nil, err
	}
	m := &Monitor{t: t, events: map[string]int{}, names: append(t.alphabet(rules), answer.Other), named: t.Named(rules)}
	for i, event := range m.names[:len(m.names)-1] {
		m.events[event] = i
	}
	all := t.everything()
	for _, group := range t.Groups(rules) {
		w, err := m.watchGroup(ctx, group)
		if err == nil && all != nil {
			all, err = intersect(ctx, all, w.automata[0])
		}
		if err != nil {
			return nil, err
		}
		m.watches = append(m.watches, w)
		if all != nil && len(all.States) > togetherLimit {
			all = nil
		}
	}
	if len(m.watches) > 1 && all != nil {
		m.together = m.newWatch(rules, all)
	}
	if t.reading.FromInitialState && !m.violated {
		m.steps = -1 // the initial state is step 0, and has no event
		m.step(len(m.events))
	}
	return m, nil
}

func (m *Monitor) watchGroup(ctx context.Context, group []int) (*watch, error) {
	good, err := m.t.Language(ctx, group, false)
	if err != nil {
		return nil, err
	}
	if m.t.HasGhosts(group) {
		return m.newWatch(group, good), nil
	}
	bad, err := m.t.Language(ctx, group, true)
	if err != nil {
		return nil, err
	}
	w := m.newWatch(group, good, bad)
	machine, err := m.t.machine(ctx, group[0])
	if err == nil {
		w.tracker = newTracker(machine, m.t.ab, m.names, m.t.DefinedFluents(group))
	}
	return w, err
}

// newWatch takes pruned automata, so that one has a run left just while it has a word left.
func (m *Monitor) newWatch(rules []int, automata ...*omega.Automaton) *watch {
	w := &watch{rules: rules, automata: automata, status: answer.Open}
	w.observer = ltl.NewObserver(m.t.ab, m.names, nil, automata...)
	w.addRows(len(m.names))
	switch {
	case automata[0].IsEmpty():
		w.status, m.violated = answer.Violated, true
	case len(automata) > 1 && automata[1].IsEmpty():
		w.status = answer.Satisfied
	}
	return w
}

func (w *watch) addRows(events int) {
	for len(w.rows) < w.observer.Len() {
		r := row{answer.Open, slices.Repeat([]ltl.Observation{-1}, events)}
		switch reached := w.observer.Reached(ltl.Observation(len(w.rows))); {
		case len(reached[0]) == 0:
			r.status = answer.Violated
		case len(reached) > 1 && len(reached[1]) == 0:
			r.status = answer.Satisfied
		}
		w.rows = append(w.rows, r)
	}
}

func (m *Monitor) advance(w *watch, event int) {
	if w.status != answer.Open {
		return
	}
	if w.tracker != nil {
		w.tracker.step(event, m.steps)
	}
	row := w.rows[w.at].next
	if row[event] < 0 {
		row[event] = w.observer.Step(w.at, w.observer.Class(event))
		w.addRows(len(row))
	}
	if row[event] != w.at {
		w.before, w.at = w.at, row[event]
		w.status, w.since = w.rows[w.at].status, m.steps
		m.violated = m.violated || w.status == answer.Violated
	}
}

// Step takes the next event. Once the rules are violated it takes no more, and returns false.
func (m *Monitor) Step(event string) bool {
	number, ok := m.events[event]
	if !ok {
		number = len(m.events)
	}
	return m.step(number)
}

func (m *Monitor) step(event int) bool {
	if m.violated {
		return false
	}
	m.steps++
	for _, w := range m.watches {
		m.advance(w, event)
	}
	if m.together != nil {
		m.advance(m.together, event)
	}
	return !m.violated
}

// future accepts the continuations that satisfy the watch's rules.
func (w *watch) future() *omega.Automaton { return w.futureFrom(w.at) }

func (w *watch) futureFrom(at ltl.Observation) *omega.Automaton {
	a := w.automata[0]
	var parts []*omega.Automaton
	for _, q := range w.observer.Reached(at)[0] {
		parts = append(parts, a.From(q))
	}
	return omega.Union(a.Alphabet, parts...)
}
