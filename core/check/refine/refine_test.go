package refine_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core/check/refine"
	"mayhap/core/check/refine/certify"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

var shapes = map[refine.Semantics]mtstest.Shape{
	refine.Strong:     {Maybe: true, Choices: true, Tau: true, Error: true},
	refine.Weak:       {Maybe: true, Tau: true, Error: true},
	refine.Branching:  {Maybe: true, Tau: true, Error: true},
	refine.Thorough:   {Maybe: true, Choices: true, Error: true, States: 4},
	refine.Simulation: {Tau: true, Error: true},
	refine.Trace:      {Tau: true, Error: true},
}

// certified is Check, with all its evidence checked.
func certified(t rapid.TB, abstract, concrete *mts.System, options refine.Options) *refine.Result {
	t.Helper()
	result, err := refine.Check(context.Background(), abstract, concrete, options)
	if err == nil {
		err = certify.Question{Abstract: abstract, Concrete: concrete, Semantics: options.Semantics}.Result(result)
	}
	if err != nil {
		t.Fatalf("%s: %v\nabstract: %s\nconcrete: %s", options.Semantics, err, mtstest.Format(abstract), mtstest.Format(concrete))
	}
	return result
}

func holds(t rapid.TB, abstract, concrete *mts.System, semantics refine.Semantics) bool {
	t.Helper()
	return certified(t, abstract, concrete, refine.Options{Semantics: semantics}).Holds
}

// near draws a model that is like m, since two unrelated ones mostly differ at once.
func near(t *rapid.T, m *mts.System, shape mtstest.Shape) *mts.System {
	if rapid.IntRange(0, 4).Draw(t, "unrelated") == 4 {
		return mtstest.Systems(shape).Draw(t, "other")
	}
	b, n := mts.NewBuilder(m.Alphabet()...), mts.State(m.NumStates())
	copied := func(move mts.Move, required bool) mts.Move {
		if move.To != mts.Error && rapid.Bool().Draw(t, "second copy") {
			move.To += n
		}
		return mts.NewMove(move.Label(), move.To, required)
	}
	for s := range 2 * n {
		for _, move := range m.Moves(s % n) {
			switch change := rapid.IntRange(0, 15).Draw(t, "change"); {
			case change == 7:
			case change == 8 && shape.Tau:
				via := max(b.AddState(), 2*n)
				b.Add(s, mts.NewMove(mts.Tau, via, true))
				b.Add(via, copied(move, true))
			default:
				b.Add(s, copied(move, move.IsRequired() != (change > 12 && shape.Maybe)))
			}
		}
		for _, choice := range m.Choices(s % n) {
			b.AddChoice(s, copied(choice[0], false), copied(choice[1], false))
		}
	}
	other, _ := b.Build(0).Reachable()
	return other
}

func drawPair(t *rapid.T, shape mtstest.Shape) (abstract, concrete *mts.System) {
	abstract = mtstest.Systems(shape).Draw(t, "model")
	if concrete = near(t, abstract, shape); rapid.Bool().Draw(t, "swap") {
		return concrete, abstract
	}
	return abstract, concrete
}

func TestEvidenceIsSoundAndShortest(t *testing.T) {
	for semantics, shape := range shapes {
		t.Run(string(semantics), rapid.MakeCheck(func(t *rapid.T) {
			abstract, concrete := drawPair(t, shape)
			result := certified(t, abstract, concrete, refine.Options{Semantics: semantics})
			if !slices.IsSortedFunc(result.Relation, func(p, q refine.Pair) int { return int(p.Abstract-q.Abstract)<<16 + int(p.Concrete-q.Concrete) }) {
				t.Fatalf("the relation %v is not sorted", result.Relation)
			}
			if semantics == refine.Thorough || semantics == refine.Trace {
				return
			}
			if naive := certified(t, abstract, concrete, refine.Options{Semantics: semantics, Naive: true}); naive.Holds != result.Holds {
				t.Fatalf("the naive algorithm says %v", naive.Holds)
			}
			want := certify.Question{Abstract: abstract, Concrete: concrete, Semantics: semantics}.Rounds()
			if !result.Holds && result.Strategy.Start().Left != want {
				t.Fatalf("the strategy takes %d rounds, and %d would do", result.Strategy.Start().Left, want)
			}
		}))
	}
}

func TestRefinementIsAPreorder(t *testing.T) {
	for semantics, shape := range shapes {
		shape.States = 3
		t.Run(string(semantics), rapid.MakeCheck(func(t *rapid.T) {
			top, middle := drawPair(t, shape)
			bottom := near(t, middle, shape)
			if !holds(t, top, top, semantics) {
				t.Fatal("a model does not refine itself")
			}
			if holds(t, top, middle, semantics) && holds(t, middle, bottom, semantics) && !holds(t, top, bottom, semantics) {
				t.Fatalf("not transitive:\n%s\n%s\n%s", mtstest.Format(top), mtstest.Format(middle), mtstest.Format(bottom))
			}
		}))
	}
}

func TestFinerSemanticsImplyCoarserOnes(t *testing.T) {
	chains := [][]refine.Semantics{
		{refine.Strong, refine.Branching, refine.Weak}, {refine.Strong, refine.Thorough},
		{refine.Strong, refine.Simulation, refine.Trace}, {refine.Weak, refine.Trace},
	}
	rapid.Check(t, func(t *rapid.T) {
		chain := rapid.SampledFrom(chains).Draw(t, "chain")
		abstract, concrete := drawPair(t, shapes[chain[len(chain)-1]])
		for i, finer := range chain[:len(chain)-1] {
			if holds(t, abstract, concrete, finer) && !holds(t, abstract, concrete, chain[i+1]) {
				t.Fatalf("%s holds and %s does not", finer, chain[i+1])
			}
		}
	})
}

// A thorough yes has no certificate, so it is held against implementations, unfolded to let them decide differently on each visit.
func TestThoroughYesCoversImplementations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		concrete := mtstest.Systems(mtstest.Shape{States: 3, Moves: 2, Maybe: true, Choices: true}).Draw(t, "concrete")
		abstract := split(t, concrete)
		if !holds(t, abstract, concrete, refine.Thorough) {
			return
		}
		for seed := range uint64(20) {
			if implementation := someImplementation(concrete, seed); !mtstest.Refines(abstract, implementation) {
				t.Fatalf("%s implements only the concrete model", mtstest.Format(implementation))
			}
		}
	})
}

// split gives each state a twin, and settles some maybe transitions one way in the
// state and the other way in its twin. The result often has the same implementations as m, which does not refine it modally.
func split(t *rapid.T, m *mts.System) *mts.System {
	b, n := mts.NewBuilder(m.Alphabet()...), mts.State(m.NumStates())
	for s := range n {
		settled := rapid.IntRange(-1, 2).Draw(t, "settled")
		for i, move := range m.Moves(s) {
			for _, from := range []mts.State{s, s + n} {
				both := []mts.Move{mts.Maybe(move.Label(), move.To), mts.Maybe(move.Label(), move.To+n)}
				decided := i == settled && s > 0 && !move.IsRequired()
				if decided && from == s {
					continue
				}
				b.Add(from, both[0])
				if b.Add(from, both[1]); decided || move.IsRequired() {
					b.AddChoice(from, both...)
				}
			}
		}
	}
	return b.Build(0)
}

func someImplementation(m *mts.System, seed uint64) *mts.System {
	const copies = 3
	r, b, n := rand.New(rand.NewPCG(seed, 0)), mts.NewBuilder(m.Alphabet()...), mts.State(m.NumStates())
	for s := range copies * n {
		take := func(move mts.Move) { b.Add(s, mts.Required(move.Label(), move.To+n*mts.State(r.IntN(copies)))) }
		for _, options := range m.Requirements(s % n) {
			take(options[r.IntN(len(options))])
		}
		for _, move := range m.Moves(s % n) {
			for r.IntN(2) == 0 {
				take(move)
			}
		}
	}
	return b.Build(0)
}

func TestKnownPairs(t *testing.T) {
	for _, c := range []struct {
		name, abstract, concrete string
		holding                  []refine.Semantics
		failing                  []refine.Semantics
	}{
		{"a choice made late", "0 a? 1; 0 a? 2; 1 b 3", "0 a? 1; 1 b? 2", []refine.Semantics{refine.Thorough}, []refine.Semantics{refine.Strong, refine.Weak}},
		{"mutual refinement is not bisimulation", "0 a? 1; 1 b? 2; 0 a? 2", "0 a? 1; 1 b? 2", []refine.Semantics{refine.Strong}, nil},
		{"an idle hidden step", "0 a 1", "0 tau 1; 1 a 2", []refine.Semantics{refine.Weak, refine.Branching, refine.Trace}, []refine.Semantics{refine.Strong, refine.Simulation}},
		{"a short cut past a decision", "0 a 1; 1 b 3; 1 tau 2; 2 c 3", "0 a 1; 0 a 2; 1 b 3; 1 tau 2; 2 c 3", []refine.Semantics{refine.Weak}, []refine.Semantics{refine.Branching}},
		{"the same traces", "0 a 1; 0 a 2; 1 b 3; 2 c 3", "0 a 1; 1 b 2; 1 c 2", []refine.Semantics{refine.Trace}, []refine.Semantics{refine.Simulation}},
		{"ERROR is not STOP", "0 a 1", "0 a -1", nil, refine.AllSemantics()},
		{"one option of a choice", "0 a 1 | b 1", "0 b 1", []refine.Semantics{refine.Strong, refine.Weak}, nil},
		{"a witness that the hull misses", "0 a? 1; 0 a? 2; 1 b? 3; 2 c? 3", "0 a? 1; 1 b? 2; 1 c? 2", nil, []refine.Semantics{refine.Thorough}},
	} {
		for _, semantics := range slices.Concat(c.holding, c.failing) {
			if got := holds(t, mtstest.Parse(c.abstract), mtstest.Parse(c.concrete), semantics); got != slices.Contains(c.holding, semantics) {
				t.Errorf("%s: %s is %v", c.name, semantics, got)
			}
		}
	}
}

func TestExplanations(t *testing.T) {
	for _, c := range []struct {
		semantics                             refine.Semantics
		abstract, concrete, sentence, formula string
	}{
		{refine.Strong, "0 coin 1; 1 tea 0", "0 coin 1", "after coin, A requires tea and C does not", "[coin]<tea>true"},
		{refine.Strong, "0 tea 0", "0 tea? 0", "at the start, A requires tea and C only allows it", "<tea>true"},
		{refine.Strong, "0 a 0 | b 0", "0 a? 0", "at the start, A requires a or b and C only allows it", "<{a,b}>true"},
		{refine.Strong, "0 a 1 | b 0", "0 a 0; 0 b? 1", "after a, C allows a and A does not", "[a][a]false"},
		{refine.Strong, "0 a? 0", "0 Odd(1) 0", "at the start, C allows Odd(1) and A does not", `["Odd(1)"]false`},
		{refine.Weak, "0 a? 1; 1 tau 1", "0 a -1", "after a, C is in ERROR and A is not", "[[a]]!ERROR"},
		{refine.Weak, "0 a.1 1", "0 tau? 1; 1 a.1 2", "at the start, A requires a.1 and C only allows it", "<<a.1>>true"},
		{refine.Branching, "0 a 1", "0 tau 1", "at the start, A requires a and C does not", "mu X1. (<a>true || <tau>X1)"},
		{refine.Trace, "0 a 0", "0 a 1; 1 tau 2; 2 b 0", "after a, C allows b and A does not", "[[a]][[b]]false"},
	} {
		result := certified(t, mtstest.Parse(c.abstract), mtstest.Parse(c.concrete), refine.Options{Semantics: c.semantics})
		if got := result.Difference.Sentence("A", "C"); got != c.sentence || result.Formula.String() != c.formula {
			t.Errorf("got %q and %s, want %q and %s", got, result.Formula, c.sentence, c.formula)
		}
	}
}

func TestAChoiceWithAFormulaForEachAction(t *testing.T) {
	result := certified(t, mtstest.Parse("0 a 1 | b 1; 0 a? 2; 2 c 2"), mtstest.Parse("0 a 1; 1 c 1"), refine.Options{Semantics: refine.Strong})
	if f := result.Formula; f.String() != "<a>[c]false || <b>true" || !f.Loose {
		t.Errorf("got %s", f)
	}
}

func TestRefusals(t *testing.T) {
	m := mtstest.Parse("0 a 0 | tau 0")
	for _, options := range []refine.Options{
		{Semantics: refine.Weak}, {Semantics: refine.Branching}, {Semantics: refine.Simulation}, {Semantics: refine.Trace},
		{Semantics: "other"}, {Semantics: refine.Thorough, Naive: true},
	} {
		if _, err := refine.Check(t.Context(), m, m, options); !errors.Is(err, refine.ErrUndefined) {
			t.Errorf("%+v: got %v", options, err)
		}
	}
}

func chain(n int, last string) *mts.System {
	b := mts.NewBuilder("a")
	for s := range mts.State(n) {
		b.Add(s, mts.Required(1, s+1))
	}
	b.Add(mts.State(n), mts.Required(b.Label(last), mts.State(n)))
	return b.Build(0)
}

func TestADifferenceFarAway(t *testing.T) {
	const far = 50_000
	for _, semantics := range refine.AllSemantics() {
		result, err := refine.Check(t.Context(), chain(far, "b"), chain(far, "c"), refine.Options{Semantics: semantics})
		if err != nil || result.Holds || result.Strategy.Start().Left != far+1 || len(result.Difference.After) != far || result.Formula != nil {
			t.Fatalf("%s: got %v", semantics, err)
		}
	}
}

func TestOnlyNeededPairsAreExplored(t *testing.T) {
	abstract, concrete := randomPair(t, 5000)
	result, err := refine.Check(t.Context(), abstract, concrete, refine.Options{})
	if err != nil || !result.Holds || result.Explored > 3*abstract.NumStates() {
		t.Fatalf("got %v after %d pairs", err, result.Explored)
	}
}

// nthLast guesses that the n'th action from the end is a. Its subset construction has 2^n states.
func nthLast(n int) string {
	var text strings.Builder
	text.WriteString("0 a? 0; 0 b? 0; 0 a? 1;")
	for s := 1; s < n; s++ {
		fmt.Fprintf(&text, "%d a? %d; %d b? %d;", s, s+1, s, s+1)
	}
	return text.String()
}

func TestThoroughStopsAtTheBudget(t *testing.T) {
	abstract, concrete := mtstest.Parse(nthLast(40)+"0 c? 41; 0 c? 42; 41 d 42"), mtstest.Parse("0 a? 0; 0 b? 0; 0 c? 1; 1 d? 2")
	ctx, done := budget.Start(t.Context(), budget.Limits{Timeout: 50 * time.Millisecond})
	defer done()
	_, err := refine.Check(ctx, abstract, concrete, refine.Options{Semantics: refine.Thorough})
	if _, ok := errors.AsType[*budget.Stopped](err); !ok {
		t.Fatalf("got %v", err)
	}
}

func TestCheckersRejectBadEvidence(t *testing.T) {
	loose, tight := mtstest.Parse("0 a? 1; 1 b? 0"), mtstest.Parse("0 a 1; 1 b 0")
	yes, no := certify.Question{Abstract: loose, Concrete: tight, Semantics: refine.Strong}, certify.Question{Abstract: tight, Concrete: loose, Semantics: refine.Strong}
	proof, refutation := certified(t, loose, tight, refine.Options{Semantics: refine.Strong}), certified(t, tight, loose, refine.Options{Semantics: refine.Strong})
	for name, err := range map[string]error{
		"a relation with a pair missing": yes.Relation(proof.Relation[:1]),
		"a relation the wrong way round": no.Relation(proof.Relation),
		"a strategy for other models":    yes.Strategy(refutation.Strategy),
		"a formula the wrong way round":  yes.Formula(refutation.Formula),
		"a witness that implements both": no.Witness(tight),
		"a cover that is not closed":     yes.Cover([]refine.Covered{{Concrete: 0, Abstract: []mts.State{0}}}),
	} {
		if err == nil {
			t.Errorf("%s passes", name)
		}
	}
}
