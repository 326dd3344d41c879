package synth

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/game"
	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func temporalGoals(label string, most int) *rapid.Generator[[]Recurrence] {
	return rapid.Custom(func(t *rapid.T) (list []Recurrence) {
		for i := range rapid.IntRange(0, most).Draw(t, "count") {
			order := rapid.Permutation(alphabet).Draw(t, "order")
			a, b := ltl.Action(order[0]), ltl.Action(order[1])
			if name := fmt.Sprint(label, i); rapid.Bool().Draw(t, "fluent") {
				b = ltl.Holds(&model.Fluent{Name: name, Initiating: order[1:2], Terminating: order[2:3]})
			}
			stops := ltl.Eventually(ltl.Always(ltl.Not(a)))
			list = append(list, Recurrence{Name: fmt.Sprint(label, i), Formula: rapid.SampledFrom([]*ltl.Formula{
				b, ltl.Always(ltl.Implies(a, ltl.Eventually(b))), stops, ltl.Or(stops, recurs(b)), ltl.And(stops, recurs(b)),
				ltl.Eventually(a), ltl.Until(ltl.Not(a), b), ltl.Always(ltl.Implies(a, ltl.Next(b))), ltl.Iff(recurs(a), recurs(b)),
			}).Draw(t, "formula")})
		}
		return list
	})
}

// plainParity determinises the whole winning condition as one formula, and plays on its product with the environment.
func plainParity(t *rapid.T, m *mts.System, good *ltl.Formula) bool {
	ab := omega.NewAlphabet()
	a, err := ltl.Translate(context.Background(), ab, ltl.Not(good))
	if err != nil {
		t.Fatal(err)
	}
	type position struct {
		s              mts.State
		at             ltl.Observation
		tree, priority int
	}
	o, d := ltl.NewObserver(ab, m.Alphabet(), good.Fluents()), omega.NewDeterminiser(a)
	var positions intern.Keys[position, game.Vertex]
	var b game.Builder
	var priorities []int32
	positions.Of(position{s: m.Initial()})
	for v := game.Vertex(0); int(v) < positions.Len(); v++ {
		if v > 20_000 {
			t.Skip("the plain automaton is too large")
		}
		from, owner := positions.Key(v), game.System
		isOwn := func(move mts.Move) bool { return setOf(controllable)[m.LabelName(move.Label())] }
		for _, move := range m.Moves(from.s) {
			if !isOwn(move) {
				owner = game.Environment
			}
		}
		b.AddVertex(owner)
		priorities = append(priorities, int32(from.priority+1))
		for _, move := range m.Moves(from.s) {
			if class := o.Class(int(move.Label()) - 1); isOwn(move) == (owner == game.System) {
				tree, priority := d.Step(from.tree, ab.Reader(o.Letter(from.at, class)))
				b.AddEdge(v, positions.Of(position{move.To, o.Step(from.at, class), tree, priority}))
			}
		}
	}
	solution, _ := game.SolveParity(context.Background(), b.Build(), priorities)
	return solution.Winner[0] == game.System
}

func withTemporalGoals(t *rapid.T, p *Problem) *Problem {
	p.Assumptions, p.Liveness = temporalGoals("A", 1).Draw(t, "assumptions"), temporalGoals("G", 2).Draw(t, "liveness")
	return p
}

func TestTemporalGoalsAgreeWithAPlainParitySolver(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, m := withTemporalGoals(t, problems(mtstest.Shape{}).Draw(t, "problem")), lively(t, alphabet)
		p.Environment, p.Safety = model.Single("E", m), nil
		r := solve(t, p)
		if r.Verdict != evidence.VerdictOf(plainParity(t, m, p.good())) {
			t.Fatalf("%s under %v is %s", mtstest.Format(m), p.good(), r.Verdict)
		}
		eachMethodAgrees(t, prepare(t, p), (*audit).checks)
		if r.Verdict == evidence.True {
			return
		}
		for _, goal := range p.Liveness {
			if !setOf(r.Conflict.Goals)[goal.Name] {
				p = p.without(goal.Name)
			}
		}
		if fault := refute(t, p.Environment, p, r.CounterStrategy); fault != "" {
			t.Fatalf("%s: %s", fault, mtstest.Format(r.CounterStrategy))
		}
		if len(r.Play.Cycle) > 0 && len(r.Play.Starved)+len(r.Play.Violated) == 0 {
			t.Fatalf("the play %+v blames no goal", r.Play)
		}
	})
}

// The audit inside Solve is the oracle for each controller.
func TestTemporalGoalsOnPartialAndHiddenEnvironments(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		partial := rapid.Bool().Draw(t, "partial")
		p := withTemporalGoals(t, problems(mtstest.Shape{States: 3, Maybe: partial, Tau: !partial}).Draw(t, "problem"))
		m, verdict := p.Environment.Components[0].System, solve(t, p).Verdict
		if !partial || verdict == evidence.Maybe {
			return
		}
		for lts := range mtstest.Implementations(m) {
			if p.Environment = model.Single("E", lts); !dropsEveryMove(lts, m) && solve(t, p).Verdict != verdict {
				t.Fatalf("%s is %s, and not so %s", mtstest.Format(m), verdict, mtstest.Format(lts))
			}
		}
	})
}

func TestGR1IsUsedWhereTheFormulaAllows(t *testing.T) {
	c, u := ltl.Action("c"), ltl.Action("u")
	answered, stops := ltl.Always(ltl.Implies(u, ltl.Eventually(c))), ltl.Eventually(ltl.Always(ltl.Not(u)))
	for _, test := range []struct {
		assumption, liveness *ltl.Formula
		isGR1                bool
	}{
		{answered, answered, true},
		{stops, ltl.And(answered, ltl.Eventually(c)), true},
		{u, ltl.Always(ltl.Implies(u, ltl.Next(ltl.Next(ltl.Eventually(c))))), true},
		{u, stops, false},
		{ltl.Implies(recurs(c), recurs(u)), c, false},
	} {
		p := &Problem{Method: Controller, Environment: model.Single("E", mtstest.Parse("0 c 0; 0 u 0; 0 v 0"))}
		p.Assumptions, p.Liveness = []Recurrence{{Name: "A", Formula: test.assumption}}, []Recurrence{{Name: "G", Formula: test.liveness}}
		if prepare(t, p).isGR1() != test.isGR1 {
			t.Errorf("%v under %v: GR(1) should be %v", test.liveness, test.assumption, test.isGR1)
		}
	}
}
