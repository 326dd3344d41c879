package app

import (
	"fyne.io/fyne/v2"

	"mayhap/views/compare"
	"mayhap/views/host"
)

// installRefine adds minimisation, the Model menu and the Compare view.
func installRefine(s host.Shell) {
	const id, title = "compare", "Compare"
	var view *compare.View
	s.AddPane(host.Pane{
		ID: id, Title: title, Placement: host.Whole,
		Build: func() fyne.CanvasObject {
			view = compare.New(s)
			return view.Content
		},
		Shown: func(visible bool) { view.Shown(visible) },
	})
	s.AddCommands(host.BuildMenu, minimiseCommand(s))
	s.AddCommands(host.ModelMenu, host.Command{Label: title + "…", Shortcut: host.Key(fyne.KeyK), Run: func() { s.ShowPane(id) }})
	s.AddCommands(host.ModelMenu, compare.Commands(s, false)...)
	s.AddCommands(host.ModelMenu, compare.Commands(s, true)...)
}
