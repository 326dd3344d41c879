// Package keys decides where each key goes, before Fyne sees it. Fyne gives a key to the focused widget alone,
// even one that is hidden, and then the key's character to whichever has the focus by then. Its buttons know
// neither Enter nor Escape, and it names a shortcut's key as an English keyboard would. It imports Fyne and parts.
package keys

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

// Hook puts a router before Fyne's own handling of the keys and clicks of a window that is on show.
type Hook func(fyne.Window, *Router)

// Router serves one window. Each method that takes deliver calls it if Fyne is to have the event.
type Router struct {
	Canvas fyne.Canvas
	// Run runs the command that has a chord, and reports whether there is one.
	Run func(Chord) bool
	// Regions lists the parts of the window in the order of F6.
	Regions func() []Region

	// current is the region that last had the keyboard.
	current Region
	// spent is the key that has just moved the keyboard. Neither its character nor its repeats may follow it there.
	spent     fyne.KeyName
	dropsSign bool
	// holding is the widget that saw Shift or Control go down.
	holding desktop.Keyable
}

// Simple makes a router for a window that has no commands and is all one region.
func Simple(window fyne.Canvas) *Router {
	return &Router{
		Canvas: window, Run: func(Chord) bool { return false },
		Regions: func() []Region { return []Region{{Content: window.Content()}} },
	}
}

// menuBar is what Fyne's canvas has on the desktop.
type menuBar interface {
	ToggleMenu()
	DismissMenu() bool
}

// menuIsOpen reports whether a title of the bar has the keyboard.
func (r *Router) menuIsOpen() bool {
	_, ok := r.Canvas.Focused().(parts.MenuOpener)
	return ok
}

// Press takes a key that is not a modifier.
func (r *Router) Press(s Stroke, deliver func()) {
	if s.Repeats && s.Place == r.spent {
		r.dropsSign = true
		return
	}
	r.spent, r.dropsSign = "", false
	r.MendFocus()
	before := r.Canvas.Focused()
	if r.serve(s) {
		r.MendFocus() // a command or a button may have put its own place away
	} else {
		deliver()
	}
	switch menu := r.Canvas.Focused().(type) {
	case parts.MenuOpener:
		parts.ScrollToLit(menu.Child(), menu.Child().Items)
	case *widget.PopUpMenu:
		parts.ScrollToLit(menu, menu.Items)
	}
	if r.Canvas.Focused() != before && !slices.Contains(travelKeys, s.Place) {
		r.spent, r.dropsSign = s.Place, !s.isShortcut() && (s.Sign != 0 || s.Place == fyne.KeySpace)
	}
}

// travelKeys may be held to pass several controls.
var travelKeys = []fyne.KeyName{fyne.KeyTab, fyne.KeyUp, fyne.KeyDown, fyne.KeyLeft, fyne.KeyRight}

// Type takes the character of the last key.
func (r *Router) Type(deliver func()) {
	if r.dropsSign {
		r.dropsSign = false
		return
	}
	deliver()
}

// Hold takes Shift or Control going down or up. Widgets follow these for themselves, so the one
// that saw a key go down also sees it go up, though a dialog has come between.
func (r *Router) Hold(key fyne.KeyName, isDown bool, deliver func()) {
	focused, _ := r.Canvas.Focused().(desktop.Keyable)
	if isDown {
		r.holding = focused
	} else if r.holding != nil && r.holding != focused {
		r.holding.KeyUp(&fyne.KeyEvent{Name: key})
	}
	deliver()
}

// serve reports whether the router has itself done what a stroke asks for.
func (r *Router) serve(s Stroke) bool {
	bar, hasBar := r.Canvas.(menuBar)
	isCovered := r.Canvas.Overlays().Top() != nil
	switch {
	case hasBar && !isCovered && s.Place == fyne.KeyF10 && s.Modifiers == 0:
		bar.ToggleMenu()
		return true
	case hasBar && r.menuIsOpen() && s.Place == fyne.KeyEscape:
		return bar.DismissMenu() // Fyne would wait for the key to rise, and forget it if another came first
	case hasBar && r.menuIsOpen() && s.isShortcut():
		bar.DismissMenu()
	case r.menuIsOpen():
		return false
	}
	if s.isShortcut() {
		return slices.ContainsFunc(s.chords(), r.Run)
	}
	return r.servePlain(s, parts.DialogOver(r.Canvas))
}

// servePlain serves a key with no modifier but Shift. The dialog may be nil.
func (r *Router) servePlain(s Stroke, dialog *parts.Modal) bool {
	focused := r.Canvas.Focused()
	kind := kindOf(focused)
	switch s.Place {
	case fyne.KeyTab:
		if taker, ok := focused.(fyne.Tabbable); ok && taker.AcceptsTab() {
			return false
		}
		r.travel(s.Modifiers&shift == 0)
	case fyne.KeyEscape:
		return r.escape(kind, dialog)
	case fyne.KeyReturn:
		return enter(focused, kind, dialog)
	case fyne.KeyUp, fyne.KeyLeft, fyne.KeyDown, fyne.KeyRight:
		if kind != button && kind != tick {
			return false
		}
		r.travel(s.Place == fyne.KeyDown || s.Place == fyne.KeyRight)
	case fyne.KeyPageUp, fyne.KeyPageDown:
		if field, ok := focused.(*parts.Field); kind == own && (!ok || field.Step != nil) {
			return false
		}
		parts.TurnPage(r.scope(), parts.Focused(r.Canvas), s.Place == fyne.KeyPageDown)
	default:
		return false
	}
	return true
}

func (r *Router) travel(forwards bool) {
	step := -1
	if forwards {
		step = +1
	}
	parts.FocusNext(r.Canvas, r.scope(), step)
}

func (r *Router) escape(kind kind, dialog *parts.Modal) bool {
	switch {
	case dialog != nil:
		dialog.Cancel()
	case kind != own && r.Canvas.OnTypedKey() != nil:
		r.Canvas.OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyEscape})
	default:
		return false
	}
	return true
}

func enter(focused fyne.Focusable, kind kind, dialog *parts.Modal) bool {
	switch {
	case kind == own:
		return false
	case dialog != nil && kind != button:
		dialog.Accept()
	case kind == stock:
		return false
	case kind == tick:
		focused.TypedRune(' ')
	default:
		focused.TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
	}
	return true
}

// kind sorts controls by the keys that they lack.
type kind int

const (
	// own is one of ours, which has Enter and Escape.
	own kind = iota
	button
	tick
	// choice opens or chooses with Space.
	choice
	// stock is any other of Fyne's.
	stock
)

// buttonLike is Fyne's button, or a widget that embeds it.
type buttonLike interface {
	fyne.Tappable
	SetIcon(fyne.Resource)
	SetText(string)
}

// entryLike is a widget that embeds Fyne's entry, which has all the methods of buttonLike too.
type entryLike interface{ SetPlaceHolder(string) }

func kindOf(focused fyne.Focusable) kind {
	switch focused.(type) {
	case *widget.Entry, *widget.SelectEntry, *widget.Slider, nil:
		return stock
	case entryLike:
		return own
	case buttonLike, *widget.Hyperlink, *parts.Row:
		return button
	case *widget.Check:
		return tick
	case *widget.Select, *widget.List, *widget.Table:
		return choice
	}
	return own
}
