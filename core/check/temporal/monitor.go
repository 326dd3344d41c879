package temporal

import (
	"context"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/mts"
)

// Monitor is a deterministic machine that follows a model's visible actions, and knows
// when a safety property has been violated. It starts in state 0, and blocks nothing.
type Monitor struct {
	// Next gives the state after each action from each state, or mts.Error for a violation. Actions share rows.
	Next   map[string][]mts.State
	States int
	// MissesSilence says that hidden steps for ever can be a violation too, which a monitor cannot see.
	MissesSilence bool
}

// IsSafety reports whether each violation by visible actions shows after finitely many.
func (p Property) IsSafety() bool { return p.Violations.IsTerminal() }

// Monitor makes that of a safety property. It gives nil if that needs more than most states, or has none.
func (p Property) Monitor(ctx context.Context, actions []string, most int) (*Monitor, error) {
	o := ltl.NewObserver(p.Violations.Alphabet, actions, p.Fluents, p.Violations)
	isViolated := func(at ltl.Observation) bool {
		for _, q := range o.Reached(at)[0] {
			if p.Violations.IsSink(q) {
				return true
			}
		}
		return false
	}
	if isViolated(0) {
		return nil, nil
	}
	m, rows := &Monitor{Next: map[string][]mts.State{}}, make([][]mts.State, o.Silence())
	var states intern.Keys[ltl.Observation, mts.State]
	states.Add(0)
	for ; m.States < states.Len(); m.States++ {
		if err := budget.From(ctx).Err(); err != nil || m.States == most {
			return nil, err
		}
		at := states.Key(mts.State(m.States))
		m.MissesSilence = m.MissesSilence || o.AcceptsSilence(at)
		for class := range rows {
			next, to := o.Step(at, class), mts.Error
			if !isViolated(next) {
				to = states.Of(next)
			}
			rows[class] = append(rows[class], to)
		}
	}
	for i, action := range actions {
		m.Next[action] = rows[o.Class(i)]
	}
	return m, p.Violations.Alphabet.Err(ctx)
}
