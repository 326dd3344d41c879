package game

import (
	"math/rand/v2"
	"slices"
	"testing"

	"mayhap/core/internal/graph"
)

func randomGR1(r *rand.Rand) (*Arena, GR1) {
	n := 1 + r.IntN(9)
	var b Builder
	for v := range Vertex(n) {
		owner := Player(r.IntN(2))
		b.AddVertex(owner)
		for range max(r.IntN(4), int(owner), min(r.IntN(8), 1)) {
			b.AddEdge(v, Vertex(r.IntN(n)))
		}
	}
	regions := func(count int) (list []Region) {
		for range count {
			region := make(Region, n)
			for v := range region {
				region[v] = r.IntN(3) == 0
			}
			list = append(list, region)
		}
		return list
	}
	condition := GR1{Assumptions: regions(r.IntN(3)), Guarantees: regions(r.IntN(3))}
	if r.IntN(3) == 0 {
		condition.Always = regions(1)[0]
	}
	return b.Build(), condition
}

// plainGR1 evaluates the nested fixpoint as it is written.
func plainGR1(a *Arena, c GR1) Region {
	where := func(holds func(v int) bool) Region {
		region := make(Region, a.Len())
		for v := range region {
			region[v] = holds(v)
		}
		return region
	}
	fix := func(greatest bool, step func(Region) func(int) bool) Region {
		for region := where(func(int) bool { return greatest }); ; {
			next := where(step(region))
			if slices.Equal(next, region) {
				return region
			}
			region = next
		}
	}
	pre := func(s Region, v int) bool {
		wanted := a.Owner(Vertex(v)) == System
		return slices.ContainsFunc(a.Successors(Vertex(v)), func(to Vertex) bool { return s[to] == wanted }) == wanted
	}
	everywhere := where(func(int) bool { return true })
	orTrue := func(list []Region) []Region {
		if len(list) == 0 {
			return []Region{everywhere}
		}
		return list
	}
	always := everywhere
	if c.Always != nil {
		always = c.Always
	}
	return fix(true, func(z Region) func(int) bool {
		conjuncts := []Region{fix(false, func(y Region) func(int) bool {
			return func(v int) bool { return always[v] && pre(z, v) || pre(y, v) }
		})}
		for _, goal := range orTrue(c.Guarantees) {
			conjuncts = append(conjuncts, fix(false, func(y Region) func(int) bool {
				var disjuncts []Region
				for _, assumption := range orTrue(c.Assumptions) {
					disjuncts = append(disjuncts, fix(true, func(x Region) func(int) bool {
						inner := fix(false, func(w Region) func(int) bool {
							return func(v int) bool {
								return goal[v] && pre(z, v) || pre(y, v) || !assumption[v] && (always[v] && pre(x, v) || pre(w, v))
							}
						})
						return func(v int) bool { return inner[v] }
					}))
				}
				return func(v int) bool { return slices.ContainsFunc(disjuncts, func(r Region) bool { return r[v] }) }
			}))
		}
		return func(v int) bool { return !slices.ContainsFunc(conjuncts, func(r Region) bool { return !r[v] }) }
	})
}

func TestGR1AgreesWithThePlainFixpoint(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for i := range 20000 {
		arena, condition := randomGR1(r)
		solution, err := SolveGR1(t.Context(), arena, condition)
		if err != nil {
			t.Fatal(err)
		}
		want := plainGR1(arena, condition)
		if !slices.Equal(solution.Wins, want) {
			t.Fatalf("game %d: got %v, want %v", i, solution.Wins, want)
		}
		condition.Gracious = true
		gracious, _ := SolveGR1(t.Context(), arena, condition)
		for v, wins := range gracious.Wins {
			if wins && !want[v] || !wins && want[v] && !solution.Spoils || gracious.Spoils {
				t.Fatalf("game %d: gracious wins are %v, and all wins %v", i, gracious.Wins, want)
			}
		}
	}
}

// The environment can meet its assumption only if System keeps offering it the chance.
func TestWaitingLeavesTheWayOpen(t *testing.T) {
	arena := NewArena([]Player{System, Environment, System}, graph.Rows[Vertex]{First: []uint32{0, 2, 4, 5}, Items: []Vertex{0, 1, 0, 2, 0}})
	reached := Region{false, false, true}
	solution, err := SolveGR1(t.Context(), arena, GR1{Assumptions: []Region{reached}, Guarantees: []Region{reached}})
	if err != nil || solution.Spoils || solution.Move[0][0] != 1 {
		t.Errorf("got %+v, %v", solution, err)
	}
}
