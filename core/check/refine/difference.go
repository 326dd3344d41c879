package refine

import (
	"fmt"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// Difference is the end of a play that the defender loses.
type Difference struct {
	// After lists the actions played before, a hidden one under its original name or as tau.
	After []string
	// Side is the model that allows or requires Actions, or with no Actions the one that is in ERROR.
	Side Side
	// Actions is one action, or the alternatives of a choice.
	Actions []string
	// Optional is set if the concrete model allows what the abstract one requires, and does not require it.
	Optional bool
	// Branches is set if the defender had other replies on the way, which lose no later.
	Branches bool
}

func (s *Strategy) longestPlay(meter budget.Meter) (*Difference, error) {
	d, round := &Difference{After: []string{}}, s.Start()
	for round.Left > 0 {
		if err := meter.Err(); err != nil {
			return nil, err
		}
		best, ok := s.bestReply(round)
		if !ok {
			d.Side, d.Actions = round.Side, actionsOf(round.Attack)
			allowed := func(action string) bool { return s.allows(round.Concrete, action) }
			d.Optional = d.Side == Abstract && slices.ContainsFunc(d.Actions, allowed)
			return d, nil
		}
		played := best.on(round.Side)
		if len(played) == 0 {
			played = best.on(round.Side.Other())
		}
		for _, step := range played {
			d.After = append(d.After, step.Name())
		}
		d.Branches = d.Branches || len(round.Replies) > 1
		round = s.Round(best.Next)
	}
	d.Side = Abstract
	if round.Concrete == mts.Error {
		d.Side = Concrete
	}
	return d, nil
}

// bestReply is the one that holds out longest.
func (s *Strategy) bestReply(round Round) (best Reply, ok bool) {
	for _, reply := range round.Replies {
		if !reply.Stuck && (!ok || s.plan.left(reply.Next) > s.plan.left(best.Next)) {
			best, ok = reply, true
		}
	}
	return best, ok
}

func actionsOf(steps []Step) []string {
	var actions []string
	for _, step := range steps {
		actions = append(actions, step.Action)
	}
	return slices.Compact(actions)
}

// Sentence says the difference in words, such as "after coin, the abstract model
// requires tea and the concrete one does not". It takes what to call each model.
func (d *Difference) Sentence(abstract, concrete string) string {
	actions := Alternatives(d.Actions)
	var what string
	switch {
	case d.Actions == nil && d.Side == Abstract:
		what = fmt.Sprintf("%s is in ERROR and %s is not", abstract, concrete)
	case d.Actions == nil:
		what = fmt.Sprintf("%s is in ERROR and %s is not", concrete, abstract)
	case d.Side == Concrete:
		what = fmt.Sprintf("%s allows %s and %s does not", concrete, actions, abstract)
	case d.Optional:
		what = fmt.Sprintf("%s requires %s and %s only allows it", abstract, actions, concrete)
	default:
		what = fmt.Sprintf("%s requires %s and %s does not", abstract, actions, concrete)
	}
	return words.After(d.After) + ", " + what
}

// Alternatives words a choice of actions: "tea", or "tea or coffee".
func Alternatives(actions []string) string {
	names := slices.Clone(actions)
	if i := slices.Index(names, mts.TauName); i >= 0 {
		names[i] = "a hidden step"
	}
	return words.Or(names)
}
