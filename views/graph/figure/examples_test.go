package figure

import (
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
	// The Draw pane in a window of 1280 by 800, and of 1920 by 1080.
	for _, frame := range []scene.Point{{X: 560, Y: 330}, {X: 860, Y: 560}} {
		var names []string
		var scenes []*scene.Scene
		eachExample(t, func(name string, f *Figure) { names, scenes = append(names, name), append(scenes, f.Scene) })
		if err := layout.ApplyEach(t.Context(), scenes, layout.Options{Frame: frame, Budget: time.Hour}); err != nil || len(scenes) < len(examples.All()) {
			t.Fatalf("%d drawings (%v)", len(scenes), err)
		}
		for i, s := range scenes {
			if faults := s.Faults(); faults.Overlaps > 0 {
				t.Errorf("%s in %v: %+v", names[i], frame, faults)
			}
		}
	}
}
