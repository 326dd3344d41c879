package synth

import (
	"context"
	"slices"
	"strings"

	"mayhap/core/engine/reduce"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// checks are the five conditions of a dynamic update (Nahabedian, 2014),
// the new goal's liveness, and those of any controller.
func (s *encoding) checks(a *audit) []claim {
	begun := occurred(s.Begin)
	excuses, proviso := Goal{}, ""
	if s.AsWritten {
		excuses, proviso = s.Goal, " The goal's assumptions and failures apply."
	}
	var steps []*ltl.Formula
	for _, step := range s.Steps() {
		steps = append(steps, occurred(step))
	}
	summaries := [...]string{
		untilStop:  "The old goal holds until " + s.Stop + ".",
		fromStart:  "The new goal holds from " + s.Start + " on.",
		throughout: "The transition requirements hold throughout.",
	}
	for when := range summaries {
		if s.AsWritten {
			summaries[when] = "The goal states this itself, and its safety requirements hold."
		} else if len(s.requirements[when]) == 0 {
			summaries[when] = "There is no such requirement."
		}
	}
	asBefore := "Until " + s.Begin + ", which may come at any moment, it acts as the old controller does."
	completes := "After " + s.Begin + " each of these occurs: " + strings.Join(s.Steps(), ", ") + "." + proviso
	keeps := func(when period) auditCheck { return later(func() auditCheck { return s.keeps(a, when) }) }
	return slices.Concat([]claim{
		worded(Condition, "I: old behaviour", asBefore, s.actsAsBefore(a)),
		worded(Condition, "II: old goal", summaries[untilStop], keeps(untilStop)),
		worded(Condition, "III: new goal", summaries[fromStart], keeps(fromStart)),
		worded(Condition, "IV: transition", summaries[throughout], keeps(throughout)),
		worded(Condition, "V: completion", completes,
			a.brings(ltl.And(steps...), begun, excuses.Assumptions, excuses.Failures)),
	}, a.liveness(&s.Goal, begun), a.basics())
}

// keeps checks the requirements of a period.
func (s *encoding) keeps(a *audit, when period) auditCheck {
	var checks []auditCheck
	if s.AsWritten {
		checks = append(checks, a.isSafe())
	}
	for _, r := range s.requirements[when] {
		if r.Formula == nil {
			// It may block, so it is a part of the audit's environment.
			checks = append(checks, lacks(evidence.Safety, a.loop()))
		} else {
			checks = append(checks, s.keepsFormula(a, r, when))
		}
	}
	return all(checks...)
}

// keepsFormula checks the old goal on the runs cut short at Stop, and the new one after each Start.
func (s *encoding) keepsFormula(a *audit, r Requirement, when period) auditCheck {
	plain, temporal := splitConditions(r.Formula)
	condition, start := ltl.And(plain...), ltl.Action(s.Start)
	f := ltl.And(append(temporal, ltl.Always(ltl.Implies(ltl.Action(r.Alphabet...), condition)))...)
	switch {
	case when == throughout:
		return holdsOver(a.loop(), f, r.Alphabet)
	case when == untilStop:
		unstopped := model.Component{System: mts.NewBuilder(s.Stop).Build(0)}
		return holdsOver(a.loop().Attach(unstopped), f, r.Alphabet)
	case slices.Contains(r.Alphabet, s.Start):
		return holdsOver(a.loop(), ltl.Always(ltl.Implies(start, f)), r.Alphabet)
	}
	onwards := ltl.And(onFluentsAlone(condition), ltl.Next(f))
	positions := append(slices.Clip(r.Alphabet), s.Start)
	return holdsOver(a.loop(), ltl.Always(ltl.Implies(start, onwards)), positions)
}

// actsAsBefore compares traces up to Begin, both ways, with the old controller that the mapping follows.
// The controller of one implementation may lack those that are not required.
func (s *encoding) actsAsBefore(a *audit) auditCheck {
	return func(ctx context.Context) (evidence.Result, error) {
		alphabet := a.controller.System.Alphabet()
		followed := model.Parallel(
			model.Component{System: s.OldController.Rename(same, alphabet...)}, model.Component{System: s.Mapping})
		stored, err := build(ctx, followed.Attach(a.processes()...))
		if err != nil {
			return evidence.Result{}, err
		}
		old, err := reduce.Determinise(ctx, stored.System)
		if err != nil {
			return evidence.Result{}, err
		}
		owed := old
		if a.chosen {
			owed, _ = old.Restrict(func(_ mts.State, move mts.Move) bool { return move.IsRequired() })
		}
		updating := s.looped(a.controller.System, false)
		return all(includes(updating, s.looped(owed, true)), includes(s.looped(old, true), updating))(ctx)
	}
}

func same(action string) []string { return []string{action} }

// looped makes each move on Begin a loop, or gives every state such a loop.
func (s *encoding) looped(m *mts.System, everywhere bool) *mts.System {
	b := edit(m, func(edge mts.Edge, move mts.Move) (mts.Move, bool) {
		if m.LabelName(move.Label()) == s.Begin {
			move.To = edge.From
		}
		return required(edge, move)
	})
	begin := b.Label(s.Begin)
	for from := mts.State(0); everywhere && int(from) < m.NumStates(); from++ {
		b.Add(from, mts.Required(begin, from))
	}
	reachable, _ := b.Build(m.Initial()).Reachable()
	return reachable
}

// includes checks that a deterministic system has every trace of another, as far as its own alphabet goes.
func includes(larger, smaller *mts.System) auditCheck {
	watch := model.Component{System: completed(larger, larger.Alphabet(), mts.Error)}
	return lacks(evidence.Safety, model.Single("", smaller).Attach(watch))
}

// findUnfollowed gives a trace of the old controller whose last action the mapping refuses, or nil.
func (s *encoding) findUnfollowed(ctx context.Context) ([]string, error) {
	if s.OldController.HasError() {
		return nil, nil
	}
	follower := s.Mapping.Rename(func(action string) []string {
		if _, ok := s.OldController.LabelOf(action); !ok {
			return nil
		}
		return same(action)
	})
	follower, err := reduce.Determinise(ctx, follower)
	if err != nil || follower.HasError() {
		return nil, err
	}
	result, err := includes(follower, s.OldController)(ctx)
	if err != nil || result.Run == nil {
		return nil, err
	}
	var trace []string
	for _, step := range result.Run.Prefix {
		trace = append(trace, step.Action)
	}
	return trace, nil
}
