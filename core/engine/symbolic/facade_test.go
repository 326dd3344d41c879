package symbolic_test

import (
	"errors"
	"math/big"
	"os"
	"slices"
	"testing"
	"time"

	"mayhap/core"
	"mayhap/examples"
)

func open(t testing.TB, text string, n int) *core.Model {
	doc, err := core.Parse(t.Context(), core.NewFile("-", text), core.Options{Defines: map[string]int{"N": n}})
	if err != nil {
		t.Fatal(err)
	}
	m, err := doc.Model(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func philosophers(t testing.TB, n int) {
	text, err := os.ReadFile("../../../internal/bench/models/philosophers.lts")
	if err != nil {
		t.Fatal(err)
	}
	// The counts follow s(n) = 4 s(n-1) + 3 s(n-2) + 6.
	before, want := big.NewInt(216_993), big.NewInt(1_008_099)
	for range n - 9 {
		next := new(big.Int).Add(new(big.Int).Mul(want, big.NewInt(4)), new(big.Int).Mul(before, big.NewInt(3)))
		before, want = want, next.Add(next, big.NewInt(6))
	}
	results, err := open(t, string(text), n).Check(t.Context(), []core.Check{{Kind: core.DeadlockCheck}}, core.CheckOptions{Engine: core.Symbolic})
	if err != nil || results[0].Verdict != core.True || results[0].States.Cmp(want) != 0 {
		t.Fatalf("got %+v (%v), want %v states", results, err, want)
	}
}

func TestAHundredPhilosophersAreCountedExactly(t *testing.T) { philosophers(t, 100) }

func BenchmarkAHundredPhilosophers(b *testing.B) {
	for b.Loop() {
		philosophers(b, 100)
	}
}

func BenchmarkFrogsWithTenASide(b *testing.B) {
	frogs, _ := examples.Find("frogs")
	for b.Loop() {
		m := open(b, frogs.Text, 10)
		results, err := m.Check(b.Context(), m.DeclaredChecks()[:1], core.CheckOptions{})
		if err != nil || len(results[0].Run.Prefix) != 10*12 {
			b.Fatal(results, err)
		}
	}
}

func TestALimitGivesNoVerdict(t *testing.T) {
	// The states are the permutation matrices, whose diagram is huge in any order.
	m := open(t, `const N = 1
		vars cell[1..N][1..N]
		rules for r in 1..N, i in 1..N, j in 1..N when i != j:
			cell[r][i], !cell[r][j], cell[r%N+1][j], !cell[r%N+1][i] -> !cell[r][i], cell[r][j], !cell[r%N+1][j], cell[r%N+1][i];
			for r in 1..N: !cell[r][1..N], !cell[1..N][r] -> cell[r][r]
		init check AG !cell[1][1..2]`, 30)
	for want, limits := range map[string]core.Limits{"timeout": {Timeout: 100 * time.Millisecond}, "memory": {Memory: 100 << 20}} {
		ctx, done := core.WithLimits(t.Context(), limits)
		results, err := m.Check(ctx, m.DeclaredChecks(), core.CheckOptions{})
		done()
		if stopped, ok := errors.AsType[*core.Stopped](err); !ok || string(stopped.Reason) != want || len(results) > 0 {
			t.Errorf("%s: got %v and %v", want, results, err)
		}
	}
}

// maxCompared is the most states of a model that both engines are given.
const maxCompared = 2000

// The models are those that ship with the program, and which of them are compared depends only on their sizes.
func TestEnginesAgreeOnTheExamples(t *testing.T) {
	compared := 0
	for _, example := range examples.All() {
		doc, err := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, target := range doc.Entries() {
			if !target.IsModel {
				continue
			}
			m, err := doc.Model(t.Context(), target.Name)
			if err != nil || !m.CanTurnSymbolic(core.Explicit) {
				continue
			}
			size, err := m.Compose(t.Context(), core.Symbolic)
			if err == nil && size.States.Cmp(big.NewInt(maxCompared)) > 0 {
				continue
			}
			compared++
			explicit, symbolic := answers(t, m, core.Explicit), answers(t, m, core.Symbolic)
			if !slices.Equal(explicit, symbolic) {
				t.Errorf("%s:%s is %q explicitly and %q symbolically", example.File, target.Name, explicit, symbolic)
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d targets were compared", compared)
	}
}

func answers(t *testing.T, m *core.Model, engine core.Engine) []string {
	size, err := m.Compose(t.Context(), engine)
	if err != nil {
		t.Fatal(err)
	}
	checks := []core.Check{{Kind: core.SafetyCheck}, {Kind: core.DeadlockCheck}, {Kind: core.ProgressCheck}}
	checks = append(checks, slices.DeleteFunc(m.DeclaredChecks(), func(c core.Check) bool { return c.Kind != core.MuCheck })...)
	results, err := m.Check(t.Context(), checks, core.CheckOptions{Engine: engine})
	if err != nil {
		t.Fatal(err)
	}
	lines := []string{size.String()}
	for _, r := range results {
		lines = append(lines, string(r.Check)+" "+string(r.Verdict))
	}
	return lines
}
