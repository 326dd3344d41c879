package parts

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
)

// OnPaper puts content on the colour that lies under text and drawings.
func OnPaper(content fyne.CanvasObject) fyne.CanvasObject {
	return On(func(p assets.Palette) color.Color { return p.Paper }, 0, content)
}

// On puts content on a colour that follows the theme, with corners of this radius.
func On(colour func(assets.Palette) color.Color, radius float32, content fyne.CanvasObject) fyne.CanvasObject {
	s := &surface{colour: colour, back: &canvas.Rectangle{FillColor: colour(assets.Colours()), CornerRadius: radius}}
	s.ExtendBaseWidget(s)
	return container.NewStack(s, content)
}

type surface struct {
	widget.BaseWidget
	colour func(assets.Palette) color.Color
	back   *canvas.Rectangle
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	return surfaceRenderer{widget.NewSimpleRenderer(s.back), s}
}

type surfaceRenderer struct {
	fyne.WidgetRenderer
	surface *surface
}

func (r surfaceRenderer) Refresh() {
	r.surface.back.FillColor = r.surface.colour(assets.Colours())
	r.WidgetRenderer.Refresh()
}

// Flush stacks bars above content with no gaps between them.
func Flush(content fyne.CanvasObject, bars ...fyne.CanvasObject) *fyne.Container {
	return container.New(flush{}, append(bars, content)...)
}

// flush gives the last object all the height that the others leave.
type flush struct{}

func (flush) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	last := len(objects) - 1
	y := stackDown(objects[:last], size.Width)
	if objects[last].Visible() {
		Put(objects[last], 0, y, size.Width, size.Height-y)
	}
}

func (flush) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return layout.NewCustomPaddedVBoxLayout(0).MinSize(objects)
}

// Across gives the middle all the width that its sides leave. Either side may be nil.
func Across(left, middle, right fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(nil, nil, left, right, middle)
}

// Down gives the middle all the height that the top and the bottom leave. Either may be nil.
func Down(top, middle, bottom fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(top, bottom, nil, nil, middle)
}

// Column stacks objects with no gaps between them.
func Column(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column{}, objects...)
}

// Inset leaves room above and below content.
func Inset(top, bottom float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(top, bottom, 0, 0), content)
}

// Shares is a layout that divides a row's width among its cells in proportion.
type Shares []float32

// Layout is for Fyne.
func (s Shares) Layout(cells []fyne.CanvasObject, size fyne.Size) {
	var total, x float32
	for _, share := range s {
		total += share
	}
	for i, cell := range cells {
		width := size.Width * s[i] / total
		Put(cell, x, 0, width, size.Height)
		x += width
	}
}

// MinSize is for Fyne.
func (Shares) MinSize(cells []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, layout.NewStackLayout().MinSize(cells).Height)
}

// AtLeast makes content no narrower than a number of ems.
func AtLeast(ems float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(atLeast(ems), content)
}

type atLeast float32

func (atLeast) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (ems atLeast) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().Max(fyne.NewSize(float32(ems)*theme.TextSize(), 0))
}

// Sized gives a dialog's content a width and a height in ems, or as much of them as the window has room for.
func Sized(width, height float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(sized{width, height}, content)
}

type sized fyne.Size

func (sized) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (sized) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

// Quiet makes a button with no background of its own.
func Quiet(label string, icon fyne.Resource, tapped func()) *widget.Button {
	b := widget.NewButtonWithIcon(label, icon, tapped)
	b.Importance = widget.LowImportance
	return b
}

// Paragraph makes a label that wraps.
func Paragraph(text string) *widget.Label {
	l := widget.NewLabel(text)
	l.Wrapping = fyne.TextWrapWord
	return l
}

// OneLine makes an empty label that ends in an ellipsis where it does not fit.
func OneLine() *widget.Label { return &widget.Label{Truncation: fyne.TextTruncateEllipsis} }

// Bold makes a label in bold.
func Bold(text string) *widget.Label {
	return &widget.Label{Text: text, TextStyle: fyne.TextStyle{Bold: true}}
}

// CanvasOf gives the canvas of the window that shows an object, or nil.
func CanvasOf(o fyne.CanvasObject) fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(o) }

// Focus gives the keyboard to a widget in the window that shows an object, if one does.
func Focus(beside fyne.CanvasObject, widget fyne.Focusable) {
	if window := CanvasOf(beside); window != nil {
		window.Focus(widget)
	}
}

// Copy puts text on the clipboard.
func Copy(text string) { fyne.CurrentApp().Clipboard().SetContent(text) }

// SetVisible shows or hides an object, and reports whether that changed it.
func SetVisible(o fyne.CanvasObject, visible bool) bool {
	if o.Visible() == visible {
		return false
	}
	if visible {
		o.Show()
	} else {
		o.Hide()
	}
	return true
}

// SetEnabled enables or disables a control.
func SetEnabled(control fyne.Disableable, enabled bool) {
	if enabled && control.Disabled() {
		control.Enable()
	} else if !enabled && !control.Disabled() {
		control.Disable()
	}
}

// SetText changes a label only if it differs, which spares a repaint.
func SetText(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}
