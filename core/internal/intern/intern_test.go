package intern

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/internal/seeds"
)

func TestMain(m *testing.M) { seeds.Run(m) }

func TestBothTablesNumberAsALinearSearchDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var lists Lists[int32, int]
		var keys Keys[string, int]
		if rapid.Bool().Draw(t, "reused") {
			lists.Number([]int32{1})
			lists.Reset(0)
		}
		var met [][]int32
		for _, list := range rapid.SliceOfN(rapid.SliceOfN(rapid.Int32Range(-1, 2), 0, 3), 0, 200).Draw(t, "lists") {
			want := slices.IndexFunc(met, func(other []int32) bool { return slices.Equal(other, list) })
			isNew := want < 0
			if found, known := lists.Find(list); known == isNew || known && found != want {
				t.Fatalf("Find(%v) = %d, %v; want %d", list, found, known, want)
			}
			if isNew {
				want, met = len(met), append(met, list)
			}
			if got, fresh := lists.Number(list); got != want || fresh != isNew || !slices.Equal(lists.List(got), list) {
				t.Fatalf("Lists numbers %v as %d, %v; want %d, %v", list, got, fresh, want, isNew)
			}
			key := fmt.Sprint(list)
			if got, fresh := keys.Number(key); got != want || fresh != isNew || keys.Key(got) != key {
				t.Fatalf("Keys numbers %v as %d, %v; want %d, %v", list, got, fresh, want, isNew)
			}
		}
	})
}
