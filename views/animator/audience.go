package animator

import (
	"cmp"
	"slices"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
)

// Audience is a second view of the pane's run, which goes on whether the pane is in sight or not.
type Audience struct {
	// Drawing is kept on the current state. Its view need not be on the screen.
	Drawing *Drawing

	pane    *Pane
	changed func()
}

// Choice is something that the user can do next.
type Choice struct {
	Label, Detail string
	Tone          scene.Tone
	// IsNext says that the trace goes on with it.
	IsNext bool
	Take   func()
}

// Admit gives the pane an audience, in place of any before. That hears of each change until it leaves.
func (p *Pane) Admit(changed func()) *Audience {
	p.build()
	a := &Audience{pane: p, changed: changed, Drawing: newDrawing(p)}
	// There is no room for a menu, so an edge with several actions takes the first, unless the trace has another.
	a.Drawing.choose = func(candidates []core.Transition) {
		if mine := p.takeable(candidates); len(mine) > 0 {
			p.take(mine[max(slices.IndexFunc(mine, p.isNext), 0)])
		}
	}
	a.Drawing.original = func() *graph.View {
		own, other := p.pictures.drawing.whole(), p.ViewOf(p.subject.Model)
		if p.visible {
			return cmp.Or(own, other)
		}
		return cmp.Or(other, own)
	}
	p.audience = a
	return a
}

// Start turns to the window's target, and reports the first change.
func (a *Audience) Start() {
	a.pane.follower.Shown(true)
	a.pane.refresh()
}

// Leave ends the audience. The run stays where it has got to.
func (a *Audience) Leave() {
	a.Drawing.clear("")
	a.pane.audience = nil
	a.pane.shown(a.pane.visible)
}

func (a *Audience) refresh() {
	if a.pane.animation == nil {
		a.Drawing.clear(a.pane.absence)
	} else {
		a.Drawing.draw(a.pane.animation)
	}
	a.changed()
}

// Animation is nil while there is no model.
func (a *Audience) Animation() *core.Animation { return a.pane.animation }

// Title names the model and its file.
func (a *Audience) Title() string { return a.pane.subject.title() }

// Status says where the run stands, and unless there is more to say what the last step has changed.
func (a *Audience) Status() Status {
	p := a.pane
	if p.animation == nil {
		return Status{Headline: p.absence}
	}
	status := p.status()
	status.Detail = cmp.Or(p.problem, p.remark, status.Detail)
	if p.timeline != nil {
		status.Detail = cmp.Or(status.Detail, p.timeline.at(p.animation.Position()).text)
	}
	if status.Detail == "" && len(p.places) > 1 {
		status.Detail = p.changes()
	}
	return status
}

// IsConcluded reports whether a replayed run has come to its end, and shown what it was to show.
func (a *Audience) IsConcluded() bool {
	p := a.pane
	return p.animation != nil && p.evidence.finding(p.animation).Headline != "" && !isCyclic(p.animation)
}

// Choices come in the order of the pane's list.
func (a *Audience) Choices() []Choice {
	var choices []Choice
	for _, o := range a.pane.offers {
		if o.isOpen {
			l := a.pane.lineOf(o)
			choices = append(choices, Choice{l.text, l.detail, l.tone, l.current, l.tapped})
		}
	}
	return choices
}

// Label gives the action of a step of the trace, as the pane lists it.
func (a *Audience) Label(step int) string {
	return labelOf(a.Animation().Atlas(), a.Animation().Trace()[step])
}

// Forward takes the trace's next step, if it has one.
func (a *Audience) Forward() { a.pane.stepForward() }

// GoTo moves along the trace.
func (a *Audience) GoTo(position int) { a.pane.goTo(position) }
