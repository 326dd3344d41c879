package app

import (
	"path/filepath"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const examplesMenu host.Menu = "Examples"

const newModelText = `// A new model. Help > FSP reference describes the language.

SWITCH = (on -> off -> SWITCH).
`

func with(id host.CommandID, c host.Command) host.Command {
	c.ID = id
	return c
}

func hasFile(f host.File) bool { return f != nil }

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
	w.AddCommands(host.BuildMenu,
		host.Command{ID: host.Compile, Label: "Compile", Toolbar: theme.SettingsIcon(), Shortcut: host.Key(fyne.KeyB), Enabled: isModelText, Run: w.compile})
	single := func(label string, kind core.CheckKind) host.Command {
		return host.Command{Label: label, Enabled: host.HasModel, Run: func() { w.checkOne(core.Check{Kind: kind}) }}
	}
	w.AddCommands(host.CheckMenu,
		host.Command{ID: host.CheckAll, Label: "Check all", Toolbar: theme.ConfirmIcon(), Shortcut: host.Key(fyne.KeyReturn), Enabled: hasFile, Run: w.checkAll},
		single("Safety", core.SafetyCheck), single("Deadlock", core.DeadlockCheck), single("Progress", core.ProgressCheck))
	w.AddCommands(examplesMenu, w.exampleCommands()...)
	w.addViewCommands()
}

// isModelText holds for a text too faulty to have a target as well, where checking shows the faults.
func isModelText(f host.File) bool { return f != nil && (f.Language() != core.FVS || host.HasModel(f)) }

func (w *window) addFileCommands() {
	w.addPart(host.NewMenu)
	w.AddCommands(host.NewMenu, host.Command{ID: host.NewModel, Label: "New model", Shortcut: host.Key(fyne.KeyN), Run: func() { w.OpenText("untitled.lts", newModelText) }})
	w.AddCommandsFor(host.FileMenu, func(host.File) []host.Command {
		return []host.Command{{ID: host.Open, Label: "Open…", Shortcut: host.Key(fyne.KeyO), Run: w.pickModel}, {Label: "Open recent", Items: w.recentCommands()}}
	})
	w.AddCommands(host.FileMenu,
		w.onTab("Save", host.Key(fyne.KeyS), func(t *tab) { t.save(nil) }),
		w.onTab("Save as…", host.ShiftKey(fyne.KeyS), func(t *tab) { t.saveAs(nil) }))
	export := func(label string, format core.Format, extension string) host.Command {
		return host.Command{Label: label + " (" + extension + ")…", Run: func() { w.exportModel(format, extension) }}
	}
	w.addPart(host.ExportMenu)
	w.AddCommands(host.ExportMenu, host.Command{Label: "Export model", Enabled: host.HasModel, Items: []host.Command{
		export("FSP", core.FormatFSP, ".lts"), export("MoTraS", core.FormatDMTS, ".dmts"), export("Aldebaran", core.FormatAUT, ".aut"),
		export("Graphviz", core.FormatDOT, ".dot"), export("JSON", core.FormatJSON, ".json"), export("Promela", core.FormatPromela, ".pml"),
	}})
}

func (w *window) addTrailingCommands() {
	w.AddCommands(host.CheckMenu, w.onTab("Replay the trace", host.ShiftKey(fyne.KeyR), (*tab).replay))
	w.AddCommands(host.FileMenu, host.Command{Label: "Settings…", Shortcut: host.Key(fyne.KeyComma), Run: w.showSettings})
	w.AddCommands(host.FileMenu, w.onTab("Close", host.Key(fyne.KeyW), w.closeTab), host.Command{ID: host.Quit, Label: "Quit", Shortcut: host.Key(fyne.KeyQ), Run: w.quit})
	w.AddCommands(host.BuildMenu, host.Command{Label: "Stop", Shortcut: host.Key(fyne.KeyPeriod), Run: w.jobs.Stop})
	w.addHelpCommands()
}

func (w *window) addEditCommands() {
	clipboard := w.app.Clipboard()
	w.AddCommands(host.EditMenu, w.editCommand("Undo", &fyne.ShortcutUndo{}), w.editCommand("Redo", &fyne.ShortcutRedo{}))
	w.AddCommands(host.EditMenu,
		with(host.Cut, w.editCommand("Cut", &fyne.ShortcutCut{Clipboard: clipboard})), with(host.Copy, w.editCommand("Copy", &fyne.ShortcutCopy{Clipboard: clipboard})),
		with(host.Paste, w.editCommand("Paste", &fyne.ShortcutPaste{Clipboard: clipboard})), w.editCommand("Select all", &fyne.ShortcutSelectAll{}))
	w.AddCommands(host.EditMenu,
		w.onText("Find…", host.Key(fyne.KeyF), func(*tab) { w.frame.find.Open(false) }),
		w.onText("Replace…", host.Key(fyne.KeyH), func(*tab) { w.frame.find.Open(true) }),
		with(host.FindNext, w.onText("Find next", host.Key(fyne.KeyG), func(*tab) { w.frame.find.Next() })),
		w.onText("Find previous", host.ShiftKey(fyne.KeyG), func(*tab) { w.frame.find.Previous() }))
	w.AddCommands(host.EditMenu,
		w.onText("Go to line…", host.Key(fyne.KeyL), (*tab).askLine),
		with(host.GoToDefinition, w.onText("Go to definition", host.Key(fyne.KeyD), (*tab).goToDefinition)),
		w.onText("Go to matching bracket", host.Key(fyne.KeyM), func(t *tab) { t.editor.GoToBracket() }),
		with(host.NextProblem, w.onText("Next problem", host.Key(fyne.KeyE), (*tab).nextProblem)))
	comment := w.onText("Toggle comment", host.Key(fyne.KeySlash), func(t *tab) { t.editor.ToggleComment() })
	comment.ID = host.ToggleComment
	comment.Enabled = host.Speaks(core.FSP, core.DMTS, core.MC2, core.FVS)
	w.AddCommands(host.EditMenu, comment,
		w.onText("Complete", &desktop.CustomShortcut{KeyName: fyne.KeySpace, Modifier: fyne.KeyModifierControl}, func(t *tab) { t.complete(true) }))
}

func (t *tab) askLine() {
	parts.Prompt(t.w.win, "Go to line", "Its number", func(text string) {
		if line, err := strconv.Atoi(text); err == nil {
			t.editor.GoTo(line, 1)
		}
		t.w.focusEditor()
	})
}

func (w *window) addViewCommands() {
	w.AddCommandsFor(host.ViewMenu, w.paneCommands)
	toggle := func(label, key string, shortcut fyne.Shortcut) host.Command {
		return host.Command{Label: label, Shortcut: shortcut, Enabled: hasFile, Checked: func() bool { return !w.flag(key) }, Run: func() {
			w.setFlag(key, !w.flag(key))
			w.arrange()
		}}
	}
	w.AddCommands(host.ViewMenu,
		toggle("Outline", hideOutlineKey, host.ShiftKey(fyne.KeyO)), toggle("Results", hideResultsKey, host.Key(fyne.KeyJ)),
		host.Command{Label: "Maximise the pane", Shortcut: host.ShiftKey(fyne.KeyM), Enabled: hasFile, Checked: func() bool { return w.panes.maximised }, Run: w.toggleMaximised},
		host.Command{ID: host.FullScreen, Label: "Full screen", Checked: w.win.FullScreen, Run: func() { w.win.SetFullScreen(!w.win.FullScreen()) }},
		host.Command{Label: "Reset the layout", Run: w.resetLayout})
	control := fyne.KeyModifierControl
	w.AddCommands(host.ViewMenu,
		w.onTab("Next file", &desktop.CustomShortcut{KeyName: fyne.KeyTab, Modifier: control}, func(*tab) { w.cycleTabs(+1) }),
		w.onTab("Previous file", &desktop.CustomShortcut{KeyName: fyne.KeyTab, Modifier: control | fyne.KeyModifierShift}, func(*tab) { w.cycleTabs(-1) }))
	w.AddCommands(host.ViewMenu,
		host.Command{Label: "Larger text", Shortcut: host.Key(fyne.KeyEqual), Run: func() { w.zoom(+1) }},
		host.Command{Label: "Smaller text", Shortcut: host.Key(fyne.KeyMinus), Run: func() { w.zoom(-1) }},
		host.Command{Label: "Normal text", Shortcut: host.Key(fyne.Key0), Run: func() { w.setTextSize("") }},
		host.Command{Label: "Wrap long lines", Checked: func() bool { return !w.flag(noWrapKey) }, Run: w.toggleWrapping})
	look := func(label, key, value string) host.Command {
		return host.Command{Label: label, Checked: func() bool { return w.Setting(key) == value }, Run: func() {
			w.SetSetting(key, value)
			w.applyTheme()
		}}
	}
	w.AddCommands(host.ViewMenu,
		host.Command{Label: "Theme", Items: []host.Command{
			look("Light", themeKey, ""), look("Dark", themeKey, string(assets.Dark)), look("As the system", themeKey, string(assets.System)),
		}},
		host.Command{Label: "Size of everything", Items: []host.Command{
			look("100%", scaleKey, ""), look("125%", scaleKey, "1.25"), look("150%, for a projector", scaleKey, "1.5"),
		}})
}

func (w *window) paneCommands(current host.File) []host.Command {
	var commands []host.Command
	for _, p := range w.panes.all {
		if current != nil && p.Placement != host.Whole && (p.Applies == nil || p.Applies(current)) {
			key := fyne.KeyName(strconv.Itoa(len(commands) + 1))
			commands = append(commands, host.Command{Label: p.Title + " pane", Shortcut: host.Key(key), Run: func() { w.ShowPane(p.ID) }})
		}
	}
	return commands
}

func (w *window) recentCommands() []host.Command {
	var commands []host.Command
	for _, path := range w.settings.Recent() {
		commands = append(commands, host.Command{Label: filepath.Base(path) + "  (" + filepath.Base(filepath.Dir(path)) + ")", Run: func() { w.openPaths(path) }})
	}
	return commands
}

func (w *window) exampleCommands() []host.Command {
	var topics []host.Command
	for _, topic := range exampleTopics() {
		var items []host.Command
		for _, example := range topic {
			items = append(items, host.Command{Label: example.Title, Run: func() { w.openExample(example) }})
		}
		topics = append(topics, host.Command{Label: topic[0].Topic, Items: items})
	}
	return topics
}
