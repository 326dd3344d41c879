package parts

import (
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// List shows any number of items, of which it paints only those in view.
type List struct {
	widget.List
	// Follows makes the arrows choose each item that they come to, with no need for Enter.
	Follows bool

	items []Item
	// cursor is the item that the keys are at.
	cursor               int
	focused, showsCursor bool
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
			row.Item, row.focused = l.items[i], (l.focused || l.showsCursor) && i == l.cursor
			row.beforeTap = func() { l.takeKeyboard(i) }
			row.Refresh()
		}
	}
	// Rows take their own taps, and the list its own keys.
	l.OnSelected = func(widget.ListItemID) { l.UnselectAll() }
	l.ExtendBaseWidget(l)
	return l
}

// Refresh is for Fyne.
func (l *List) Refresh() {
	l.measuring = true
	l.List.Refresh()
	l.measuring = false
}

// Resize keeps the chosen item in view, if the list Follows.
func (l *List) Resize(size fyne.Size) {
	changed := size != l.Size()
	l.List.Resize(size)
	if changed && l.Follows {
		l.Reveal(l.cursor)
	}
}

// Reveal scrolls as little as brings an item into view.
func (l *List) Reveal(index int) {
	pitch := l.pitch()
	top, offset := float32(index)*pitch, l.GetScrollOffset()
	if wanted := min(max(offset, top+pitch-l.Size().Height), top); wanted != offset && l.Size().Height > 0 {
		l.ScrollToOffset(wanted)
	}
}

func (l *List) pitch() float32 { return l.gauge.MinSize().Height + theme.Padding() }

// Items gives what is listed.
func (l *List) Items() []Item { return l.items }

// SetItems changes what is listed.
func (l *List) SetItems(items []Item) {
	shorter := len(items) < len(l.items)
	selected := slices.IndexFunc(items, isSelected)
	if selected >= 0 && (l.Follows || selected != slices.IndexFunc(l.items, isSelected)) {
		l.cursor = selected
	}
	l.items = items
	l.cursor = l.nearest(l.cursor, +1)
	l.Refresh()
	if shorter && l.GetScrollOffset() > 0 {
		l.ScrollToOffset(l.GetScrollOffset()) // which Fyne then keeps within the new length
	}
}

func isSelected(item Item) bool { return item.Selected }

func canBeChosen(item Item) bool { return item.Tapped != nil }

// nearest finds an item that can be chosen, from an index on in a direction, or else in the other.
// If none can, any will do, so that the keys still scroll.
func (l *List) nearest(index, direction int) int {
	index = max(min(index, len(l.items)-1), 0)
	for _, step := range []int{direction, -direction} {
		for i := index; i >= 0 && i < len(l.items); i += step {
			if canBeChosen(l.items[i]) {
				return i
			}
		}
	}
	return index
}

// Cursor gives the index of the item that the keys are at.
func (l *List) Cursor() int { return l.cursor }

// SetCursor puts the cursor at an item, or the nearest that can be chosen, and scrolls to it.
func (l *List) SetCursor(index int) { l.moveTo(index, +1) }

// Step moves the cursor down by some lines, or up for a negative number.
func (l *List) Step(by int) {
	if by < 0 {
		l.moveTo(l.cursor+by, -1)
	} else {
		l.moveTo(l.cursor+by, +1)
	}
}

// ShowCursor shows the cursor even while the keyboard is elsewhere, as in a Field that works the list.
func (l *List) ShowCursor() { l.showsCursor = true }

// Choose does what a tap on the item at the cursor does, but leaves the keyboard where it is.
func (l *List) Choose() {
	if l.cursor < len(l.items) && canBeChosen(l.items[l.cursor]) {
		l.items[l.cursor].Tapped()
	}
}

func (l *List) takeKeyboard(index int) {
	l.cursor = index
	Focus(l, l)
	l.Refresh()
}

// FocusGained shows the cursor.
func (l *List) FocusGained() {
	l.focused = true
	l.Refresh()
}

// FocusLost hides the cursor.
func (l *List) FocusLost() {
	l.focused = false
	l.Refresh()
}

// TypedKey moves the cursor, and chooses with Enter or Space.
func (l *List) TypedKey(key *fyne.KeyEvent) {
	page := max(int(l.Size().Height/l.pitch())-1, 1)
	switch key.Name {
	case fyne.KeyUp:
		l.Step(-1)
	case fyne.KeyDown:
		l.Step(+1)
	case fyne.KeyPageUp:
		l.Step(-page)
	case fyne.KeyPageDown:
		l.Step(+page)
	case fyne.KeyHome:
		l.moveTo(0, +1)
	case fyne.KeyEnd:
		l.moveTo(len(l.items)-1, -1)
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		l.Choose()
	default:
		PassOn(l, key)
	}
}

// TypedRune goes to the next item that begins with a letter.
func (l *List) TypedRune(r rune) {
	for step := 1; step <= len(l.items) && !unicode.IsSpace(r); step++ {
		i := (l.cursor + step) % len(l.items)
		if canBeChosen(l.items[i]) && strings.HasPrefix(strings.ToLower(l.items[i].Text), strings.ToLower(string(r))) {
			l.moveTo(i, +1)
			return
		}
	}
}

func (l *List) moveTo(index, direction int) {
	l.cursor = l.nearest(index, direction)
	l.Reveal(max(min(index, len(l.items)-1), 0)) // which may be a heading, or a last line that cannot be chosen
	l.Reveal(l.cursor)
	if l.Follows && l.cursor < len(l.items) && !l.items[l.cursor].Selected {
		l.Choose()
	}
	l.Refresh()
}
