package temporal_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/temporal"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

var (
	unfair   = temporal.Options{Fair: new(false)}
	thorough = temporal.Options{Fair: new(false), Thorough: true}
)

func verdictOf(t rapid.TB, m *mts.System, f *ltl.Formula, options temporal.Options) evidence.Result {
	result, err := temporal.Formula(context.Background(), explore.Product(model.Single("M", m)), f, options)
	if err != nil {
		t.Fatal(err)
	}
	if (result.Run == nil) != (result.Verdict == evidence.True) {
		t.Fatalf("%v is %s, with the run %v", f, result.Verdict, result.Run)
	}
	if result.Run != nil {
		replay(t, m, f, result.Run)
	}
	return result
}

func TestAnLTSAgreesWithItsLassos(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 4, Alphabet: ltltest.Actions(), Tau: true, End: true, Error: true}).Draw(t, "m")
		f := ltltest.Formulas(3).Draw(t, "f")
		plain, fair := verdictOf(t, m, f, unfair), verdictOf(t, m, f, temporal.Options{})
		if plain.Verdict == evidence.True && someLassoViolates(m, f, 6) {
			t.Fatalf("%v is called true on %s", f, mtstest.Format(m))
		}
		if finite := plain.Run != nil && len(plain.Run.Cycle) == 0; !finite && (fair.Verdict == evidence.False) != violatedByChance(t, m, f) {
			t.Fatalf("%v is wrongly %s under fair choice on %s", f, fair.Verdict, mtstest.Format(m))
		}
	})
}

func TestSafetyTracesAreShortest(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{Alphabet: ltltest.Actions(), Tau: true}).Draw(t, "m")
		atom := ltltest.Formulas(0)
		f := ltl.Always(ltl.Implies(atom.Draw(t, "p"), atom.Draw(t, "q")))
		monitor, err := ltl.Monitor(context.Background(), f, ltltest.Actions())
		if err != nil {
			t.Fatal(err)
		}
		both := model.Parallel(model.Component{System: m}, model.Component{System: monitor})
		want, err := explore.Search(context.Background(), explore.Product(both), explore.ErrorGoal)
		if err != nil {
			t.Fatal(err)
		}
		got := verdictOf(t, m, f, unfair)
		switch path := want.Paths[0]; {
		case path == nil && got.Run != nil && len(got.Run.Cycle) == 0:
			t.Fatalf("%v on %s: got %v, which its monitor allows", f, mtstest.Format(m), got.Run)
		case path == nil:
		case got.Run == nil || len(got.Run.Prefix) != len(path.Edges):
			t.Fatalf("%v on %s: got %v, want %d steps", f, mtstest.Format(m), got.Run, len(path.Edges))
		default:
			compared++
		}
	})
	if compared == 0 {
		t.Error("no model violated its formula")
	}
}

func TestPartialModels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stops := rapid.Bool().Draw(t, "stops")
		m := mtstest.Systems(mtstest.Shape{States: 4, Alphabet: ltltest.Actions(), Maybe: true, Choices: true, Tau: true, End: stops, Error: stops}).Draw(t, "m")
		f := ltltest.Formulas(3).Draw(t, "f")
		quick, exact := verdictOf(t, m, f, unfair), verdictOf(t, m, f, thorough)
		fail := func(why string) {
			t.Fatalf("%s: %v is %s and %s on %s", why, f, quick.Verdict, exact.Verdict, mtstest.Format(m))
		}
		if (exact.Satisfying != nil || exact.Violating != nil) && quick.Verdict != evidence.Maybe && quick.Verdict != exact.Verdict {
			fail("a contradiction")
		}
		if (exact.Verdict == evidence.Maybe) != (exact.Satisfying != nil && exact.Violating != nil) || (exact.Verdict == evidence.True) != (exact.Violating == nil) {
			fail("the wrong witnesses")
		}
		for witness, want := range map[*mts.System]evidence.Verdict{
			quick.Satisfying: evidence.True, exact.Satisfying: evidence.True, quick.Violating: evidence.False, exact.Violating: evidence.False,
		} {
			if witness != nil && (!witness.IsLTS() || deadlocks(witness) || !mtstest.Refines(m, witness) || verdictOf(t, witness, f, unfair).Verdict != want) {
				fail("the bad witness " + mtstest.Format(witness))
			}
		}
		tried := 0
		for implementation := range mtstest.Implementations(m) {
			if tried++; tried > 32 {
				break
			}
			if deadlocks(implementation) {
				continue
			}
			if holds := verdictOf(t, implementation, f, unfair).Verdict == evidence.True; holds && exact.Satisfying == nil || !holds && exact.Violating == nil {
				fail("the overlooked implementation " + mtstest.Format(implementation))
			}
		}
	})
}

// A network is expanded in bulk, with the observer in its spare bits. A wrapper hides all that.
func TestANetworkAgreesWithAnOpaqueSpace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		network := exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "maybe"), Errors: true, Ends: true, Priority: true})
		f, options := ltltest.Formulas(3).Draw(t, "f"), temporal.Options{Fair: new(rapid.Bool().Draw(t, "fair"))}
		property, err := temporal.PropertyOf(context.Background(), f)
		if err != nil {
			t.Fatal(err)
		}
		got, err := temporal.Check(context.Background(), explore.Product(network), property, options)
		property.Satisfactions = nil
		want, other := temporal.Check(context.Background(), struct{ model.Space }{explore.Product(network)}, property, options)
		if err != nil || other != nil || got.Verdict != want.Verdict || got.States.Cmp(want.States) != 0 || !slices.Equal(got.Warnings, want.Warnings) {
			t.Fatalf("%v: got %+v (%v), want %+v (%v)", f, got, err, want, other)
		}
	})
}

func TestKnownVerdicts(t *testing.T) {
	a, b := ltl.Action("a"), ltl.Action("b")
	for _, c := range []struct {
		name, model string
		f           *ltl.Formula
		options     temporal.Options
		want        evidence.Verdict
		says        string
	}{
		{"fair choice", "0 a 0; 0 b 0", recurs(a), temporal.Options{}, evidence.True, "fair"},
		{"unfair choice", "0 a 0; 0 b 0", recurs(a), unfair, evidence.False, "cycle"},
		{"a violation before a deadlock", "0 a 1", ltl.Always(ltl.Not(a)), unfair, evidence.False, "deadlock"},
		{"a deadlock is no violation", "0 a 1; + b", ltl.Eventually(b), unfair, evidence.True, "deadlock"},
		{"nor is ERROR", "0 a -1; + b", ltl.Always(ltl.Not(b)), unfair, evidence.True, "ERROR"},
		{"hidden steps are no positions", "0 a 1; 1 tau 2; 2 b 0", ltl.Always(ltl.Implies(a, ltl.Next(b))), unfair, evidence.True, ""},
		{"silence for ever", "0 a 1; 1 tau 1; 1 b 0", ltl.Always(ltl.Implies(a, ltl.Next(b))), unfair, evidence.False, "hidden"},
		{"an idle trigger", "0 b 0; + a", ltl.Always(ltl.Implies(a, ltl.Eventually(b))), unfair, evidence.True, "its trigger a never occurs"},
		{"no fairness on an MTS unless it is asked for", "0 a 0; 0 b 0; 0 c? 0", recurs(a), temporal.Options{}, evidence.False, "cycle"},
		{"no required run", "0 a? 0; + b", ltl.Eventually(b), unfair, evidence.False, "No run is required"},
		{"a possible END is blameless", "0 a? 1; 0 b? 2; 2 b? 2; end 1", ltl.Always(a), unfair, evidence.Maybe, "a?, and then it ends"},
		{"so is a possible ERROR", "0 a? -1; 0 b? 2; 2 b? 2", ltl.Always(a), unfair, evidence.Maybe, "a?, and then it ends"},
		{"but not END after a violation", "0 b? 1; end 1; + a", ltl.Always(a), unfair, evidence.False, "No run is required"},
		{"nor ERROR by a violation", "0 b? -1; + a", ltl.Always(a), unfair, evidence.False, "No run is required"},
		{"inductive cannot tell", "0 a 1; 0 b 0; 1 a? 1", ltl.Always(b), unfair, evidence.Maybe, "thorough"},
		{"thorough can", "0 a 1; 0 b 0; 1 a? 1", ltl.Always(b), thorough, evidence.False, ""},
		{"a witness with memory", "0 a 0 | b 0", ltl.And(recurs(a), recurs(b)), thorough, evidence.Maybe, ""},
		{"nothing to implement", "0 a 1; 0 b? 0", ltl.Constant(false), thorough, evidence.True, "vacuous"},
	} {
		r := verdictOf(t, mtstest.Parse(c.model), c.f, c.options)
		if text := r.Summary + strings.Join(r.Details, " ") + r.Warnings.Error(); r.Verdict != c.want || !strings.Contains(text, c.says) {
			t.Errorf("%s: %s, %s", c.name, r.Verdict, text)
		}
	}
}

func TestDecisionsAreTransitionsOfThePlainModel(t *testing.T) {
	m := mtstest.Parse("0 a 0; 0 b 0; 0 c? 1; 1 b 0")
	r := verdictOf(t, m, ltl.Always(ltl.Implies(ltl.Action("c"), ltl.Not(ltl.Holds(ltltest.Fluents()[0])))), unfair)
	if len(r.Deciding) != 1 || r.Deciding[0].From != 0 || r.Deciding[0].To != 1 || len(r.Deciding[0].Path) != 1 {
		t.Errorf("got %+v", r.Deciding)
	}
}

func TestAViolationEndsTheSearchOfAHugeModel(t *testing.T) {
	space := explore.Product(exploretest.Philosophers(16, true))
	first := space.Actions()[0].Name
	for _, f := range []*ltl.Formula{
		ltl.Always(ltl.Not(ltl.Action(first))),
		ltl.And(ltl.Always(ltl.Not(ltl.Action(first))), ltl.Eventually(ltl.Action(first))),
		ltl.Always(ltl.Implies(ltl.Action(first), ltl.Until(ltl.Action("absent"), ltl.Action("missing")))),
	} {
		r, err := temporal.Formula(t.Context(), space, f, unfair)
		if err != nil || r.Verdict != evidence.False || r.States.Int64() > 1e5 {
			t.Errorf("%v: %s after %v states (%v)", f, r.Verdict, r.States, err)
		}
	}
	var clocks []model.Component
	for _, name := range strings.Fields("a b c d e f g h i j k l m n o p q r s t u v w x y z") {
		clocks = append(clocks, exploretest.Cycle(name, name+".tick", name+".tock"))
	}
	r, err := temporal.Formula(t.Context(), explore.Product(model.Parallel(clocks...)), ltl.Always(ltl.Eventually(ltl.Action("a.tick"))), unfair)
	if err != nil || r.Verdict != evidence.False || len(r.Run.Cycle) != 2 || slices.ContainsFunc(r.Run.Cycle, func(s evidence.Step) bool { return s.Action == "a.tick" }) {
		t.Errorf("got %+v (%v)", r, err)
	}
}
