package modal_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core/build/modal"
	"mayhap/core/build/random"
	"mayhap/core/check/refine"
	"mayhap/core/check/refine/certify"
	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

type unary func(context.Context, *mts.System) (*mts.System, error)

func must(t rapid.TB, op unary, m *mts.System) *mts.System {
	t.Helper()
	result, err := op(context.Background(), m)
	if err != nil {
		t.Fatalf("%s: %v", mtstest.Format(m), err)
	}
	return result
}

// refines goes by the definition, so that these laws do not lean on package refine.
func refines(abstract, concrete *mts.System, semantics refine.Semantics) bool {
	return certify.Question{Abstract: abstract, Concrete: concrete, Semantics: semantics}.Rounds() < 0
}

func strongly(abstract, concrete *mts.System) bool { return refines(abstract, concrete, refine.Strong) }

func equivalent(one, other *mts.System, semantics refine.Semantics) bool {
	return refines(one, other, semantics) && refines(other, one, semantics)
}

func draw(t *rapid.T, shape mtstest.Shape) *mts.System {
	m := mtstest.Systems(shape).Draw(t, "model")
	t.Log(mtstest.Format(m))
	return m
}

// loosened draws a model that m refines, by merging states, weakening moves and adding maybe ones.
func loosened(t *rapid.T, m *mts.System, states int) *mts.System {
	b, image := mts.NewBuilder(m.Alphabet()...), map[mts.State]mts.State{mts.Error: mts.Error}
	for s := range mts.State(m.NumStates()) {
		image[s] = mts.State(rapid.IntRange(0, states-1).Draw(t, "image"))
	}
	for s := range mts.State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			shared := true
			for other := range mts.State(m.NumStates()) {
				shared = shared && (image[other] != image[s] || slices.ContainsFunc(m.MovesOn(other, move.Label()), func(own mts.Move) bool {
					return own.IsRequired() && image[own.To] == image[move.To]
				}))
			}
			b.Add(image[s], mts.NewMove(move.Label(), image[move.To], shared && rapid.IntRange(0, 3).Draw(t, "weaken") != 2))
		}
		if m.NumLabels() > 1 && rapid.Bool().Draw(t, "more") {
			b.Add(image[s], mts.Maybe(mts.Label(rapid.IntRange(1, m.NumLabels()-1).Draw(t, "label")), mts.State(rapid.IntRange(0, states-1).Draw(t, "to"))))
		}
	}
	looser, _ := b.Build(image[m.Initial()]).Reachable()
	t.Log(mtstest.Format(looser))
	return looser
}

func isUndefined(err error) bool {
	_, ok := errors.AsType[*modal.Undefined](err)
	return ok
}

func TestOperationsOnOneModel(t *testing.T) {
	for _, c := range []struct {
		name         string
		op           unary
		source, want string
	}{
		{"optimistic", modal.Optimistic, "0 a? 0; 0 b 1; 1 c? 2; 0 d? -1; 0 e 3; end 3", "0 a 0; 0 d -1; 0 e 1; end 1"},
		{"optimistic choice", modal.Optimistic, "0 a 0 | b 0", "0 a 0; 0 b 0"},
		{"pessimistic", modal.Pessimistic, "0 a 0; 0 b? 0; 0 c 1; 1 a? 0", "0 a 0"},
		{"pessimistic dead end", modal.Pessimistic, "0 a 1; 1 b? 0", "+ a b"},
		{"abstract", modal.Abstract, "0 a 1; 1 b? 0", "0 a 1; 0 b? 2; 1 b? 0; 1 a? 2; 2 a? 2; 2 b? 2"},
		{"closure", modal.Closure, "0 tau 1; 1 a 2; 2 tau? 3; 3 b 3", "0 tau 1; 0 a 2; 0 a? 3; 1 a 2; 1 a? 3; 2 tau? 3; 2 b? 3; 3 b 3"},
		{"deterministic", modal.Deterministic, "0 a 1; 0 a? 2; 1 b 0; 2 c 0", "0 a 1; 1 b 0; 1 c? 0"},
		{"hull", modal.Hull, "0 a 1; 0 a? 2; 1 b 0; 2 c 0", "0 a 1; 1 b? 0; 1 c? 0"},
		{"hull with choices", modal.Hull, "0 a 1 | a 2; 1 b 0; 2 c 0", "0 a 1; 1 b 0 | c 0"},
		{"starenv", modal.StarEnv, "0 a? 0; 0 b? 1; 1 c 0", "0 pick.a 2; 2 a 0; 0 pick.b 3; 3 b 1; 0 pick.a.b 4; 4 a 0; 4 b 1; 1 pick.none 5; 5 c 0"},
		{"starenv with a choice", modal.StarEnv, "0 pick 0; 0 a 0 | a 1; 1 pick 1", "0 pick_.a 2; 2 pick 0; 2 a 0; 2 a 1; 1 pick_.none 3; 3 pick 1"},
	} {
		if got := must(t, c.op, mtstest.Parse(c.source)); !mtstest.Equivalent(got, mtstest.Parse(c.want)) {
			t.Errorf("%s gives %s, want %s", c.name, mtstest.Format(got), c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	choice := mtstest.Parse("0 a 0 | b 0")
	for name, op := range map[string]unary{
		"pessimistic": modal.Pessimistic, "deterministic": modal.Deterministic,
		"merge":    func(ctx context.Context, m *mts.System) (*mts.System, error) { return modal.Merge(ctx, m, m) },
		"smallest": func(ctx context.Context, m *mts.System) (*mts.System, error) { return modal.Smallest(ctx, m) },
		"hull": func(ctx context.Context, _ *mts.System) (*mts.System, error) {
			return modal.Hull(ctx, mtstest.Parse("0 a 0; 0 a -1"))
		},
		"product": func(ctx context.Context, m *mts.System) (*mts.System, error) {
			return modal.Product(ctx, []string{mts.TauName}, m, m)
		},
	} {
		if _, err := op(t.Context(), choice); !isUndefined(err) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMinimalIsEquivalentAndHasNoTwins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := draw(t, mtstest.Shape{States: 6, Maybe: true, Tau: true, Error: true, Choices: rapid.Bool().Draw(t, "choices")})
		semantics := refine.Weak
		if m.HasChoices() {
			semantics = refine.Strong
		}
		minimal := must(t, modal.Minimal, m)
		if !equivalent(m, minimal, semantics) {
			t.Fatalf("%s is not equivalent", mtstest.Format(minimal))
		}
		order, _ := refine.NewPreorder(context.Background(), minimal, minimal, semantics)
		for s := range mts.State(minimal.NumStates()) {
			for other := range s {
				up, _ := order.Holds(s, other)
				if down, _ := order.Holds(other, s); up && down {
					t.Fatalf("%d and %d are equivalent in %s", other, s, mtstest.Format(minimal))
				}
			}
		}
	})
}

func TestMinimalGoesBeyondBisimulationAndKeepsEnd(t *testing.T) {
	for source, want := range map[string]int{
		"0 x 1; 0 y 4; 1 a? 2; 2 b? 3; 1 a? 3; 4 a? 2": 4,
		"0 tau? 1; 0 tau 2":                            1,
		"0 a 1; 1 a 0 | a 1":                           1,
		"0 a? 1; 0 a? 2; end 1":                        3,
	} {
		if got := must(t, modal.Minimal, mtstest.Parse(source)); got.NumStates() != want {
			t.Errorf("%s gives %s", source, mtstest.Format(got))
		}
	}
}

func TestHullIsTheLeastDeterministicAbstraction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := draw(t, mtstest.Shape{States: 4, Maybe: true, Choices: true})
		hull := must(t, modal.Hull, m)
		if !hull.IsDeterministic() || !strongly(hull, m) {
			t.Fatalf("%s is no deterministic abstraction", mtstest.Format(hull))
		}
		if other := must(t, modal.Hull, loosened(t, m, 4)); !strongly(other, m) || !strongly(other, hull) {
			t.Fatalf("%s is not below %s", mtstest.Format(hull), mtstest.Format(other))
		}
	})
}

func TestHullStopsAtTheBudget(t *testing.T) {
	var text strings.Builder
	text.WriteString("0 a 0; 0 b 0; 0 a 1;")
	for s := 1; s < 40; s++ {
		fmt.Fprintf(&text, "%d a %d; %d b %d;", s, s+1, s, s+1)
	}
	ctx, done := budget.Start(t.Context(), budget.Limits{Timeout: 50 * time.Millisecond})
	defer done()
	_, err := modal.Hull(ctx, mtstest.Parse(text.String()))
	if _, ok := errors.AsType[*budget.Stopped](err); !ok {
		t.Fatalf("got %v", err)
	}
}

func TestAbstractAndClosureKeepTheirSource(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := draw(t, mtstest.Shape{Maybe: true, Tau: true, Error: true})
		if !strongly(must(t, modal.Abstract, m), m) {
			t.Fatal("a model does not refine its abstract version")
		}
		if !equivalent(must(t, modal.Closure, m), m, refine.Weak) {
			t.Fatal("a model is not weakly equivalent to its closure")
		}
	})
}

func TestProductIsMonotone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		shape := mtstest.Shape{States: 3, Maybe: true, Choices: true, Tau: true, Alphabet: []string{"a", "b", "c"}}
		abstract, other := draw(t, shape), draw(t, shape)
		concrete, _ := random.Refinement(context.Background(), abstract, rapid.SampledFrom([]float64{0.5, 1}).Draw(t, "rate"), rapid.Uint64().Draw(t, "seed"))
		sync := shape.Alphabet[:rapid.IntRange(0, 3).Draw(t, "sync")]
		loose, _ := modal.Product(context.Background(), sync, abstract, other)
		tight, _ := modal.Product(context.Background(), sync, other, concrete)
		if !strongly(loose, tight) {
			t.Fatalf("%s does not refine %s", mtstest.Format(tight), mtstest.Format(loose))
		}
	})
}

func TestCompositionIsMonotone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		concrete := draw(t, mtstest.Shape{States: 3, Maybe: true, Tau: true})
		abstract, other := loosened(t, concrete, 3), draw(t, mtstest.Shape{States: 3, Maybe: true, Alphabet: []string{"b", "c"}})
		var composed []*mts.System
		for _, m := range []*mts.System{abstract, concrete} {
			graph, err := explore.Build(context.Background(), explore.Product(model.Parallel(model.Component{System: m}, model.Component{System: other})))
			product, _ := modal.Product(context.Background(), []string{"b"}, m, other)
			if err != nil || !mtstest.Equivalent(graph.System, product) {
				t.Fatalf("the product over the shared actions is not the composition: %v", err)
			}
			composed = append(composed, product)
		}
		if !strongly(composed[0], composed[1]) {
			t.Fatal("composition is not monotone")
		}
	})
}

func TestProductKeepsChoices(t *testing.T) {
	got, err := modal.Product(t.Context(), []string{"a"}, mtstest.Parse("0 a 1 | b 1"), mtstest.Parse("0 a 1 | c 1"))
	if want := "0 a 1 | b 2 | c 3; 2 c? 1; 3 b? 1"; err != nil || !mtstest.Equivalent(got, mtstest.Parse(want)) {
		t.Fatalf("got %s, %v", mtstest.Format(got), err)
	}
}
