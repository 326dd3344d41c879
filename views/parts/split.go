package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
)

// gripWidth is how near the dividing line the pointer must be. The grip lies
// over the trailing side, since the leading one ends in a scroll bar.
const gripWidth = 7

// Split is two objects with a hairline between them that can be dragged. Unlike
// Fyne's it takes no room from them. A hidden side leaves all to the other.
type Split struct {
	widget.BaseWidget
	Leading, Trailing fyne.CanvasObject
	// Offset is the leading side's share, from 0 to 1.
	Offset float64
	// Folded gives the trailing side only the room that it needs, until the line is dragged.
	Folded bool

	stacked bool
	rule    canvas.Rectangle
	grip    *grip
}

// Beside puts two objects side by side.
func Beside(left, right fyne.CanvasObject) *Split { return newSplit(left, right, false) }

// Above puts one object over another.
func Above(top, bottom fyne.CanvasObject) *Split { return newSplit(top, bottom, true) }

func newSplit(leading, trailing fyne.CanvasObject, stacked bool) *Split {
	s := &Split{Leading: leading, Trailing: trailing, Offset: 0.5, stacked: stacked}
	s.grip = &grip{split: s}
	s.grip.ExtendBaseWidget(s.grip)
	s.ExtendBaseWidget(s)
	return s
}

// turned gives a pair with the part along the split first. Turning twice gives it back.
func (s *Split) turned(x, y float32) (along, across float32) {
	if s.stacked {
		return y, x
	}
	return x, y
}

func (s *Split) least(o fyne.CanvasObject) (along, across float32) {
	if !o.Visible() {
		return 0, 0
	}
	return s.turned(o.MinSize().Components())
}

// Arrange lays the sides out again after a change of Offset or of what is visible, without refreshing them.
func (s *Split) Arrange() {
	length, breadth := s.turned(s.Size().Components())
	put := func(o fyne.CanvasObject, start, extent float32) {
		x, y := s.turned(start, 0)
		width, height := s.turned(extent, breadth)
		Put(o, x, y, width, height)
	}
	both := s.Leading.Visible() && s.Trailing.Visible()
	s.rule.Hidden, s.grip.Hidden = !both, !both
	if !both {
		for _, side := range []fyne.CanvasObject{s.Leading, s.Trailing} {
			if side.Visible() {
				put(side, 0, length)
			}
		}
		return
	}
	first, _ := s.least(s.Leading)
	second, _ := s.least(s.Trailing)
	at := max(min(float32(int(float32(s.Offset)*length)), length-1-second), first)
	if s.Folded {
		at = max(length-1-second, first)
	}
	put(s.Leading, 0, at)
	put(s.Trailing, at+1, length-at-1)
	put(s.grip, at-1, gripWidth)
	s.rule.FillColor = assets.Colours().Rule
	if s.grip.lit {
		s.rule.FillColor = assets.Colours().Accent
		put(&s.rule, at-1, 3)
	} else {
		put(&s.rule, at, 1)
	}
}

// CreateRenderer is for Fyne.
func (s *Split) CreateRenderer() fyne.WidgetRenderer { return splitRenderer{s} }

type splitRenderer struct{ s *Split }

func (r splitRenderer) Destroy()         {}
func (r splitRenderer) Layout(fyne.Size) { r.s.Arrange() }

func (r splitRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.s.Leading, r.s.Trailing, &r.s.rule, r.s.grip}
}

func (r splitRenderer) MinSize() fyne.Size {
	first, firstAcross := r.s.least(r.s.Leading)
	second, secondAcross := r.s.least(r.s.Trailing)
	return fyne.NewSize(r.s.turned(first+1+second, max(firstAcross, secondAcross)))
}

func (r splitRenderer) Refresh() {
	r.s.Arrange()
	r.s.Leading.Refresh()
	r.s.Trailing.Refresh()
}

type grip struct {
	widget.BaseWidget
	split *Split
	lit   bool
}

func (g *grip) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(&canvas.Rectangle{})
}

func (g *grip) Cursor() desktop.Cursor {
	if g.split.stacked {
		return desktop.VResizeCursor
	}
	return desktop.HResizeCursor
}

func (g *grip) Dragged(event *fyne.DragEvent) {
	s := g.split
	origin := fyne.CurrentApp().Driver().AbsolutePositionForObject(s)
	at, _ := s.turned(event.AbsolutePosition.Subtract(origin).Components())
	length, _ := s.turned(s.Size().Components())
	s.Offset, s.Folded = float64(min(max(at/length, 0), 1)), false
	s.Arrange()
}

func (g *grip) DragEnd()                       {}
func (g *grip) MouseMoved(*desktop.MouseEvent) {}
func (g *grip) MouseIn(*desktop.MouseEvent)    { g.light(true) }
func (g *grip) MouseOut()                      { g.light(false) }

func (g *grip) light(on bool) {
	g.lit = on
	g.split.Arrange()
	g.split.rule.Refresh()
}
