package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

var (
	alphabet     = []string{"c", "u", "d", "v"}
	controllable = []string{"c", "d"}
)

func solve(t rapid.TB, p *Problem) *Result {
	t.Helper()
	r, err := Solve(context.Background(), p, Options{})
	if err != nil {
		t.Fatalf("%v on %s", err, mtstest.Format(p.Environment.Components[0].System))
	}
	return r
}

// narrowed is the prepared problem with only the goals of a conflict.
func narrowed(t rapid.TB, p *Problem, conflict *Conflict) *Problem {
	t.Helper()
	p, err := p.prepared(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range p.goalNames() {
		if !slices.Contains(conflict.Goals, name) {
			p = p.without(name)
		}
	}
	return p
}

func isWon(t rapid.TB, p *Problem) bool {
	t.Helper()
	o, _, err := p.play(context.Background(), everyImplementation, whole, whole)
	if err != nil {
		t.Fatal(err)
	}
	return o.isWon()
}

func recurrences(label string, most int) *rapid.Generator[[]Recurrence] {
	return rapid.Custom(func(t *rapid.T) (list []Recurrence) {
		for i := range rapid.IntRange(0, most).Draw(t, "count") {
			name, actions := fmt.Sprint(label, i), rapid.Permutation(alphabet).Draw(t, "actions")
			f := ltl.Action(actions[0])
			if rapid.Bool().Draw(t, "fluent") {
				f = ltl.Holds(&model.Fluent{Name: name, Initiating: actions[:1], Terminating: actions[1:3], Initially: rapid.Bool().Draw(t, "initially")})
			}
			list = append(list, Recurrence{Name: name, Formula: f})
		}
		return list
	})
}

func problems(shape mtstest.Shape) *rapid.Generator[*Problem] {
	shape.Alphabet = alphabet
	return rapid.Custom(func(t *rapid.T) *Problem {
		m := mtstest.Systems(shape).Draw(t, "environment")
		if !shape.Tau {
			m, _ = m.Restrict(func(from mts.State, move mts.Move) bool { return m.MovesOn(from, move.Label())[0] == move })
		}
		p := &Problem{Method: Controller, Environment: model.Single("E", m), Goal: Goal{
			Controllable: controllable, Nonblocking: rapid.Bool().Draw(t, "nonblocking"),
			Assumptions: recurrences("A", 2).Draw(t, "assumptions"), Liveness: recurrences("G", 2).Draw(t, "liveness"),
			Failures: recurrences("F", 1).Draw(t, "failures"),
		}}
		if buchi := recurrences("B", 1).Draw(t, "buchi"); len(buchi) > 0 {
			p.Buchi = &buchi[0]
		}
		for i := range rapid.IntRange(0, 2).Draw(t, "safety") {
			order := rapid.Permutation(alphabet).Draw(t, "order")
			monitor := fmt.Sprintf("0 %[1]s 1; 0 %[2]s 0; 1 %[2]s 0", order[0], order[1])
			if rapid.Bool().Draw(t, "property") {
				monitor += fmt.Sprintf("; 1 %s -1", order[0])
			}
			p.Safety = append(p.Safety, Requirement{Name: fmt.Sprint("S", i), Process: mtstest.Parse(monitor)})
		}
		return p
	})
}

// Solve audits each controller, and here each counter-strategy is checked. So every verdict is proved.
func TestEachVerdictHasItsStrategy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems(mtstest.Shape{Error: true, End: true}).Draw(t, "problem")
		r := solve(t, p)
		if r.Verdict == evidence.True {
			a, _ := newAudit(context.Background(), p, r)
			result, err := satisfies(a.loop(), p.good())(context.Background())
			if err != nil || result.Verdict != evidence.True {
				t.Fatalf("the controller loses by %v, %v", result.Run, err)
			}
			if len(r.Checks) < 3 || !r.Controller.IsDeterministic() {
				t.Fatalf("the controller %s has %d checks", mtstest.Format(r.Controller), len(r.Checks))
			}
			return
		}
		if fault := refute(t, r.monitored, narrowed(t, p, r.Conflict), r.CounterStrategy); fault != "" {
			t.Fatalf("%s: %s", fault, mtstest.Format(r.CounterStrategy))
		}
	})
}

// refute says what is wrong with a counter-strategy on a deterministic environment.
func refute(t *rapid.T, monitored *model.Network, p *Problem, counter *mts.System) string {
	world, err := explore.Build(context.Background(), explore.Product(monitored))
	if err != nil {
		t.Fatal(err)
	}
	if fault := disobeys(world.System, counter); fault != "" {
		return fault
	}
	// A play that stops is lost anyway, and no other may be good.
	endless := withoutDeadEnds(counter)
	if endless == nil {
		return ""
	}
	result, err := satisfies(model.Single("", endless), ltl.Not(p.good()))(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	if result.Verdict != evidence.True {
		return fmt.Sprint("the controller wins by ", result.Run)
	}
	return ""
}

func recurs(f *ltl.Formula) *ltl.Formula { return ltl.Always(ltl.Eventually(f)) }

func meaning(r Recurrence) *ltl.Formula {
	if r.Formula.IsTemporal() {
		return r.Formula
	}
	return recurs(r.Formula)
}

// assumed is the premise of a goal's liveness: the assumptions recur, and the failures do not.
func (g *Goal) assumed() *ltl.Formula {
	var premises []*ltl.Formula
	for _, assumption := range g.Assumptions {
		premises = append(premises, meaning(assumption))
	}
	if len(g.Failures) > 0 {
		premises = append(premises, ltl.Not(recurs(ltl.Or(formulas(g.Failures)...))))
	}
	return ltl.And(premises...)
}

// good is the winning condition as one formula.
func (p *Problem) good() *ltl.Formula {
	var met []*ltl.Formula
	for _, goal := range p.Liveness {
		met = append(met, meaning(goal))
	}
	good := ltl.Implies(p.assumed(), ltl.And(met...))
	if p.Buchi != nil {
		good = ltl.And(good, recurs(p.Buchi.Formula))
	}
	return good
}

func withoutDeadEnds(m *mts.System) *mts.System {
	for range m.NumStates() + 1 {
		m, _ = m.Restrict(func(_ mts.State, move mts.Move) bool { return len(m.Moves(move.To)) > 0 })
	}
	if m.NumTransitions() == 0 {
		return nil
	}
	return m
}

// disobeys walks a counter-strategy beside the world. It must make a real uncontrollable move, or where there is none allow all.
func disobeys(world, counter *mts.System) string {
	seen := map[[2]mts.State]bool{}
	for todo := [][2]mts.State{{world.Initial(), counter.Initial()}}; len(todo) > 0; todo = todo[1:] {
		w, c := todo[0][0], todo[0][1]
		if seen[todo[0]] {
			continue
		}
		if seen[todo[0]] = true; (w == mts.Error) != (c == mts.Error) {
			return "it disagrees on ERROR"
		}
		isFree := func(m *mts.System) func(mts.Move) bool {
			return func(move mts.Move) bool { return !slices.Contains(controllable, m.LabelName(move.Label())) }
		}
		if slices.ContainsFunc(world.Moves(w), isFree(world)) {
			if len(counter.Moves(c)) != 1 || !isFree(counter)(counter.Moves(c)[0]) {
				return "it does not make one uncontrollable move"
			}
		} else if len(counter.Moves(c)) != len(world.Moves(w)) {
			return "it blocks a controllable move"
		}
		for _, move := range counter.Moves(c) {
			l, _ := world.LabelOf(counter.LabelName(move.Label()))
			if len(world.MovesOn(w, l)) == 0 {
				return "it invents a move"
			}
			todo = append(todo, [2]mts.State{world.MovesOn(w, l)[0].To, move.To})
		}
	}
	return ""
}

func TestAConflictIsMinimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems(mtstest.Shape{Tau: rapid.Bool().Draw(t, "hidden")}).Draw(t, "problem")
		conflict := solve(t, p).Conflict
		if conflict == nil {
			return
		}
		p = narrowed(t, p, conflict)
		if !conflict.Minimal || isWon(t, p) {
			t.Fatalf("%v is no conflict", conflict)
		}
		// A goal is needed for what it forbids the controller, or else for how it blocks the environment.
		blocking := p
		for _, name := range conflict.Goals {
			if !isWon(t, p.without(name)) {
				blocking = blocking.unblocked(name)
			}
		}
		if blocking != p && !isWon(t, blocking.unblocked(p.enforcerNames(true)...)) {
			t.Fatalf("%v has a goal that is not needed", conflict)
		}
		if len(conflict.Goals) == 0 && isWon(t, p.unblocked(p.enforcerNames(true)...)) {
			t.Fatal("no goal is blamed, and without any there is a controller")
		}
	})
}

func TestLegalControlIsNonblockingControl(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems(mtstest.Shape{Tau: true, Moves: 4, Error: true}).Draw(t, "problem")
		p.Nonblocking = false
		legal := solve(t, p).Verdict
		if p.Nonblocking = true; solve(t, p).Verdict == evidence.False && legal == evidence.True {
			t.Fatal("only the stricter rule has a controller")
		}
	})
}

func TestExploringOnTheFlyKeepsTheVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems(mtstest.Shape{States: 8, Tau: rapid.Bool().Draw(t, "hidden")}).Draw(t, "problem")
		prepared, _ := p.prepared(context.Background())
		o, sure, err := prepared.play(context.Background(), everyImplementation, 1, whole)
		if err != nil || !sure || evidence.VerdictOf(o.isWon()) != solve(t, p).Verdict {
			t.Fatalf("got %v, %v, %v", o, sure, err)
		}
	})
}

func TestVerdictsOnPartialEnvironmentsBoundTheImplementations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems(mtstest.Shape{States: 3, Maybe: true}).Draw(t, "problem")
		m, verdict := p.Environment.Components[0].System, solve(t, p).Verdict
		for lts := range mtstest.Implementations(m) {
			p.Environment = model.Single("E", lts)
			if !dropsEveryMove(lts, m) && verdict != evidence.Maybe && solve(t, p).Verdict != verdict {
				t.Fatalf("%s is %s, and not so %s", mtstest.Format(m), verdict, mtstest.Format(lts))
			}
		}
	})
}

// With safety goals only, neither side needs memory beyond the state of the goal. So the implementations
// that may choose afresh in each of those states are enough to give the exact verdict.
func TestSafetyVerdictsOnPartialEnvironmentsAreThoseOfTheImplementations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems(mtstest.Shape{States: 2, Maybe: true}).Draw(t, "problem")
		p.Goal = Goal{Controllable: controllable, Safety: p.Safety[:min(1, len(p.Safety))]}
		verdict, m := solve(t, p).Verdict, p.Environment.Components[0].System
		for _, goal := range p.Safety {
			follower := model.Component{System: withoutError(completed(goal.Process, goal.Process.Alphabet(), mts.Error))}
			graph, err := explore.Build(context.Background(), explore.Product(p.Environment.Attach(follower)))
			if err != nil {
				t.Fatal(err)
			}
			m = graph.System
		}
		if m.NumMaybe() > 8 {
			return
		}
		found := map[evidence.Verdict]bool{}
		for lts := range mtstest.Implementations(m) {
			if !dropsEveryMove(lts, m) {
				p.Environment = model.Single("E", lts)
				found[solve(t, p).Verdict] = true
			}
		}
		if found[evidence.True] != (verdict != evidence.False) || found[evidence.False] != (verdict != evidence.True) {
			t.Fatalf("%s is %s, and its implementations are %v", mtstest.Format(m), verdict, found)
		}
	})
}

// withoutError sends each move into ERROR to the initial state.
func withoutError(m *mts.System) *mts.System {
	b := mts.NewBuilder(m.Alphabet()...)
	for s := range mts.State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			b.Add(s, mts.Required(move.Label(), max(move.To, 0)))
		}
	}
	return b.Build(0)
}

func dropsEveryMove(lts, m *mts.System) bool {
	for s := range mts.State(m.NumStates()) {
		if len(lts.Moves(s)) == 0 && len(m.Moves(s)) > 0 {
			return true
		}
	}
	return false
}

// plainSupervision tries every set of states.
func plainSupervision(m *mts.System, marking string) bool {
	for set := range 1 << m.NumStates() {
		inside := func(s mts.State) bool { return s != mts.Error && set>>s&1 == 1 }
		marks, closed := map[mts.State]bool{}, inside(m.Initial())
		for range m.NumStates() {
			for s := range mts.State(m.NumStates()) {
				for _, move := range m.Moves(s) {
					name := m.LabelName(move.Label())
					closed = closed && (!inside(s) || inside(move.To) || slices.Contains(controllable, name))
					marks[s] = marks[s] || inside(move.To) && (name == marking || marks[move.To])
				}
			}
		}
		for s := range mts.State(m.NumStates()) {
			closed = closed && (!inside(s) || marks[s])
		}
		if closed {
			return true
		}
	}
	return false
}

func TestMarkingGoals(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hidden := rapid.Bool().Draw(t, "hidden")
		environment := problems(mtstest.Shape{Error: true, Tau: hidden}).Draw(t, "problem").Environment
		m, marking := environment.Components[0].System, rapid.SampledFrom(alphabet).Draw(t, "marking")
		for _, method := range []Method{Heuristic, Director} {
			r := solve(t, &Problem{Method: method, Environment: environment, Goal: Goal{Controllable: controllable, Marking: []string{marking}, Nonblocking: true}})
			if hidden {
				continue
			}
			if r.Verdict != evidence.VerdictOf(plainSupervision(m, marking)) {
				t.Fatalf("%s gives %s on %s", method, r.Verdict, mtstest.Format(m))
			}
			if r.CounterStrategy != nil && plainSupervision(r.CounterStrategy, marking) {
				t.Fatalf("the counter-strategy %s can be beaten", mtstest.Format(r.CounterStrategy))
			}
			for s := mts.State(0); r.Controller != nil && int(s) < r.Controller.NumStates(); s++ {
				if len(r.Controller.MovesOn(s, 1))+len(r.Controller.MovesOn(s, 3)) > 1 {
					t.Fatalf("%s enables both controllable actions", mtstest.Format(r.Controller))
				}
			}
		}
	})
}

func TestTheAuditRefutesBadControllers(t *testing.T) {
	environment := model.Single("E", mtstest.Parse("0 c 1; 0 d 2; 0 bad -1; 0 quit 3; end 3; 1 u 0; 1 v 0; 2 u 0"))
	p := &Problem{Environment: environment, Goal: Goal{
		Controllable: []string{"c", "d", "bad", "quit"}, Liveness: []Recurrence{{Name: "G", Formula: ltl.Action("c")}},
	}}
	for controller, want := range map[string]evidence.Kind{
		"0 c 1; 1 u 0; 1 v 0":           "",
		"0 c 1; 0 bad 0; 1 u 0; 1 v 0":  evidence.Safety,
		"0 c 1; 1 u 0":                  Legality,
		"0 c 1; 0 quit 2; 1 u 0; 1 v 0": evidence.Deadlock,
		"0 c 1; 0 d 1; 1 u 0; 1 v 0":    Liveness,
	} {
		a, err := newAudit(t.Context(), p, &Result{Controller: mtstest.Parse(controller + "; + c d bad quit u v")})
		if err != nil {
			t.Fatal(err)
		}
		_, err = runChecks(t.Context(), a.checks()...)
		if fault, ok := errors.AsType[*AuditError](err); ok != (want != "") || ok && fault.Check.Check != want {
			t.Errorf("%s: got %v, want a failed %q check", controller, err, want)
		}
	}
}
