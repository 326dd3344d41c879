package figure

import (
	"fmt"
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

func TestNoLabelsOverlapInTheExamples(t *testing.T) {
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
	// The Draw pane in a window of 1280 by 800, and of 1920 by 1080.
	for _, frame := range []scene.Point{{X: 560, Y: 330}, {X: 860, Y: 560}} {
		t.Run(fmt.Sprint(frame.X, "x", frame.Y), func(t *testing.T) {
			t.Parallel()
			var scenes []*scene.Scene
			for _, s := range distinct {
				scenes = append(scenes, s.Clone())
			}
			if err := layout.ApplyEach(t.Context(), scenes, layout.Options{Frame: frame, Budget: time.Hour}); err != nil {
				t.Fatal(err)
			}
			for i, s := range scenes {
				if faults := s.Faults(); faults.Overlaps > 0 {
					t.Errorf("%s: %+v", names[i], faults)
				}
			}
		})
	}
}
