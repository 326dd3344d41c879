package scenario

import (
	"cmp"
	"slices"

	"mayhap/core/internal/intern"
)

// except copies a list without its unwanted items.
func except[T any](list []T, unwanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), unwanted)
}

// without copies a list without some items.
func without[T comparable](list []T, unwanted ...T) []T {
	return except(list, func(item T) bool { return slices.Contains(unwanted, item) })
}

// dropped copies a list without the item at an index.
func dropped[T any](list []T, i int) []T { return slices.Concat(list[:i], list[i+1:]) }

// sortedSet sorts a list in place, and drops repeats.
func sortedSet[T cmp.Ordered](list []T) []T {
	slices.Sort(list)
	return slices.Compact(list)
}

// union lists names in the order of their first appearance.
func union(lists ...[]string) []string {
	var all intern.Keys[string, int]
	for _, name := range slices.Concat(lists...) {
		all.Number(name)
	}
	return all.All()
}
