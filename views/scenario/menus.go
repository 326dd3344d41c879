package scenario

import (
	"slices"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
)

func (s *sketcher) newMenu() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem("Empty rule", func() { s.addRule(false) }),
		fyne.NewMenuItem("Empty anti-scenario", func() { s.addRule(true) }),
		fyne.NewMenuItem("From a pattern…", func() { s.pickPattern() }),
		fyne.NewMenuItem("From a formula…", s.askForFormula),
		fyne.NewMenuItem("From an automaton…", s.askForAutomaton),
	}
}

func (s *sketcher) ruleMenu() []*fyne.MenuItem {
	if s.editor == nil {
		return []*fyne.MenuItem{{Label: "Choose one rule first", Disabled: true}}
	}
	d, part := s.editor.Diagram(), s.chosen[s.file].part
	items := []*fyne.MenuItem{
		fyne.NewMenuItem("Rename…", s.rename),
		{Label: "Forbid all that is drawn", Disabled: d.Consequents != 1, Action: func() { s.do(core.RuleEditor.Forbid) }},
	}
	if part > 0 {
		items = append(items, fyne.NewMenuItem("Delete "+partNames(d)[part], func() {
			s.do(func(e core.RuleEditor) string { return e.RemoveConsequent(part) })
		}))
	}
	return append(items, fyne.NewMenuItem("Delete the rule", func() { s.do(core.RuleEditor.Remove) }))
}

func menuItems(commands []host.Command) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, c := range commands {
		item := fyne.NewMenuItem(c.Label, c.Run)
		items = append(items, item)
		if c.Items != nil {
			item.ChildMenu = fyne.NewMenu("", menuItems(c.Items)...)
		}
	}
	return items
}

func (s *sketcher) analyseMenu() []*fyne.MenuItem {
	if s.editor == nil {
		return menuItems(s.setCommands())
	}
	items := append(menuItems(s.ruleCommands(s.file)), fyne.NewMenuItemSeparator())
	return append(items, menuItems(s.setCommands())...)
}

func (s *sketcher) contextMenu(hit scene.Hit) []*fyne.MenuItem {
	if s.editor == nil {
		return s.newMenu()
	}
	id := core.RuleElementID(hit.ID())
	remove := fyne.NewMenuItem("Delete", s.deleteSelection)
	link := func(label string, from, to core.RuleElementID) *fyne.MenuItem {
		return fyne.NewMenuItem(label, func() {
			s.connect(scene.ID(from), scene.Hit{Node: scene.ID(to)})
			s.inspector.focus()
		})
	}
	switch d := s.editor.Diagram(); {
	case d.Point(id) != nil:
		items := []*fyne.MenuItem{fyne.NewMenuItem("Change the label", s.inspector.focus),
			link("Forbid events before it", core.TraceStart, id), link("Forbid events after it", id, core.TraceEnd)}
		return append(append(items, s.ghostItems(d.Point(id))...), remove)
	case d.Link(id) != nil:
		return []*fyne.MenuItem{fyne.NewMenuItem("Forbid events on it", s.inspector.focus),
			fyne.NewMenuItem("Reverse", func() { s.do(func(e core.RuleEditor) string { return e.Reverse(id) }) }), remove}
	}
	return []*fyne.MenuItem{{Label: "Add a point", Action: func() { s.addPoint(hit.At) }}, {Label: "Tidy", Action: s.tidy}}
}

func (s *sketcher) ghostItems(p *core.RulePoint) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, name := range p.Atoms {
		if ghost := slices.Contains(s.sketch.Ghosts(), name); !slices.Contains(s.sketch.Fluents(), name) {
			items = append(items, &fyne.MenuItem{Label: name + " is a ghost", Checked: ghost, Action: func() {
				s.do(func(core.RuleEditor) string { return s.sketch.SetGhost(name, !ghost) })
			}})
		}
	}
	return items
}
