package symbolic_test

import (
	"context"
	"errors"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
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

// TestEnginesAgreeOnOtherPeoplesModels takes every target of the conformance
// suites, where they lie beside the project, that both engines finish quickly.
func TestEnginesAgreeOnOtherPeoplesModels(t *testing.T) {
	const suites = "../../../shared/conformance/"
	if _, err := os.Stat(suites); err != nil || testing.Short() {
		t.Skip("the conformance suites are not at hand, or not wanted")
	}
	compared, left := 0, 0
	quickly := func(work func(context.Context) error) bool {
		ctx, done := core.WithLimits(t.Context(), core.Limits{Timeout: 500 * time.Millisecond, Memory: 1 << 30})
		defer done()
		return work(ctx) == nil
	}
	err := filepath.WalkDir(suites, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !slices.Contains([]string{".lts", ".fsp", ".dmts", ".mc2", ""}, strings.ToLower(filepath.Ext(path))) {
			return err
		}
		doc, err := core.Open(t.Context(), path, core.Options{})
		if err != nil {
			return nil
		}
		for _, target := range doc.Entries() {
			var m *core.Model
			if !target.IsModel || !quickly(func(ctx context.Context) (err error) { m, err = doc.Model(ctx, target.Name); return err }) {
				continue
			}
			var answers [2][]string
			if quickly(answer(m, core.Explicit, &answers[0])) && quickly(answer(m, core.Symbolic, &answers[1])) {
				if compared++; !slices.Equal(answers[0], answers[1]) {
					t.Errorf("%s:%s is %q explicitly and %q symbolically", path, target.Name, answers[0], answers[1])
				}
			} else {
				left++
			}
		}
		return nil
	})
	if t.Logf("compared %d targets, and left %d", compared, left); err != nil || compared < left {
		t.Errorf("compared %d targets and left %d: %v", compared, left, err)
	}
}

func answer(m *core.Model, engine core.Engine, lines *[]string) func(context.Context) error {
	return func(ctx context.Context) error {
		size, err := m.Compose(ctx, engine)
		if err != nil {
			return err
		}
		checks := []core.Check{{Kind: core.SafetyCheck}, {Kind: core.DeadlockCheck}, {Kind: core.ProgressCheck}}
		checks = append(checks, slices.DeleteFunc(m.DeclaredChecks(), func(c core.Check) bool { return c.Kind != core.MuCheck })...)
		results, err := m.Check(ctx, checks, core.CheckOptions{Engine: engine})
		*lines = append(*lines, size.String())
		for _, r := range results {
			*lines = append(*lines, string(r.Check)+" "+string(r.Verdict))
		}
		return err
	}
}
