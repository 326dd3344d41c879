package game

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// reach gives the vertices that paths of one or more moves reach.
func reach(from Vertex, moves func(Vertex) []Vertex) []Vertex {
	seen := slices.Clone(moves(from))
	for i := 0; i < len(seen); i++ {
		for _, to := range moves(seen[i]) {
			if !slices.Contains(seen, to) {
				seen = append(seen, to)
			}
		}
	}
	return seen
}

// The strategies are their own proof: each stays in its player's region, where every cycle has that player's parity.
func TestStrategiesWin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var b Builder
		n := rapid.IntRange(1, 12).Draw(t, "vertices")
		priority := rapid.SliceOfN(rapid.Int32Range(0, 5), n, n).Draw(t, "priorities")
		for range n {
			v := b.AddVertex(Player(rapid.IntRange(0, 1).Draw(t, "owner")))
			for range rapid.SampledFrom([]int{2, 1, 3, 2, 1, 0}).Draw(t, "moves") {
				b.AddEdge(v, Vertex(rapid.IntRange(0, n-1).Draw(t, "to")))
			}
		}
		arena := b.Build()
		solution, err := SolveParity(context.Background(), arena, priority)
		if err != nil {
			t.Fatal(err)
		}
		moves := func(v Vertex) []Vertex {
			if solution.Winner[v] != arena.Owner(v) {
				return arena.Successors(v)
			}
			if !slices.Contains(arena.Successors(v), solution.Strategy[v]) {
				t.Fatalf("no legal move at %d", v)
			}
			return solution.Strategy[v : v+1]
		}
		for v := range Vertex(n) {
			if slices.ContainsFunc(moves(v), func(to Vertex) bool { return solution.Winner[to] != solution.Winner[v] }) {
				t.Fatalf("a play leaves the region at %d", v)
			}
			above := func(u Vertex) []Vertex {
				return slices.DeleteFunc(slices.Clone(moves(u)), func(to Vertex) bool { return priority[to] < priority[v] })
			}
			if Player(priority[v]&1) != solution.Winner[v] && slices.Contains(reach(v, above), v) {
				t.Fatalf("the loser has a cycle through %d", v)
			}
		}
	})
}
