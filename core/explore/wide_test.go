package explore_test

import (
	"fmt"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/explore"
	"mayhap/core/explore/exploretest"
	"mayhap/core/mts"
)

// tallied counts the moves that a space is asked to list.
type tallied struct {
	explore.Space
	moves *atomic.Int64
}

func (t tallied) Successors(state []uint64, out *explore.Successors) {
	t.Space.Successors(state, out)
	t.moves.Add(int64(len(out.Edges)))
}

func TestAHuntListsEachMoveAFewTimes(t *testing.T) {
	for name, n := range map[string]*explore.Network{
		"star":          explore.Parallel(exploretest.Star(5000)),
		"star of stars": explore.Parallel(exploretest.Star(300), renamed(exploretest.Star(300))),
	} {
		space := tallied{n.Space(), new(atomic.Int64)}
		size, _ := explore.Count(t.Context(), n.Space())
		outcome, err := explore.Hunt(t.Context(), space, explore.ErrorGoal)
		if err != nil || outcome.States < size.States-size.States/1000 || space.moves.Load() > 20*size.Transitions {
			t.Errorf("%s: listed %d moves to visit %d states of %v, %v", name, space.moves.Load(), outcome.States, size, err)
		}
	}
}

// renamed shares no action with the component.
func renamed(c explore.Component) explore.Component {
	b := mts.NewBuilder()
	for s := range mts.State(c.System.NumStates()) {
		for _, move := range c.System.Moves(s) {
			b.Add(s, mts.Required(b.Label("other."+c.System.LabelName(move.Label())), move.To))
		}
	}
	return explore.Component{Name: "OTHER", System: b.Build(0)}
}

// The widths lie on both sides of that from which a hunt keeps a state's targets.
func TestAHuntOfWideStatesVisitsWhatASearchDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		states := rapid.IntRange(1, 40).Draw(t, "states")
		b := mts.NewBuilder()
		for s := range mts.State(states) {
			width := rapid.SampledFrom([]int{1, 2, 64, 65, 100}).Draw(t, "width")
			targets := rapid.SliceOfN(rapid.IntRange(0, states-1), 1, 4).Draw(t, "targets")
			for i := range width {
				b.Add(s, mts.Required(b.Label(fmt.Sprint("a.", i)), mts.State(targets[i*len(targets)/width])))
			}
		}
		space := explore.Parallel(explore.Component{Name: "P", System: b.Build(0)}).Space()
		size, _ := explore.Count(t.Context(), space)
		outcome, err := explore.Hunt(t.Context(), space, explore.ErrorGoal)
		if err != nil || outcome.States != size.States {
			t.Fatalf("visited %d states of %d, %v", outcome.States, size.States, err)
		}
	})
}

// BenchmarkFanOut should take about four times as long at each size as at the one before.
func BenchmarkFanOut(b *testing.B) {
	for _, spokes := range []int{2500, 10_000, 40_000} {
		n := explore.Parallel(exploretest.Star(spokes), exploretest.Star(spokes))
		b.Run(fmt.Sprint("bitstate/", spokes), func(b *testing.B) {
			for b.Loop() {
				if _, err := explore.Hunt(b.Context(), n.Space(), explore.ErrorGoal); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("choices/", spokes), func(b *testing.B) {
			space := forks(spokes).Space()
			for b.Loop() {
				if _, err := explore.Count(b.Context(), space); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("stubborn/", spokes), func(b *testing.B) {
			for b.Loop() {
				if _, err := explore.Search(b.Context(), n.Reduced(true), explore.ErrorGoal); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// forks has one state with a choice between each two of its moves. It gives priority to all but the first two.
func forks(choices int) *explore.Network {
	b := mts.NewBuilder()
	for i := range choices {
		b.AddChoice(0, mts.Maybe(b.Label(fmt.Sprint("a.", i)), 0), mts.Maybe(b.Label(fmt.Sprint("b.", i)), 0))
	}
	n := explore.Parallel(explore.Component{Name: "FORKS", System: b.Build(0)})
	n.Priority = &explore.Priority{}
	for _, action := range n.Actions {
		n.Priority.Preferred = append(n.Priority.Preferred, action.Name[1:] != ".0")
	}
	return n
}

func TestManyChoicesKeepTheirOptionsUnderPriority(t *testing.T) {
	const choices = 1000
	space := forks(choices).Space()
	g, err := explore.Build(t.Context(), space)
	if err != nil || len(g.Choices(0)) != choices-1 {
		t.Fatalf("%d choices, %v", len(g.Choices(0)), err)
	}
	for _, choice := range g.Choices(0) {
		if a, b := g.LabelName(choice[0].Label()), g.LabelName(choice[1].Label()); a[1:] != b[1:] {
			t.Fatalf("a choice is between %s and %s", a, b)
		}
	}
	if size, err := explore.Count(t.Context(), space); err != nil || size.Maybe != 2*(choices-1) {
		t.Errorf("counted %v, %v", size, err)
	}
}
