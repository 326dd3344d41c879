package window

import (
	"path/filepath"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"

	"mayhap/views/host"
	"mayhap/views/palette"
)

// addKeyCommands adds the commands that take the keyboard somewhere.
func (w *window) addKeyCommands() {
	find := always("Find a command…", host.Key(fyne.KeyP), w.showPalette)
	find.OtherKey = host.ShiftKey(fyne.KeyP)
	target := always("Choose the target…", host.ShiftKey(fyne.KeyK), w.chooseTarget)
	target.Enabled = host.HasModel
	lower := func(which lowerTab) func(*tab) {
		return func(*tab) {
			w.showLower(which)
			w.keys.Enter(resultsRegion)
		}
	}
	w.AddCommands(host.ViewMenu, find, host.Command{Label: "Go to", Items: []host.Command{
		always("Next part of the window", host.PlainKey(fyne.KeyF6), func() { w.keys.Turn(+1) }),
		always("Previous part of the window", host.ShiftedKey(fyne.KeyF6), func() { w.keys.Turn(-1) }),
		w.onText("Text", nil, func(*tab) { w.focusEditor() }),
		w.onText("Outline", host.ShiftKey(fyne.KeyL), func(*tab) { w.focusOutline() }),
		w.onTab("Results", host.ShiftKey(fyne.KeyJ), lower(resultsTab)),
		w.onTab("Problems", host.ShiftedKey(fyne.KeyF8), lower(problemsTab)),
	}})
	w.AddCommands(host.BuildMenu, target)
}

func (w *window) focusOutline() {
	if w.lesson.isOpen() {
		w.closeLesson() // which stands in its place
	}
	w.setFlag(hideOutlineKey, false)
	w.arrange()
	w.keys.Enter(outlineRegion)
}

// showPalette offers every command, and the targets and the open files too.
func (w *window) showPalette() {
	var entries []palette.Entry
	for _, c := range w.commands.live {
		if len(c.Items) > 0 {
			continue
		}
		var chords []string
		for _, chord := range chordsOf(c.Command, runtime.GOOS) {
			chords = append(chords, chord.String())
		}
		entries = append(entries, palette.Entry{
			Name: c.Label, Menu: c.menu, Keys: strings.Join(chords, " or "),
			IsOn: c.Checked != nil && c.Checked(), IsDisabled: !c.enabled, Run: func() { w.runCommand(c) },
		})
	}
	entries = append(entries, w.targetEntries()...)
	for _, t := range w.tabs {
		name := t.name
		if t.path != "" {
			name += "  (" + filepath.Base(filepath.Dir(t.path)) + ")"
		}
		show := func() {
			w.ShowPane(host.NoPane)
			w.Select(t)
		}
		entries = append(entries, palette.Entry{Name: name, Menu: "Open files", IsOn: t == w.front, Run: show})
	}
	palette.Show(w.win, "Find a command", "Part of its name, of a target or of a file", entries)
}

func (w *window) targetEntries() []palette.Entry {
	t := w.front
	if t == nil {
		return nil
	}
	var entries []palette.Entry
	for _, name := range t.targets() {
		choose := func() { t.SetTarget(name) }
		entries = append(entries, palette.Entry{Name: name, Menu: "Target", IsOn: name == t.source.Target(), Run: choose})
	}
	return entries
}

func (w *window) chooseTarget() {
	palette.Show(w.win, "Choose the target", "Part of its name", w.targetEntries())
}
