package temporal_test

import (
	"fmt"
	"testing"

	"mayhap/core/check/basic"
	"mayhap/core/check/temporal"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/logic/ltl"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// BenchmarkPhilosophers times assertions that hold on a table of nine, beside the deadlock check.
func BenchmarkPhilosophers(b *testing.B) {
	const n = 9
	table := exploretest.Philosophers(n, true)
	action := func(i int, name string) string { return fmt.Sprintf("phil.%d.%s", i%n, name) }
	eating := func(i int) *ltl.Formula {
		return ltl.Holds(&model.Fluent{Name: fmt.Sprint("EATING.", i%n), Initiating: []string{action(i, "eat")}, Terminating: []string{action(i, "left.put")}})
	}
	var apart, fed, done []*ltl.Formula
	for i := range n {
		apart = append(apart, ltl.Always(ltl.Not(ltl.And(eating(i), eating(i+1)))))
		fed = append(fed, ltl.Always(ltl.Implies(ltl.Action(action(i, "sit")), ltl.Eventually(ltl.Action(action(i, "eat"))))))
		done = append(done, ltl.Action(action(i, "eat")))
	}
	b.Run("deadlock", func(b *testing.B) {
		for b.Loop() {
			if _, err := basic.Faults(b.Context(), basic.Subject{Space: explore.Product(table), Network: table}, basic.Method{}, evidence.Deadlock); err != nil {
				b.Fatal(err)
			}
		}
	})
	for _, c := range []struct {
		name    string
		f       *ltl.Formula
		options temporal.Options
	}{
		{"safety/two", apart[0], temporal.Options{}},
		{"safety/all", ltl.And(apart...), temporal.Options{}},
		{"liveness/one", fed[0], temporal.Options{}},
		{"liveness/all", ltl.And(fed...), temporal.Options{}},
		{"liveness/until", ltl.Always(ltl.Implies(ltl.Action(action(0, "sit")), ltl.Until(ltl.Not(eating(0)), done[0]))), temporal.Options{}},
		{"liveness/assumed", ltl.Implies(ltl.Always(ltl.Eventually(ltl.Action(action(0, "sit")))), ltl.Always(ltl.Eventually(done[0]))), unfair},
		{"liveness/settles", ltl.Eventually(apart[0]), unfair},
		{"liveness/unfair", ltl.Always(ltl.Eventually(ltl.Or(done...))), unfair},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if r, err := temporal.Formula(b.Context(), explore.Product(table), c.f, c.options); err != nil || r.Verdict != evidence.True || r.States.Int64() < 1e6 {
					b.Fatal(r, err)
				}
			}
		})
	}
}
