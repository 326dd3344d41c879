package modal_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core/build/modal"
	"mayhap/core/check/refine"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

type combiner func(context.Context, ...*mts.System) (*mts.System, error)

func TestConjunctionRefinesItsOperands(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := mtstest.Shape{States: 4, Maybe: true, Choices: true, Error: true, Tau: rapid.Bool().Draw(t, "tau")}
		one, other := draw(t, shape), loosened(t, draw(t, shape), 2)
		both, err := modal.Conjunction(context.Background(), one, other)
		if err != nil {
			bearsOut(t, err, false, one, other)
			return
		}
		greatest, err := modal.Greatest(context.Background(), one, other)
		if err != nil || !strongly(one, both) || !strongly(other, both) || !greatest.IsLTS() || !strongly(both, greatest) {
			t.Fatalf("%s and %s: %v", mtstest.Format(both), mtstest.Format(greatest), err)
		}
	})
}

func TestConjunctionIsGreatest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		common := draw(t, mtstest.Shape{States: 4, Maybe: true, Choices: true, Error: true})
		both, err := modal.Conjunction(context.Background(), loosened(t, common, 3), common, loosened(t, common, 3))
		if err != nil || !strongly(both, common) {
			t.Fatalf("a common refinement does not refine the conjunction: %v", err)
		}
	})
}

func TestSmallestAndGreatestBoundEveryImplementation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		common := draw(t, mtstest.Shape{States: 4})
		models := []*mts.System{loosened(t, common, 4), loosened(t, common, 4)}
		greatest, err := modal.Greatest(context.Background(), models...)
		if err != nil || !refines(greatest, common, refine.Simulation) {
			t.Fatalf("the greatest does not simulate a common implementation: %v", err)
		}
		// The search is exponential at worst, and a rare draw meets that.
		ctx, done := budget.Start(context.Background(), budget.Limits{Timeout: 2 * time.Second})
		defer done()
		smallest, err := modal.Smallest(ctx, models...)
		if _, stopped := errors.AsType[*budget.Stopped](err); stopped {
			t.Skip(err)
		}
		if isUndefined(err) && (!models[0].IsDeterministic() || !models[1].IsDeterministic()) {
			return
		}
		if err != nil || !smallest.IsLTS() || !strongly(models[0], smallest) || !strongly(models[1], smallest) || !refines(common, smallest, refine.Simulation) {
			t.Fatalf("not the smallest common implementation: %v", err)
		}
	})
}

func TestSmallestOfAChoice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := draw(t, mtstest.Shape{States: 3, Moves: 2, Maybe: true, Choices: true})
		all := slices.Collect(mtstest.Implementations(m))
		smallest, err := modal.Smallest(context.Background(), m)
		if err == nil && (!strongly(m, smallest) || slices.ContainsFunc(all, func(other *mts.System) bool { return !refines(other, smallest, refine.Simulation) })) {
			t.Fatalf("%s is not the smallest", mtstest.Format(smallest))
		}
	})
	got, err := modal.Smallest(t.Context(), mtstest.Parse("0 a 1 | a 2; 1 b 3; 1 c 3; 2 b 3"))
	if err != nil || !mtstest.Equivalent(got, mtstest.Parse("0 a 1; 1 b 2")) {
		t.Fatalf("an option that does less than the other was not taken: %v", err)
	}
}

func TestInconsistencyNamesTheTwoThatDisagree(t *testing.T) {
	models := []*mts.System{mtstest.Parse("0 coin? 1; 1 tea 0"), mtstest.Parse("0 coin? 0; 0 tea? 0"), mtstest.Parse("0 coin 1; + tea")}
	for _, combine := range []combiner{modal.Conjunction, modal.Smallest, modal.Greatest, modal.Merge, modal.MergeCR, modal.MergeCA} {
		_, err := combine(t.Context(), models...)
		clash, ok := errors.AsType[*modal.Inconsistent](err)
		if !ok || clash.Sentence([]string{"A", "B", "C"}) != "after coin, A requires tea and C forbids it" {
			t.Errorf("got %v", err)
		}
	}
}

func commonRefinement(merged *mts.System, models ...*mts.System) bool {
	return !slices.ContainsFunc(models, func(m *mts.System) bool { return !refines(m, refine.HideUnshared(merged, m), refine.Weak) })
}

func TestMergeIsACommonRefinementOrExplainsWhyNot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := mtstest.Shape{States: 3, Maybe: true, Tau: rapid.Bool().Draw(t, "tau"), Error: true, Alphabet: []string{"a", "b"}}
		one := draw(t, shape)
		shape.Alphabet = rapid.SampledFrom([][]string{{"b", "a"}, {"a", "c"}, {"a", "b", "c"}}).Draw(t, "alphabet")
		other := draw(t, shape)
		for _, combine := range []combiner{modal.Merge, modal.MergeCR} {
			merged, err := combine(context.Background(), one, other)
			if err != nil {
				bearsOut(t, err, true, one, other)
				return
			}
			above, err := modal.MergeCA(context.Background(), one, other)
			if err != nil || !commonRefinement(merged, one, other) || !refines(above, merged, refine.Weak) {
				t.Fatalf("%s, below %s: %v", mtstest.Format(merged), mtstest.Format(above), err)
			}
		}
	})
}

// view draws a model that m weakly refines once an action is hidden, and that may have lost its hidden steps.
func view(t *rapid.T, m *mts.System) *mts.System {
	hidden := rapid.SampledFrom([]string{"", "b", "c"}).Draw(t, "hidden")
	m = m.Hide(func(action string) bool { return action == hidden })
	if rapid.Bool().Draw(t, "saturate") {
		m = must(t, modal.Closure, m)
	}
	return loosened(t, m, 3)
}

func TestMergeSucceedsWheneverThereIsACommonRefinement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		common := draw(t, mtstest.Shape{States: 4, Moves: 2, Maybe: true, Tau: true, Alphabet: []string{"a", "b", "c"}})
		models := []*mts.System{view(t, common), view(t, common)}
		merged, err := modal.Merge(context.Background(), models...)
		if err != nil || !commonRefinement(merged, models...) {
			t.Fatalf("no common refinement: %v", err)
		}
		above, err := modal.MergeCA(context.Background(), models...)
		if err != nil || !commonRefinement(common, above) {
			t.Fatalf("a common refinement does not refine %s: %v", mtstest.Format(above), err)
		}
	})
}

func TestMergeIsLeastWheneverTheCommonAbstractionRefinesItsOperands(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		common := draw(t, mtstest.Shape{States: 4, Moves: 2, Maybe: true, Alphabet: []string{"a", "b", "c"}})
		models := []*mts.System{view(t, common), view(t, common)}
		above, err := modal.MergeCA(context.Background(), models...)
		if err != nil {
			t.Fatal(err)
		}
		if !commonRefinement(above, models...) {
			return
		}
		merged, err := modal.Merge(context.Background(), models...)
		if err != nil || !equivalent(merged, above, refine.Weak) || !commonRefinement(common, merged) {
			t.Fatalf("%s is not the least: %v", mtstest.Format(merged), err)
		}
	})
}

func TestMergeLetsAPrivateActionGoFirst(t *testing.T) {
	merged, err := modal.Merge(t.Context(), mtstest.Parse("0 a? 1; 0 c 1; 1 a? 1"), mtstest.Parse("0 a 0"))
	if err != nil || !mtstest.Equivalent(merged, mtstest.Parse("0 a? 1; 0 c 1; 1 a 1")) {
		t.Fatalf("got %s, %v", mtstest.Format(merged), err)
	}
}

// The second model must offer x straight after l, where the first forbids it on its
// required branch. That branch can be met later, once the private action p has withdrawn x.
func TestMergeBeyondTheConsistencyRelation(t *testing.T) {
	models := []*mts.System{mtstest.Parse("0 l 1; 0 l? 2; 2 x? 1"), mtstest.Parse("0 l 1; 1 x 2; 1 p 2")}
	for _, combine := range []combiner{modal.Merge, modal.MergeCR} {
		if merged, err := combine(t.Context(), models...); err != nil || !commonRefinement(merged, models...) {
			t.Errorf("got %v", err)
		}
	}
}

func TestMergeWithAnAbstractionLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := draw(t, mtstest.Shape{States: 4, Maybe: true})
		merged, err := modal.Merge(context.Background(), loosened(t, m, 3), m)
		if err != nil || !equivalent(merged, m, refine.Strong) {
			t.Fatalf("got %s, %v", mtstest.Format(merged), err)
		}
	})
}

// Two policies for a mail service. Only an enabled account may be used, and mail is only for those who have signed in.
func TestWebmailPolicies(t *testing.T) {
	accounts := mtstest.Parse("0 disable 1; 0 signIn? 0; 0 send? 0; 1 enable 0")
	sessions := mtstest.Parse("0 signIn 1; 0 disable? 0; 1 send 1; 1 signOut 0; 1 disable? 0")
	// In the least merge a user may have to sign out before the account is disabled.
	for disable, combine := range map[string]combiner{"disable?": modal.Merge, "disable": modal.MergeCR} {
		want := mtstest.Parse("0 signIn 1; 0 disable 2; 1 send 1; 1 signOut 0; 1 " + disable + " 2; 2 enable 0")
		if merged, err := combine(t.Context(), accounts, sessions); err != nil || !mtstest.Equivalent(merged, want) {
			t.Errorf("got %s, %v", mtstest.Format(merged), err)
		}
	}
	if refines(accounts, sessions, refine.Weak) || refines(sessions, accounts, refine.Weak) {
		t.Error("one policy refines the other")
	}
}
