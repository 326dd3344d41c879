package synth

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts/mtstest"
)

// formulaGoals draws safety formulas, as asserts or with their own alphabets.
func formulaGoals(actions []string) *rapid.Generator[Requirement] {
	return rapid.Custom(func(t *rapid.T) Requirement {
		order := rapid.Permutation(actions).Draw(t, "order")
		a, b := ltl.Action(order[0]), ltl.Action(order[1])
		busy := ltl.Holds(&model.Fluent{Name: "Busy", Initiating: order[:1], Terminating: order[2:3]})
		bodies := []*ltl.Formula{
			ltl.Implies(a, ltl.Next(b)), ltl.Implies(a, ltl.Next(ltl.Not(a))), ltl.Implies(busy, a), ltl.Or(a, b),
			ltl.Implies(b, ltl.Not(busy)), ltl.Implies(a, ltl.WeakUntil(busy, b)), ltl.Iff(busy, a), busy, ltl.Not(busy),
		}
		var conjuncts []*ltl.Formula
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(bodies)-1), 1, 2).Draw(t, "conjuncts") {
			conjuncts = append(conjuncts, ltl.Always(bodies[i]))
		}
		r := Requirement{Name: "formula", Formula: ltl.And(conjuncts...)}
		if rapid.Bool().Draw(t, "own alphabet") {
			r.Alphabet = r.Formula.Alphabet()
		}
		return r
	})
}

func auditFault(t *testing.T, checks []claim) evidence.Result {
	t.Helper()
	_, err := runChecks(t.Context(), checks...)
	fault, ok := errors.AsType[*AuditError](err)
	if !ok {
		t.Fatalf("the audit gives %v", err)
	}
	return fault.Check
}

// misreadings are goals that an environment keeps if they are read over the wrong actions, and only then.
func misreadings() (environments []string, goals []Requirement, wrong [][]string) {
	a, b := ltl.Action("a"), ltl.Action("b")
	next := Requirement{Name: "assert", Formula: ltl.Always(ltl.Implies(a, ltl.Next(b)))}
	apart := Requirement{Name: "ltl_property", Formula: ltl.Always(ltl.Implies(a, ltl.Next(ltl.Not(a))))}
	apart.Alphabet = []string{"a"}
	return []string{"0 a 1; 1 u 2; 2 b 0", "0 a 1; 1 u 0"}, []Requirement{next, apart}, [][]string{{"a", "b"}, {"a", "u"}}
}

func TestTheAuditCatchesAGoalReadOverTheWrongActions(t *testing.T) {
	environments, goals, wrong := misreadings()
	for i, goal := range goals {
		problem := &Problem{Method: Controller, Environment: model.Single("E", mtstest.Parse(environments[i]))}
		problem.Safety = []Requirement{goal}
		goal.Alphabet = wrong[i]
		var err error
		if problem.enforcers, err = enforcersOf(t.Context(), []Requirement{goal}, problem.Environment); err != nil {
			t.Fatal(err)
		}
		r, err := problem.solve(t.Context(), Options{})
		if err != nil || r.Controller == nil {
			t.Fatalf("%s: the wrong reading gives %+v, %v", goal.Name, r, err)
		}
		a, err := newAudit(t.Context(), problem, r)
		if err != nil {
			t.Fatal(err)
		}
		if fault := auditFault(t, a.checks()); fault.Check != evidence.Safety {
			t.Errorf("%s: the %s check failed", goal.Name, fault.Check)
		}
	}
}

func TestTheAuditCatchesAnUpdateReadOverTheWrongActions(t *testing.T) {
	environments, goals, wrong := misreadings()
	for i, goal := range goals {
		for when, condition := range []string{"II:", "III:", "IV:"} {
			environment := mtstest.Parse(environments[i])
			u := &Update{Protocol: unmapped, OldController: environment, Mapping: environment}
			u.Goal.Controllable = environment.Alphabet()
			*[]*[]Requirement{&u.Old, &u.New, &u.Transition}[when] = []Requirement{goal}
			s, err := u.encode(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			misread := goal
			misread.Alphabet = wrong[i]
			if s.problem.enforcers[0], err = u.confine(t.Context(), misread, period(when)); err != nil {
				t.Fatal(err)
			}
			r, err := s.problem.solve(t.Context(), Options{})
			if err != nil || r.Controller == nil {
				t.Fatalf("%s: the wrong reading gives %+v, %v", goal.Name, r, err)
			}
			a, err := newAudit(t.Context(), s.problem, r)
			if err != nil {
				t.Fatal(err)
			}
			if fault := auditFault(t, s.checks(a)); !strings.HasPrefix(fault.Name, condition) {
				t.Errorf("%s: %s failed, and not %s", goal.Name, fault.Name, condition)
			}
		}
	}
}
