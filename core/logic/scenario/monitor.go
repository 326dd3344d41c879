package scenario

import (
	"context"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	answer "mayhap/core/scenario"
)

// Monitor follows a trace event by event, at the cost of a table look-up for each
// rule. Its tables fill as they are used, up to a size that the rules alone decide.
type Monitor struct {
	t *Translator
	// events has the declared events, and one after them for any other.
	events *steps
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
	// next has a column for each step, with -1 for one that has not been seen here.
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
	events := newSteps(append(t.alphabet(rules), answer.Other), t.reading.Simultaneous)
	m := &Monitor{t: t, events: events, named: t.Named(rules)}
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
		m.step(events.alone()[events.other()])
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
		w.tracker = newTracker(machine, m.t.ab, m.events.names, m.t.DefinedFluents(group))
	}
	return w, err
}

// newWatch takes pruned automata, so that one has a run left just while it has a word left.
func (m *Monitor) newWatch(rules []int, automata ...*omega.Automaton) *watch {
	w := &watch{rules: rules, automata: automata, status: answer.Open}
	w.observer = ltl.NewObserver(m.t.ab, m.events.names, nil, automata...)
	w.addRows()
	switch {
	case automata[0].IsEmpty():
		w.status, m.violated = answer.Violated, true
	case len(automata) > 1 && automata[1].IsEmpty():
		w.status = answer.Satisfied
	}
	return w
}

func (w *watch) addRows() {
	for len(w.rows) < w.observer.Len() {
		r := row{status: answer.Open}
		switch reached := w.observer.Reached(ltl.Observation(len(w.rows))); {
		case len(reached[0]) == 0:
			r.status = answer.Violated
		case len(reached) > 1 && len(reached[1]) == 0:
			r.status = answer.Satisfied
		}
		w.rows = append(w.rows, r)
	}
}

// after fills the table where it has no entry for a step.
func (w *watch) after(s *step) ltl.Observation {
	next, _ := s.follow(w.observer, w.at)
	w.addRows()
	if s.column != noColumn {
		r := &w.rows[w.at]
		for len(r.next) <= s.column {
			r.next = append(r.next, -1)
		}
		r.next[s.column] = next
	}
	return next
}

func (m *Monitor) advance(w *watch, s *step) {
	if w.status != answer.Open {
		return
	}
	if w.tracker != nil {
		w.tracker.step(s, m.steps)
	}
	next, row := ltl.Observation(-1), w.rows[w.at].next
	if s.column != noColumn && s.column < len(row) {
		next = row[s.column]
	}
	if next < 0 {
		next = w.after(s)
	}
	if next != w.at {
		w.before, w.at = w.at, next
		w.status, w.since = w.rows[w.at].status, m.steps
		m.violated = m.violated || w.status == answer.Violated
	}
}

// Step takes the next event or, if events may coincide, several that are joined by +.
// Once the rules are violated it takes no more, and returns false.
func (m *Monitor) Step(event string) bool { return m.step(m.events.named(event)) }

func (m *Monitor) step(s *step) bool {
	if m.violated {
		return false
	}
	m.steps++
	for _, w := range m.watches {
		m.advance(w, s)
	}
	if m.together != nil {
		m.advance(m.together, s)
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
