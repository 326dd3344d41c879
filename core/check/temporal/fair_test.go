package temporal_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/temporal"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func recurs(f *ltl.Formula) *ltl.Formula { return ltl.Always(ltl.Eventually(f)) }

// withMemory gives an equivalent model with two copies of each state, so that
// its implementations can decide differently on different visits.
func withMemory(t *rapid.T, m *mts.System) *mts.System {
	b, n := mts.NewBuilder(m.Alphabet()...), mts.State(m.NumStates())
	for s := range 2 * n {
		images := map[mts.Move]mts.Move{}
		for _, move := range m.Moves(s % n) {
			image := move
			if move.To != mts.Error && rapid.Bool().Draw(t, "other copy") {
				image.To += n
			}
			images[move] = image
			b.Add(s, image)
		}
		for _, choice := range m.Choices(s % n) {
			var options []mts.Move
			for _, option := range choice {
				options = append(options, images[option])
			}
			b.AddChoice(s, options...)
		}
		if m.IsEnd(s % n) {
			b.SetEnd(s)
		}
	}
	return b.Build(m.Initial())
}

// livenessOrAny favours the formulas on which fair choice makes a difference.
func livenessOrAny(t *rapid.T) *ltl.Formula {
	atom := func() *ltl.Formula { return ltltest.Formulas(0).Draw(t, "atom") }
	switch rapid.IntRange(0, 4).Draw(t, "form") {
	case 0:
		return recurs(atom())
	case 1:
		return ltl.Always(ltl.Implies(atom(), ltl.Eventually(atom())))
	case 2:
		return ltl.Implies(recurs(atom()), recurs(ltl.And(atom(), ltl.Next(atom()))))
	}
	return ltltest.Formulas(3).Draw(t, "f")
}

// A witness proves that its kind exists, and enumeration looks for one of a kind that is said not to.
func TestExactVerdictsAgreeWithEnumeratedImplementations(t *testing.T) {
	for _, options := range []temporal.Options{
		{Fair: new(true), Thorough: true},
		{Fair: new(true), Thorough: true, Deadlocks: true},
		{Fair: new(false), Thorough: true, Deadlocks: true},
	} {
		t.Run(fmt.Sprintf("fair=%v,deadlocks=%v", *options.Fair, options.Deadlocks), rapid.MakeCheck(func(t *rapid.T) {
			stops := rapid.Bool().Draw(t, "stops")
			shape := mtstest.Shape{States: 3, Alphabet: ltltest.Actions(), Maybe: true, Choices: true, Tau: true, End: stops, Error: stops}
			m, f := mtstest.Systems(shape).Draw(t, "m"), livenessOrAny(t)
			exact := verdictOf(t, m, f, options)
			fail := func(why string) { t.Fatalf("%s: %v is %s on %s", why, f, exact.Verdict, mtstest.Format(m)) }
			counts := func(lts *mts.System) bool { return options.Deadlocks || !deadlocks(lts) }
			holds := func(lts *mts.System) bool {
				return verdictOf(t, lts, f, temporal.Options{Fair: options.Fair}).Verdict == evidence.True
			}
			if (exact.Verdict == evidence.Maybe) != (exact.Satisfying != nil && exact.Violating != nil) ||
				(exact.Verdict == evidence.True) != (exact.Violating == nil) ||
				options.Deadlocks && exact.Satisfying == nil && exact.Violating == nil {
				fail("the wrong witnesses")
			}
			for witness, want := range map[*mts.System]bool{exact.Satisfying: true, exact.Violating: false} {
				if witness != nil && (!witness.IsLTS() || !counts(witness) || !mtstest.Refines(m, witness) || holds(witness) != want) {
					fail("the bad witness " + mtstest.Format(witness))
				}
			}
			unrolled := withMemory(t, m)
			if got := verdictOf(t, unrolled, f, options).Verdict; got != exact.Verdict {
				fail("but " + string(got) + " on the equivalent " + mtstest.Format(unrolled))
			}
			if exact.Verdict == evidence.Maybe {
				return
			}
			for _, source := range []*mts.System{m, unrolled} {
				tried := 0
				for lts := range mtstest.Implementations(source) {
					if tried++; tried > 24 {
						break
					}
					if counts(lts) && holds(lts) != (exact.Verdict == evidence.True) {
						fail("the overlooked implementation " + mtstest.Format(lts))
					}
				}
			}
		}))
	}
}

func TestKnownVerdictsUnderFairChoiceAndWithDeadlocks(t *testing.T) {
	a, b, c := ltl.Action("a"), ltl.Action("b"), ltl.Action("c")
	fair := temporal.Options{Fair: new(true)}
	all := temporal.Options{Thorough: true, Deadlocks: true}
	alternates := ltl.Always(ltl.Implies(b, ltl.Next(ltl.Not(b))))
	for _, k := range []struct {
		name, model string
		f           *ltl.Formula
		options     temporal.Options
		want        evidence.Verdict
		says        string
	}{
		{"a required way out", "0 a 0; 0 b 0; 0 c? 0", recurs(a), fair, evidence.True, "inductive one is unsound"},
		{"a maybe way out", "0 a 0; 0 b? 0", recurs(b), fair, evidence.Maybe, "does not help"},
		{"a way out by a fork", "0 a 0; 0 b 0 | c 0", recurs(ltl.Or(b, c)), fair, evidence.True, ""},
		{"a required trap", "0 b 0; 0 a 1; 1 a 1; 0 c? 0", recurs(b), fair, evidence.False, "No deadlock-free"},
		{"satisfied only with memory", "0 a 0; 0 b? 0", ltl.And(recurs(b), alternates), fair, evidence.Maybe, ""},
		{"violated only with memory", "0 a 0; 0 b? 0", ltl.Implies(ltl.Eventually(b), recurs(b)), fair, evidence.Maybe, ""},
		{"every fair run stops", "0 a 0; 0 c 1; 0 b? 0; end 1", recurs(b), fair, evidence.True, "vacuously"},
		{"nothing to be fair in", "0 a 1; 0 b? 0", ltl.Always(a), fair, evidence.False, "Fair choice was not assumed"},
		{"false is false", "0 a 1; 0 b? 0", ltl.Constant(false), all, evidence.False, ""},
		{"a maybe step before a deadlock", "0 a 1; 1 b 2; 1 c? 2", ltl.Always(ltl.Not(c)), all, evidence.Maybe, "does not count as a violation"},
		{"stopping keeps a formula", "0 a 1; 1 c? 0", ltl.Always(ltl.Not(c)), all, evidence.Maybe, ""},
		{"which otherwise fails", "0 a 1; 1 c? 0", ltl.Always(ltl.Not(c)), thorough, evidence.False, ""},
	} {
		r := verdictOf(t, mtstest.Parse(k.model), k.f, k.options)
		if text := r.Summary + strings.Join(r.Details, " "); r.Verdict != k.want || !strings.Contains(text, k.says) {
			t.Errorf("%s: %s, %s", k.name, r.Verdict, text)
		}
	}
}

func TestAMissingWayOutIsADecidingTransition(t *testing.T) {
	m := mtstest.Parse("0 c 1; 1 a 1; 1 b? 1")
	r := verdictOf(t, m, recurs(ltl.Action("b")), temporal.Options{Fair: new(true)})
	if len(r.Deciding) != 1 || r.Deciding[0].Step.Action != "b" || len(r.Deciding[0].Path) != 1 || !slices.Equal(r.Terminal, []string{"a"}) {
		t.Errorf("got %+v and %v", r.Deciding, r.Terminal)
	}
	if !*r.Fair || r.Method != temporal.Thorough {
		t.Errorf("got %+v", r)
	}
}
