package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
)

// gripWidth is how near a divider the pointer must be. The grip lies
// over the trailing side, since the leading one ends in a scroll bar.
const gripWidth = 7

// Divider is a hairline that can be dragged. It takes one pixel from what it divides, and must lie on top of that.
type Divider struct {
	widget.BaseWidget
	// within is the object in whose coordinates dragged gets the pointer's place.
	within  fyne.CanvasObject
	dragged func(to fyne.Position)
	level   bool
	lit     bool
	rule    canvas.Rectangle
}

// NewDivider makes a divider that tells where in an object it is dragged to.
func NewDivider(within fyne.CanvasObject, dragged func(to fyne.Position)) *Divider {
	d := &Divider{within: within, dragged: dragged}
	d.ExtendBaseWidget(d)
	return d
}

// PutUpright makes the divider run down from a point.
func (d *Divider) PutUpright(x, y, length float32) {
	d.level = false
	Put(d, x-1, y, gripWidth, length)
}

// PutLevel makes the divider run to the right from a point.
func (d *Divider) PutLevel(x, y, length float32) {
	d.level = true
	Put(d, x, y-1, length, gripWidth)
}

// Cursor is for Fyne.
func (d *Divider) Cursor() desktop.Cursor {
	if d.level {
		return desktop.VResizeCursor
	}
	return desktop.HResizeCursor
}

// Dragged is for Fyne.
func (d *Divider) Dragged(event *fyne.DragEvent) {
	d.dragged(event.AbsolutePosition.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(d.within)))
}

// DragEnd is for Fyne.
func (d *Divider) DragEnd() {}

// MouseMoved is for Fyne.
func (d *Divider) MouseMoved(*desktop.MouseEvent) {}

// MouseIn lights the divider.
func (d *Divider) MouseIn(*desktop.MouseEvent) { d.light(true) }

// MouseOut dims the divider.
func (d *Divider) MouseOut() { d.light(false) }

func (d *Divider) light(on bool) {
	d.lit = on
	d.Refresh()
}

// CreateRenderer is for Fyne.
func (d *Divider) CreateRenderer() fyne.WidgetRenderer { return dividerRenderer{d} }

type dividerRenderer struct{ d *Divider }

func (r dividerRenderer) Destroy()                     {}
func (r dividerRenderer) Layout(fyne.Size)             { r.Refresh() }
func (r dividerRenderer) MinSize() fyne.Size           { return fyne.Size{} }
func (r dividerRenderer) Objects() []fyne.CanvasObject { return []fyne.CanvasObject{&r.d.rule} }

func (r dividerRenderer) Refresh() {
	d := r.d
	var start, thickness float32 = 1, 1
	d.rule.FillColor = assets.Colours().Rule
	if d.lit {
		d.rule.FillColor, start, thickness = assets.Colours().Accent, 0, 3
	}
	if d.level {
		Put(&d.rule, 0, start, d.Size().Width, thickness)
	} else {
		Put(&d.rule, start, 0, thickness, d.Size().Height)
	}
	d.rule.Refresh()
}
