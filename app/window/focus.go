package window

import (
	"fyne.io/fyne/v2"

	"mayhap/views/host"
	"mayhap/views/keys"
)

// The regions of the window, of which one has the keyboard.
const (
	toolbarRegion = "toolbar"
	welcomeRegion = "welcome"
	lessonRegion  = "lesson"
	outlineRegion = "outline"
	noticeRegion  = "notice"
	findRegion    = "find"
	textRegion    = "text"
	paneRegion    = "pane"
	resultsRegion = "results"
)

// keyboard is what the window knows of where keys go.
type keyboard struct {
	*keys.Router
	// isKept is set while a pane may come up that the user has not turned to.
	isKept bool
	// turns counts the times that a pane has taken the keyboard.
	turns int
}

func (w *window) buildKeyboard() {
	w.keys.Router = &keys.Router{Canvas: w.win.Canvas(), Run: w.runChord, Regions: w.regions}
	w.win.Canvas().SetOnTypedKey(w.plainKey)
	// A drawing with no history of its own passes these on.
	w.win.Canvas().AddShortcut(&fyne.ShortcutUndo{}, w.sendToText)
	w.win.Canvas().AddShortcut(&fyne.ShortcutRedo{}, w.sendToText)
}

// hookKeys is for a window that has just been shown.
func (w *window) hookKeys(win fyne.Window, router *keys.Router) {
	if w.desktop.HookKeys != nil {
		w.desktop.HookKeys(win, router)
	}
}

func (w *window) regions() []keys.Region {
	f := &w.frame
	regions := []keys.Region{
		{Name: welcomeRegion, Content: f.welcome.content, IsMain: true},
		{Name: lessonRegion, Content: w.lesson.holder, IsBar: true},
		{Name: outlineRegion, Content: f.outline},
		{Name: noticeRegion, Content: f.notice.content, IsBar: true},
		{Name: findRegion, Content: f.find},
		{Name: textRegion, Content: f.editorHolder, IsMain: true},
	}
	if p := w.panes.shown; p != nil {
		isAlone := p == w.panes.whole || w.panes.maximised
		regions = append(regions, keys.Region{Name: paneRegion, Content: p.content, Home: p.Focus, IsMain: isAlone})
	}
	return append(regions,
		keys.Region{Name: resultsRegion, Content: f.area.lower, Home: w.lowerHome},
		keys.Region{Name: toolbarRegion, Content: f.toolbar.content, IsBar: true})
}

// lowerHome is where the keyboard enters Results or Problems.
func (w *window) lowerHome() fyne.Focusable {
	if w.frame.results.Visible() {
		return w.frame.results.Home()
	}
	return w.frame.lower.problems
}

func (w *window) ShowPane(id host.PaneID) {
	w.OfferPane(id)
	if p := w.panes.shown; p != nil && p.ID == id && !w.keys.isKept {
		w.keys.turns++
		w.keys.Enter(paneRegion)
	}
}

// announceAndFocus gives the keyboard to the text that has come to the front, unless its file brings up a pane.
// With no text, the welcome page gets it.
func (w *window) announceAndFocus() {
	turns := w.keys.turns
	w.announce()
	if w.keys.turns == turns {
		w.focusEditor()
	}
	w.keys.Enter(welcomeRegion)
}

// keepingFocus runs something that may bring up a pane, which then does not take the keyboard.
func (w *window) keepingFocus(run func()) {
	wasKept := w.keys.isKept
	w.keys.isKept = true
	run()
	w.keys.isKept = wasKept
}

// plainKey has the keys that the focused widget has no use for.
func (w *window) plainKey(key *fyne.KeyEvent) {
	switch {
	case w.win.Canvas().Overlays().Top() != nil:
	case key.Name != fyne.KeyEscape:
		w.runChord(keys.Chord{Key: key.Name})
	case w.frame.find.Visible():
		w.frame.find.Close()
	case w.panes.whole != nil:
		w.ShowPane(host.NoPane)
		w.focusEditor()
	default:
		w.focusEditor()
	}
}

// hookHelpKeys is for the manual's window, once it is on show. Ctrl+W closes it.
func (w *window) hookHelpKeys(win fyne.Window) {
	router := keys.Simple(win.Canvas())
	router.Run = func(chord keys.Chord) bool {
		isClose := chord == keys.Chord{Key: fyne.KeyW, Modifiers: fyne.KeyModifierShortcutDefault}
		if isClose {
			win.Close()
		}
		return isClose
	}
	w.hookKeys(win, router)
}
