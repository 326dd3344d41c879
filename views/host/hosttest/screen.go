package hosttest

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
)

// Objects lists what the user can reach in the host's window.
func (h *Host) Objects() []fyne.CanvasObject { return Reachable(h.window) }

// Reachable lists what is visible in the menu or dialog on top of a window, or else in its content.
func Reachable(window fyne.Window) []fyne.CanvasObject {
	if top := window.Canvas().Overlays().Top(); top != nil {
		return Visible(top)
	}
	return Visible(window.Content())
}

// Visible lists an object and those within it, each before its children.
func Visible(o fyne.CanvasObject) []fyne.CanvasObject {
	if !o.Visible() {
		return nil
	}
	var children []fyne.CanvasObject
	switch o := o.(type) {
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	all := []fyne.CanvasObject{o}
	for _, child := range children {
		all = append(all, Visible(child)...)
	}
	return all
}

func texts(objects []fyne.CanvasObject) []string {
	var all []string
	for _, o := range objects {
		if text, ok := o.(*canvas.Text); ok {
			all = append(all, strings.TrimSpace(strings.ReplaceAll(text.Text, "\u200b", ""))) // which has no width
		}
	}
	return all
}

// Screen gives the words that the user can read, with single spaces between them.
func (h *Host) Screen() string {
	return strings.Join(strings.Fields(strings.Join(texts(h.Objects()), " ")), " ")
}

// Shows settles, and fails the test unless each phrase is on the screen.
func (h *Host) Shows(phrases ...string) {
	h.t.Helper()
	h.Settle()
	for _, phrase := range phrases {
		if screen := h.Screen(); !strings.Contains(screen, phrase) {
			h.t.Fatalf("%q is not on the screen: %s", phrase, screen)
		}
	}
}

// Press taps the first button, row, tab or menu item with a label, and settles.
// Several labels are pressed in turn, as for a menu and its item.
func (h *Host) Press(labels ...string) {
	h.t.Helper()
	for _, label := range labels {
		isIt := func(o fyne.CanvasObject) bool {
			_, tappable := o.(fyne.Tappable)
			return tappable && slices.Contains(texts(Visible(o)), label)
		}
		var found fyne.CanvasObject
		// An overlay or a list takes taps too, so the innermost object is the one that is meant.
		for within := h.Objects(); slices.ContainsFunc(within, isIt); within = Visible(found)[1:] {
			found = within[slices.IndexFunc(within, isIt)]
		}
		if control, ok := found.(fyne.Disableable); found == nil || ok && control.Disabled() {
			h.t.Fatalf("%q cannot be pressed: %s", label, h.Screen())
		}
		test.Tap(found.(fyne.Tappable))
		h.Settle()
	}
}
