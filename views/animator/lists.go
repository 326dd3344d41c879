package animator

import (
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

// blockedSetting is "shown" or "hidden" once the user has chosen.
const blockedSetting = "animate.blocked"

// offer is a row in the list of actions: a transition, a refusal, or else the offer to let the other side move.
type offer struct {
	step    *core.Transition
	refusal *core.Refusal
	// isOpen says that the user can take it.
	isOpen bool
}

// showsBlocked reports whether the actions that cannot happen are listed. Unasked, they are unless there are many.
func (p *Pane) showsBlocked() bool {
	const many = 40
	if choice := p.host.Setting(blockedSetting); choice != "" {
		return choice == "shown"
	}
	return len(p.subject.alphabet) <= many
}

// findOffers has the visible actions in one order whatever the state, and after them the hidden steps.
func (p *Pane) findOffers() []offer {
	a := p.animation
	byAction := func(s, t core.Transition) int { return figure.CompareActions(s.Action, t.Action) }
	enabled := slices.SortedStableFunc(slices.Values(a.Enabled()), byAction)
	var offers, hidden []offer
	visible := map[string][]offer{}
	for i, t := range enabled {
		if o := (offer{step: &enabled[i], isOpen: p.mine(t)}); t.Hidden {
			hidden = append(hidden, o)
		} else {
			visible[t.Action] = append(visible[t.Action], o)
		}
	}
	if p.showsBlocked() {
		for _, r := range a.Atlas().Refusals(a.State()) {
			visible[r.Action] = append(visible[r.Action], offer{refusal: &r})
		}
	}
	if p.sides.SelectedIndex() > 0 {
		offers = append(offers, offer{isOpen: len(p.theirs(enabled)) > 0})
	}
	for _, action := range p.subject.alphabet {
		offers = append(offers, visible[action]...)
	}
	return append(offers, hidden...)
}

// listActions leaves the keys' choice on the trace's next step, or else on the open row that follows it most nearly.
func (p *Pane) listActions() {
	offers := p.findOffers()
	p.offers = offers
	p.actions.canChoose = func(i int) bool { return offers[i].isOpen }
	p.actions.show(len(offers), func(i int) line { return p.lineOf(offers[i]) })
	next := slices.IndexFunc(offers, func(o offer) bool { return o.isOpen && o.step != nil && p.isNext(*o.step) })
	if next < 0 {
		next = p.actions.nearest(max(p.actions.cursor, 0), +1)
	}
	p.actions.putCursor(next)
}

// chosenAction gives the transition that Enter would take, if the list has the keyboard.
func (p *Pane) chosenAction() (core.Transition, bool) {
	if i := p.actions.cursor; p.actions.focused && i >= 0 && i < len(p.offers) && p.offers[i].step != nil {
		return *p.offers[i].step, true
	}
	return core.Transition{}, false
}

func (p *Pane) lineOf(o offer) line {
	switch {
	case p.animation == nil:
		return line{} // a new version of the model is on its way
	case o.refusal != nil:
		return p.refusal(*o.refusal)
	case o.step == nil && o.isOpen:
		return line{text: "Let " + p.opponent() + " move", tone: scene.Accent, button: true, tapped: p.pass}
	case o.step == nil:
		return line{text: "Let " + p.opponent() + " move", tone: scene.Grey}
	}
	t := *o.step
	l := line{text: labelOf(p.subject.Atlas, t), detail: "for " + p.opponent(), tone: p.toneOf(t, scene.Ink)}
	l.source = func() { p.visitSteps(t) }
	if branchOf(p.subject.Atlas, t) != "" {
		l.bar = scene.Warning
	}
	if o.isOpen {
		l.detail, l.tone = p.describeOffer(t), p.toneOf(t, scene.Good)
		l.button, l.current = true, p.isNext(t)
		l.tapped = func() { p.take(t) }
	}
	return l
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

func (p *Pane) describeOffer(t core.Transition) string {
	details := []string{p.outcome(t, p.animation.Enabled()), kindOf(p.subject.Atlas, t)}
	if p.toneOf(t, scene.Ink) == scene.Teal {
		details = append(details, "controllable")
	}
	return strings.Join(filter(details, func(detail string) bool { return detail != "" }), ", ")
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
			changes = append(changes, part.Name+" = "+localName(p.subject.text, p.subject.parts, i, locals[i]))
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

func (p *Pane) names(indices []int) string {
	names := make([]string, len(indices))
	for i, part := range indices {
		names[i] = p.subject.parts[part].Name
	}
	return graph.List(names, ", ")
}

// listSteps has a line for the start and for each step. A click goes there, and with Shift selects up to there.
func (p *Pane) listSteps() {
	a := p.animation
	trace, position := a.Trace(), a.Position()
	start, cyclic := a.Cycle()
	p.steps.show(len(trace)+1, func(i int) line {
		l := line{text: "start", tone: scene.Grey, current: i == position, chosen: p.stretch[0] < i && i <= p.stretch[1]}
		l.tapped = func() { p.goTo(i) }
		l.extended = func() {
			p.stretch = [2]int{max(min(i, position)-1, 0), max(i, position)}
			p.refresh()
		}
		if i == 0 {
			return l
		}
		t := trace[i-1]
		l.number, l.text, l.source = i, labelOf(a.Atlas(), t), func() { p.visitSteps(t) }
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
		default:
			l.detail = kindOf(a.Atlas(), t)
		}
		return l
	})
	p.steps.putCursor(position)
	p.steps.list.ScrollTo(position)
}
