package scenario

import (
	"context"
	"fmt"
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
)

// Outcome is what a monitor makes of the trace so far.
type Outcome struct {
	// Verdict is true for Satisfied, false for Violated and maybe for Open.
	Verdict evidence.Verdict `json:"verdict"`
	Status  Status           `json:"status"`
	// Steps counts the events taken. A violation is at the last of them.
	Steps int64 `json:"steps"`
	// Endless is set if the trace has a cycle, and it took the endless repetition of that to settle it.
	Endless bool `json:"endless,omitempty"`
	// Line is the line of a log that has the last event taken.
	Line int64 `json:"line,omitempty"`
	// Rules has an entry for each rule, or group of rules that share ghosts.
	Rules []Standing `json:"rules"`
	// Conflict names rules that could each still be satisfied, but not together.
	Conflict []string `json:"conflict,omitempty"`
	// Continuation is a way to go on that satisfies every rule, if the status is Open.
	Continuation *Trace `json:"continuation,omitempty"`
	// Undeclared has the first few events of a log that the rules do not declare.
	Undeclared []string `json:"undeclared,omitempty"`
}

// Standing is the state of one rule.
type Standing struct {
	Rule   string `json:"rule"`
	Status Status `json:"status"`
	// Step is where the status was settled. It is 0 for an open rule.
	Step int64 `json:"step,omitempty"`
	// Obligations are the matches of the antecedent that are pending, or that have failed.
	// Of those that ask the same of the future, only the oldest is listed.
	Obligations []Obligation `json:"obligations,omitempty"`
	// Forbidden are the events that would violate the rule if they came next.
	Forbidden []string `json:"forbidden,omitempty"`
}

// Outcome judges the trace so far. The monitor can go on afterwards.
func (m *Monitor) Outcome(ctx context.Context) (*Outcome, error) {
	o := &Outcome{Verdict: evidence.True, Status: Satisfied, Steps: m.steps, Rules: []Standing{}}
	var futures []*omega.Automaton
	for _, w := range m.watches {
		s, err := m.standing(ctx, w)
		if err != nil {
			return nil, err
		}
		o.Rules, futures = append(o.Rules, s), append(futures, w.future())
		switch {
		case s.Status == Violated:
			o.Verdict, o.Status = evidence.False, Violated
		case s.Status == Open && o.Status == Satisfied:
			o.Verdict, o.Status = evidence.Maybe, Open
		}
	}
	if o.Status != Open {
		return o, nil
	}
	s, err := meet(ctx, m.t.everything(), futures)
	if s.found {
		o.Continuation = m.t.trace(s.word)
		return o, err
	}
	o.Verdict, o.Status = evidence.False, Violated
	for _, i := range s.core {
		o.Conflict = append(o.Conflict, m.t.names(m.watches[i].rules)...)
	}
	return o, err
}

func (m *Monitor) standing(ctx context.Context, w *watch) (Standing, error) {
	s := Standing{Rule: m.t.Title(w.rules), Status: w.status, Step: w.since}
	if w.status == Open && w.tracker == nil {
		if sure, err := m.t.isUniversal(ctx, w.future()); err != nil || sure {
			s.Status, s.Step = Satisfied, m.steps
			return s, err
		}
	}
	// An event that cannot occur leaves no continuation, but does not undo what was settled before it.
	if w.status == Violated && w.tracker == nil && m.t.reading.Closed && w.since > 0 {
		if sure, err := m.t.isUniversal(ctx, w.futureFrom(w.before)); err != nil || sure {
			s.Status, s.Step = Satisfied, w.since-1
			return s, err
		}
	}
	if w.tracker != nil && w.status != Satisfied {
		s.Obligations = w.tracker.obligations(w.status == Violated)
	}
	if w.status == Open {
		s.Step = 0
		for event, name := range m.names {
			if len(w.observer.Reached(w.observer.Step(w.at, w.observer.Class(event)))[0]) == 0 {
				s.Forbidden = append(s.Forbidden, name)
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

// Summary gives the outcome in a sentence.
func (o *Outcome) Summary() string {
	switch {
	case o.Endless:
		return string(o.Status) + " once its cycle repeats for ever"
	case o.Status == Violated && o.Steps == 0:
		return "violated before any step: no trace satisfies the rules"
	case o.Status == Violated && o.Line > 0 && o.Line != o.Steps:
		return fmt.Sprintf("violated at step %d (line %d)", o.Steps, o.Line)
	case o.Status == Violated:
		return fmt.Sprintf("violated at step %d", o.Steps)
	case o.Status == Satisfied:
		return "satisfied, whatever follows"
	case o.Steps == 1:
		return "open after 1 step"
	}
	return fmt.Sprintf("open after %d steps", o.Steps)
}

// Follow judges the visible steps of a run, and the hidden ones that the rules name.
// One with a cycle is an infinite trace, and so is never left open.
func (m *Monitor) Follow(ctx context.Context, run *evidence.Run) (*Outcome, error) {
	seen := func(steps []evidence.Step) []evidence.Step {
		steps = slices.Clone(steps)
		for i, step := range steps {
			steps[i].Hidden = step.Hidden && !slices.Contains(m.named, step.Action)
		}
		return steps
	}
	word := wordOfRun(&evidence.Run{Prefix: seen(run.Prefix), Cycle: seen(run.Cycle)}, nil)
	for _, letter := range word.Prefix {
		m.Step(letter.Action)
	}
	if len(run.Cycle) == 0 {
		return m.Outcome(ctx)
	}
	for _, letter := range word.Cycle {
		m.Step(letter.Action)
	}
	o, err := m.Outcome(ctx)
	if err != nil || o.Status != Open {
		return o, err
	}
	o.Verdict, o.Status, o.Endless, o.Continuation = evidence.True, Satisfied, true, nil
	for i, w := range m.watches {
		if o.Rules[i].Forbidden = nil; w.future().Accepts(omega.Word{Cycle: word.Cycle}) {
			o.Rules[i].Status, o.Rules[i].Obligations = Satisfied, nil
		} else {
			o.Rules[i].Status, o.Verdict, o.Status = Violated, evidence.False, Violated
		}
	}
	return o, nil
}
