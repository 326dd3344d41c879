package scenario

import (
	"context"
	"slices"

	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
)

// Outcome judges the trace so far. The monitor can go on afterwards.
func (m *Monitor) Outcome(ctx context.Context) (*answer.Outcome, error) {
	o := &answer.Outcome{Verdict: evidence.True, Status: answer.Satisfied, Steps: m.steps, Rules: []answer.Standing{}}
	var futures []*omega.Automaton
	for _, w := range m.watches {
		s, err := m.standing(ctx, w)
		if err != nil {
			return nil, err
		}
		o.Rules = append(o.Rules, s)
		futures = append(futures, w.future())
		switch {
		case s.Status == answer.Violated:
			o.Verdict, o.Status = evidence.False, answer.Violated
		case s.Status == answer.Open && o.Status == answer.Satisfied:
			o.Verdict, o.Status = evidence.Maybe, answer.Open
		}
	}
	if o.Status != answer.Open {
		return o, nil
	}
	s, err := solveLazily(ctx, m.t.everything(), futures, nil)
	if s.found {
		o.Continuation = m.t.trace(s.word)
		return o, err
	}
	o.Verdict, o.Status = evidence.False, answer.Violated
	for _, i := range s.core {
		o.Conflict = append(o.Conflict, m.t.names(m.watches[i].rules)...)
	}
	return o, err
}

func (m *Monitor) standing(ctx context.Context, w *watch) (answer.Standing, error) {
	s := answer.Standing{Rule: m.t.Title(w.rules), Status: w.status, Step: w.since}
	if w.status == answer.Open && w.tracker == nil {
		if sure, err := m.t.isUniversal(ctx, w.future()); err != nil || sure {
			s.Status, s.Step = answer.Satisfied, m.steps
			return s, err
		}
	}
	// An event that cannot occur leaves no continuation, but does not undo what was settled before it.
	if w.status == answer.Violated && w.tracker == nil && m.t.reading.Closed && w.since > 0 {
		if sure, err := m.t.isUniversal(ctx, w.futureFrom(w.before)); err != nil || sure {
			s.Status, s.Step = answer.Satisfied, w.since-1
			return s, err
		}
	}
	if w.tracker != nil && w.status != answer.Satisfied {
		s.Obligations = w.tracker.obligations(w.status == answer.Violated)
	}
	if w.status == answer.Open {
		s.Step = 0
		for _, event := range m.events.alone() {
			next, _ := event.follow(w.observer, w.at)
			if len(w.observer.Reached(next)[0]) == 0 {
				s.Forbidden = append(s.Forbidden, event.names[0])
			}
		}
	}
	return s, nil
}

// isUniversal reports whether a accepts every sequence of possible steps. It looks for a bad
// prefix first, which is far cheaper than a complement.
func (t *Translator) isUniversal(ctx context.Context, a *omega.Automaton) (bool, error) {
	possible := t.possibleSteps()
	isImpossible := func(rejected *omega.Automaton) bool {
		return rejected.MapGuards(func(g omega.Guard) omega.Guard { return t.ab.And(g, possible) }).IsEmpty()
	}
	rejected, err := omega.BadPrefixes(ctx, a)
	if err != nil || !isImpossible(rejected) {
		return false, err
	}
	rejected, err = omega.Complement(ctx, a)
	return err == nil && isImpossible(rejected), err
}

// Follow judges the visible steps of a run, and the hidden ones that the rules name.
// One with a cycle is an infinite trace, and so is never left open.
func (m *Monitor) Follow(ctx context.Context, run *evidence.Run) (*answer.Outcome, error) {
	seen := func(steps []evidence.Step) []evidence.Step {
		steps = slices.Clone(steps)
		for i, step := range steps {
			steps[i].Hidden = step.Hidden && !slices.Contains(m.named, step.Action)
		}
		return steps
	}
	word := ltl.WordOf(&evidence.Run{Prefix: seen(run.Prefix), Cycle: seen(run.Cycle)}, nil)
	for _, letter := range word.Prefix {
		m.Step(letter.Action)
	}
	if len(run.Cycle) == 0 {
		return m.Outcome(ctx)
	}
	for i, letter := range word.Cycle {
		m.Step(letter.Action)
		word.Cycle[i] = m.events.named(letter.Action).letter()
	}
	o, err := m.Outcome(ctx)
	if err != nil || o.Status != answer.Open {
		return o, err
	}
	o.Verdict, o.Status = evidence.True, answer.Satisfied
	o.Endless, o.Continuation = true, nil
	for i, w := range m.watches {
		o.Rules[i].Forbidden = nil
		if w.future().Accepts(omega.Word{Cycle: word.Cycle}) {
			o.Rules[i].Status, o.Rules[i].Obligations = answer.Satisfied, nil
		} else {
			o.Rules[i].Status = answer.Violated
			o.Verdict, o.Status = evidence.False, answer.Violated
		}
	}
	return o, nil
}
