package explore_test

import (
	"fmt"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/model"
	"mayhap/core/mts"
)

// tallied counts the moves that a space is asked to list.
type tallied struct {
	model.Space
	moves *atomic.Int64
}

func (t tallied) Successors(state []uint64, out *model.Successors) {
	t.Space.Successors(state, out)
	t.moves.Add(int64(len(out.Edges)))
}

func TestAHuntListsEachMoveAFewTimes(t *testing.T) {
	for name, n := range map[string]*model.Network{
		"star":          model.Parallel(exploretest.Star(5000)),
		"star of stars": model.Parallel(exploretest.Star(300), renamed(exploretest.Star(300))),
	} {
		space := tallied{explore.Product(n), new(atomic.Int64)}
		size, _ := explore.Count(t.Context(), explore.Product(n))
		outcome, err := explore.Hunt(t.Context(), space, 0, explore.ErrorGoal)
		if err != nil || outcome.States < size.States-size.States/1000 || space.moves.Load() > 20*size.Transitions {
			t.Errorf("%s: listed %d moves to visit %d states of %v, %v", name, space.moves.Load(), outcome.States, size, err)
		}
	}
}

// renamed shares no action with the component.
func renamed(c model.Component) model.Component {
	b := mts.NewBuilder()
	for s := range mts.State(c.System.NumStates()) {
		for _, move := range c.System.Moves(s) {
			b.Add(s, mts.Required(b.Label("other."+c.System.LabelName(move.Label())), move.To))
		}
	}
	return model.Component{Name: "OTHER", System: b.Build(0)}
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
		space := explore.Product(model.Parallel(model.Component{Name: "P", System: b.Build(0)}))
		size, _ := explore.Count(t.Context(), space)
		outcome, err := explore.Hunt(t.Context(), space, 0, explore.ErrorGoal)
		if err != nil || outcome.States != size.States {
			t.Fatalf("visited %d states of %d, %v", outcome.States, size.States, err)
		}
	})
}

// BenchmarkFanOut should take about four times as long at each size as at the one before.
func BenchmarkFanOut(b *testing.B) {
	for _, spokes := range []int{2500, 10_000, 40_000} {
		n := model.Parallel(exploretest.Star(spokes), exploretest.Star(spokes))
		b.Run(fmt.Sprint("bitstate/", spokes), func(b *testing.B) {
			for b.Loop() {
				if _, err := explore.Hunt(b.Context(), explore.Product(n), 0, explore.ErrorGoal); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("choices/", spokes), func(b *testing.B) {
			space := explore.Product(forks(spokes))
			for b.Loop() {
				if _, err := explore.Count(b.Context(), space); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("stubborn/", spokes), func(b *testing.B) {
			for b.Loop() {
				if _, err := explore.Search(b.Context(), explore.Reduced(n, true), explore.ErrorGoal); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// forks has one state with a choice between each two of its moves. It gives priority to all but the first two.
func forks(choices int) *model.Network {
	b := mts.NewBuilder()
	for i := range choices {
		b.AddChoice(0, mts.Maybe(b.Label(fmt.Sprint("a.", i)), 0), mts.Maybe(b.Label(fmt.Sprint("b.", i)), 0))
	}
	n := model.Parallel(model.Component{Name: "FORKS", System: b.Build(0)})
	n.Priority = &model.Priority{}
	for _, action := range n.Actions {
		n.Priority.Preferred = append(n.Priority.Preferred, action.Name[1:] != ".0")
	}
	return n
}

func TestManyChoicesKeepTheirOptionsUnderPriority(t *testing.T) {
	const choices = 1000
	space := explore.Product(forks(choices))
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
