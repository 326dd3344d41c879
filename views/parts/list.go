package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// List shows any number of items, of which it paints only those in view.
type List struct {
	widget.List
	items []Item
	// At each refresh Fyne asks for a row only to measure it, and keeps that for a minute. It always gets this one.
	gauge     *Row
	measuring bool
}

// NewList makes an empty list.
func NewList() *List {
	l := &List{gauge: NewRow(Item{})}
	l.HideSeparators = true
	l.Length = func() int { return len(l.items) }
	l.CreateItem = func() fyne.CanvasObject {
		if l.measuring {
			l.measuring = false
			return l.gauge
		}
		return NewRow(Item{})
	}
	l.UpdateItem = func(i widget.ListItemID, o fyne.CanvasObject) {
		if row, ok := o.(*Row); ok {
			row.Item = l.items[i]
			row.Refresh()
		}
	}
	// Rows take their own taps, so only the keyboard selects.
	l.OnSelected = func(i widget.ListItemID) {
		l.UnselectAll()
		if tapped := l.items[i].Tapped; tapped != nil {
			tapped()
		}
	}
	l.ExtendBaseWidget(l)
	return l
}

// Refresh is for Fyne.
func (l *List) Refresh() {
	l.measuring = true
	l.List.Refresh()
	l.measuring = false
}

// Reveal scrolls as little as brings an item into view.
func (l *List) Reveal(index int) {
	pitch := l.gauge.MinSize().Height + theme.Padding()
	top, offset := float32(index)*pitch, l.GetScrollOffset()
	if wanted := min(max(offset, top+pitch-l.Size().Height), top); wanted != offset && l.Size().Height > 0 {
		l.ScrollToOffset(wanted)
	}
}

// Items gives what is listed.
func (l *List) Items() []Item { return l.items }

// SetItems changes what is listed.
func (l *List) SetItems(items []Item) {
	shorter := len(items) < len(l.items)
	l.items = items
	l.Refresh()
	if shorter && l.GetScrollOffset() > 0 {
		l.ScrollToOffset(l.GetScrollOffset()) // which Fyne then keeps within the new length
	}
}
