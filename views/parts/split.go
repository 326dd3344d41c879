package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Split is two objects with a hairline between them that can be dragged. Unlike
// Fyne's it takes no room from them. A hidden side leaves all to the other.
type Split struct {
	widget.BaseWidget
	Leading, Trailing fyne.CanvasObject
	// Offset is the leading side's share, from 0 to 1.
	Offset float64
	// StackBelow, if set, is the width in ems under which objects that are side by side go one over the other.
	StackBelow float32

	above bool
	grip  *Divider
}

// Beside puts two objects side by side.
func Beside(left, right fyne.CanvasObject) *Split { return newSplit(left, right, false) }

// Above puts one object over another.
func Above(top, bottom fyne.CanvasObject) *Split { return newSplit(top, bottom, true) }

func newSplit(leading, trailing fyne.CanvasObject, above bool) *Split {
	s := &Split{Leading: leading, Trailing: trailing, Offset: 0.5, above: above}
	s.grip = NewDivider(s, s.dragged)
	s.ExtendBaseWidget(s)
	return s
}

// IsStacked reports whether the leading side lies over the trailing one.
func (s *Split) IsStacked() bool { return s.above || s.Size().Width < s.StackBelow*theme.TextSize() }

// turned gives a pair with the part along the split first. Turning twice gives it back.
func (s *Split) turned(x, y float32) (along, across float32) {
	if s.IsStacked() {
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

func (s *Split) dragged(to fyne.Position) {
	at, _ := s.turned(to.Components())
	length, _ := s.turned(s.Size().Components())
	s.Offset = float64(min(max(at/length, 0), 1))
	s.Arrange()
}

// Arrange lays the sides out again after a change of Offset or of what is visible, without refreshing them.
func (s *Split) Arrange() {
	length, breadth := s.turned(s.Size().Components())
	put := func(o fyne.CanvasObject, start, extent float32) {
		x, y := s.turned(start, 0)
		width, height := s.turned(extent, breadth)
		Put(o, x, y, width, height)
	}
	s.grip.Hidden = !s.Leading.Visible() || !s.Trailing.Visible()
	if s.grip.Hidden {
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
	put(s.Leading, 0, at)
	put(s.Trailing, at+1, length-at-1)
	if s.IsStacked() {
		s.grip.PutLevel(0, at, breadth)
	} else {
		s.grip.PutUpright(at, 0, breadth)
	}
}

// CreateRenderer is for Fyne.
func (s *Split) CreateRenderer() fyne.WidgetRenderer { return splitRenderer{s} }

type splitRenderer struct{ s *Split }

func (r splitRenderer) Destroy()         {}
func (r splitRenderer) Layout(fyne.Size) { r.s.Arrange() }

func (r splitRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.s.Leading, r.s.Trailing, r.s.grip}
}

func (r splitRenderer) MinSize() fyne.Size {
	first, firstAcross := r.s.least(r.s.Leading)
	second, secondAcross := r.s.least(r.s.Trailing)
	least := fyne.NewSize(r.s.turned(first+1+second, max(firstAcross, secondAcross)))
	if r.s.StackBelow > 0 && !r.s.IsStacked() {
		least.Width = max(first, second) // or it could never become narrow enough to stack
	}
	return least
}

func (r splitRenderer) Refresh() {
	r.s.Arrange()
	r.s.Leading.Refresh()
	r.s.Trailing.Refresh()
	r.s.grip.Refresh()
}
