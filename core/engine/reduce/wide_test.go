package reduce

import (
	"fmt"
	"testing"

	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/model"
)

// BenchmarkPartsFanOut should take about four times as long at each size as at the one before.
func BenchmarkPartsFanOut(b *testing.B) {
	for _, spokes := range []int{2500, 10_000, 40_000} {
		n := model.Parallel(exploretest.Star(spokes), exploretest.Star(spokes), exploretest.Star(spokes))
		b.Run(fmt.Sprint("minimise/", spokes), func(b *testing.B) {
			for b.Loop() {
				if _, err := Parts(b.Context(), n, Weak); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("check/", spokes), func(b *testing.B) {
			for b.Loop() {
				if _, err := ForFaults(b.Context(), n); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
