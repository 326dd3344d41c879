package window

import (
	"fyne.io/fyne/v2"

	"mayhap/docs"
	"mayhap/views/help"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// manualOrder leads the table of contents. Any other page follows.
var manualOrder = []string{
	"start.md", firstHourPage, "window.md", "editing.md", "drawing.md", "animating.md", "keys.md", "fsp.md",
	"verdicts.md", "temporal.md", "workspace.md", "tutorial.md", "partial-models.md", "deciding.md", "scenarios.md",
	"synthesis.md", "updates.md", "mu-calculus.md", "mc2.md", "random.md", "large-models.md", "explicit-engine.md",
	"cli.md", "migrating.md", "fsp-grammar.md", "formats.md", "limits.md", "glossary.md",
}

// helpWindow is a window of its own, so that it can be read while typing.
type helpWindow struct {
	win     fyne.Window
	browser *help.Browser
}

func (w *window) addHelpCommands() {
	page := func(label, link string) host.Command {
		return always(label, nil, func() { w.showHelp(link) })
	}
	w.AddCommandsFor(host.HelpMenu, w.lessonCommands)
	w.AddCommands(host.HelpMenu,
		with(host.Manual, page("Manual", "start.md")),
		with(host.Tutorial, page("Tutorial: a partial model", "tutorial.md")),
		page("Keyboard shortcuts", "keys.md#shortcuts"))
	w.AddCommands(host.HelpMenu,
		page("FSP reference", "fsp.md"), page("Temporal logic", "temporal.md"), page("μ-calculus", "mu-calculus.md"),
		page("Scenarios", "scenarios.md"), page("What a verdict means", "verdicts.md"))
	w.AddCommands(host.HelpMenu, always("About Mayhap", nil, func() {
		parts.Ask(w.win, "Mayhap "+w.app.Metadata().Version, "A workbench for behaviour models that may still be "+
			"partial. It is free software under the MIT licence, and draws with Graphviz and Fyne.")
	}))
}

func (w *window) showHelp(link string) {
	h := &w.help
	if h.win == nil {
		h.win = w.app.NewWindow("Mayhap manual")
		h.browser = help.New(docs.Pages(), manualOrder...)
		h.win.SetPadded(false)
		h.win.SetContent(h.browser.Content)
		h.win.Resize(fyne.NewSize(1080, 700))
		h.win.CenterOnScreen()
		h.win.Canvas().Focus(h.browser.Search())
		h.win.SetOnClosed(func() { *h = helpWindow{} })
		h.win.Show()
		w.hookHelpKeys(h.win)
	}
	h.win.Show()
	h.browser.Open(link)
	h.win.RequestFocus()
}
