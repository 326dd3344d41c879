package synth

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/symgame"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// lively draws a deterministic process over some of the actions, which has most of its moves.
func lively(t *rapid.T, actions []string) *mts.System {
	b, states := mts.NewBuilder(actions...), rapid.IntRange(1, 4).Draw(t, "states")
	for s := range mts.State(states) {
		b.SetName(s, "")
		for _, action := range actions {
			switch roll := rapid.IntRange(0, 19).Draw(t, "roll"); {
			case roll == 19:
				b.Add(s, mts.Required(b.Label(action), mts.Error))
			case roll%2 == 0 || roll < 12 && (action == "c" || action == "d"):
				b.Add(s, mts.Required(b.Label(action), mts.State(rapid.IntRange(0, states-1).Draw(t, "to"))))
			}
		}
	}
	return b.Build(0)
}

// plainProblems draws networks for every method: of any objective, and with formulas among their components.
func plainProblems() *rapid.Generator[*Problem] {
	return rapid.Custom(func(t *rapid.T) *Problem {
		p := problems(mtstest.Shape{}).Draw(t, "goal")
		components := []model.Component{{Name: "E", System: lively(t, alphabet)}}
		for range rapid.IntRange(0, 2).Draw(t, "more") {
			own := rapid.Permutation(alphabet).Draw(t, "alphabet")[:2]
			components = append(components, model.Component{Name: "F", System: lively(t, own)})
		}
		formulaOf := map[*mts.System]*ltl.Formula{}
		if rapid.IntRange(0, 2).Draw(t, "formula") == 0 {
			f := formulaGoals(alphabet).Draw(t, "constraint").Formula
			m, _ := ltl.Monitor(context.Background(), f, nil)
			if m.Initial() == mts.Error || rapid.Bool().Draw(t, "blocks") {
				m = ltl.Constraint(m, false)
			}
			components, formulaOf[m] = append(components, model.Component{Name: "M", System: m}), f
		}
		p.Environment, p.Buchi = model.Parallel(components...), nil
		p.FormulaOf = func(m *mts.System) *ltl.Formula { return formulaOf[m] }
		if p.Method = rapid.SampledFrom([]Method{Controller, Controller, Heuristic, Director}).Draw(t, "method"); p.Method != Controller {
			p.Liveness, p.Marking = nil, rapid.Permutation(alphabet).Draw(t, "marking")[:1]
			p.Disturbances = []string{"v"}
		} else if rapid.Bool().Draw(t, "on the fly") {
			p.Method = Heuristic
		}
		return p
	})
}

// eachMethodAgrees runs each method alone. The model checker audits each controller, and each counter-strategy is refuted.
func eachMethodAgrees(t *rapid.T, p *Problem, claims func(*audit) []claim) {
	ctx := context.Background()
	want := isWon(t, p)
	for _, method := range p.methods(wanted{controller: true, opponent: true, stress: true})[1:] {
		a, err := method.Run(ctx)
		if err != nil && !strings.Contains(method.Name, "shortest") || err == nil && a.won != want {
			t.Fatalf("%s gives %+v, %v, and the plain search %v", method.Name, a, err, want)
		}
		switch {
		case err != nil:
		case a.won:
			controls(t, p, a, claims)
		case p.fixedWhile == nil:
			opposes(t, p, a)
		}
	}
}

func controls(t *rapid.T, p *Problem, a *answer, claims func(*audit) []claim) {
	ctx, r := context.Background(), &Result{Verdict: evidence.True}
	if err := p.findController(ctx, a, Options{}, r); err != nil {
		t.Fatal(err)
	}
	if _, err := runAudit(ctx, p, r, claims); err != nil {
		t.Fatalf("%s: %v in %s", a.method, err, mtstest.Format(r.Controller))
	}
	if a.outcome != nil {
		return
	}
	if err := a.symbolic.Strategy.Check(ctx, a.machine); err != nil {
		t.Fatal(err)
	}
	loop, _, _ := a.list(ctx, whole)
	size, err := a.symbolic.Strategy.Size(ctx)
	if err != nil || size.States.Cmp(big.NewInt(int64(loop.NumStates()))) != 0 || size.Transitions.Int64() != int64(loop.NumTransitions()) {
		t.Fatalf("%s is counted as %v, %v", mtstest.Format(loop), size, err)
	}
	if len(p.recurring()) == 0 && p.Method == Controller {
		plain := &Result{}
		o, _ := p.searchPlainly(ctx)
		if err := p.findController(ctx, o, Options{}, plain); err != nil || sizeOf(plain.Controller) != sizeOf(r.Controller) {
			t.Fatalf("%s does not allow all that %s does", mtstest.Format(r.Controller), mtstest.Format(plain.Controller))
		}
	}
}

func opposes(t *rapid.T, p *Problem, a *answer) {
	var counter *mts.System
	if a.outcome != nil {
		counter, _, _ = a.unroll(context.Background(), a.opponent())
	} else {
		counter, _, _ = a.list(context.Background(), whole)
	}
	fault := ""
	if !p.seeksMarking() {
		fault = refute(t, p.monitored(), p.asStated(), counter)
	} else if p.Method != Director && counter.NumStates() < 12 && plainSupervision(counter, p.Marking[0]) {
		fault = "it can be beaten"
	}
	if fault != "" {
		t.Fatalf("%s: %s: %s", a.method, fault, mtstest.Format(counter))
	}
}

func prepare(t rapid.TB, p *Problem) *Problem {
	p, err := p.prepared(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAllMethodsGiveTheSameVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		eachMethodAgrees(t, prepare(t, plainProblems().Draw(t, "problem")), (*audit).checks)
	})
}

func TestAllMethodsAgreeOnUpdates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mapping := lively(t, []string{"c", "u", "d", "v", "reconfigure"})
		old := &Problem{Method: Controller, Environment: model.Single("E", mapping.Rename(func(a string) []string { return except([]string{a}, "reconfigure") }))}
		old.Controllable = controllable
		u := &Update{Protocol: MappedProtocol(), OldController: solve(t, old).Controller, Mapping: mapping}
		if u.OldController == nil {
			return
		}
		u.Goal = Goal{Controllable: controllable, Liveness: temporalGoals("G", 1).Draw(t, "liveness"), Assumptions: temporalGoals("A", 1).Draw(t, "assumptions")}
		*rapid.SampledFrom([]*[]Requirement{&u.Old, &u.New, &u.Transition}).Draw(t, "period") = []Requirement{formulaGoals(alphabet).Draw(t, "goal")}
		if _, err := SolveUpdate(context.Background(), u, Options{}); err != nil {
			t.Fatal(err)
		}
		s, _ := u.encode(context.Background())
		eachMethodAgrees(t, s.problem, s.checks)
	})
}

// turnTaking draws a game in which each side sets some flags and then passes, under a count of the controller's steps.
func turnTaking(t *rapid.T) *Problem {
	flag := func(name string) *ltl.Formula {
		return ltl.Holds(&model.Fluent{Name: name, Initiating: []string{name + ".on"}, Terminating: []string{name + ".off"}})
	}
	flags, tick, tock := []*ltl.Formula{flag("x"), flag("y"), flag("u")}, ltl.Action("tick"), ltl.Action("tock")
	literal := func() *ltl.Formula {
		f := rapid.SampledFrom(flags).Draw(t, "flag")
		return rapid.SampledFrom([]*ltl.Formula{f, ltl.Not(f)}).Draw(t, "sign")
	}
	steps, limit := []string{"x.on", "x.off", "y.on", "y.off"}, rapid.IntRange(1, 5).Draw(t, "limit")
	clock, counter := "0 u.on 0; 0 u.off 0; 0 tock 1; 1 tick 0", fmt.Sprintf("%d tick 0", limit)
	for _, step := range steps {
		clock += "; 1 " + step + " 1"
		for i := range limit {
			counter += fmt.Sprintf("; %d %s %d; %[1]d tick 0", i, step, i+1)
		}
	}
	components := []model.Component{{System: mtstest.Parse(clock)}, {System: mtstest.Parse(counter)}}
	formulaOf := map[*mts.System]*ltl.Formula{}
	for range rapid.IntRange(1, 3).Draw(t, "rules") {
		then := literal()
		if rapid.Bool().Draw(t, "next") {
			then = ltl.Next(ltl.WeakUntil(ltl.Not(tick), ltl.And(tick, then)))
		}
		f := ltl.Always(ltl.Implies(ltl.And(tick, literal(), literal()), then))
		m, _ := ltl.Monitor(context.Background(), f, nil)
		components, formulaOf[m] = append(components, model.Component{System: m}), f
	}
	p := &Problem{Method: Controller, Environment: model.Parallel(components...), Goal: Goal{Controllable: append(steps, "tick")}}
	p.FormulaOf = func(m *mts.System) *ltl.Formula { return formulaOf[m] }
	p.Assumptions = []Recurrence{{Name: "A", Formula: ltl.And(tock, literal())}}
	for range rapid.IntRange(1, 2).Draw(t, "goals") {
		goal := rapid.SampledFrom([]*ltl.Formula{ltl.And(tick, literal()), literal(), ltl.Constant(true)}).Draw(t, "goal")
		p.Liveness = append(p.Liveness, Recurrence{Name: "G", Formula: goal})
	}
	return p
}

func TestLeavingOutAPaceKeepsTheVerdict(t *testing.T) {
	leftOut := 0
	rapid.Check(t, func(t *rapid.T) {
		p := prepare(t, turnTaking(t))
		defer func(before []string) { controllable = before }(controllable)
		controllable = p.Controllable
		eachMethodAgrees(t, p, (*audit).checks)
		machine, _ := p.machine(context.Background())
		if solution, _ := symgame.Solve(context.Background(), machine, symgame.Options{}); solution.Checked {
			leftOut++
		}
	})
	if leftOut == 0 {
		t.Error("no game was won without its pace")
	}
}

// ring is workers who share a tool with each neighbour, and must all have worked for a round to end.
func ring(n int) *Problem {
	p := &Problem{Method: Heuristic, Goal: Goal{Marking: []string{"round"}, Nonblocking: true}}
	var components []model.Component
	add := func(format string, args ...any) {
		components = append(components, model.Component{System: mtstest.Parse(fmt.Sprintf(format, args...))})
	}
	for i := range n {
		add("0 wake.%[1]d 1; 1 left.%[1]d 2; 2 prepare.%[1]d 3; 3 right.%[1]d 4; 4 work.%[1]d 5; 5 drop.%[1]d 0", i)
		add("0 left.%[1]d 1; 0 right.%[2]d 1; 1 drop.%[1]d 0; 1 drop.%[2]d 0", i, (i+n-1)%n)
		add("0 work.%[1]d 1; 1 work.%[1]d 1; 1 round 0", i)
		p.Controllable = append(p.Controllable, fmt.Sprint("left.", i), fmt.Sprint("right.", i))
	}
	p.Environment = model.Parallel(components...)
	return p
}

func TestTheDirectedSearchExploresLittleMoreThanItsController(t *testing.T) {
	a, err := prepare(t, ring(10)).searchDirected(t.Context())
	// The workers wake in any order, which alone makes 1,024 states.
	if err != nil || !a.won || a.states.Int64() > 1200 {
		t.Fatalf("got %v states, %v", a.states, err)
	}
}

func TestAControllerTooLargeToListIsVerifiedAndCounted(t *testing.T) {
	r, err := Solve(t.Context(), ring(17), Options{})
	if err != nil || r.UnlistedController == nil || len(r.Checks) != 4 || r.Missing != nil {
		t.Fatalf("got %+v, %v", r, err)
	}
	if states := r.UnlistedController.States; states.Cmp(big.NewInt(1<<17)) < 0 {
		t.Errorf("it has %v states", states)
	}
}

func TestAVerdictOutlivesTheBudget(t *testing.T) {
	// The lost problem has goals, so that the search for its conflict takes work.
	lost := ring(3)
	lost.Method, lost.Goal = Controller, Goal{Liveness: []Recurrence{
		{Name: "First", Formula: ltl.Action("work.0")}, {Name: "Second", Formula: ltl.Action("work.1")},
	}}
	for _, p := range []*Problem{ring(3), lost} {
		want, kept := solve(t, p).Verdict, false
		for most := budget.Work(1); most < 1<<22 && !kept; most += most/8 + 1 {
			var r *Result
			_, err := budget.Within(t.Context(), most, func(ctx context.Context) (err error) {
				r, err = Solve(ctx, p, Options{})
				return err
			})
			if _, stopped := errors.AsType[*budget.Stopped](err); stopped {
				continue
			}
			if err != nil || r.Verdict != want {
				t.Fatalf("got %+v, %v", r, err)
			}
			kept = strings.Contains(strings.Join(r.Report().Details, " "), "The verdict is certain, but")
			kept = kept || r.Conflict != nil && !r.Conflict.Minimal
		}
		if !kept {
			t.Errorf("no limit left %s without some of its evidence", want)
		}
	}
}
