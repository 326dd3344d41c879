package bitset

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/internal/seeds"
)

func TestMain(m *testing.M) { seeds.Run(m) }

func drawSet(t *rapid.T) (Set[int32], []int32) {
	var set Set[int32]
	var list []int32
	for _, i := range rapid.SliceOf(rapid.Int32Range(0, 200)).Draw(t, "members") {
		if set.Add(i) == slices.Contains(list, i) {
			t.Fatalf("Add(%d) misreports whether it is new in %v", i, list)
		}
		list = append(list, i)
	}
	return set, list
}

func TestSetsAgreeWithLists(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, inA := drawSet(t)
		b, inB := drawSet(t)
		expect := func(name string, set Set[int32], member func(inA, inB bool) bool) {
			var want []int32
			for i := int32(-1); i < 300; i++ {
				if member(slices.Contains(inA, i), slices.Contains(inB, i)) {
					want = append(want, i)
				}
				if set.Has(i) != slices.Contains(want, i) {
					t.Fatalf("%s is wrong about %d", name, i)
				}
			}
			if got := slices.Collect(set.All()); !slices.Equal(got, want) || set.Len() != len(want) {
				t.Fatalf("%s is %v, want %v", name, got, want)
			}
		}
		expect("the union", a.Union(b), func(x, y bool) bool { return x || y })
		expect("the intersection", a.Intersection(b), func(x, y bool) bool { return x && y })
		expect("the difference", a.Difference(b), func(x, y bool) bool { return x && !y })
		rest := a.Clone()
		for _, i := range inB {
			rest.Remove(i)
		}
		expect("what removal leaves", rest, func(x, y bool) bool { return x && !y })
		expect("the first set", a, func(x, _ bool) bool { return x })
		if a.IsSubset(b) != (rest.Len() == 0) {
			t.Fatalf("IsSubset is wrong about %v and %v", inA, inB)
		}
	})
}
