package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// HeightAt gives an object a width, and says what height it then needs.
// Fyne has no such question: the MinSize of whatever wraps goes by the width that it last had.
func HeightAt(o fyne.CanvasObject, width float32) float32 {
	if o.Size().Width != width {
		o.Resize(fyne.NewSize(width, o.Size().Height))
	}
	return o.MinSize().Height
}

// Flow is a row that wraps. A spacer in it pushes the rest to the right while all fits on one line.
// Hold it in a Flush or a Column, which give it its width before they ask for its height.
func Flow(objects ...fyne.CanvasObject) *fyne.Container { return container.New(&flow{}, objects...) }

// flow remembers the width that it was last given.
type flow struct{ width float32 }

func (f *flow) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	f.width = size.Width
	f.walk(objects, Put)
}

func (f *flow) MinSize(objects []fyne.CanvasObject) (least fyne.Size) {
	f.walk(objects, func(_ fyne.CanvasObject, _, y, width, height float32) {
		least = least.Max(fyne.NewSize(width, y+height))
	})
	return least
}

// walk finds the place of each object.
func (f *flow) walk(objects []fyne.CanvasObject, visit func(o fyne.CanvasObject, x, y, width, height float32)) {
	height := layout.NewStackLayout().MinSize(objects).Height
	spare := max(f.width-layout.NewHBoxLayout().MinSize(objects).Width, 0)
	var x, y float32
	for _, o := range objects {
		if _, isSpacer := o.(layout.SpacerObject); isSpacer {
			x, spare = x+spare, 0
			continue
		}
		if !o.Visible() {
			continue
		}
		const rounding = 0.5
		width := o.MinSize().Width
		if x > 0 && f.width > 0 && x+width > f.width+rounding {
			x, y = 0, y+height+theme.Padding()
		}
		visit(o, x, y, width, height)
		x += width + theme.Padding()
	}
}

// Spill puts rest at the right of main while both have room, and otherwise under it.
// Like a Flow, it needs its width before its height is known.
func Spill(main, rest fyne.CanvasObject) *fyne.Container { return container.New(&spill{}, main, rest) }

// spill remembers the width that it was last given.
type spill struct{ width float32 }

// restWidth is the width that the rest has beside the main object, or 0 if it is not there.
func (s *spill) restWidth(main, rest fyne.CanvasObject) float32 {
	// A longer text than this may as well wrap.
	const enoughEms = 26
	if !rest.Visible() {
		return 0
	}
	width := naturalWidth(rest)
	if main.Visible() && min(naturalWidth(main), enoughEms*theme.TextSize())+width > s.width {
		return 0
	}
	return min(width, s.width)
}

func (s *spill) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	s.width = size.Width
	main, rest := objects[0], objects[1]
	width := s.restWidth(main, rest)
	if width == 0 {
		column{}.Layout(objects, size)
		return
	}
	Put(main, 0, 0, size.Width-width, HeightAt(main, size.Width-width))
	Put(rest, size.Width-width, 0, width, HeightAt(rest, width))
}

func (s *spill) MinSize(objects []fyne.CanvasObject) fyne.Size {
	if s.restWidth(objects[0], objects[1]) == 0 {
		return column{}.MinSize(objects)
	}
	return layout.NewStackLayout().MinSize(objects)
}

// naturalWidth is the width at which an object neither wraps nor is cut.
func naturalWidth(o fyne.CanvasObject) float32 {
	switch o := o.(type) {
	case *widget.Label:
		size := theme.TextSize()
		if o.SizeName != "" {
			size = theme.Size(o.SizeName)
		}
		return fyne.MeasureText(o.Text, size, o.TextStyle).Width + 2*theme.InnerPadding() + 1
	case *fyne.Container:
		switch around := o.Layout.(type) {
		case *flow:
			return layout.NewHBoxLayout().MinSize(o.Objects).Width
		case layout.CustomPaddedLayout:
			return naturalWidth(o.Objects[0]) + around.LeftPadding + around.RightPadding
		}
	}
	return o.MinSize().Width
}

// column gives each object the height that it needs at the full width.
type column struct{}

func (column) Layout(objects []fyne.CanvasObject, size fyne.Size) { stackDown(objects, size.Width) }

func (column) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return layout.NewCustomPaddedVBoxLayout(0).MinSize(objects)
}

// stackDown puts objects one under another, and gives the height that they take.
func stackDown(objects []fyne.CanvasObject, width float32) (y float32) {
	for _, o := range objects {
		if o.Visible() {
			height := HeightAt(o, width)
			Put(o, 0, y, width, height)
			y += height
		}
	}
	return y
}
