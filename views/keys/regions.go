package keys

import (
	"slices"

	"fyne.io/fyne/v2"

	"mayhap/views/parts"
)

// Region is a part of the window that Tab does not leave, so that it never strays into the text.
type Region struct {
	// Name tells a region from the others, whatever it holds at the time.
	Name    string
	Content fyne.CanvasObject
	// Home, if it is set and gives a control that is on show, takes the keyboard first. Otherwise the first control does.
	Home func() fyne.Focusable
	// IsBar marks a bar of buttons, a click on which leaves the keyboard where it was.
	IsBar bool
	// IsMain marks a region that, while it is on show, takes over the keyboard from one that has gone.
	IsMain bool
}

func (region Region) home() parts.Control {
	controls := parts.Controls(region.Content)
	if region.Home != nil {
		if home, ok := region.Home().(parts.Control); ok && parts.Shows(region.Content, home) {
			return home
		}
	}
	if len(controls) == 0 {
		return nil
	}
	return controls[0]
}

// shown lists the regions that are on show.
func (r *Router) shown() []Region {
	return slices.DeleteFunc(r.Regions(), func(region Region) bool {
		return !parts.Shows(r.Canvas.Content(), region.Content) || region.Content.Size().Height <= 0
	})
}

// holder gives the index of the region that has the keyboard, or -1.
func (r *Router) holder(regions []Region) int {
	focused := parts.Focused(r.Canvas)
	return slices.IndexFunc(regions, func(region Region) bool {
		return focused != nil && parts.Shows(region.Content, focused)
	})
}

// Current names the region that has the keyboard, or gives "".
func (r *Router) Current() string {
	regions := r.shown()
	if i := r.holder(regions); i >= 0 {
		return regions[i].Name
	}
	return ""
}

// scope is what Tab goes round.
func (r *Router) scope() fyne.CanvasObject {
	if top := r.Canvas.Overlays().Top(); top != nil {
		return top
	}
	regions := r.shown()
	if i := r.holder(regions); i >= 0 {
		return regions[i].Content
	}
	return r.Canvas.Content()
}

// Enter gives the keyboard to a region, if that is on show. If it has no control, no key goes anywhere.
func (r *Router) Enter(name string) {
	regions := r.shown()
	if i := slices.IndexFunc(regions, func(region Region) bool { return region.Name == name }); i >= 0 {
		r.enter(regions[i])
	}
}

func (r *Router) enter(region Region) {
	r.current = region
	if home := region.home(); home != nil {
		r.Canvas.Focus(home)
		parts.ScrollTo(region.Content, home)
	} else if r.Canvas.Overlays().Top() == nil {
		r.Canvas.Unfocus()
	}
}

// Turn gives the keyboard to the next region that has a control, for a step of +1, or to the previous for -1.
func (r *Router) Turn(step int) {
	regions := slices.DeleteFunc(r.shown(), func(region Region) bool { return region.home() == nil })
	if len(regions) == 0 {
		return
	}
	at := r.holder(regions)
	if at < 0 && step < 0 {
		at = 0
	}
	r.enter(regions[(at+step+len(regions))%len(regions)])
}

// MendFocus takes the keyboard from a control that has gone from view, and finds it a place if it has none.
// It stays in its region, so that a key that was meant for a pane does not go to the text.
func (r *Router) MendFocus() {
	if r.menuIsOpen() {
		return
	}
	focused := parts.Focused(r.Canvas)
	if top := r.Canvas.Overlays().Top(); top != nil {
		if focused == nil || !parts.Shows(top, focused) {
			parts.FocusNext(r.Canvas, top, +1)
		}
		return
	}
	if focused != nil && parts.Shows(r.current.Content, focused) && parts.Shows(r.Canvas.Content(), r.current.Content) {
		return // as for nearly every key, which so costs no search of the other regions
	}
	regions := r.shown()
	if i := r.holder(regions); i >= 0 {
		r.current = regions[i]
	} else if focused == nil || !parts.Shows(r.Canvas.Content(), focused) {
		r.Canvas.Unfocus()
		i := slices.IndexFunc(regions, func(region Region) bool { return region.Name == r.current.Name })
		if i < 0 {
			i = slices.IndexFunc(regions, func(region Region) bool { return region.IsMain })
		}
		if i >= 0 {
			r.enter(regions[i])
		}
	}
}

// Click takes a mouse button going down or up. The keyboard goes to the region that was clicked.
func (r *Router) Click(at fyne.Position, isDown bool, deliver func()) {
	r.spent, r.dropsSign = "", false
	isOnContent := r.Canvas.Overlays().Top() == nil && !r.menuIsOpen()
	if isDown && isOnContent {
		r.MendFocus() // which notes the region to go back to after a click on a bar
	}
	deliver()
	if isDown && isOnContent && r.Canvas.Overlays().Top() == nil && !r.menuIsOpen() {
		regions := r.shown()
		i := slices.IndexFunc(regions, func(region Region) bool { return covers(region.Content, at) })
		if i >= 0 && !regions[i].IsBar && i != r.holder(regions) {
			r.enter(regions[i])
		}
	}
	if !isDown {
		r.MendFocus()
	}
}

func covers(o fyne.CanvasObject, at fyne.Position) bool {
	at = at.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(o))
	return at.X >= 0 && at.Y >= 0 && at.X < o.Size().Width && at.Y < o.Size().Height
}
