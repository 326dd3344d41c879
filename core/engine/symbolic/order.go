package symbolic

import (
	"cmp"
	"slices"

	"mayhap/core/internal/bitset"
	"mayhap/core/internal/intern"
)

// forceRounds is well past where FORCE stops improving an order.
const forceRounds = 40

// ordering lists the parts from the top of the diagrams to the bottom.
type ordering func(s shape, poll func()) []int

// orderings are tried side by side if the first is slow. The sum of spans says nothing of the direction, which matters
// to saturation, and puts a part that meets all the others in their middle.
var orderings = [...]ordering{compact, reversed(compact), hubsFirst, reversed(hubsFirst), reversed(asWritten)}

func compact(s shape, poll func()) []int { return sortedBy(arrange(len(s.widths), s.groups, poll)) }

func asWritten(s shape, _ func()) []int { return upTo(len(s.widths)) }

func reversed(o ordering) ordering {
	return func(s shape, poll func()) []int {
		order := o(s, poll)
		slices.Reverse(order)
		return order
	}
}

// hubsFirst starts with the parts that are in far more groups than most, such as a lock, and arranges the
// others without them.
func hubsFirst(s shape, poll func()) []int {
	const excess = 2
	degrees := make([]int, len(s.widths))
	for _, group := range distinct(s.groups) {
		for _, part := range group {
			degrees[part]++
		}
	}
	if len(degrees) == 0 {
		return nil
	}
	usual := slices.Sorted(slices.Values(degrees))[len(degrees)/2]
	isHub := func(part int) bool { return degrees[part] > excess*usual }
	var others [][]int
	for _, group := range s.groups {
		others = append(others, slices.DeleteFunc(slices.Clone(group), isHub))
	}
	order := sortedBy(arrange(len(degrees), others, poll))
	hubs := slices.DeleteFunc(slices.Clone(order), func(part int) bool { return !isHub(part) })
	return append(hubs, slices.DeleteFunc(order, isHub)...)
}

// distinct drops repeats, so that a pair with a hundred shared labels pulls no harder than a pair with one.
func distinct(groups [][]int) [][]int {
	groups = slices.DeleteFunc(slices.Clone(groups), func(g []int) bool { return len(g) < 2 })
	slices.SortFunc(groups, slices.Compare)
	return slices.CompactFunc(groups, slices.Equal)
}

// arrange orders parts so that those which move together stand close, and gives
// each one's place. A decision diagram's width grows with the number of groups
// that cross a cut, so it minimises the sum of the groups' spans. It takes the
// better of the written and a breadth-first order, each improved by FORCE (Aloul,
// Markov and Sakallah, 2003), in O(rounds · total size of the groups).
func arrange(parts int, groups [][]int, poll func()) []int {
	groups = distinct(groups)
	groupsOf := make([][]int, parts)
	for g, group := range groups {
		for _, part := range group {
			groupsOf[part] = append(groupsOf[part], g)
		}
	}
	written := upTo(parts)
	best := written
	for _, place := range [][]int{written, breadthFirst(groups, groupsOf)} {
		for range forceRounds {
			poll()
			if span(groups, place) < span(groups, best) {
				best = place
			}
			place = force(groups, groupsOf, place)
		}
	}
	return best
}

func span(groups [][]int, place []int) (total int) {
	for _, group := range groups {
		first, last := len(place), 0
		for _, part := range group {
			first, last = min(first, place[part]), max(last, place[part])
		}
		total += last - first
	}
	return total
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// sortedBy lists the parts in the order of their keys. Given such a list, it gives each part's place in it.
func sortedBy[K cmp.Ordered](keys []K) []int {
	order := upTo(len(keys))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

// force moves each part to the mean of the centres of its groups.
func force(groups, groupsOf [][]int, place []int) []int {
	centres, pulls := make([]float64, len(groups)), make([]float64, len(place))
	for g, group := range groups {
		for _, part := range group {
			centres[g] += float64(place[part]) / float64(len(group))
		}
	}
	for part, own := range groupsOf {
		if len(own) == 0 {
			pulls[part] = float64(place[part])
		}
		for _, g := range own {
			pulls[part] += centres[g] / float64(len(own))
		}
	}
	return sortedBy(sortedBy(pulls))
}

// breadthFirst numbers parts outwards from one that is in the fewest groups, which in a chain is an end.
func breadthFirst(groups, groupsOf [][]int) []int {
	degrees := make([]int, len(groupsOf))
	for part, own := range groupsOf {
		degrees[part] = len(own)
	}
	// The numbering is also the queue. Each group is gone through once, however many members lead to it.
	var met intern.Keys[int, int]
	var used bitset.Set[int]
	next := 0
	for _, root := range sortedBy(degrees) {
		for met.Of(root); next < met.Len(); next++ {
			for _, g := range groupsOf[met.Key(next)] {
				if used.Add(g) {
					for _, part := range groups[g] {
						met.Of(part)
					}
				}
			}
		}
	}
	return sortedBy(met.All())
}
