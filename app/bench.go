package app

import (
	"fyne.io/fyne/v2"

	"mayhap/views/bench"
	"mayhap/views/host"
)

// installBench adds the dialogs for random models and the Bench view.
func installBench(s host.Shell) {
	const id, title = "bench", "Bench"
	random := bench.NewRandom(s)
	s.AddPane(host.Pane{ID: id, Title: title, Placement: host.Whole, Build: func() fyne.CanvasObject { return bench.NewView(s).Content }})
	s.AddCommands(host.ModelMenu,
		host.Command{Label: "Random model…", Run: random.AskModel},
		host.Command{Label: "Random refinement…", Run: random.AskRefinement, Enabled: host.HasModel},
		host.Command{Label: title, Run: func() { s.ShowPane(id) }})
}
