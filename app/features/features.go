// Package features lists all that the window offers beyond editing and the plain checks, and holds the
// features that have no view of their own or that join several. It imports the views and the facade.
package features

import (
	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/animator"
	"mayhap/views/bench"
	"mayhap/views/compare"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/present"
	"mayhap/views/scenario"
	"mayhap/views/sketch"
	"mayhap/views/states"
	"mayhap/views/structure"
	"mayhap/views/synthesis"
	"mayhap/views/tables"
)

// All has a row for each feature. Panes, and groups in a menu, come in this order.
func All() []host.Feature {
	return []host.Feature{
		Drawing,
		Temporal,
		MuCalculus,
		Minimisation,
		Definitions,
		compare.Install,
		synthesis.Install,
		scenario.Install,
		bench.Install,
	}
}

// Drawing adds the Drawing, Structure, Animate, Transitions, Alphabet and Sketch panes.
func Drawing(s host.Shell) {
	draw := DrawPane(s)
	boxes := structure.Install(s, draw)
	animate := animator.Install(s)
	animate.OnScenario = func(actions []string) { offerScenario(s, actions) }
	animate.ViewOf = draw.ViewOf
	decisions := draw.EdgeActions
	draw.EdgeActions = func(t graph.Target, transitions []core.Transition) []host.Action {
		return append(decisions(t, transitions), animate.EdgeAction(t, transitions))
	}
	present.Install(s, animate)
	tables.Install(s)
	sketcher := sketch.Install(s)
	s.AddCommands(host.NewMenu,
		host.Command{ID: host.NewSketch, Label: "New sketch", Shortcut: host.ShiftKey(fyne.KeyN), Run: sketcher.New},
		host.Command{Label: "Open target as a sketch", Enabled: host.HasModel, Run: sketcher.OpenTarget})
	s.AddCommands(host.BuildMenu, animate.Commands()...)
	addPictureCommands(s, draw, boxes)
}

// MuCalculus adds that logic to the formula field, and the pane of the states in which a formula holds.
func MuCalculus(s host.Shell) {
	s.AddFormula(host.Formula{
		Name: "μ-calculus", Kind: core.MuCheck, Example: "AG [request] EF <grant>true", Shortcut: host.Key(fyne.KeyU),
	})
	states.Install(s)
}
