package editor

import (
	"math"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
)

const (
	lineSpacing = 1.45
	// margin is the space above the first line, and barWidth that of a scroll bar.
	margin   = 4
	barWidth = 10
	minThumb = 28
	// minWrap is the fewest columns at which lines are wrapped.
	minWrap = 8
)

// viewport is the part of the text that is in view. It is held by its top row,
// not by a height, so that the lines above need never be wrapped or counted.
type viewport struct {
	textSize float32
	cell     fyne.Size // one column of one row
	wrapping bool
	top      rowID
	// scroll is how far the text has moved left, and how much of the top row is above the edge.
	scroll fyne.Position
	// rows are those of which any part is in view. settle keeps them true.
	rows []rowID
}

func (v *viewport) setTextSize(size float32) {
	// Measuring many characters averages out the rounding of one.
	const sample = "0000000000000000000000000000000000000000"
	width := fyne.MeasureText(sample, size, fyne.TextStyle{Monospace: true}).Width / float32(len(sample))
	v.textSize, v.cell = size, fyne.NewSize(width, float32(math.Round(float64(size)*lineSpacing)))
}

// gutter is the width of the line numbers and their margins.
func (e *Editor) gutter() float32 {
	return float32(max(len(strconv.Itoa(len(e.buffer.lines))), 2)+3) * e.view.cell.Width
}

// page is how many whole rows fit.
func (e *Editor) page() int { return max(int((e.Size().Height-2*margin)/e.view.cell.Height), 1) }

// settle fits the view to the text and the widget's size, after a change to any of them.
func (e *Editor) settle() {
	v, b := &e.view, e.buffer
	b.wrapAt = 0
	if v.wrapping && e.Size().Width > 0 {
		b.wrapAt = max(int((e.Size().Width-e.gutter()-barWidth)/v.cell.Width), minWrap)
	}
	v.top.line = min(v.top.line, len(b.lines)-1)
	v.top.index = min(v.top.index, len(b.rows(v.top.line))-1)
	whole := floor(v.scroll.Y / v.cell.Height)
	v.scroll.Y -= float32(whole) * v.cell.Height
	top, short := b.walk(v.top, whole)
	v.top = top
	if short != 0 {
		v.scroll.Y = 0
	}
	if lowest := e.lowestTop(); v.top.compare(lowest) >= 0 {
		v.top, v.scroll.Y = lowest, 0
	}
	v.rows = v.rows[:0]
	bottom := max(e.Size().Height, margin+1)
	for id, short := v.top, 0; short == 0 && e.rowY(len(v.rows)) < bottom; id, short = b.walk(id, 1) {
		v.rows = append(v.rows, id)
	}
	if v.scroll.X > 0 {
		v.scroll.X = min(v.scroll.X, e.width()-e.Size().Width)
	}
	v.scroll.X = max(v.scroll.X, 0)
}

func floor(x float32) int { return int(math.Floor(float64(x))) }

// lowestTop is the top row when the end of the text is at the bottom.
func (e *Editor) lowestTop() rowID {
	id, _ := e.buffer.walk(e.buffer.lastRow(), 1-e.page())
	return id
}

// rowY is the top of the nth row in view, and columnX the left of a column.
func (e *Editor) rowY(n int) float32 { return margin + float32(n)*e.view.cell.Height - e.view.scroll.Y }

func (e *Editor) columnX(column int) float32 {
	return e.gutter() + float32(column)*e.view.cell.Width - e.view.scroll.X
}

// point gives the top left of the character at p, if its row is in view.
func (e *Editor) point(p place) (fyne.Position, bool) {
	id := e.buffer.rowOf(p)
	n := slices.Index(e.view.rows, id)
	return fyne.NewPos(e.columnX(e.buffer.columnIn(id, p.at)), e.rowY(n)), n >= 0
}

// rowAt counts rows from the top one.
func (e *Editor) rowAt(y float32) int { return floor((y - e.rowY(0)) / e.view.cell.Height) }

func (e *Editor) columnAt(x float32) float32 { return (x - e.columnX(0)) / e.view.cell.Width }

func (e *Editor) placeAt(p fyne.Position) place {
	return e.buffer.nearest(e.view.top, e.rowAt(p.Y), e.columnAt(p.X))
}

// width is that of the rows in view, since measuring all would cost the file's length.
func (e *Editor) width() float32 {
	if e.view.wrapping {
		return 0
	}
	widest := 0
	for _, id := range e.view.rows {
		widest = max(widest, columnAfter(0, e.buffer.line(id.line)))
	}
	return e.gutter() + float32(widest+2)*e.view.cell.Width + barWidth
}

func (e *Editor) scrollBy(dx, dy float32) {
	e.view.scroll = e.view.scroll.AddXY(dx, dy)
	e.settle()
}

// scrollTo puts a row this many rows below the top.
func (e *Editor) scrollTo(id rowID, below int) {
	e.view.top, _ = e.buffer.walk(id, -below)
	e.view.scroll.Y = 0
	e.settle()
}

// reveal scrolls as little as brings the caret into view.
func (e *Editor) reveal() {
	e.settle()
	id, cell := e.buffer.rowOf(e.sel.caret), e.view.cell
	if id.compare(e.view.top) <= 0 {
		e.scrollTo(id, 0)
	} else if n := slices.Index(e.view.rows, id); n < 0 || n >= e.page() {
		e.scrollTo(id, e.page()-1)
	}
	at, _ := e.point(e.sel.caret)
	inside := max(min(at.X, e.Size().Width-barWidth-2*cell.Width), e.gutter()+2*cell.Width)
	e.scrollBy(at.X-inside, 0)
}

// centre brings a place that is out of view well into it.
func (e *Editor) centre(p place) {
	e.settle()
	if n := slices.Index(e.view.rows, e.buffer.rowOf(p)); n < 0 || n >= e.page() {
		e.scrollTo(e.buffer.rowOf(p), e.page()/3)
	}
}

// thumb is the handle of a scroll bar. Its length is 0 when everything is in view.
type thumb struct {
	start, length float32
	// gearing is how far the text moves when the thumb moves by one.
	gearing float32
}

// newThumb is for a view that shows some of the text, and can go from 0 to travel.
func newThumb(track, at, shown, travel float32) thumb {
	if travel <= 0 || track <= minThumb {
		return thumb{}
	}
	length := max(track*shown/(shown+travel), minThumb)
	gearing := travel / (track - length)
	return thumb{start: at / gearing, length: length, gearing: gearing}
}

// depth is how far down the text a row is, in lines.
func (e *Editor) depth(id rowID) float32 {
	return float32(id.line) + float32(id.index)/float32(len(e.buffer.rows(id.line)))
}

func (e *Editor) scrollToDepth(depth float32) {
	line := min(max(floor(depth), 0), len(e.buffer.lines)-1)
	e.scrollTo(rowID{line: line}, -floor(max(depth-float32(line), 0)*float32(len(e.buffer.rows(line)))))
}

// thumbs gives the bar across, which counts pixels, and the bar down, which counts lines.
func (e *Editor) thumbs() (across, down thumb) {
	size, travel := e.Size(), e.depth(e.lowestTop())
	return newThumb(size.Width, e.view.scroll.X, size.Width, e.width()-size.Width),
		newThumb(size.Height, e.depth(e.view.top), float32(len(e.buffer.lines))-travel, travel)
}
