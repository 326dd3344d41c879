package graph

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/internal/seeds"
)

func TestMain(m *testing.M) { seeds.Run(m) }

// lists is a graph as the successors of each node.
type lists [][]int32

func drawGraph(t *rapid.T) lists {
	nodes := rapid.IntRange(1, 8).Draw(t, "nodes")
	return rapid.SliceOfN(rapid.SliceOfN(rapid.Int32Range(0, int32(nodes-1)), 0, 3), nodes, nodes).Draw(t, "edges")
}

func (g lists) search() Search[int32, int] {
	return Search[int32, int]{Edges: func(from int32, visit func(int, int32)) {
		for i, to := range g[from] {
			visit(i, to)
		}
	}}
}

const far = 1000

// distances is Floyd and Warshall's algorithm, over paths of one edge or more.
func (g lists) distances() [][]int {
	d := make([][]int, len(g))
	for from, targets := range g {
		d[from] = slices.Repeat([]int{far}, len(g))
		for _, to := range targets {
			d[from][to] = 1
		}
	}
	for via := range g {
		for from := range g {
			for to := range g {
				d[from][to] = min(d[from][to], d[from][via]+d[via][to])
			}
		}
	}
	return d
}

func (g lists) replay(t *rapid.T, path Path[int32, int], from, to int32, length int) {
	for _, hop := range path.Hops {
		if hop.From != from || g[from][hop.Edge] != hop.To {
			t.Fatalf("%v is no path", path)
		}
		from = hop.To
	}
	if from != to || path.End() != to || len(path.Hops) != length {
		t.Fatalf("%v should reach %d in %d hops", path, to, length)
	}
}

func TestPathsAndLassosAreShortest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		d := g.distances()
		for goal := range int32(len(g)) {
			distance, around := d[0][goal], d[goal][goal]%far
			if goal == 0 {
				distance = 0
			}
			lasso, found, err := g.search().Lasso(t.Context(), 0, Recurrence[int32, int]{Starts: func(n int32) bool { return n == goal }})
			if err != nil || found != (distance < far) {
				t.Fatalf("found %v, %v at distance %d", found, err, distance)
			}
			if found {
				g.replay(t, lasso.Prefix, 0, goal, distance)
				g.replay(t, lasso.Cycle, goal, goal, around)
			}
		}
	})
}

func TestACycleTakesAWantedHopOfItsComponent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		d := g.distances()
		together := func(node int32) bool { return d[0][node] < far && d[node][0] < far }
		for via := range int32(len(g)) {
			enters := func(hop Hop[int32, int]) bool { return hop.To == via }
			cycle, found, err := g.search().Within(together).Cycle(t.Context(), 0, enters)
			if err != nil || found != together(via) {
				t.Fatalf("through %d: found %v, %v", via, found, err)
			}
			if found && via != 0 {
				g.replay(t, cycle, 0, 0, d[0][via]+d[via][0])
			}
		}
	})
}

func TestComponentsAreMutualReachabilityInReverseOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		d := g.distances()
		of, count, err := Components(t.Context(), Numbered{
			Nodes:  len(g),
			Degree: func(node int32) int { return len(g[node]) },
			Target: func(node int32, i int) int32 { return g[node][i] },
		})
		if err != nil || int(slices.Max(of)) != count-1 {
			t.Fatalf("%v has not %d components: %v", of, count, err)
		}
		for a := range g {
			for b := range g {
				mutual := a == b || d[a][b] < far && d[b][a] < far
				if mutual != (of[a] == of[b]) || d[a][b] < far && of[a] < of[b] {
					t.Fatalf("%v is wrong about %d and %d", of, a, b)
				}
			}
		}
	})
}

func TestAnAttractorIsTheLeastFixpoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		needed := rapid.SliceOfN(rapid.Int32Range(0, 3), len(g), len(g)).Draw(t, "needed")
		sources, _ := Group(len(g), func(add func(int, int32)) error {
			for from, targets := range g {
				for _, to := range targets {
					add(int(to), int32(from))
				}
			}
			return nil
		})
		attractor := NewAttractor[int32](len(g))
		for seed := range int32(len(g)) {
			got, err := attractor.Attract(t.Context(), []int32{seed}, Attraction[int32]{
				Sources: func(to int32) []int32 { return sources.Row(int(to)) },
				Needed:  func(node int32) int32 { return needed[node] },
			})
			want := []int32{seed}
			for range g {
				for node := range int32(len(g)) {
					inside := slices.DeleteFunc(slices.Clone(g[node]), func(to int32) bool { return !slices.Contains(want, to) })
					if needed[node] > 0 && len(inside) >= int(needed[node]) && !slices.Contains(want, node) {
						want = append(want, node)
					}
				}
			}
			slices.Sort(got)
			if slices.Sort(want); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%d attracts %v, want %v (%v)", seed, got, want, err)
			}
		}
	})
}

func TestASearchOfAnEndlessGraphStops(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	endless := Search[int, bool]{Edges: func(from int, visit func(bool, int)) {
		if from == 10 {
			stop()
		}
		visit(true, from+1)
	}}
	if _, err := endless.Explore(ctx, 0); err == nil {
		t.Error("the search ended with no error")
	}
}
