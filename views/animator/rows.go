package animator

import (
	"image/color"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
)

// line is an entry in the list of actions or of steps.
type line struct {
	number       int // 0 for none
	text, detail string
	tone, bar    scene.Tone
	// button looks like something to press, current is where the trace is, and chosen is part of a selection.
	button, current, chosen bool
	// extended is a click with Shift.
	tapped, extended func()
}

// rows is a list of lines, which are made only as they come into view.
type rows struct {
	list  *widget.List
	count int
	line  func(int) line
}

func newRows() *rows {
	r := &rows{}
	r.list = widget.NewList(func() int { return r.count }, newRow, func(i int, object fyne.CanvasObject) {
		if w, ok := object.(*row); ok && i < r.count {
			w.line = r.line(i)
			w.Refresh()
		}
	})
	r.list.HideSeparators = true
	// Rows take their own clicks, so this is the keyboard.
	r.list.OnSelected = func(i int) {
		r.list.UnselectAll()
		if tapped := r.line(i).tapped; tapped != nil {
			tapped()
		}
	}
	return r
}

func (r *rows) show(count int, line func(int) line) {
	r.count, r.line = count, line
	r.list.Refresh()
}

// row shows a line.
type row struct {
	widget.BaseWidget
	line
	shifted bool
}

func newRow() fyne.CanvasObject {
	r := &row{}
	r.ExtendBaseWidget(r)
	return r
}

func (r *row) MouseDown(e *desktop.MouseEvent) { r.shifted = e.Modifier&fyne.KeyModifierShift != 0 }
func (r *row) MouseUp(*desktop.MouseEvent)     {}

func (r *row) Tapped(*fyne.PointEvent) {
	if r.shifted && r.extended != nil {
		r.extended()
	} else if r.tapped != nil {
		r.tapped()
	}
}

func (r *row) Cursor() desktop.Cursor {
	if r.button {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

func (r *row) CreateRenderer() fyne.WidgetRenderer {
	v := &rowRenderer{row: r, back: canvas.Rectangle{CornerRadius: 5}}
	v.WidgetRenderer = widget.NewSimpleRenderer(container.NewWithoutLayout(&v.back, &v.edge, &v.count, &v.main, &v.aside))
	return v
}

type rowRenderer struct {
	fyne.WidgetRenderer
	row                *row
	back, edge         canvas.Rectangle
	count, main, aside canvas.Text
}

func (v *rowRenderer) MinSize() fyne.Size {
	return fyne.NewSize(9*theme.TextSize(), 1.7*theme.TextSize())
}

func (v *rowRenderer) Refresh() {
	v.Layout(v.row.Size())
	v.WidgetRenderer.Refresh()
}

func (v *rowRenderer) Layout(size fyne.Size) {
	v.WidgetRenderer.Layout(size)
	l, em := v.row.line, theme.TextSize()
	v.colour(graph.Palette())
	v.back.Move(fyne.NewPos(2, 0))
	v.back.Resize(size.SubtractWidthHeight(4, 0))
	v.edge.Resize(fyne.NewSize(3, size.Height+theme.Padding()))
	put := func(t *canvas.Text, text string, textSize, left, room float32) float32 {
		t.TextSize = textSize
		t.Text = parts.Shorten(text, room, textSize, t.TextStyle)
		if room < textSize {
			t.Text = ""
		}
		measured := fyne.MeasureText(t.Text, t.TextSize, t.TextStyle)
		t.Move(fyne.NewPos(left, (size.Height-measured.Height)/2))
		t.Resize(measured)
		return left + measured.Width
	}
	left, right := 0.7*em, size.Width-em
	v.count.Hidden = l.number == 0
	if l.number > 0 {
		left = max(put(&v.count, strconv.Itoa(l.number), 0.85*em, left, right), 2*em) + 0.5*em
	}
	v.main.TextStyle.Bold = l.button || l.current
	left = put(&v.main, l.text, em, left, right-left) + 0.7*em
	end := put(&v.aside, l.detail, 0.85*em, left, right-left)
	v.aside.Move(v.aside.Position().AddXY(right-end, 0))
}

func (v *rowRenderer) colour(palette scene.Palette) {
	l := v.row.line
	v.back.FillColor, v.back.StrokeColor, v.back.StrokeWidth = color.Transparent, palette.Tones[scene.Accent], 0
	switch {
	case l.button:
		v.back.FillColor = palette.Tint(l.tone, 0.13)
	case l.current || l.chosen:
		v.back.FillColor = palette.Tint(scene.Accent, 0.18)
	}
	if l.current {
		v.back.StrokeWidth = 1
	}
	v.edge.FillColor, v.edge.Hidden = palette.Tones[l.bar], l.bar == scene.Ink
	v.main.Color = palette.Tones[l.tone]
	v.count.Color, v.aside.Color = palette.Tones[scene.Grey], palette.Tones[scene.Grey]
}
