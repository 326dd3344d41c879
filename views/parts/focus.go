package parts

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Control is a widget that can have the keyboard.
type Control interface {
	fyne.CanvasObject
	fyne.Focusable
}

// TabOrdered is a widget whose parts are used in another order than they are read.
type TabOrdered interface{ TabOrder() []fyne.CanvasObject }

// Controls lists the controls within an object at which Tab stops, in the order in which they are read.
func Controls(root fyne.CanvasObject) []Control {
	if root == nil || !root.Visible() {
		return nil
	}
	if control, ok := root.(Control); ok {
		if !takesKeys(control) {
			return nil
		}
		return []Control{control}
	}
	if ordered, ok := root.(TabOrdered); ok {
		var all []Control
		for _, part := range ordered.TabOrder() {
			all = append(all, Controls(part)...)
		}
		return all
	}
	within := map[fyne.CanvasObject][]Control{}
	var holders []fyne.CanvasObject
	for _, child := range childrenOf(root) {
		if controls := Controls(child); controls != nil {
			within[child], holders = controls, append(holders, child)
		}
	}
	var all []Control
	for _, holder := range inReadingOrder(holders) {
		all = append(all, within[holder]...)
	}
	return all
}

func takesKeys(control Control) bool {
	switch control := control.(type) {
	case *Row:
		return control.Item.Tapped != nil
	case fyne.Disableable:
		return !control.Disabled()
	}
	return true
}

// Focused gives the control that has the keyboard in a window, or nil.
func Focused(window fyne.Canvas) Control {
	control, _ := window.Focused().(Control)
	return control
}

// FocusNext moves the keyboard a step, +1 or -1, round the controls within an object, and scrolls to the new one.
func FocusNext(window fyne.Canvas, root fyne.CanvasObject, step int) {
	controls := Controls(root)
	if len(controls) == 0 {
		return
	}
	at := slices.Index(controls, Focused(window))
	if at < 0 && step < 0 {
		at = 0
	}
	next := controls[(at+step+len(controls))%len(controls)]
	window.Focus(next)
	ScrollTo(root, next)
}

// ScrollTo scrolls whatever holds an object, up to a root, as little as brings it into view.
func ScrollTo(root, o fyne.CanvasObject) {
	var corner fyne.Position // of o, in the holder at hand
	for _, holder := range pathTo(root, is(o)) {
		if scroll, ok := holder.(*container.Scroll); ok {
			margin := fyne.NewSquareOffsetPos(theme.Padding())
			before := corner.Subtract(margin)
			beyond := corner.Add(o.Size()).Add(margin).Subtract(scroll.Size())
			from := scroll.Offset
			by := fyne.NewPos(min(max(0, beyond.X), before.X), min(max(0, beyond.Y), before.Y))
			if !by.IsZero() {
				scroll.ScrollToOffset(fyne.NewPos(max(0, from.X+by.X), max(0, from.Y+by.Y)))
			}
			corner = corner.Subtract(scroll.Offset.Subtract(from))
		}
		corner = corner.Add(holder.Position())
	}
}

// ScrollToLit scrolls a menu that is too long for the window, and its open submenus, to the item that is lit.
func ScrollToLit(menu fyne.CanvasObject, items []fyne.CanvasObject) {
	for _, item := range items {
		// Fyne does not tell which item is lit, but shows its background, which is its first part.
		if opener, ok := item.(MenuOpener); ok && childrenOf(item)[0].Visible() {
			ScrollTo(menu, item)
			if submenu := opener.Child(); submenu != nil {
				ScrollToLit(submenu, submenu.Items)
			}
		}
	}
}

// MenuOpener is a title of Fyne's menu bar, or an item of a menu. Child gives its menu, or nil.
type MenuOpener interface{ Child() *widget.Menu }

// TurnPage scrolls down or up by nearly a page: the innermost part of a root that holds an object and has more to
// show, or else the widest part that has. The object may be nil.
func TurnPage(root, near fyne.CanvasObject, down bool) {
	var long []*container.Scroll
	note := func(o fyne.CanvasObject) bool {
		if scroll, ok := o.(*container.Scroll); ok && scroll.Content.Size().Height > scroll.Size().Height+1 {
			long = append(long, scroll)
		}
		return false
	}
	for _, holder := range pathTo(root, is(near)) {
		note(holder)
	}
	if long == nil {
		pathTo(root, note)
		slices.SortStableFunc(long, func(a, b *container.Scroll) int { return cmp.Compare(b.Size().Width, a.Size().Width) })
	}
	if long == nil {
		return
	}
	scroll := long[0]
	by := 0.8 * scroll.Size().Height
	if !down {
		by = -by
	}
	last := scroll.Content.Size().Height - scroll.Size().Height
	scroll.ScrollToOffset(fyne.NewPos(scroll.Offset.X, min(max(scroll.Offset.Y+by, 0), last)))
	if scroll.OnScrolled != nil {
		scroll.OnScrolled(scroll.Offset) // which is how a list learns what rows to show
	}
}

// PassOn gives the window a key for which a focused widget has no use.
func PassOn(from fyne.CanvasObject, key *fyne.KeyEvent) {
	if window := CanvasOf(from); window != nil && window.OnTypedKey() != nil {
		window.OnTypedKey()(key)
	}
}
