package compare

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/compare/difference"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
)

// legend is a line that explains the marks of the drawings, each with its sign and in its colour.
type legend struct {
	widget.BaseWidget
	row   *fyne.Container
	tones []scene.Tone
}

func newLegend() *legend {
	l := &legend{row: container.New(layout.NewCustomPaddedHBoxLayout(3 * theme.InnerPadding()))}
	l.ExtendBaseWidget(l)
	return l
}

func (l *legend) set(kinds []difference.Kind, note string) {
	l.row.Objects, l.tones = nil, nil
	add := func(text string, tone scene.Tone) {
		style := fyne.TextStyle{Bold: tone != scene.Ink}
		l.row.Objects, l.tones = append(l.row.Objects, &canvas.Text{Text: text, TextStyle: style}), append(l.tones, tone)
	}
	for _, kind := range kinds {
		add(kind.Mark().Sign+" "+kind.String(), kind.Mark().Tone)
	}
	if note != "" {
		add(note, scene.Ink)
	}
	l.Refresh()
}

// CreateRenderer is for Fyne.
func (l *legend) CreateRenderer() fyne.WidgetRenderer {
	margin := layout.NewCustomPaddedLayout(0, 0, theme.InnerPadding(), 0)
	return legendRenderer{widget.NewSimpleRenderer(container.New(margin, l.row)), l}
}

type legendRenderer struct {
	fyne.WidgetRenderer
	legend *legend
}

// Refresh follows the theme.
func (r legendRenderer) Refresh() {
	for i, object := range r.legend.row.Objects {
		if text, ok := object.(*canvas.Text); ok {
			text.Color, text.TextSize = graph.Palette().Tones[r.legend.tones[i]], theme.TextSize()
		}
	}
	r.WidgetRenderer.Refresh()
}
