package window

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	examplesMenu host.Menu = "Examples"
	// These are submenus of the Edit menu.
	findMenu  host.Menu = "Find and replace"
	goToMenu  host.Menu = "Go to"
	namesMenu host.Menu = "Names"
)

const newModelText = `// A new model. Help > FSP reference describes the language.

SWITCH = (on -> off -> SWITCH).
`

// with gives a command its identifier.
func with(id host.CommandID, c host.Command) host.Command {
	c.ID = id
	return c
}

func hasFile(f host.File) bool { return f != nil }

// always is a command that needs no file.
func always(label string, shortcut fyne.Shortcut, run func()) host.Command {
	return host.Command{Label: label, Shortcut: shortcut, Run: run}
}

// ticked gives a command a tick while something is on.
func ticked(c host.Command, on func() bool) host.Command {
	c.Checked = on
	return c
}

// onTab is a command on the file in front.
func (w *window) onTab(label string, shortcut fyne.Shortcut, run func(*tab)) host.Command {
	return host.Command{Label: label, Shortcut: shortcut, Enabled: hasFile, Run: func() { run(w.front) }}
}

// onText is a command that works in the text, and so first brings it into view.
func (w *window) onText(label string, shortcut fyne.Shortcut, run func(*tab)) host.Command {
	return w.onTab(label, shortcut, func(t *tab) {
		w.ShowPane(host.NoPane)
		run(t)
	})
}

// addLeadingCommands adds what comes before the features' own commands in each menu.
func (w *window) addLeadingCommands() {
	w.addFileCommands()
	w.addEditCommands()
	w.AddCommands(host.BuildMenu, host.Command{
		ID: host.Compile, Label: "Compile: count the target's states", Shortcut: host.Key(fyne.KeyB),
		Enabled: graph.HasTargets, Run: w.compile,
	})
	w.AddCommands(host.CheckMenu, w.checkCommands()...)
	w.AddCommands(examplesMenu, w.exampleCommands()...)
	w.addViewCommands()
}

func (w *window) checkCommands() []host.Command {
	commands := []host.Command{{
		ID: host.CheckAll, Label: "Check all", Toolbar: theme.ConfirmIcon(), Shortcut: host.Key(fyne.KeyReturn),
		Enabled: hasFile, Run: w.checkAll,
	}}
	for _, info := range core.CheckKinds() {
		if info.Meaning != "" { // which marks a check that needs no property
			meaning, _, _ := strings.Cut(info.Meaning, ",") // of which the rest is small print
			label := info.Title + ": check " + meaning
			run := func() { w.checkOne(core.Check{Kind: info.Kind}) }
			commands = append(commands, host.Command{Label: label, Enabled: host.HasModel, Run: run})
		}
	}
	return commands
}

// partOf gives the commands that features have added to a part of a menu.
func (w *window) partOf(part host.Menu, current host.File) []host.Command {
	return slices.Concat(w.commands.listed(part, current)...)
}

func submenu(label string, items ...host.Command) host.Command {
	return host.Command{Label: label, Items: items}
}

func (w *window) addFileCommands() {
	w.addPart(host.NewMenu)
	w.AddCommands(host.NewMenu, host.Command{
		ID: host.NewModel, Label: "New model", Shortcut: host.Key(fyne.KeyN),
		Run: func() { w.OpenTemplate("untitled.lts", newModelText) },
	})
	w.AddCommandsFor(host.FileMenu, func(host.File) []host.Command {
		return []host.Command{
			{ID: host.Open, Label: "Open…", Shortcut: host.Key(fyne.KeyO), Run: w.pickModel},
			{Label: "Open recent", Items: w.recentCommands()},
		}
	})
	w.AddCommands(host.FileMenu,
		w.onTab("Save", host.Key(fyne.KeyS), func(t *tab) { t.save(nil) }),
		w.onTab("Save as…", host.ShiftKey(fyne.KeyS), func(t *tab) { t.saveAs(nil) }))
	export := func(label string, format core.Format, extension string) host.Command {
		return host.Command{Label: label + " (" + extension + ")…", Run: func() { w.exportModel(format, extension) }}
	}
	w.addPart(host.ExportMenu)
	w.AddCommands(host.ExportMenu, host.Command{Label: "Export model", Enabled: host.HasModel, Items: []host.Command{
		export("FSP", core.FormatFSP, ".lts"),
		export("MoTraS", core.FormatDMTS, ".dmts"),
		export("MoTraS, compatible", core.FormatCompatibleDMTS, ".dmts"),
		export("Aldebaran", core.FormatAUT, ".aut"),
		export("Graphviz", core.FormatDOT, ".dot"),
		export("JSON", core.FormatJSON, ".json"),
		export("Promela", core.FormatPromela, ".pml"),
	}})
}

func (w *window) addTrailingCommands() {
	w.AddCommandsFor(host.CheckMenu, func(current host.File) []host.Command {
		formulas := submenu("Formulas and automata", w.partOf(host.FormulaMenu, current)...)
		return append([]host.Command{formulas}, w.partOf(host.AssumptionMenu, current)...)
	})
	w.addDecisionCommands()
	replay := w.onTab("Replay the trace", host.ShiftKey(fyne.KeyR), (*tab).replay)
	w.AddCommands(host.CheckMenu, append([]host.Command{replay}, w.historyCommands()...)...)
	w.AddCommands(host.FileMenu, always("Settings…", host.Key(fyne.KeyComma), w.showSettings))
	w.AddCommands(host.FileMenu,
		w.onTab("Close", host.Key(fyne.KeyW), w.closeTab),
		with(host.Quit, always("Quit", host.Key(fyne.KeyQ), w.quit)))
	w.AddCommands(host.BuildMenu, always("Stop", host.Key(fyne.KeyPeriod), w.jobs.Stop))
	w.addHelpCommands()
}

func (w *window) addEditCommands() {
	clipboard, find := w.app.Clipboard(), w.frame.find
	w.AddCommands(host.EditMenu,
		w.editCommand("Undo", &fyne.ShortcutUndo{}),
		w.editCommand("Redo", &fyne.ShortcutRedo{}))
	w.AddCommands(host.EditMenu,
		with(host.Cut, w.editCommand("Cut", &fyne.ShortcutCut{Clipboard: clipboard})),
		with(host.Copy, w.editCommand("Copy", &fyne.ShortcutCopy{Clipboard: clipboard})),
		with(host.Paste, w.editCommand("Paste", &fyne.ShortcutPaste{Clipboard: clipboard})),
		w.editCommand("Select all", &fyne.ShortcutSelectAll{}))
	w.AddCommandsFor(host.EditMenu, func(current host.File) []host.Command {
		return []host.Command{
			submenu(string(findMenu), w.partOf(findMenu, current)...),
			submenu(string(goToMenu), w.partOf(goToMenu, current)...),
			submenu(string(namesMenu), w.partOf(namesMenu, current)...),
		}
	})
	w.AddCommands(findMenu,
		w.onText("Find…", host.Key(fyne.KeyF), func(*tab) { find.Open(false) }),
		w.onText("Replace…", host.Key(fyne.KeyH), func(*tab) { find.Open(true) }),
		with(host.FindNext, w.onText("Find next", host.Key(fyne.KeyG), func(*tab) { find.Next() })),
		w.onText("Find previous", host.ShiftKey(fyne.KeyG), func(*tab) { find.Previous() }))
	w.AddCommands(goToMenu,
		w.onText("Go to line…", host.Key(fyne.KeyL), (*tab).askLine),
		with(host.GoToDefinition, w.onText("Go to definition", host.Key(fyne.KeyD), (*tab).goToDefinition)),
		w.onText("Go to matching bracket", host.Key(fyne.KeyM), func(t *tab) { t.editor.GoToBracket() }),
		with(host.NextProblem, w.onText("Next problem", host.Key(fyne.KeyE), (*tab).nextProblem)))
	w.addNameCommands()
	comment := w.onText("Toggle comment", host.Key(fyne.KeySlash), func(t *tab) { t.editor.ToggleComment() })
	comment.Enabled = func(f host.File) bool { return f != nil && f.Language() != core.AUT }
	w.AddCommands(host.EditMenu,
		with(host.ToggleComment, comment),
		w.onText("Complete", control(fyne.KeySpace, 0), func(t *tab) { t.complete(true) }))
}

// control is a key with Control even on macOS, where the system has taken it with Command.
func control(name fyne.KeyName, others fyne.KeyModifier) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierControl | others}
}

func (t *tab) askLine() {
	parts.Prompt(t.w.win, "Go to line", "Its number", func(text string) {
		if line, err := strconv.Atoi(text); err == nil {
			t.editor.GoTo(line, 1)
		}
		t.w.focusEditor()
	})
}

// addViewCommands puts the size first, where the largest size cannot push it off a small screen.
func (w *window) addViewCommands() {
	w.addLookCommands()
	w.AddCommandsFor(host.ViewMenu, func(current host.File) []host.Command {
		return []host.Command{submenu("Turn to", append(w.paneCommands(current),
			w.onTab("Next file", control(fyne.KeyTab, 0), func(*tab) { w.cycleTabs(+1) }),
			w.onTab("Previous file", control(fyne.KeyTab, fyne.KeyModifierShift), func(*tab) { w.cycleTabs(-1) }))...)}
	})
	outline := w.onTab("Outline", host.ShiftKey(fyne.KeyO), func(*tab) {
		w.setFlag(hideOutlineKey, w.frame.area.outline.Visible())
		w.arrange()
	})
	lower := func(label string, which lowerTab, shortcut fyne.Shortcut) host.Command {
		return w.onTab(label, shortcut, func(*tab) { w.toggleLower(which) })
	}
	maximise := w.onTab("Maximise the pane", host.ShiftKey(fyne.KeyM), func(*tab) { w.toggleMaximised() })
	fullScreen := always("Full screen", nil, func() { w.win.SetFullScreen(!w.win.FullScreen()) })
	w.AddCommands(host.ViewMenu,
		submenu("Show or hide",
			ticked(outline, func() bool { return w.frame.area.outline.Visible() }),
			lower("Results", resultsTab, host.Key(fyne.KeyJ)),
			lower("Problems", problemsTab, nil)),
		ticked(maximise, func() bool { return w.panes.maximised }),
		with(host.FullScreen, ticked(fullScreen, w.win.FullScreen)),
		always("Reset the layout", nil, w.resetLayout))
}

func (w *window) addLookCommands() {
	look := func(label, key, value string) host.Command {
		choice := host.Choice(w, label, key, value)
		choice.Run = func() {
			w.SetSetting(key, value)
			w.applyTheme()
		}
		return choice
	}
	w.AddCommands(host.ViewMenu,
		submenu("Size of everything",
			look("100%", scaleKey, ""), look("125%", scaleKey, "1.25"), look("150%, for a projector", scaleKey, "1.5")),
		submenu("Theme",
			look("Light", themeKey, ""),
			look("Dark", themeKey, string(assets.Dark)),
			look("As the system", themeKey, string(assets.System))),
		submenu("Text",
			always("Larger text", host.Key(fyne.KeyEqual), func() { w.zoom(+1) }),
			always("Smaller text", host.Key(fyne.KeyMinus), func() { w.zoom(-1) }),
			always("Normal text", host.Key(fyne.Key0), func() { w.setTextSize("") }),
			ticked(always("Wrap long lines", nil, w.toggleWrapping), func() bool { return !w.flag(noWrapKey) })))
}

func (w *window) paneCommands(current host.File) []host.Command {
	var commands []host.Command
	for i, p := range w.panes.offeredFor(current) {
		digit := fyne.KeyName(strconv.Itoa(i + 1))
		commands = append(commands, always(p.Title+" pane", host.Key(digit), func() { w.ShowPane(p.ID) }))
	}
	return commands
}

func (w *window) recentCommands() []host.Command {
	var commands []host.Command
	for _, path := range w.settings.Recent() {
		label := filepath.Base(path) + "  (" + filepath.Base(filepath.Dir(path)) + ")"
		commands = append(commands, always(label, nil, func() { w.openPaths(path) }))
	}
	return commands
}

func (w *window) exampleCommands() []host.Command {
	var topics []host.Command
	for _, topic := range exampleTopics() {
		var items []host.Command
		for _, example := range topic {
			items = append(items, always(example.Title, nil, func() { w.openExample(example) }))
		}
		topics = append(topics, host.Command{Label: topic[0].Topic, Items: items})
	}
	return topics
}
