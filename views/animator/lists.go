package animator

import (
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

// listActions lists the user's moves, then the other side's, then what cannot happen and why.
func (p *Pane) listActions() {
	a := p.animation
	byAction := func(s, t core.Transition) int { return figure.CompareActions(s.Action, t.Action) }
	enabled := slices.SortedStableFunc(slices.Values(a.Enabled()), byAction)
	theirs := p.theirs(enabled)
	var lines []line
	for _, t := range filter(enabled, p.mine) {
		lines = append(lines, p.offer(t, enabled))
	}
	if len(theirs) > 0 {
		lines = append(lines, line{text: "Let " + p.opponent() + " move", tone: scene.Accent, button: true, tapped: p.pass})
	}
	for _, t := range theirs {
		lines = append(lines, line{text: graph.ActionOf(t), detail: "for " + p.opponent(), tone: p.toneOf(t, scene.Ink)})
	}
	refusals := a.Atlas().Refusals(a.State())
	slices.SortStableFunc(refusals, func(r, s core.Refusal) int { return figure.CompareActions(r.Action, s.Action) })
	p.actions.show(len(lines)+len(refusals), func(i int) line {
		if i < len(lines) {
			return lines[i]
		}
		return p.refusal(refusals[i-len(lines)])
	})
}

func (p *Pane) toneOf(t core.Transition, plain scene.Tone) scene.Tone {
	switch game := p.subject.game; {
	case game != nil && !t.Hidden && slices.Contains(game.Controllable, t.Action):
		return scene.Teal
	case t.Maybe:
		return scene.Warning
	}
	return plain
}

func (p *Pane) offer(t core.Transition, enabled []core.Transition) line {
	details := []string{p.outcome(t, enabled)}
	if t.Maybe {
		details = append(details, "maybe")
	}
	if p.toneOf(t, scene.Ink) == scene.Teal {
		details = append(details, "controllable")
	}
	next, ahead := p.animation.Next()
	return line{
		text: graph.ActionOf(t), detail: strings.Trim(strings.Join(details, ", "), ", "), tone: p.toneOf(t, scene.Good),
		button: true, current: ahead && next == t, tapped: func() { p.take(t) },
	}
}

// outcome says where a transition leads, if that tells it from another with its action or is ERROR.
func (p *Pane) outcome(t core.Transition, among []core.Transition) string {
	atlas := p.subject.Atlas
	rivals := filter(among, func(u core.Transition) bool { return u.Action == t.Action && u != t })
	switch {
	case t.To == core.ErrorState:
		return "to ERROR"
	case len(rivals) == 0:
		return ""
	case len(p.subject.parts) < 2:
		return "to " + figure.StateLabel(atlas, t.To)
	}
	locals, differs := atlas.Step(t).Locals, make([]bool, len(p.subject.parts))
	for _, rival := range rivals {
		for i, s := range atlas.Step(rival).Locals[:len(differs)] {
			differs[i] = differs[i] || s != locals[i]
		}
	}
	var changes []string
	for i, part := range p.subject.parts {
		if differs[i] {
			changes = append(changes, part.Name+" = "+part.StateName(locals[i]))
		}
	}
	return strings.Join(changes, ", ")
}

func (p *Pane) refusal(r core.Refusal) line {
	why := "not enabled"
	switch {
	case r.Outranked:
		why = "lower priority"
	case len(r.Blockers) > 0 && len(p.subject.parts) > 1:
		why = "blocked by " + p.names(r.Blockers)
	}
	return line{text: r.Action, detail: why, tone: scene.Grey, tapped: func() {
		p.host.SetStatus(r.Action + ": " + why)
		p.pictures.blame(r.Blockers)
	}}
}

// listSteps has a line for the start and for each step. A click goes there, and with Shift selects up to there.
func (p *Pane) listSteps() {
	a := p.animation
	trace, position := a.Trace(), a.Position()
	start, cyclic := a.Cycle()
	p.steps.show(len(trace)+1, func(i int) line {
		l := line{text: "start", tone: scene.Grey, current: i == position, chosen: p.stretch[0] < i && i <= p.stretch[1]}
		l.tapped = func() { p.change(func(a *core.Animation) { a.GoTo(i) }) }
		l.extended = func() {
			p.stretch = [2]int{max(min(i, position)-1, 0), max(i, position)}
			p.refresh()
		}
		if i == 0 {
			return l
		}
		t := trace[i-1]
		l.number, l.text = i, graph.ActionOf(t)
		if i <= position {
			l.tone = p.toneOf(t, scene.Ink)
		}
		switch {
		case cyclic && i > start:
			l.bar, l.detail = scene.Violet, "cycle"
		case p.timeline != nil:
			l.bar = p.timeline.at(i).tone
			if slices.Contains(p.timeline, i) {
				l.detail = p.timeline.at(i).name()
			}
		case t.Maybe:
			l.detail = "maybe"
		}
		return l
	})
	p.steps.list.ScrollTo(position)
}
