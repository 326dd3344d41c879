package animator

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// refresh brings every widget, the text and any audience into line with the animation.
func (p *Pane) refresh() {
	p.refreshButtons()
	p.refreshBands()
	p.places = nil
	if p.animation == nil {
		p.offers = nil
		p.actions.show(0, nil)
		p.table.show(0, nil)
		p.steps.show(0, nil)
		p.caption.Set(nil, p.follower.Retry()...)
	} else {
		p.places = p.placesAt(p.animation.Position())
		p.listActions()
		p.listLocals()
		p.listSteps()
		p.refreshCaption()
		p.pictures.refresh()
	}
	p.lightText()
	if p.audience != nil {
		p.audience.refresh()
	}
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

var headlineColours = map[scene.Tone]fyne.ThemeColorName{
	scene.Good: theme.ColorNameSuccess, scene.Bad: theme.ColorNameError,
	scene.Warning: theme.ColorNameWarning, scene.Accent: theme.ColorNamePrimary,
}

func (p *Pane) refreshCaption() {
	status := p.status()
	lines := []graph.Line{
		{Heading: status.Headline, Colour: headlineColours[status.Tone]},
		{Text: cmp.Or(status.Detail, p.subject.title())},
	}
	if warning := cmp.Or(p.problem, p.remark); warning != "" {
		lines[1] = graph.Line{Heading: warning, Colour: theme.ColorNameWarning}
	}
	actions := p.follower.Retry()
	if p.OnScenario != nil && p.stretch[0] < p.stretch[1] {
		actions = append(actions, host.Action{Label: "Make scenario", Run: p.makeScenario})
	}
	p.caption.Set(lines, actions...)
}
