package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"mayhap/views/parts"
)

// Lengths are in ems, so that they follow the size setting. Shares are of the work area.
const (
	// In an area of this size the results run under the pane as well. In a smaller one that
	// would leave a drawing less than a third of the window, so they stay to the left of it.
	spanningWidth, spanningHeight = 125, 66
	// An area that is narrower than this has no outline unless the user asks for it.
	outlineFrom = 66

	outlineShare                   = 0.1
	leastOutline, mostOutline      = 11.5, 15
	leastText, enoughText          = 14, 46
	leastPane                      = 20
	paneShare, widePaneShare       = 0.51, 0.6
	spanningLower, leftLower       = 0.22, 0.56
	coveringLower                  = 0.4
	leastLower, leastOverLower     = 2.3, 8
	leastAreaWidth, leastAreaDepth = 24, 16
)

// shares say where the user has dragged the dividers. Zero leaves a divider to the program.
type shares struct {
	// outline is of the area's width, text of the width that the outline leaves, and upper of the height.
	outline, text, upper float64
}

// workArea lays out all that lies between the toolbar and the status bar. The places of the outline, the
// text and the pane depend on neither the pane that is chosen nor what it shows.
type workArea struct {
	content *fyne.Container
	// cover is a whole pane or the welcome page. Any of these five may be hidden.
	outline, text, pane, cover, lower fyne.CanvasObject
	// lowerHeight is what lower needs at a width, and whether it has a use for more.
	lowerHeight func(width float32) (height float32, stretches bool)
	// hasOutline says whether there is one, given whether there is room to spare for it.
	hasOutline func(roomy bool) bool
	// wide gives the pane more of the width.
	wide    bool
	dragged shares

	afterOutline, afterText, overLower *parts.Divider
}

func (a *workArea) build() {
	a.content = container.New(a)
	share := func(part, whole float32) float64 { return float64(min(max(part/whole, 0.01), 1)) }
	divider := func(drag func(to fyne.Position, area fyne.Size)) *parts.Divider {
		return parts.NewDivider(a.content, func(to fyne.Position) {
			drag(to, a.content.Size())
			a.arrange()
		})
	}
	a.afterOutline = divider(func(to fyne.Position, area fyne.Size) { a.dragged.outline = share(to.X, area.Width) })
	a.overLower = divider(func(to fyne.Position, area fyne.Size) { a.dragged.upper = share(to.Y, area.Height) })
	a.afterText = divider(func(to fyne.Position, area fyne.Size) {
		left := a.text.Position().X
		a.dragged.text = share(to.X-left, area.Width-left)
	})
	a.content.Objects = []fyne.CanvasObject{
		a.outline, a.text, a.pane, a.cover, a.lower, a.afterOutline, a.afterText, a.overLower,
	}
}

func (a *workArea) arrange() { a.Layout(nil, a.content.Size()) }

func ems(n float32) float32 { return n * theme.TextSize() }

// between brings a length within its bounds, of which the lower prevails, and onto a whole pixel.
func between(least, length, most float32) float32 { return float32(int(max(min(length, most), least))) }

// MinSize is small, so that no content can push the window off the screen.
func (a *workArea) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(ems(leastAreaWidth), ems(leastAreaDepth))
}

func (a *workArea) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	if size.IsZero() {
		return
	}
	parts.SetVisible(a.outline, a.text.Visible() && a.hasOutline(size.Width >= ems(outlineFrom)))
	textLeft := a.textLeft(size.Width)
	paneLeft := a.paneLeft(textLeft, size.Width)

	// The lower pane runs from left to right, and what stands over it ends at top.
	left, right, most := textLeft, size.Width, float32(spanningLower)
	switch {
	case !a.text.Visible() || !a.pane.Visible():
		most = coveringLower
	case size.Width < ems(spanningWidth) || size.Height < ems(spanningHeight):
		left, right, most = 0, paneLeft-1, leftLower
	}
	top := size.Height
	if a.lower.Visible() {
		top = a.lowerTop(right-left, size.Height, most)
		parts.Put(a.lower, left, top+1, right-left, size.Height-top-1)
		a.overLower.PutLevel(left, top, right-left)
	}
	put := func(o fyne.CanvasObject, from, to float32) {
		height := size.Height
		if from < right && to > left {
			height = top
		}
		if o.Visible() {
			parts.Put(o, from, 0, to-from, height)
		}
	}
	put(a.outline, 0, textLeft-1)
	put(a.text, textLeft, paneLeft-1)
	put(a.pane, paneLeft, size.Width)
	put(a.cover, 0, size.Width)

	a.afterOutline.PutUpright(textLeft-1, 0, a.outline.Size().Height)
	a.afterText.PutUpright(paneLeft-1, 0, a.pane.Size().Height)
	parts.SetVisible(a.afterOutline, a.outline.Visible())
	parts.SetVisible(a.afterText, a.text.Visible() && a.pane.Visible())
	parts.SetVisible(a.overLower, a.lower.Visible())
}

func (a *workArea) textLeft(width float32) float32 {
	switch {
	case !a.outline.Visible():
		return 0
	case a.dragged.outline > 0:
		return between(ems(leastOutline)/2, float32(a.dragged.outline)*width, width-ems(leastText+leastPane)) + 1
	}
	return between(ems(leastOutline), outlineShare*width, ems(mostOutline)) + 1
}

func (a *workArea) paneLeft(textLeft, width float32) float32 {
	switch {
	case !a.text.Visible():
		return 0
	case !a.pane.Visible():
		return width + 1
	}
	share := float32(paneShare)
	if a.wide {
		share = widePaneShare
	}
	text := min(width*(1-share)-textLeft, ems(enoughText))
	if a.dragged.text > 0 {
		text = float32(a.dragged.text) * (width - textLeft)
	}
	return textLeft + between(max(ems(leastText), a.text.MinSize().Width), text, width-textLeft-ems(leastPane)) + 1
}

// lowerTop gives the lower pane what it needs, up to a share of the height, or else what the user has dragged out.
func (a *workArea) lowerTop(width, height, most float32) float32 {
	needed, stretches := a.lowerHeight(width)
	top := height - 1 - min(needed, most*height)
	if stretches && a.dragged.upper > 0 {
		top = float32(a.dragged.upper) * height
	}
	return between(ems(leastOverLower), top, height-ems(leastLower))
}
