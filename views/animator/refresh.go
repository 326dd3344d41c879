package animator

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// refresh brings every widget into line with the animation.
func (p *Pane) refresh() {
	p.refreshButtons()
	p.refreshBands()
	if p.animation == nil {
		p.actions.show(0, nil)
		p.steps.show(0, nil)
		p.banner.SetText("")
		p.caption.Set(nil, p.follower.Retry()...)
		return
	}
	p.listActions()
	p.listSteps()
	p.banner.Text, p.banner.Importance = p.headline()
	p.banner.Refresh()
	p.refreshCaption()
	p.pictures.refresh()
}

func (p *Pane) refreshButtons() {
	var ahead, behind, moves bool
	a := p.animation
	if a != nil {
		_, ahead = a.Next()
		behind, moves = a.Position() > 0, len(a.Enabled()) > 0
	}
	parts.SetEnabled(p.reset, ahead || behind)
	parts.SetEnabled(p.back, behind)
	parts.SetEnabled(p.forward, ahead)
	parts.SetEnabled(p.play, moves)
	parts.SetEnabled(p.random, moves)
	parts.SetEnabled(p.files, a != nil)
	p.play.Text, p.play.Icon = "Play", theme.MediaPlayIcon()
	if p.playing {
		p.play.Text, p.play.Icon = "Pause", theme.MediaPauseIcon()
	}
	p.play.Refresh()
}

// refreshBands shows the choice of menus and the phase only where they apply.
func (p *Pane) refreshBands() {
	p.timeline = timelineOf(p.subject.game, p.animation)
	if p.timeline != nil {
		p.phases.show(p.timeline.at(p.animation.Position()))
	}
	menus := parts.SetVisible(p.sides, len(p.subject.menus) > 0 || p.subject.game != nil)
	if parts.SetVisible(p.phases.Container, p.timeline != nil) || menus {
		p.content.Refresh()
	}
}

// headline says what a replayed run has shown, and otherwise where the animation stands.
func (p *Pane) headline() (string, widget.Importance) {
	a := p.animation
	finding, importance := p.evidence.finding(a)
	if finding == "" {
		return p.standing()
	}
	if next, ahead := a.Next(); ahead {
		finding += ". Next: " + graph.ActionOf(next)
	} else if len(a.Enabled()) == 0 {
		standing, _ := p.standing()
		finding += ". " + standing
	}
	return finding, importance
}

func (p *Pane) standing() (string, widget.Importance) {
	a := p.animation
	next, ahead := a.Next()
	switch start, cyclic := a.Cycle(); {
	case a.State() == core.ErrorState:
		return "ERROR" + p.culprits(), widget.DangerImportance
	case a.Atlas().IsEnd(a.State()):
		return "END: the model has finished", widget.SuccessImportance
	case len(a.Enabled()) == 0:
		return "Deadlock: no action is enabled", widget.DangerImportance
	case cyclic && a.Position() >= start && ahead:
		return "In the cycle. Next: " + graph.ActionOf(next), widget.HighImportance
	case ahead:
		progress := fmt.Sprintf("Step %d of %d", a.Position(), len(a.Trace()))
		return progress + ". Next: " + graph.ActionOf(next), widget.MediumImportance
	case !slices.ContainsFunc(a.Enabled(), p.mine):
		return "It is the turn of " + p.opponent(), widget.MediumImportance
	}
	return "Click an action, or a green edge", widget.MediumImportance
}

func (p *Pane) culprits() string {
	var failed []int
	for i, s := range p.animation.Locals() {
		if s == core.ErrorState {
			failed = append(failed, i)
		}
	}
	if len(failed) == 0 || len(p.subject.parts) < 2 {
		return ""
	}
	return " in " + p.names(failed)
}

func (p *Pane) names(indices []int) string {
	names := make([]string, len(indices))
	for i, part := range indices {
		names[i] = p.subject.parts[part].Name
	}
	return graph.List(names, ", ")
}

func (p *Pane) refreshCaption() {
	a := p.animation
	var lines []graph.Line
	if warning := cmp.Or(p.problem, p.remark); warning != "" {
		lines = append(lines, graph.Line{Heading: warning, Colour: theme.ColorNameWarning})
	}
	if len(p.subject.fluents) > 0 {
		var holding, failing []string
		for _, f := range p.subject.fluents {
			if a.Holds(f) {
				holding = append(holding, f.Name)
			} else {
				failing = append(failing, f.Name)
			}
		}
		list := func(fluents []string) string { return cmp.Or(graph.List(fluents, ", "), "no fluent") }
		lines = append(lines, graph.Line{Heading: "True", Colour: theme.ColorNameSuccess, Text: list(holding) + "      "},
			graph.Line{Heading: "False", Colour: theme.ColorNameError, Text: list(failing), Continues: true})
	}
	lines = append(lines, graph.Line{Heading: "Now", Text: graph.DescribeLocals(p.subject.parts, a.Locals())})
	actions := p.follower.Retry()
	if p.OnScenario != nil && p.stretch[0] < p.stretch[1] {
		actions = append(actions, host.Action{Label: "Make scenario", Run: p.makeScenario})
	}
	p.caption.Set(lines, actions...)
}
