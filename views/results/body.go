package results

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

const (
	// stackedEms is the width under which the list stands over the chosen result, and not beside it.
	stackedEms = 42
	// mostStackedRows is how much of the list is then in view. The half row shows that there is more.
	mostStackedRows = 3.5
	// The list takes listShare of the width, but from leastListEms to mostListEms, until its divider is dragged.
	listShare                 = 0.24
	leastListEms, mostListEms = 13, 24
)

// body is the list of results with the chosen one.
type body struct {
	widget.BaseWidget
	list    *parts.List
	padded  *fyne.Container
	detail  *detail
	divider *parts.Divider
	// hasList is false where the list would only repeat the heading of its one result.
	hasList bool
	// dragged is where the user has put the divider, beside the list and under it, in ems. Zero is not at all.
	dragged fyne.Position
}

func newBody(list *parts.List, detail *detail) *body {
	b := &body{list: list, padded: container.NewPadded(list), detail: detail}
	b.divider = parts.NewDivider(b, func(to fyne.Position) {
		const leastEms = 3
		if em := theme.TextSize(); isStacked(b.Size().Width) {
			b.dragged.Y = max(min(to.Y, b.Size().Height-leastEms*em)/em, leastEms)
		} else {
			b.dragged.X = max(to.X/em, leastEms)
		}
		b.arrange()
	})
	b.ExtendBaseWidget(b)
	return b
}

func isStacked(width float32) bool { return width < stackedEms*theme.TextSize() }

func (b *body) listWidth(width float32) float32 {
	em := theme.TextSize()
	if b.dragged.X > 0 {
		return min(b.dragged.X*em, width-stackedEms*em/2)
	}
	return min(max(listShare*width, leastListEms*em), mostListEms*em)
}

func (b *body) stackedHeight() float32 {
	if b.dragged.Y > 0 {
		return b.dragged.Y * theme.TextSize()
	}
	return parts.RowsHeight(min(float32(len(b.list.Items())), mostStackedRows))
}

func (b *body) heightFor(width float32) float32 {
	switch {
	case !b.hasList:
		return b.detail.heightFor(width)
	case isStacked(width):
		return b.stackedHeight() + 1 + b.detail.heightFor(width)
	}
	return max(parts.RowsHeight(float32(len(b.list.Items()))), b.detail.heightFor(width-b.listWidth(width)-1))
}

func (b *body) arrange() {
	width, height := b.Size().Components()
	b.padded.Hidden, b.divider.Hidden = !b.hasList, !b.hasList
	switch {
	case !b.hasList:
		parts.Put(b.detail.content, 0, 0, width, height)
	case isStacked(width):
		at := b.stackedHeight()
		parts.Put(b.padded, 0, 0, width, at)
		b.divider.PutLevel(0, at, width)
		parts.Put(b.detail.content, 0, at+1, width, max(height-at-1, 0))
	default:
		at := b.listWidth(width)
		parts.Put(b.padded, 0, 0, at, height)
		b.divider.PutUpright(at, 0, height)
		parts.Put(b.detail.content, at+1, 0, width-at-1, height)
	}
	b.detail.fit()
}

func (b *body) CreateRenderer() fyne.WidgetRenderer { return bodyRenderer{b} }

type bodyRenderer struct{ b *body }

func (r bodyRenderer) Destroy()           {}
func (r bodyRenderer) Layout(fyne.Size)   { r.b.arrange() }
func (r bodyRenderer) MinSize() fyne.Size { return fyne.Size{} }

func (r bodyRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.b.padded, r.b.detail.content, r.b.divider}
}

func (r bodyRenderer) Refresh() {
	r.b.arrange()
	for _, o := range r.Objects() {
		o.Refresh()
	}
}
