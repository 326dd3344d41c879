package figure

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"mayhap/core"
	"mayhap/examples"
	"mayhap/internal/seeds"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

func TestMain(m *testing.M) {
	layout.Serve()
	seeds.Run(m)
}

// eachExample visits the figure that each target of each example opens with.
func eachExample(t *testing.T, visit func(name string, f *Figure)) {
	for _, example := range examples.All() {
		doc, err := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, target := range doc.Targets() {
			model, err := doc.Model(t.Context(), target)
			if err != nil {
				continue // some are unrealizable on purpose
			}
			atlas, err := model.Atlas(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			region, err := First(t.Context(), atlas, 0)
			if err != nil {
				t.Fatal(err)
			}
			visit(example.File+":"+target, New(region, OptionsOf(model)))
		}
	}
}

// misread gives the labels that have no tie and lie at least as near to another edge as to their own, and the ties
// that miss their edges. It is the naive twin of the scene's own test, and compares each label with points of each edge.
func misread(s *scene.Scene) (labels []string) {
	points := make([][]scene.Point, len(s.Edges))
	for i, e := range s.Edges {
		for c := range e.Route.Path.Curves() {
			curve := e.Route.Path.Curve(c)
			steps := int(curve[0].Sub(curve[1]).Len()+curve[1].Sub(curve[2]).Len()+curve[2].Sub(curve[3]).Len()) + 1
			for k := range steps + 1 {
				points[i] = append(points[i], curve.At(float64(k)/float64(steps)))
			}
		}
		points[i] = append(points[i], e.Route.Tip)
	}
	distance := func(box scene.Rect, edge int) float64 {
		least := math.Inf(1)
		for _, p := range points[edge] {
			least = min(least, box.Nearest(p).Sub(p).Len())
		}
		return least
	}
	for i, e := range s.Edges {
		wrong := e.Route.Tied && distance(scene.Between(e.Route.Tie, e.Route.Tie), i) > 2
		if e.Label != "" && !e.Route.Tied {
			box := e.LabelBox()
			own := distance(box, i)
			for k, other := range s.Edges {
				isNear := k != i && other.Route.Path.Hull().Grow(own+20).Overlaps(box)
				wrong = wrong || isNear && distance(box, k) <= own
			}
		}
		if wrong {
			labels = append(labels, e.Label)
		}
	}
	return labels
}

func checkLabels(t *testing.T, names []string, scenes []*scene.Scene) {
	t.Helper()
	if err := layout.ApplyEach(t.Context(), scenes, layout.Options{Frame: layout.UsualFrame(), Budget: time.Hour}); err != nil {
		t.Fatal(err)
	}
	for i, s := range scenes {
		if faults, labels := s.Faults(), misread(s); faults.Overlaps > 0 || labels != nil {
			t.Errorf("%s: %+v, and %q can be misread", names[i], faults, labels)
		}
	}
}

func TestEveryLabelOfTheExamplesIsPlain(t *testing.T) {
	t.Parallel()
	// A layout depends only on the scene, so targets that are drawn alike are laid out once.
	var names []string
	var distinct []*scene.Scene
	eachExample(t, func(name string, f *Figure) {
		if !slices.ContainsFunc(distinct, func(s *scene.Scene) bool { return reflect.DeepEqual(s, f.Scene) }) {
			names, distinct = append(names, name), append(distinct, f.Scene)
		}
	})
	if len(distinct) < len(examples.All()) {
		t.Fatalf("only %d drawings", len(distinct))
	}
	checkLabels(t, names, distinct)
}

func TestEveryLabelOfARandomModelIsPlain(t *testing.T) {
	t.Parallel()
	var names []string
	var scenes []*scene.Scene
	for states := 1; states <= 30; states++ {
		shape := core.RandomShape{States: states, Transitions: states * (2 + states%3), Actions: 6, Required: 0.5, Forks: 0.2}
		model, err := core.RandomModel(t.Context(), shape, uint64(states))
		if err != nil {
			t.Fatal(err)
		}
		atlas, err := model.Atlas(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		region, err := First(t.Context(), atlas, states)
		if err != nil {
			t.Fatal(err)
		}
		names, scenes = append(names, fmt.Sprint(states, " states")), append(scenes, New(region, Options{}).Scene)
	}
	checkLabels(t, names, scenes)
}
