package animator

import (
	"image/color"
	"strconv"
	"strings"
	"unicode"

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

// line is an entry in one of the lists.
type line struct {
	number int // 0 for none
	// value, if set, is a second column.
	text, value, detail string
	tone, bar           scene.Tone
	// button looks like something to press, current is where the trace is, and chosen is selected or has changed.
	button, current, chosen bool
	// extended is a click with Shift, and source goes to the line's text. Any of them may be nil.
	tapped, extended, source func()
}

// rows is a list of lines, which are made only as they come into view. It is one stop for the keyboard.
type rows struct {
	widget.BaseWidget
	// canChoose says which lines the cursor stops at. If nil, it stops at all.
	canChoose func(int) bool
	// onCursor hears that the keys have moved the cursor, onFocus that they have come or gone,
	// and onKey gets those that the list has no use for.
	onCursor, onFocus func()
	onKey             func(*fyne.KeyEvent)

	list  *widget.List
	count int
	line  func(int) line
	// cursor is the line that Enter taps, or -1.
	cursor  int
	focused bool
	// isClicked is set during a click, after which the lines must stay under the pointer.
	isClicked bool
}

func newRows(onKey func(*fyne.KeyEvent)) *rows {
	r := &rows{cursor: -1, onKey: onKey, onCursor: func() {}, onFocus: func() {}}
	create := func() fyne.CanvasObject { return newRow(r) }
	r.list = widget.NewList(func() int { return r.count }, create, func(i int, object fyne.CanvasObject) {
		if w, ok := object.(*row); ok && i < r.count {
			w.line, w.index = r.line(i), i
			w.Refresh()
		}
	})
	r.list.HideSeparators = true
	r.ExtendBaseWidget(r)
	return r
}

func (r *rows) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(parts.OnPaper(r.list))
}

func (r *rows) show(count int, line func(int) line) {
	r.count, r.line, r.cursor = count, line, min(r.cursor, count-1)
	r.list.Refresh()
}

// nearest gives the first line from one on, going round in a direction, at which the cursor can stop, or -1.
func (r *rows) nearest(from, direction int) int {
	for k := range r.count {
		i := ((from+k*direction)%r.count + r.count) % r.count
		if r.canChoose == nil || r.canChoose(i) {
			return i
		}
	}
	return -1
}

func (r *rows) putCursor(i int) {
	before := r.cursor
	r.cursor = i
	if i >= 0 && !r.isClicked {
		r.list.ScrollTo(i)
	}
	if r.focused && before != i {
		r.list.Refresh()
	}
}

func (r *rows) moveCursor(to int) {
	r.putCursor(to)
	r.onCursor()
}

func (r *rows) FocusGained() { r.setFocused(true) }
func (r *rows) FocusLost()   { r.setFocused(false) }

func (r *rows) setFocused(focused bool) {
	r.focused = focused
	if r.cursor < 0 {
		r.cursor = r.nearest(0, +1)
	}
	r.list.Refresh()
	r.onFocus()
}

// TypedKey goes round a list in which only some lines can be chosen, and stops at the ends of any other.
func (r *rows) TypedKey(key *fyne.KeyEvent) {
	step := func(direction int) {
		if to := r.cursor + direction; r.canChoose != nil || to >= 0 && to < r.count {
			r.moveCursor(r.nearest(to, direction))
		}
	}
	switch key.Name {
	case fyne.KeyDown:
		step(+1)
	case fyne.KeyUp:
		step(-1)
	case fyne.KeyHome:
		r.moveCursor(r.nearest(0, +1))
	case fyne.KeyEnd:
		r.moveCursor(r.nearest(r.count-1, -1))
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		if r.cursor >= 0 && r.line(r.cursor).tapped != nil {
			r.line(r.cursor).tapped()
		}
	default:
		r.onKey(key)
	}
}

// TypedRune goes to the next line that starts with a letter.
func (r *rows) TypedRune(letter rune) {
	for k := 1; k <= r.count && unicode.IsLetter(letter); k++ {
		i := (r.cursor + k) % r.count
		if r.canChoose != nil && !r.canChoose(i) {
			continue
		}
		if strings.HasPrefix(strings.ToLower(r.line(i).text), string(unicode.ToLower(letter))) {
			r.moveCursor(i)
			return
		}
	}
}

// row shows a line.
type row struct {
	widget.BaseWidget
	line
	rows    *rows
	index   int
	shifted bool
}

func newRow(of *rows) fyne.CanvasObject {
	r := &row{rows: of}
	r.ExtendBaseWidget(r)
	return r
}

func (r *row) MouseDown(e *desktop.MouseEvent) { r.shifted = e.Modifier&fyne.KeyModifierShift != 0 }
func (r *row) MouseUp(*desktop.MouseEvent)     {}

func (r *row) Tapped(*fyne.PointEvent) {
	tapped, list := r.tapped, r.rows
	if r.shifted && r.extended != nil {
		tapped = r.extended
	} else if list.canChoose == nil || r.index < list.count && list.canChoose(r.index) {
		list.cursor = r.index
	}
	parts.Focus(list, list)
	if tapped != nil {
		list.isClicked = true
		tapped()
		list.isClicked = false
	}
}

func (r *row) TappedSecondary(e *fyne.PointEvent) {
	if r.source != nil {
		graph.PopUpMenu(r.rows, e.AbsolutePosition, fyne.NewMenuItem(goToText, r.source))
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
	objects := container.NewWithoutLayout(&v.back, &v.edge, &v.count, &v.main, &v.second, &v.aside)
	v.WidgetRenderer = widget.NewSimpleRenderer(objects)
	return v
}

// nameShare is the part of a row that its first column has, if there is a second.
const nameShare = 0.38

type rowRenderer struct {
	fyne.WidgetRenderer
	row                        *row
	back, edge                 canvas.Rectangle
	count, main, second, aside canvas.Text
}

func (v *rowRenderer) MinSize() fyne.Size {
	return fyne.NewSize(7*theme.TextSize(), 1.6*theme.TextSize())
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
	v.second.Hidden, v.second.TextStyle.Bold = l.value == "", l.chosen
	if l.value == "" {
		left = put(&v.main, l.text, em, left, right-left) + 0.7*em
	} else {
		column := min(nameShare*size.Width, 14*em)
		put(&v.main, l.text, em, left, column-left-0.4*em)
		left = put(&v.second, l.value, em, column, right-column) + 0.7*em
	}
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
	if v.row.rows.focused && v.row.rows.cursor == v.row.index {
		v.back.StrokeWidth = 2.5
	}
	v.edge.FillColor, v.edge.Hidden = palette.Tones[l.bar], l.bar == scene.Ink
	v.main.Color, v.second.Color = palette.Tones[l.tone], palette.Tones[l.tone]
	v.count.Color, v.aside.Color = palette.Tones[scene.Grey], palette.Tones[scene.Grey]
}
