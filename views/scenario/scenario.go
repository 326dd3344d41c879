// Package scenario is the Scenario menu, the sketcher of rules and the pattern
// picker. It imports the facade, the examples, assets, internal/words and other views: host, parts, graph, results.
package scenario

import (
	"slices"

	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/results"
)

// The panes.
const (
	sketchPane  host.PaneID = "scenario"
	picturePane host.PaneID = "scenario-picture"
)

// The settings that say which traces the analyses consider.
const (
	closedKey       = "scenario.closed"
	simultaneousKey = "scenario.simultaneous"
)

// feature ties the parts together.
type feature struct {
	host     host.Host
	sketcher *sketcher
	picture  *picture
	// model is the file whose target rules are checked on: the last one in front that was no file of rules.
	model host.File
	// subjects has the model that each file of rules named when it was last in front.
	subjects map[host.File]namedModel
}

func isRules(f host.File) bool { return f != nil && f.Language() == core.FVS }

func isModel(f host.File) bool { return host.Speaks(core.FSP, core.DMTS, core.AUT, core.MC2)(f) }

// Install adds the menu and the panes.
func Install(s host.Shell) { install(s) }

func install(s host.Shell) *feature {
	f := &feature{host: s, picture: &picture{host: s}, subjects: map[host.File]namedModel{}}
	f.sketcher = newSketcher(f)
	s.AddPane(host.Pane{
		ID: sketchPane, Title: "Scenario", Placement: host.Wide, Applies: isRules,
		Build: f.sketcher.build, Shown: f.sketcher.shown,
	})
	s.AddPane(host.Pane{ID: picturePane, Title: "Scenario picture", Placement: host.Whole, Build: f.picture.build})
	s.Listen(host.Listener{Changed: f.changed, Closed: f.closed, Caret: f.sketcher.caretMoved})
	const hint = "Press Check all to see whether the rules can hold together, and whether the model keeps them."
	s.ReplaceCheckAll(core.FVS, hint, f.checkAll)
	s.AddCommands(host.ScenarioMenu,
		host.Command{ID: host.NewScenario, Label: "New scenario", Run: f.newScenario},
		host.Command{Label: "Rule from a pattern…", Shortcut: host.ShiftKey(fyne.KeyA), Run: func() { f.pickPattern() }})
	s.AddCommands(host.ScenarioMenu, f.buchiCommands()...)
	s.AddCommandsFor(host.ScenarioMenu, f.checkCommands)
	s.AddCommandsFor(host.ScenarioMenu, f.analysisCommands)
	s.AddCommands(host.ScenarioMenu,
		f.toggle("Only declared events occur", closedKey), f.toggle("Events may coincide", simultaneousKey))
	return f
}

func (f *feature) toggle(label, key string) host.Command {
	on := func() bool { return f.host.Setting(key) != "" }
	return host.Command{Label: label, Checked: on, Run: func() {
		f.host.SetSetting(key, map[bool]string{false: "true"}[on()])
		f.sketcher.reload()
	}}
}

func (f *feature) changed(current host.File) {
	if isModel(current) {
		f.model = current
	} else if named := subjectOf(current); named.path != "" {
		f.followSubject(current, named)
	} else if _, known := f.sketcher.chosen[current]; isRules(current) && !known {
		f.findCompanion(current)
	}
	f.sketcher.follow(current)
}

func (f *feature) closed(file host.File) {
	delete(f.sketcher.chosen, file)
	delete(f.subjects, file)
	if file == f.model {
		f.model = nil
		if others := slices.DeleteFunc(f.models(), func(m host.File) bool { return m == file }); len(others) > 0 {
			f.model = others[len(others)-1]
		}
		f.sketcher.reload()
	}
}

func parseSketch(text string) *core.RuleSketch { return core.ParseRuleSketch(core.NewFile("", text)) }

func open(h host.Host, name, text string) host.File {
	file := h.OpenText(name+core.FVS.Extension(), namingModel(text, h.Current()))
	h.ShowPane(sketchPane)
	return file
}

func (f *feature) newScenario() {
	f.host.OpenTemplate("scenario"+core.FVS.Extension(), namingModel(parseSketch("").AddRule(false), f.host.Current()))
	f.host.ShowPane(sketchPane)
}

// FromTrace opens a stretch of visible actions as a rule in the sketcher.
func FromTrace(h host.Host, actions []string) {
	text, err := parseSketch("").AddTrace(actions)
	if err != nil {
		h.SetStatus(results.Sentence(reason(err)))
		return
	}
	open(h, "observed", text)
	h.SetStatus("The rule asks for the last step after the others. " +
		"To forbid the stretch instead, choose Rule > Forbid all that is drawn.")
}
