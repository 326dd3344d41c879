package bdd_test

import (
	"testing"

	"github.com/dalzilio/rudd"

	"mayhap/core/engine/bdd"
)

// The benchmarks find the reachable states of a row of cells in which a token is
// made at one end, moves along and is used up at the other, and with which no two
// tokens are ever neighbours. Both libraries apply the same moves in turn.
const cells = 80

// move is the cells that it reads, from the first, with their values before and after.
type move struct {
	first         int
	before, after []bool
}

func moves() []move {
	all := []move{{0, []bool{false, false}, []bool{true, false}}}
	for i := range cells - 2 {
		all = append(all, move{i, []bool{true, false, false}, []bool{false, true, false}})
	}
	return append(all, move{cells - 2, []bool{true}, []bool{false}})
}

func benchmarkOwn(b *testing.B, reach func(*bdd.Manager, bdd.Node, []bdd.Relation) bdd.Node) {
	for b.Loop() {
		err := bdd.Run(b.Context(), func(m *bdd.Manager) error {
			cube := func(first int, level func(int) bdd.Level, values ...bool) bdd.Node {
				var literals []bdd.Literal
				for i, value := range values {
					literals = append(literals, bdd.Literal{Level: level(first + i), Value: value})
				}
				return m.Cube(literals)
			}
			var relations []bdd.Relation
			for _, mv := range moves() {
				relations = append(relations, bdd.Relation{
					Node:    m.And(cube(mv.first, bdd.Now, mv.before...), cube(mv.first, bdd.Next, mv.after...)),
					Written: cube(mv.first, bdd.Now, []bool{true, true, true}[:len(mv.before)]...),
				})
			}
			b.ReportMetric(float64(m.Count(reach(m, cube(0, bdd.Now, make([]bool, cells)...), relations), cells, 0).BitLen()), "count-bits")
			return nil
		})
		if err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkSaturation(b *testing.B) {
	benchmarkOwn(b, func(m *bdd.Manager, set bdd.Node, relations []bdd.Relation) bdd.Node {
		return m.Closure(set, bdd.True, m.NewPartition(bdd.Forward, relations))
	})
}

func BenchmarkChaining(b *testing.B) {
	benchmarkOwn(b, func(m *bdd.Manager, set bdd.Node, relations []bdd.Relation) bdd.Node {
		sweep := m.Scope()
		for last := bdd.False; set != last; {
			last = set
			for _, r := range relations {
				set = m.Or(set, m.Step(bdd.Forward, set, r))
			}
			sweep(func(yield func(*bdd.Node) bool) { _ = yield(&set) && yield(&last) })
		}
		return set
	})
}

// BenchmarkChainingWithRudd spares rudd the next-state variables, which a move that sets constants does not need.
func BenchmarkChainingWithRudd(b *testing.B) {
	for b.Loop() {
		m, err := rudd.New(cells, rudd.Nodesize(1<<20), rudd.Cachesize(1<<18))
		if err != nil {
			b.Fatal(err)
		}
		cube := func(first int, values []bool) rudd.Node {
			all := m.True()
			for i, value := range values {
				all = m.And(all, m.Equiv(m.Ithvar(first+i), m.From(value)))
			}
			return all
		}
		var steps [][3]rudd.Node
		for _, mv := range moves() {
			steps = append(steps, [3]rudd.Node{m.Makeset([]int{mv.first, mv.first + 1, mv.first + 2}[:len(mv.before)]), cube(mv.first, mv.before), cube(mv.first, mv.after)})
		}
		set := cube(0, make([]bool, cells))
		for last := m.False(); !m.Equal(set, last); {
			last = set
			for _, step := range steps {
				set = m.Or(set, m.And(m.AndExist(step[0], set, step[1]), step[2]))
			}
		}
		b.ReportMetric(float64(m.Satcount(set).BitLen()), "count-bits")
	}
}
