package app

import (
	"fyne.io/fyne/v2"

	"mayhap/views/animator"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/scenario"
	"mayhap/views/sketch"
	"mayhap/views/tables"
)

// installGraph adds the Draw, Animate, Transitions, Alphabet and Sketch panes.
func installGraph(s host.Shell) {
	draw := graph.Install(s)
	animate := animator.Install(s)
	animate.OnScenario = func(actions []string) { scenario.FromTrace(s, actions) }
	animate.ViewOf = draw.ViewOf
	tables.Install(s)
	sketcher := sketch.Install(s)
	s.AddCommands(host.NewMenu,
		host.Command{ID: host.NewSketch, Label: "New sketch", Shortcut: host.ShiftKey(fyne.KeyN), Run: sketcher.New},
		host.Command{Label: "Open target as a sketch", Enabled: host.HasModel, Run: sketcher.OpenTarget})
	s.AddCommands(host.BuildMenu, animate.Commands()...)
	s.AddCommands(host.ExportMenu, host.Command{Label: "Export picture…", Shortcut: host.ShiftKey(fyne.KeyE), Enabled: host.HasModel, Run: draw.Export})
}
