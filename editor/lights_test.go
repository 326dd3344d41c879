package editor

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"mayhap/core"
	"mayhap/views/host"
)

func TestALightScrollsWithoutTheCaretAndGoesOutAtAnEdit(t *testing.T) {
	test.NewTempApp(t)
	text := strings.Repeat("\n", 500) + "P = (a\n    -> P)."
	e := New(text, core.FSP.Syntax())
	e.Resize(fyne.NewSize(400, 300))
	span := core.Span{Start: strings.Index(text, "a"), End: strings.Index(text, ")")}
	e.SetLights([]host.Light{{Span: span, Kind: host.StepLight, Label: "P", InView: true}})
	if _, inView := e.point(e.lights[0].from); !inView || e.Offset() != 0 {
		t.Errorf("the view starts at %v, and the caret is at %d", e.view.top, e.Offset())
	}
	for line, want := range map[int][2]int{499: {0, 0}, 500: {5, 6}, 501: {4, 8}} {
		if first, end := e.lights[0].columns(e.buffer, rowID{line: line}); [2]int{first, end} != want {
			t.Errorf("line %d is lit from %d to %d", line, first, end)
		}
	}
	if e.Replace(" " + text); e.lights != nil {
		t.Error("the light has outlived its text")
	}
}
