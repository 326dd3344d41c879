package temporal

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/basic"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

func checkerOf(t rapid.TB, n *model.Network, f *ltl.Formula, options Options) *checker {
	p, err := PropertyOf(context.Background(), f)
	if err != nil {
		t.Fatal(err)
	}
	space := explore.Product(n)
	c := &checker{Property: p, whole: p.Violations, model: Model{Space: space, Network: n}, space: space, options: options}
	c.result.Fair = new(options.Fair == nil || *options.Fair)
	return c
}

func TestWhichPropertiesIgnoreUnnamedActions(t *testing.T) {
	a, b := ltl.Action("a"), ltl.Action("b")
	on, idle := ltl.Holds(ltltest.Fluents()[0]), ltl.Holds(ltltest.Fluents()[1])
	for f, want := range map[*ltl.Formula]bool{
		ltl.Always(ltl.Implies(a, ltl.Eventually(b))):                      true,
		ltl.Always(ltl.Implies(a, ltl.Next(ltl.WeakUntil(ltl.Not(a), b)))): true,
		ltl.Always(ltl.Not(ltl.And(on, idle))):                             true,
		ltl.Always(ltl.Eventually(on)):                                     true,
		ltl.Always(ltl.Implies(a, ltl.Next(b))):                            false,
		ltl.Always(ltl.Eventually(ltl.Not(a))):                             false,
		ltl.Always(ltl.Or(a, b)):                                           false,
		ltl.Always(ltl.Not(idle)):                                          false,
		a:                                                                  false,
	} {
		c := checkerOf(t, exploretest.Chain(2), f, Options{})
		named := slices.DeleteFunc(ltltest.Actions(), func(action string) bool { return !c.names()(action) })
		if got, err := c.ignoresUnnamed(t.Context(), named); got != want || err != nil {
			t.Errorf("%v: got %v, %v", f, got, err)
		}
	}
}

// sameAnswer compares what a reduction must keep.
func sameAnswer(got, want evidence.Result) bool {
	return got.Verdict == want.Verdict && got.Caveat == want.Caveat && *got.Fair == *want.Fair &&
		len(got.Warnings) == len(want.Warnings)
}

// spellsViolation reports whether the word of a run violates a formula, if the run is infinite and has positions.
func spellsViolation(f *ltl.Formula, run *evidence.Run) bool {
	visible := func(steps []evidence.Step) (actions []string) {
		for _, step := range steps {
			if !step.Hidden {
				actions = append(actions, step.Action)
			}
		}
		return actions
	}
	return !f.HoldsOn(ltltest.WordOf(visible(run.Prefix), visible(run.Cycle)))
}

func TestReductionsKeepTheVerdict(t *testing.T) {
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, exploretest.Kind{Maybe: rapid.Bool().Draw(t, "maybe"), Errors: true, Ends: true})
		f := ltltest.Formulas(2).Draw(t, "f")
		if rapid.Bool().Draw(t, "always") {
			f = ltl.Always(f)
		}
		for _, fair := range []*bool{nil, new(false)} {
			plain, reduced := checkerOf(t, n, f, Options{Fair: fair}), checkerOf(t, n, f, Options{Fair: fair, Reduce: true})
			parts := reduced.on(reduced.space)
			isVisible, _ := parts.sight(ctx)
			proved, err := parts.proveByParts(ctx, isVisible)
			if err != nil || plain.check(ctx) != nil || reduced.checkReduced(ctx) != nil {
				t.Fatal(err)
			}
			want, got := plain.result, reduced.result
			if proved && !sameAnswer(parts.result, want) {
				t.Fatalf("%v by parts: got %+v, want %+v", f, parts.result, want)
			}
			if !proved && want.Verdict == evidence.True && len(plain.Triggers) == 0 && !plain.space.IsPartial() {
				t.Fatalf("%v was not proved by parts", f)
			}
			if !sameAnswer(got, want) || basic.Confirm(plain.space, got) != nil || got.Run != nil && !spellsViolation(f, got.Run) {
				t.Fatalf("%v by ample sets: got %+v, want %+v", f, got, want)
			}
		}
	})
}

func TestASearchOfAPartialModelAgreesWithItsGraph(t *testing.T) {
	ctx, settled := context.Background(), map[evidence.Verdict]int{}
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, exploretest.Kind{Maybe: true, Errors: true, Ends: true})
		// A process that can always go on makes most of the networks suit the search.
		n = model.Compose(n, model.Parallel(exploretest.Cycle("CLOCK", "tick")))
		atom := ltltest.Formulas(0)
		p, q := atom.Draw(t, "p"), atom.Draw(t, "q")
		for _, f := range []*ltl.Formula{ltl.Always(ltl.Implies(p, q)), ltl.Always(ltl.Implies(p, ltl.Next(ltl.WeakUntil(ltl.Not(p), q))))} {
			stored, searched := checkerOf(t, n, f, Options{}), checkerOf(t, n, f, Options{})
			done, err := searched.searchPartial(ctx, 1)
			if err != nil || stored.check(ctx) != nil || basic.Confirm(stored.space, searched.result) != nil {
				t.Fatal(err)
			}
			got, want := searched.result, stored.result
			if !done {
				continue
			}
			settled[got.Verdict]++
			if got.Run != nil && want.Run != nil && len(got.Run.Prefix) == len(want.Run.Prefix) {
				got.Run = want.Run
			}
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%v: got %+v, want %+v", f, got, want)
			}
		}
	})
	if settled[evidence.True] == 0 || settled[evidence.False] == 0 {
		t.Errorf("the search settled only %v", settled)
	}
}
