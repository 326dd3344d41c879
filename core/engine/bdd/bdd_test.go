package bdd_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/budget"
	"mayhap/core/mts/mtstest"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

// The twin of a diagram over six variables is its truth table, a word with a bit for each state.
const variables, states = 6, 1 << 6

func literals(state, mask int, level func(int) bdd.Level) (found []bdd.Literal) {
	for v := range variables {
		if mask>>v&1 == 1 {
			found = append(found, bdd.Literal{Level: level(v), Value: state>>v&1 == 1})
		}
	}
	return found
}

func diagram(m *bdd.Manager, table uint64) bdd.Node {
	var cubes []bdd.Node
	for s := range states {
		if table>>s&1 == 1 {
			cubes = append(cubes, m.Cube(literals(s, -1, bdd.Now)))
		}
	}
	return m.Union(cubes)
}

func tableOf(m *bdd.Manager, n bdd.Node) (table uint64) {
	for s := range states {
		if m.Holds(n, func(level bdd.Level) bool { return s>>(level/2)&1 == 1 }) {
			table |= 1 << s
		}
	}
	return table
}

// withManager runs a property, and gives it a way to say what a diagram should be.
func withManager(t *testing.T, property func(t *rapid.T, m *bdd.Manager, expect func(string, bdd.Node, uint64))) {
	rapid.Check(t, func(t *rapid.T) {
		err := bdd.Run(context.Background(), func(m *bdd.Manager) error {
			property(t, m, func(what string, got bdd.Node, want uint64) {
				if tableOf(m, got) != want || got != diagram(m, want) {
					t.Fatalf("%s: got %x, want the one diagram of %x", what, tableOf(m, got), want)
				}
			})
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

// tables scrambles rapid's numbers, most of which are small.
var tables = rapid.Map(rapid.Uint64(), func(n uint64) uint64 { return n * 0x9E3779B97F4A7C15 })

func TestOperationsAgreeWithTruthTables(t *testing.T) {
	withManager(t, func(t *rapid.T, m *bdd.Manager, expect func(string, bdd.Node, uint64)) {
		x, y := tables.Draw(t, "x"), tables.Draw(t, "y")
		a, b := diagram(m, x), diagram(m, y)
		expect("and", m.And(a, b), x&y)
		expect("or", m.Or(a, b), x|y)
		expect("diff", m.Diff(a, b), x&^y)
		members := int64(0)
		for s := range states {
			members += int64(x >> s & 1)
		}
		if got := m.Count(a, variables, 0); got.Int64() != members {
			t.Fatalf("counted %v of %d", got, members)
		}
		example := 0
		for _, level := range m.Example(a) {
			example |= 1 << (level / 2)
		}
		if x != 0 && x>>example&1 == 0 {
			t.Fatalf("%d is not in %x", example, x)
		}
	})
}

func TestImagesAndClosuresAgreeWithSingleSteps(t *testing.T) {
	withManager(t, func(t *rapid.T, m *bdd.Manager, expect func(string, bdd.Node, uint64)) {
		direction := bdd.Direction(rapid.IntRange(0, 1).Draw(t, "direction"))
		var relations []bdd.Relation
		var next [states]uint64
		for range rapid.IntRange(0, 8).Draw(t, "rules") {
			mask := func(name string) int { return int(tables.Draw(t, name) >> 58) }
			read, guard, written, effect := mask("read")&mask("thinned"), mask("guard"), mask("written")&mask("thinned"), mask("effect")
			relations = append(relations, bdd.Relation{
				Node:    m.And(m.Cube(literals(guard, read, bdd.Now)), m.Cube(literals(effect, written, bdd.Next))),
				Written: m.Cube(literals(-1, written, bdd.Now)),
			})
			for s := range states {
				from, to := s, s&^written|effect&written
				if direction == bdd.Backward {
					from, to = to, from
				}
				if s&read == guard&read {
					next[from] |= 1 << to
				}
			}
		}
		image := func(set uint64) (found uint64) {
			for s := range states {
				found |= next[s] * (set >> s & 1)
			}
			return found
		}
		start := tables.Draw(t, "half") & tables.Draw(t, "quarter") & tables.Draw(t, "eighth")
		within, p := start|^tables.Draw(t, "barred"), m.NewPartition(direction, relations)
		expect("image", m.Image(diagram(m, start), p), image(start))
		closure := start
		for range states {
			closure |= image(closure) & within
		}
		expect("closure", m.Closure(diagram(m, start), diagram(m, within), p), closure)
	})
}

func TestASweepKeepsItsRootsAndOlderNodes(t *testing.T) {
	withManager(t, func(t *rapid.T, m *bdd.Manager, expect func(string, bdd.Node, uint64)) {
		m.SweepEagerly()
		x, y := tables.Draw(t, "x"), tables.Draw(t, "y")
		old, sweep, size := diagram(m, x), m.Scope(), m.Size()
		diagram(m, tables.Draw(t, "garbage"))
		young := m.Or(old, diagram(m, y))
		sweep(slices.Values([]*bdd.Node{&young, &young}))
		expect("old", old, x)
		expect("young", young, x|y)
		if sweep(func(func(*bdd.Node) bool) {}); m.Size() != size {
			t.Fatalf("%d nodes are left of %d", m.Size(), size)
		}
	})
}

// halves gives two small diagrams whose conjunction has 4^n nodes: each says that n variables equal n far later ones.
func halves(m *bdd.Manager, n int) (both [2]bdd.Node) {
	for half := range both {
		both[half] = bdd.True
		for v := half * n; v < (half+1)*n; v++ {
			twin := bdd.Now(v + 2*n)
			both[half] = m.And(both[half], m.Make(bdd.Now(v), m.Make(twin, bdd.True, bdd.False), m.Make(twin, bdd.False, bdd.True)))
		}
	}
	return both
}

func TestLimitsEndAnOperationHalfWay(t *testing.T) {
	for _, want := range []budget.Reason{budget.Interrupted, budget.OutOfMemory} {
		ctx, cancel := context.WithCancel(t.Context())
		ctx, done := budget.Start(ctx, budget.Limits{Memory: 64 << 20})
		started, finished := false, false
		err := bdd.Run(ctx, func(m *bdd.Manager) error {
			both := halves(m, 14)
			if started = true; want == budget.Interrupted {
				cancel()
			}
			m.And(both[0], both[1])
			finished = true
			return nil
		})
		done()
		cancel()
		if stopped, ok := errors.AsType[*budget.Stopped](err); !ok || stopped.Reason != want || !started || finished {
			t.Errorf("got %v, want %v from inside the conjunction", err, want)
		}
	}
}
