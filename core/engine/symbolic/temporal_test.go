package symbolic_test

import (
	"context"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/basic"
	"mayhap/core/check/temporal"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/symbolic"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts/mtstest"
)

// hasty gives a plan under which no path is shortest.
func hasty() *symbolic.Plan { return &symbolic.Plan{Fits: func(_, _ *big.Int) bool { return false }} }

// overABC draws a network over the actions of ltltest and some others. It may have choices and a priority.
func overABC(t *rapid.T, partial bool) *model.Network {
	stops := rapid.Bool().Draw(t, "stops")
	components := make([]model.Component, rapid.IntRange(1, 3).Draw(t, "components"))
	for c := range components {
		alphabet := [][]string{{"a", "b", "c"}, {"c", "d"}, {"b", "e"}}[c]
		shape := mtstest.Shape{States: 4, Alphabet: alphabet, Maybe: partial, Choices: partial, Tau: true, End: stops, Error: stops}
		components[c] = model.Component{Name: fmt.Sprint("P", c), System: mtstest.Systems(shape).Draw(t, "system")}
	}
	n := model.Parallel(components...)
	for i := range n.Actions {
		switch rapid.IntRange(0, 9).Draw(t, "fate") {
		case 8:
			n.Actions[i].Hidden = true
		case 9:
			n.Rules[i].Action = 0
		}
	}
	if rapid.IntRange(0, 4).Draw(t, "priority") == 4 {
		preferred := rapid.SliceOfN(rapid.Bool(), len(n.Actions), len(n.Actions)).Draw(t, "preferred")
		n.Priority = &model.Priority{Preferred: preferred, Tau: rapid.Bool().Draw(t, "tau")}
	}
	return n
}

// replay checks that a run is the model's, that it shows the right fluents, and that it violates a formula by the definition.
func replay(t *rapid.T, space model.Space, f *ltl.Formula, r evidence.Result) {
	if err := basic.Confirm(space, r); err != nil || (r.Run == nil) != (r.Verdict == evidence.True) {
		t.Fatalf("%v: %+v: %v", f, r, err)
	}
	if r.Run == nil {
		return
	}
	holding := map[string]bool{"Idle": true}
	visible := func(steps []evidence.Step) (actions []string) {
		for _, step := range steps {
			if !step.Hidden {
				actions = append(actions, step.Action)
			}
			for _, fluent := range f.Fluents() {
				if !step.Hidden {
					holding[fluent.Name] = fluent.After(holding[fluent.Name], step.Action)
				}
				if holding[fluent.Name] != slices.Contains(step.Fluents, fluent.Name) {
					t.Fatalf("%v shows %s wrongly", r.Run, fluent.Name)
				}
			}
		}
		return actions
	}
	prefix := visible(r.Run.Prefix)
	if f.HoldsOn(ltltest.WordOf(prefix, visible(r.Run.Cycle))) {
		t.Fatalf("%v does not violate %v", r.Run, f)
	}
	if r.Verdict == evidence.Maybe && len(r.Deciding) == 0 && strings.Contains(fmt.Sprint(r.Run), "?") {
		t.Fatalf("%v: no deciding transition in %+v", f, r)
	}
}

func TestEnginesAgreeOnFormulas(t *testing.T) {
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		n := overABC(t, rapid.Bool().Draw(t, "partial"))
		f := ltltest.Formulas(3).Draw(t, "f")
		if rapid.Bool().Draw(t, "always") {
			f = ltl.Always(f)
		}
		m := temporal.Model{Space: explore.Product(n), Network: n}
		for _, fair := range []*bool{nil, new(false)} {
			want := must(m.Formula(ctx, f, temporal.Options{Fair: fair}))
			for _, plan := range []*symbolic.Plan{{Imitates: true}, symbolic.Eager(symbolic.Plan{}), symbolic.Eager(*hasty())} {
				got := must(m.Formula(ctx, f, temporal.Options{Fair: fair, Symbolic: plan}))
				fail := func(why string) {
					t.Fatalf("%s: %v on %s\n got %+v %v\nwant %+v %v", why, f, mtstest.Format(must(explore.Build(ctx, m.Space)).System), got, got.Run, want, want.Run)
				}
				if got.Verdict != want.Verdict || got.Caveat != want.Caveat || *got.Fair != *want.Fair || !reflect.DeepEqual(got.Warnings, want.Warnings) {
					fail("another answer")
				}
				replay(t, m.Space, f, got)
				if want.Run != nil && len(want.Run.Cycle) == 0 && plan.Fits == nil && len(got.Run.Prefix) != len(want.Run.Prefix) {
					fail("not a shortest trace")
				}
				got.Method = strings.TrimSuffix(strings.TrimSuffix(got.Method, "symbolic"), ", ")
				if !plan.Departed && !same(got, want) {
					fail("no imitation")
				}
			}
		}
	})
}

// same compares two results in full.
func same(got, want evidence.Result) bool {
	describe := func(r evidence.Result) string {
		run, fair := r.Run, r.Fair != nil && *r.Fair
		r.Run, r.Fair = nil, nil
		return fmt.Sprintf("%+v %+v %v", r, run, fair)
	}
	return describe(got) == describe(want)
}

func TestEnginesAgreeOnChoices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { agreeOnNetwork(t, overABC(t, true)) })
}
