package explore_test

import (
	"testing"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/model"
)

func BenchmarkSearch(b *testing.B) {
	for name, n := range map[string]*model.Network{
		"narrow": exploretest.Philosophers(10, true),
		"wide":   ballast(exploretest.Philosophers(10, true)),
		"chain":  exploretest.Chain(1_000_000),
		"tiny":   exploretest.Philosophers(2, true),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				space := explore.Product(n)
				if _, err := explore.SearchFaults(b.Context(), space, explore.DeadlockGoal(space)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkBuild(b *testing.B) {
	space := explore.Product(exploretest.Philosophers(10, true))
	for b.Loop() {
		if _, err := explore.Build(b.Context(), space); err != nil {
			b.Fatal(err)
		}
	}
}
