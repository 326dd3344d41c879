// Package parts holds the small widgets that the window's panes share: dense lists,
// tabs, splits, dialogs and layouts. It imports Fyne, assets and the host interface.
package parts

import (
	"image/color"
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
)

// Item is one line of a list.
type Item struct {
	Icon fyne.Resource
	Text string
	// Detail stands at the right, in Tint or else muted.
	Detail string
	Tint   fyne.ThemeColorName
	// A Heading names the items under it. A Faded item is out of date.
	Heading, Selected, Faded bool
	Tapped                   func()
}

// Row shows an Item, shortening its text to fit.
type Row struct {
	hoverable
	Item Item
	// focused rings the row, which has the keyboard or the cursor of its list.
	focused bool
	// beforeTap is set in a list.
	beforeTap func()
}

// NewRow makes a row.
func NewRow(item Item) *Row {
	r := &Row{Item: item}
	r.ExtendBaseWidget(r)
	return r
}

// Tapped runs the item's action.
func (r *Row) Tapped(*fyne.PointEvent) {
	tapped := r.Item.Tapped
	if r.beforeTap != nil && tapped != nil {
		r.beforeTap()
	}
	if tapped != nil {
		tapped()
	}
}

// FocusGained rings the row.
func (r *Row) FocusGained() {
	r.focused = true
	r.Refresh()
}

// FocusLost takes the ring away.
func (r *Row) FocusLost() {
	r.focused = false
	r.Refresh()
}

// TypedRune does nothing.
func (r *Row) TypedRune(rune) {}

// TypedKey takes Space for a tap, as a button does.
func (r *Row) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeySpace {
		r.Tapped(nil)
	}
}

// hoverable is a widget that is painted again when the pointer comes and goes.
type hoverable struct {
	widget.BaseWidget
	hovered bool
}

func (h *hoverable) MouseIn(*desktop.MouseEvent)    { h.hover(true) }
func (h *hoverable) MouseMoved(*desktop.MouseEvent) {}
func (h *hoverable) MouseOut()                      { h.hover(false) }

func (h *hoverable) hover(on bool) {
	h.hovered = on
	h.Refresh()
}

// CreateRenderer is for Fyne.
func (r *Row) CreateRenderer() fyne.WidgetRenderer {
	return &rowRenderer{row: r, icon: widget.NewIcon(nil)}
}

type rowRenderer struct {
	row          *Row
	back         canvas.Rectangle
	icon         *widget.Icon
	drawn        drawnIcon
	text, detail canvas.Text
}

// drawnIcon tells icons apart, and the themes that they were coloured in.
type drawnIcon struct {
	name string
	ink  color.NRGBA
}

func (r *rowRenderer) Destroy()         {}
func (r *rowRenderer) Layout(fyne.Size) { r.Refresh() }

func (r *rowRenderer) MinSize() fyne.Size {
	return fyne.NewSize(6*theme.TextSize(), rowHeight())
}

func (r *rowRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{&r.back, r.icon, &r.text, &r.detail}
}

func (r *rowRenderer) Refresh() {
	item, size := r.row.Item, r.row.Size()
	colours, pad := assets.Colours(), theme.InnerPadding()
	r.back.FillColor, r.back.CornerRadius = color.Transparent, theme.Padding()
	if item.Selected {
		r.back.FillColor = assets.Fade(colours.Accent, 0x30)
	} else if r.row.hovered && item.Tapped != nil {
		r.back.FillColor = assets.Fade(colours.Muted, 0x24)
	}
	r.back.StrokeColor, r.back.StrokeWidth = colours.Accent, 0
	if r.row.focused {
		r.back.StrokeWidth = 1.5
	}
	r.back.Resize(size)

	left := pad
	r.icon.Hidden = item.Icon == nil
	if item.Icon != nil {
		side := theme.IconInlineSize()
		Put(r.icon, left, (size.Height-side)/2, side, side)
		// Setting an icon parses and paints its picture, which is most of a row's cost.
		if drawn := (drawnIcon{item.Icon.Name(), colours.Ink}); drawn != r.drawn {
			r.drawn = drawn
			r.icon.SetResource(item.Icon)
		}
		left += side + theme.Padding()
	}

	r.detail.TextSize, r.detail.Color = theme.TextSize()-1, colours.Muted
	if item.Tint != "" && !item.Faded {
		r.detail.Color = theme.Color(item.Tint)
	}
	// The detail has half of the row, or all that a short text leaves.
	wanted := fyne.MeasureText(item.Text, theme.TextSize(), fyne.TextStyle{Bold: item.Heading}).Width
	spare := size.Width - left - 2*pad - wanted
	r.detail.Text = Shorten(item.Detail, max((size.Width-left)/2, spare), r.detail.TextSize, fyne.TextStyle{})
	width := r.detail.MinSize().Width
	Put(&r.detail, size.Width-pad-width, 0, width, size.Height)

	r.text.TextSize, r.text.Color, r.text.TextStyle.Bold = theme.TextSize(), colours.Ink, item.Heading
	if item.Heading || item.Faded {
		r.text.Color = colours.Muted
	}
	room := size.Width - left - width - 1.5*pad
	r.text.Text = Shorten(item.Text, room, r.text.TextSize, r.text.TextStyle)
	Put(&r.text, left, 0, room, size.Height)
	canvas.Refresh(r.row)
}

// Put moves and sizes an object.
func Put(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
}

// Shorten ends text with an ellipsis if that is what it takes to fit a width.
func Shorten(text string, width, textSize float32, style fyne.TextStyle) string {
	const longest = 400 // more than any screen holds
	runes := []rune(text)
	if len(runes) <= longest && fyne.MeasureText(text, textSize, style).Width <= width {
		return text
	}
	kept := sort.Search(min(len(runes), longest), func(n int) bool {
		return fyne.MeasureText(string(runes[:n+1])+"…", textSize, style).Width > width
	})
	return string(runes[:kept]) + "…"
}

// RowsHeight is the height of a padded List that shows a number of rows.
func RowsHeight(rows float32) float32 { return rows*(rowHeight()+theme.Padding()) + theme.Padding() }

func rowHeight() float32 { return theme.TextSize() + 3*theme.Padding() }
