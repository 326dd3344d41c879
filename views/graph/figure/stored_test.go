package figure

import (
	"os"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

func doorFigure(t testing.TB) *Figure {
	document, err := core.Open(t.Context(), "testdata/door.lts", core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	model, err := document.Model(t.Context(), "DOOR")
	if err != nil {
		t.Fatal(err)
	}
	atlas, err := model.Atlas(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	region, err := First(t.Context(), atlas, 0)
	if err != nil {
		t.Fatal(err)
	}
	return New(region, Options{})
}

// The fixture is what users have on disk. A new format gets a new fixture, and this one must still be read.
func TestALayoutOfVersion1IsRead(t *testing.T) {
	text, err := os.ReadFile(LayoutPath("testdata/door.lts"))
	if err != nil {
		t.Fatal(err)
	}
	for _, variant := range []string{string(text), strings.ReplaceAll(string(text), "\n", "\r"), "\uFEFF" + strings.ReplaceAll(string(text), "\n", "\r\n"), strings.Replace(string(text), "\n", "\n{damaged\n", 1)} {
		drawings, err := parseLayouts([]byte(variant))
		f := doorFigure(t)
		if err != nil || !f.PlaceAsStored(drawings["DOOR"].scene()) || f.Scene.Nodes[1].At != scene.Pt(300, 200) || f.Scene.Edges[0].Route.Label.Sub(scene.Pt(260, 20)).Len() > 0.1 {
			t.Errorf("got %v (%v) from %s", f.Scene, err, variant)
		}
	}
}

func FuzzLayoutFile(f *testing.F) {
	text, err := os.ReadFile(LayoutPath("testdata/door.lts"))
	if err != nil {
		f.Fatal(err)
	}
	for _, change := range [][2]string{{"", ""}, {`"to":1`, `"to":7`}, {`"from":0`, `"from":-1`}, {"300", "1e300"}, {"[300,200]", "[0,0]"}, {`"route":[`, `"route":[[1,1],`}, {`"initial":true`, `"fork":true`}} {
		f.Add(strings.ReplaceAll(string(text), change[0], change[1]))
	}
	f.Fuzz(func(t *testing.T, text string) {
		drawings, _ := parseLayouts([]byte(text))
		if figure := doorFigure(t); figure.PlaceAsStored(drawings["DOOR"].scene()) && !figure.Scene.Arranged() {
			t.Errorf("got %v", figure.Scene)
		}
	})
}
